package tbp

import (
	"bytes"
	"io"
	"time"
)

// forever is a wait with no end.
const forever time.Duration = -1

// input is a frontend's messages.
type input interface {
	// next is nil if none comes within the wait. The end of the input is a quit.
	next(wait time.Duration) *request
}

// lineChannel is input that readLines sends.
type lineChannel <-chan []byte

func (c lineChannel) next(wait time.Duration) *request {
	if wait == forever {
		line, open := <-c
		return requestOf(line, open)
	}
	// It never waits for less: a browser's timers are too coarse.
	select {
	case line, open := <-c:
		return requestOf(line, open)
	default:
		return nil
	}
}

// readLines sends each line until the input ends or done is closed, then closes lines.
func readLines(in io.Reader, lines chan<- []byte, done <-chan struct{}) {
	defer close(lines)
	for reader := (lineReader{in: in}); !reader.ended; {
		for _, line := range reader.read() {
			select {
			case lines <- line:
			case <-done:
				return
			}
		}
	}
}

// lineReader cuts its input into lines.
type lineReader struct {
	in       io.Reader
	buffer   [32 << 10]byte
	partial  []byte
	overlong bool // the rest of this line is skipped
	ended    bool
}

// read reads once, and returns the lines that this completes. A line past the limit is given as nil.
func (r *lineReader) read() (lines [][]byte) {
	n, err := r.in.Read(r.buffer[:])
	r.ended = err != nil
	finish := func() {
		if !r.overlong && len(r.partial) > 0 {
			lines = append(lines, bytes.TrimPrefix(r.partial, []byte("\uFEFF")))
		}
		r.partial, r.overlong = nil, false
	}
	for part := range bytes.Lines(r.buffer[:n]) {
		switch {
		case r.overlong:
		case len(r.partial)+len(part) > maxLine:
			lines, r.partial, r.overlong = append(lines, nil), nil, true
		default:
			r.partial = append(r.partial, part...)
		}
		if part[len(part)-1] == '\n' {
			finish()
		}
	}
	if r.ended {
		finish()
	}
	return lines
}
