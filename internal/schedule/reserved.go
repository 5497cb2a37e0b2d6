package schedule

import (
	"context"
	"time"
)

// keepCore is how long after a job a reserved worker keeps its core from Background work.
// To pause a Web Worker takes a good part of the time that a bot has for a move.
const keepCore = 3 * time.Second

// LendKeptCores says whether Background work may use the cores of live bots between their moves. That
// suits a bot that plays only for show, which would otherwise stop such work on a machine of two cores.
func LendKeptCores(lend bool) { shared.lendKeptCores(lend) }

func (s *scheduler) lendKeptCores(lend bool) { s.change(func() { s.lent = lend }) }

// Reserved is a worker outside the pool, for a live bot. Its handler sees no other jobs, and so
// may keep work from one to the next.
type Reserved[J, R any] struct {
	kind      *Kind[J, R]
	scheduler *scheduler
	free      chan *worker // holds it between jobs

	keepsCore bool // under the scheduler's lock
	expiry    deadline
}

// Reserve starts a worker. Close it when done.
func (k *Kind[J, R]) Reserve() *Reserved[J, R] { return k.reserve(shared, shared.newWorker()) }

// ReserveWith is Reserve for a handler that exists only here, and cannot go to a Web Worker.
func (k *Kind[J, R]) ReserveWith(h Handler[J, R]) *Reserved[J, R] {
	return k.reserve(shared, &worker{handlers: handlers{k.name: {handler: h}}})
}

func (k *Kind[J, R]) reserve(s *scheduler, w *worker) *Reserved[J, R] {
	r := &Reserved[J, R]{kind: k, scheduler: s, free: make(chan *worker, 1)}
	r.free <- w
	return r
}

// Run is Kind.Run on this worker, once the job before it has ended.
func (r *Reserved[J, R]) Run(ctx context.Context, setup []byte, job J) (result R, err error) {
	var w *worker
	select {
	case w = <-r.free:
	case <-ctx.Done():
		return result, ctx.Err()
	}
	if w == nil {
		return result, context.Canceled // it is closed
	}
	defer func() { r.free <- w }()
	t := groupOf(ctx).enter(coreOnly, nil)
	defer t.leave()
	if err := t.pass(ctx); err != nil {
		return result, err
	}
	defer r.keepCore()
	return r.kind.runOn(ctx, w, t.gate, setup, job)
}

func (r *Reserved[J, R]) keepCore() {
	s := r.scheduler
	s.mu.Lock()
	defer s.mu.Unlock()
	if !r.keepsCore {
		r.keepsCore, s.kept = true, s.kept+1
	}
	s.putOff(&r.expiry, keepCore, r.giveUpCore)
}

func (r *Reserved[J, R]) giveUpCore() {
	if r.keepsCore {
		r.keepsCore, r.scheduler.kept = false, r.scheduler.kept-1
	}
}

// Close frees the worker and its core, once the job under way has ended. It does not wait.
func (r *Reserved[J, R]) Close() {
	go func() {
		if w := <-r.free; w != nil {
			close(r.free)
			w.remote.close()
			r.scheduler.change(r.giveUpCore)
		}
	}()
}
