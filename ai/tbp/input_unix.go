//go:build unix

package tbp

import (
	"errors"
	"io"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// polledPipe is input that the search's own thread looks for. A thread that waited for it
// would, on a shared core, not run until the search's time slice ended: some milliseconds.
type polledPipe struct {
	lineReader
	poll  [1]unix.PollFd
	lines [][]byte
}

// pollable is nil unless the input is a pipe or a socket.
func pollable(in io.Reader) input {
	file, ok := in.(*os.File)
	if !ok {
		return nil
	}
	if info, err := file.Stat(); err != nil || info.Mode()&(os.ModeNamedPipe|os.ModeSocket) == 0 {
		return nil
	}
	p := &polledPipe{lineReader: lineReader{in: file}}
	p.poll[0] = unix.PollFd{Fd: int32(file.Fd()), Events: unix.POLLIN}
	return p
}

func (p *polledPipe) next(wait time.Duration) *request {
	for len(p.lines) == 0 && !p.ended {
		if wait != forever && !p.readable(wait) {
			return nil
		}
		p.lines = p.read()
	}
	if len(p.lines) == 0 {
		return requestOf(nil, false)
	}
	line := p.lines[0]
	p.lines = p.lines[1:]
	return requestOf(line, true)
}

// readable is also true after a failure, which the read then reports.
func (p *polledPipe) readable(wait time.Duration) bool {
	n, err := unix.Poll(p.poll[:], int(wait.Milliseconds()))
	return n > 0 || err != nil && !errors.Is(err, unix.EINTR)
}
