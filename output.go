//go:build !js

package main

import (
	"bufio"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"sync"
	"unicode"
	"unicode/utf8"
)

// output stands between every command and the standard output. It escapes what could steer a
// terminal, and remembers a failed write, so that no command has to do either.
type output struct {
	file *os.File

	lock   sync.Mutex
	failed error

	printed *os.File // what os.Stdout has become
	drained chan struct{}
}

// captureOutput replaces os.Stdout with a pipe to the result, so that fmt.Print is covered too.
// Whoever prints that way sees no error, so stop is called with the first one.
func captureOutput(stop func(error)) (*output, error) {
	reader, writer, err := os.Pipe()
	if err != nil {
		return nil, fmt.Errorf("cannot open the output: %w", err)
	}
	o := &output{file: os.Stdout, printed: writer, drained: make(chan struct{})}
	os.Stdout = writer
	go func() {
		defer close(o.drained)
		// Whole lines are passed on, so that no character is cut in two.
		for lines := bufio.NewReader(reader); ; {
			line, end := lines.ReadBytes('\n')
			if _, err := o.Write(line); err != nil && end == nil {
				stop(err)
			}
			if end != nil {
				return
			}
		}
	}()
	return o, nil
}

// Write takes whole characters. Once it has failed, it writes nothing more.
func (o *output) Write(text []byte) (int, error) {
	o.lock.Lock()
	defer o.lock.Unlock()
	if o.failed == nil && len(text) > 0 {
		if _, err := o.file.Write(escapeControls(text)); err != nil {
			o.failed = explainOutput(err)
		}
	}
	if o.failed != nil {
		return 0, o.failed
	}
	return len(text), nil
}

// Close waits until all that was printed is written, and returns the first failure.
func (o *output) Close() error {
	_ = o.printed.Close() // ends the copying, whatever it returns
	<-o.drained
	o.lock.Lock()
	defer o.lock.Unlock()
	return o.failed
}

func explainOutput(err error) error {
	if writing, ok := errors.AsType[*fs.PathError](err); ok {
		err = writing.Err
	}
	return fmt.Errorf("cannot write the output: %w", err)
}

// escapeControls spells out control characters, but for newlines and tabs, and those that change
// the direction of text. The spelling is JSON's, so JSON that passes through keeps its values.
func escapeControls(text []byte) []byte {
	escaped := make([]byte, 0, len(text))
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		switch {
		case r == '\n' || r == '\t':
			escaped = append(escaped, text[0])
		case r == utf8.RuneError && size == 1: // some terminals take a lone 0x9b for a control
			escaped = fmt.Appendf(escaped, `\x%02x`, text[0])
		case unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp):
			escaped = fmt.Appendf(escaped, `\u%04x`, r)
		default:
			escaped = append(escaped, text[:size]...)
		}
		text = text[size:]
	}
	return escaped
}
