package schedule

import (
	"bytes"
	"slices"
	"time"
)

// keepIdle spares a browser the start of a worker for each position that the player steps to.
const keepIdle = 30 * time.Second

// worker does one job at a time, and keeps what its handlers have loaded.
type worker struct {
	handlers handlers
	remote   *remote // nil outside a page

	// These are for the pool, under the scheduler's lock.
	kind   string // of its last job
	setup  []byte
	expiry deadline
}

func (s *scheduler) newWorker() *worker {
	return &worker{handlers: handlers{}, remote: newRemote(s.connect)}
}

// takeWorker prefers an idle worker that has the setup loaded, and else the last to be used, so
// that those which are not needed expire.
func (s *scheduler) takeWorker(kind string, setup []byte) *worker {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.idle) == 0 {
		s.idle = append(s.idle, s.newWorker())
	}
	chosen := len(s.idle) - 1
	for i, w := range slices.Backward(s.idle) {
		if w.kind == kind && bytes.Equal(w.setup, setup) {
			chosen = i
			break
		}
	}
	w := s.idle[chosen]
	s.idle = slices.Delete(s.idle, chosen, chosen+1)
	w.kind, w.setup = kind, setup
	return w
}

func (s *scheduler) putBack(w *worker) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.idle = append(s.idle, w)
	s.putOff(&w.expiry, keepIdle, func() {
		if i := slices.Index(s.idle, w); i >= 0 {
			s.idle = slices.Delete(s.idle, i, i+1)
			w.remote.close()
		}
	})
}

// deadline is a timer that is cheap to put off, which a quick bot does thousands of times a second.
type deadline struct {
	due   time.Time
	armed bool
}

// putOff has expire called after a wait, unless the deadline is put off again. Both hold the lock.
func (s *scheduler) putOff(d *deadline, wait time.Duration, expire func()) {
	d.due = time.Now().Add(wait)
	if d.armed {
		return
	}
	d.armed = true
	time.AfterFunc(wait, func() {
		s.change(func() {
			d.armed = false
			if left := time.Until(d.due); left > 0 {
				s.putOff(d, left, expire)
			} else {
				expire()
			}
		})
	})
}
