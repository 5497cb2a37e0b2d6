package schedule

import (
	"bytes"
	"context"
	"errors"

	"ghostdrop/internal/wire"
)

// Handler does jobs of type J, one at a time, with results of type R. Both are plain data for
// package wire, and of an error only the text crosses from a Web Worker.
type Handler[J, R any] interface {
	// Load takes what many jobs have in common and is slow to read, such as a bot's file. It is
	// called only when that changes.
	Load(setup []byte) error
	// Do calls interrupt often, and ends early once that returns true. A paused job waits in it.
	Do(job J, interrupt func() bool) (R, error)
}

// Kind is one kind of job.
type Kind[J, R any] struct {
	name       string
	newHandler func() Handler[J, R]
}

// encodedKind is a Kind as a Web Worker sees it.
type encodedKind interface {
	// serve returns the encoded reply to an encoded job, or nil if it cannot read that.
	serve(h handlers, setup, job []byte, interrupt func() bool) []byte
}

// kinds has every kind that is linked into this program.
var kinds = map[string]encodedKind{}

// Define makes a kind, for a package's variable. Web Workers do its jobs if their program imports
// that package. If it does not, a page does them itself, in slices.
func Define[J, R any](name string, newHandler func() Handler[J, R]) *Kind[J, R] {
	if kinds[name] != nil {
		panic("two kinds of job are called " + name)
	}
	k := &Kind[J, R]{name, newHandler}
	kinds[name] = k
	return k
}

// Run waits for a core, at the priority of the context's task, and does a job on a worker of the
// pool. A job that is cancelled has no result. The setup must not change afterwards.
func (k *Kind[J, R]) Run(ctx context.Context, setup []byte, job J) (R, error) {
	for {
		result, err := k.attempt(ctx, setup, job)
		if !errors.Is(err, errEvicted) {
			return result, err
		}
	}
}

var errEvicted = errors.New("the job's worker was needed")

func (k *Kind[J, R]) attempt(ctx context.Context, setup []byte, job J) (result R, err error) {
	g := groupOf(ctx)
	attempt, evict := context.WithCancel(ctx)
	defer evict()
	t := g.enter(pooledWorker, evict)
	defer t.leave()
	if err = t.pass(attempt); err == nil {
		w := g.takeWorker(k.name, setup)
		defer g.putBack(w)
		result, err = k.runOn(attempt, w, t.gate, setup, job)
	}
	if err != nil && attempt.Err() != nil && ctx.Err() == nil {
		err = errEvicted
	}
	return result, err
}

// runOn does a job in the worker's Web Worker if it can, and else here.
func (k *Kind[J, R]) runOn(ctx context.Context, w *worker, g *gate, setup []byte, job J) (result R, err error) {
	if w.remote != nil {
		var answer reply[R]
		data := w.remote.ask(ctx, g, request{Kind: k.name, Setup: setup, Job: wire.Encode(&job)})
		if ctx.Err() != nil {
			return result, ctx.Err()
		}
		if wire.Decode(data, &answer) == nil {
			return answer.unpack()
		}
	}
	do := func(pause func() error) (err error) {
		result, err = k.do(w.handlers, setup, job, func() bool { return pause() != nil || g.pass(ctx) != nil })
		return err
	}
	if groupOf(ctx).page != nil {
		err = InSlices(ctx, do)
	} else {
		err = do(func() error { return nil })
	}
	if ctx.Err() != nil {
		return *new(R), ctx.Err() // it may have been cut short
	}
	return result, err
}

// handlers has a worker's handler for each kind that it has done.
type handlers map[string]*loaded

type loaded struct {
	handler any
	setup   []byte
}

func (k *Kind[J, R]) do(h handlers, setup []byte, job J, interrupt func() bool) (result R, err error) {
	if h[k.name] == nil {
		h[k.name] = &loaded{handler: k.newHandler()}
	}
	l := h[k.name]
	handler := l.handler.(Handler[J, R])
	if !bytes.Equal(setup, l.setup) {
		if err := handler.Load(setup); err != nil {
			return result, err
		}
		l.setup = setup
	}
	interrupt() // a run of jobs too short to call it must still share a thread
	return handler.Do(job, interrupt)
}

func (k *Kind[J, R]) serve(h handlers, setup, encoded []byte, interrupt func() bool) []byte {
	var job J
	if wire.Decode(encoded, &job) != nil {
		return nil
	}
	result, err := k.do(h, setup, job, interrupt)
	answer := reply[R]{Result: result}
	if err != nil {
		answer.Error = err.Error()
	}
	return wire.Encode(&answer)
}

// reply is a result as it crosses from a Web Worker.
type reply[R any] struct {
	Result R
	Error  string
}

func (r *reply[R]) unpack() (R, error) {
	if r.Error != "" {
		return r.Result, errors.New(r.Error)
	}
	return r.Result, nil
}
