package schedule

import (
	"context"
	"time"

	"ghostdrop/internal/wire"
)

const (
	// workerSlice is how soon a Web Worker notices that its job is paused or cancelled.
	workerSlice = 5 * time.Millisecond
	// heartbeat is how often it tells the page, during a job, that it is alive.
	heartbeat = 100 * time.Millisecond
)

// server is a Web Worker's end of a link.
type server struct {
	post     func(number int, data []byte)
	kinds    map[string]encodedKind
	setups   map[string][]byte
	handlers handlers
	slicer   slicer
	lastBeat time.Time

	// These are of the latest job.
	gate   *gate
	cancel context.CancelFunc
	ended  chan struct{}
}

// newServer needs a yield that lets messages in.
func newServer(post func(number int, data []byte), yield func()) *server {
	s := &server{
		post: post, kinds: kinds, setups: map[string][]byte{}, handlers: handlers{},
		gate: newGate(), cancel: func() {}, ended: make(chan struct{}),
	}
	close(s.ended)
	s.slicer.yield = func() {
		if time.Since(s.lastBeat) >= heartbeat {
			s.lastBeat = time.Now()
			post(0, nil)
		}
		yield()
	}
	return s
}

// receive takes a message of the page's, and does not wait.
func (s *server) receive(number int, data []byte) {
	var r request
	if wire.Decode(data, &r) != nil {
		s.post(number, nil)
		return
	}
	switch r.Order {
	case runJob:
		s.begin(number, r)
	case pauseJob, resumeJob:
		s.gate.set(r.Order == resumeJob)
	case cancelJob:
		s.cancel()
	}
}

// begin runs a job once the one before it has ended. An empty reply leaves the job to the page.
func (s *server) begin(number int, r request) {
	if r.NewSetup {
		s.setups[r.Kind] = r.Setup
	}
	ctx, cancel := context.WithCancel(context.Background())
	g, before, ended := newGate(), s.ended, make(chan struct{})
	g.set(true)
	s.gate, s.cancel, s.ended = g, cancel, ended
	kind, setup := s.kinds[r.Kind], s.setups[r.Kind]
	go func() {
		defer close(ended)
		defer cancel()
		<-before
		var reply []byte
		if kind != nil && ctx.Err() == nil {
			s.slicer.begin()
			reply = kind.serve(s.handlers, setup, r.Job, func() bool {
				s.slicer.poll(func(time.Duration) time.Duration { return workerSlice })
				return g.pass(ctx) != nil
			})
			s.slicer.end()
		}
		s.post(number, reply)
	}()
}
