package schedule

import (
	"bytes"
	"context"
	"errors"
	"sync"
	"time"

	"ghostdrop/internal/wire"
)

// A page and a Web Worker send each other a number and some bytes:
//
//	page ─▶ worker   a job's number and a request to run it; then any pause, resume or cancel
//	worker ─▶ page   0, once it has loaded and now and then in a job; the job's number and a reply

// request is what a page sends.
type request struct {
	Order order
	Kind  string
	Job   []byte
	// Setup is sent only if it differs from the last for this kind.
	Setup    []byte
	NewSetup bool
}

type order uint8

const (
	runJob order = iota
	pauseJob
	resumeJob
	cancelJob
)

// port is a page's end of the channel to a Web Worker.
type port interface {
	post(number int, data []byte)
	terminate()
}

// connector starts a Web Worker, which calls hear for each message and fail if it cannot go on.
// It returns nil where the browser forbids workers.
type connector func(hear func(number int, data []byte), fail func()) port

const (
	startTimeout = 3 * time.Second // after this, the page does the jobs until the worker has loaded
	// A worker that is killed raises no event, so one that is silent for this long counts as dead.
	silenceTimeout = 2 * time.Second
	loadTimeout    = 10 * time.Second // the same, while it reads a setup and allocates its memory
	maxRestarts    = 3                // in a row, before the page gives up on a worker
)

var (
	errLoading = errors.New("the worker is still loading")
	errDead    = errors.New("the worker has died")
)

// remote is a Web Worker that is started again if it dies.
type remote struct {
	connect  connector
	link     *link // nil once given up
	failures int
}

func newRemote(connect connector) *remote {
	if connect == nil {
		return nil
	}
	return &remote{connect: connect, link: newLink(connect)}
}

// ask returns the encoded reply to a job. It returns nil if the job is cancelled, or if the page
// has to do it.
func (r *remote) ask(ctx context.Context, g *gate, job request) []byte {
	for r.link != nil {
		data, err := r.link.ask(ctx, g, job)
		if err == nil {
			r.failures = 0
		}
		if !errors.Is(err, errDead) {
			return data
		}
		r.close()
		r.failures++
		if r.failures <= maxRestarts {
			r.link = newLink(r.connect)
		}
	}
	return nil
}

func (r *remote) close() {
	if r != nil && r.link != nil {
		r.link.terminate()
		r.link = nil
	}
}

// link is the talk with one Web Worker, from its start to its end.
type link struct {
	port
	started time.Time
	setups  map[string][]byte // the last that it was sent, for each kind
	heard   chan struct{}     // something below has changed

	mu             sync.Mutex
	loaded, failed bool
	number         int // of the latest job
	answered       bool
	reply          []byte
	due            time.Time // for its next message; zero if none is awaited
}

func newLink(connect connector) *link {
	l := &link{started: time.Now(), setups: map[string][]byte{}, heard: make(chan struct{}, 1)}
	l.port = connect(l.hear, l.fail)
	if l.port == nil {
		return nil
	}
	return l
}

func (l *link) hear(number int, data []byte) {
	l.locked(func() {
		l.loaded, l.due = true, time.Time{}
		if number > 0 && number == l.number {
			l.answered, l.reply = true, data
		}
	})
	signal(l.heard)
}

func (l *link) fail() {
	l.locked(func() { l.failed = true })
	signal(l.heard)
}

func (l *link) locked(do func()) {
	l.mu.Lock()
	defer l.mu.Unlock()
	do()
}

func (l *link) send(r request) { l.post(l.number, wire.Encode(&r)) }

// ask sends a job, has the worker follow the job's gate, and waits for the encoded reply.
func (l *link) ask(ctx context.Context, g *gate, job request) (reply []byte, err error) {
	if err := l.awaitLoading(ctx); err != nil {
		return nil, err
	}
	patience := silenceTimeout
	job.NewSetup = !bytes.Equal(job.Setup, l.setups[job.Kind])
	if job.NewSetup {
		l.setups[job.Kind], patience = job.Setup, loadTimeout
	} else {
		job.Setup = nil
	}
	l.locked(func() { l.number, l.answered, l.reply = l.number+1, false, nil })
	l.send(job)

	for running := true; ; {
		switch open := g.isOpen(); {
		case open && !running:
			running = true
			l.send(request{Order: resumeJob})
		case !open && running:
			running = false
			l.send(request{Order: pauseJob})
		}
		var answered bool
		var due time.Time
		l.locked(func() {
			// The time that was set for an abandoned job stands. If each job set it anew, a stream
			// of quickly abandoned jobs would never notice a dead worker.
			if !running {
				l.due = time.Time{}
			} else if l.due.IsZero() && !l.answered {
				l.due = time.Now().Add(patience)
			}
			answered, reply, due = l.answered, l.reply, l.due
		})
		if answered {
			return reply, nil
		}
		if err := l.wait(ctx, g.changed, due, errDead); err != nil {
			l.send(request{Order: cancelJob})
			return nil, err
		}
	}
}

func (l *link) awaitLoading(ctx context.Context) error {
	for {
		var loaded bool
		l.locked(func() { loaded = l.loaded })
		if loaded {
			return nil
		}
		if err := l.wait(ctx, nil, l.started.Add(startTimeout), errLoading); err != nil {
			return err
		}
	}
}

// wait returns after a message or a change, or with the error late once a time that is set is past.
func (l *link) wait(ctx context.Context, changed <-chan struct{}, due time.Time, late error) error {
	var failed bool
	l.locked(func() { failed = l.failed })
	if failed {
		return errDead
	}
	var expired <-chan time.Time
	if !due.IsZero() {
		timer := time.NewTimer(time.Until(due))
		defer timer.Stop()
		expired = timer.C
	}
	select {
	case <-l.heard:
	case <-changed:
	case <-expired:
		return late
	case <-ctx.Done():
	}
	return ctx.Err()
}
