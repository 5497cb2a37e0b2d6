package ttr

import (
	"errors"
	"time"
)

// Loader opens a file a slice of time at a time. In a browser every goroutine shares the page's
// thread, so work in the background would freeze the page just the same.
type Loader struct {
	// File and Err are the result, once Work has reported it.
	File *File
	Err  error
	// Progress runs from 0 to 1.
	Progress float64

	// The reader's goroutine and the caller take turns. iter.Pull would do that too, but it is fatal
	// to resume one on another locked thread than it was made on, as a window's start and its loop are.
	deadlines chan time.Time
	paused    chan bool // closed at the end
	finished  bool
}

// NewLoader does no work yet. Close it, unless Work has finished.
func NewLoader(data []byte) *Loader {
	l := &Loader{deadlines: make(chan time.Time), paused: make(chan bool)}
	go func() {
		defer close(l.paused)
		deadline, wanted := <-l.deadlines
		l.File, l.Err = read(data, func(done float64) error {
			l.Progress = done
			if wanted && time.Now().After(deadline) {
				l.paused <- true
				deadline, wanted = <-l.deadlines
			}
			if !wanted {
				return errors.New("opening was cancelled")
			}
			return nil
		})
	}()
	return l
}

// Work goes on for about the given time, and reports whether the result is there.
func (l *Loader) Work(slice time.Duration) (finished bool) {
	if !l.finished {
		l.deadlines <- time.Now().Add(slice)
		l.finished = !<-l.paused
	}
	return l.finished
}

// Close abandons the work.
func (l *Loader) Close() {
	if !l.finished {
		close(l.deadlines)
		l.finished = !<-l.paused
	}
}
