//go:build !js

package tbp

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
	"time"
	"unicode"
)

// process is an outside bot's program, and the pipes to it.
type process struct {
	command    *exec.Cmd
	input      io.WriteCloser
	output     io.ReadCloser
	lines      chan []byte
	complaints tail
	closed     chan struct{}
	closing    sync.Once
	exit       error
	endGuard   func()
}

func startProcess(commandLine string) (*process, error) {
	words, err := splitCommand(commandLine)
	if err != nil {
		return nil, err
	}
	p := &process{command: exec.Command(words[0], words[1:]...), lines: make(chan []byte), closed: make(chan struct{})}
	p.command.Stderr, p.command.WaitDelay = &p.complaints, time.Second
	isolate(p.command)
	p.input, err = p.command.StdinPipe()
	if err != nil {
		return nil, err
	}
	p.output, err = p.command.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := p.command.Start(); err != nil {
		return nil, err
	}
	p.endGuard = startGuard(p.command.Process)
	go readLines(p.output, p.lines, p.closed)
	return p, nil
}

// end kills the program and all that it started, and says how it ended. Any goroutine may call it.
func (p *process) end() string {
	p.closing.Do(func() {
		close(p.closed)
		kill(p.command.Process)
		p.endGuard() // before Wait frees the number that the guard holds
		p.exit = p.command.Wait()
	})
	how := "exit status 0"
	if p.exit != nil {
		how = p.exit.Error()
	}
	if last := strings.Join(strings.Fields(string(p.complaints)), " "); last != "" {
		how += fmt.Sprintf(", after writing %q", last)
	}
	return how
}

func (p *process) ended() bool {
	select {
	case <-p.closed:
		return true
	default:
		return false
	}
}

// resume sends nothing once the program has ended, as its number may by then be another's.
func (p *process) resume() {
	if !p.ended() {
		resume(p.command.Process)
	}
}

// quit gives the program a moment to leave by itself.
func (p *process) quit() {
	watchdog := time.AfterFunc(200*time.Millisecond, func() { p.end() })
	defer watchdog.Stop()
	p.resume()
	_, _ = p.input.Write(encode(envelope{"quit"})) // it is killed in any case
	for open := true; open; {
		_, open = <-p.lines
	}
	p.end()
}

// tail keeps the end of what is written to it.
type tail []byte

func (t *tail) Write(text []byte) (int, error) {
	const kept = 200
	*t = append(*t, text...)
	*t = (*t)[max(0, len(*t)-kept):]
	return len(text), nil
}

// splitCommand cuts at spaces outside quotes. No shell is involved, and a backslash is plain, as Windows paths need.
func splitCommand(line string) (words []string, err error) {
	if info, err := os.Stat(line); err == nil && !info.IsDir() {
		return []string{line}, nil
	}
	var word strings.Builder
	quote, begun := rune(0), false
	for _, r := range line + " " {
		switch {
		case r == quote:
			quote = 0
		case quote == 0 && (r == '"' || r == '\''):
			quote, begun = r, true
		case quote != 0 || !unicode.IsSpace(r):
			word.WriteRune(r)
			begun = true
		case begun:
			words = append(words, word.String())
			word.Reset()
			begun = false
		}
	}
	if quote != 0 || len(words) == 0 {
		return nil, errors.New("the command is empty or has an open quote")
	}
	return words, nil
}
