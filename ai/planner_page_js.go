package ai

import (
	"bytes"
	"context"
	"errors"
	"syscall/js"
	"time"

	"ghostdrop/ai/internal/wire"
)

const (
	pageSlice   = 3 * time.Millisecond // leaves a frame its time, even with two bots
	startGrace  = 3 * time.Second      // after this, the page thinks for itself until the worker has loaded
	silence     = 2 * time.Second      // a worker that is silent for this long is dead; being killed raises no event
	seating     = 10 * time.Second     // in place of silence, while it reads a new bot and finds it memory
	maxRestarts = 3                    // in a row, before the page gives up on workers
)

// pageDesk hands jobs to a Web Worker. Without one it does them itself, in short slices.
type pageDesk struct {
	address  string
	worker   *worker // nil once given up
	failures int
	fallback localDesk
}

// openDesk finds the worker's script in the page's <meta name="ghostdrop-worker">.
func openDesk() desk {
	d := &pageDesk{fallback: localDesk{slicer: &slicer{slice: pageSlice, yield: yieldToPage}}}
	if document := js.Global().Get("document"); document.Truthy() {
		if meta := document.Call("querySelector", `meta[name="ghostdrop-worker"]`); meta.Truthy() {
			d.address = meta.Get("content").String()
			d.worker = startWorker(d.address)
		}
	}
	return d
}

// yieldToPage waits on the page's own timer. With time.Sleep, two searches
// could take turns for ever and never let the page draw.
func yieldToPage() {
	done := make(chan struct{})
	resume := js.FuncOf(func(js.Value, []js.Value) any {
		close(done)
		return nil
	})
	defer resume.Release()
	js.Global().Call("setTimeout", resume, 0)
	<-done
}

func (d *pageDesk) do(ctx context.Context, j job) result {
	j.Threads = 1
	for d.worker != nil {
		r, err := d.worker.do(ctx, j)
		if errors.Is(err, errLoading) {
			break
		}
		if err == nil {
			d.failures = 0
			return r
		}
		if ctx.Err() != nil {
			return result{err: ctx.Err()}
		}
		d.close()
		if d.failures++; d.failures <= maxRestarts {
			d.worker = startWorker(d.address)
		}
	}
	return d.fallback.do(ctx, j)
}

func (d *pageDesk) close() {
	if d.worker != nil {
		d.worker.stop()
		d.worker = nil
	}
}

var (
	errLoading = errors.New("the worker is still loading")
	errDead    = errors.New("the worker has died")
)

// worker is the page's end of ServePlanner. It sends [id, job] and gets [id, reply]
// back; a message with any other id is a sign of life.
type worker struct {
	handle   js.Value
	listener js.Func
	started  time.Time
	signal   chan struct{} // something below has changed
	bot      []byte        // the last that it was sent

	loaded, failed bool
	id             int
	reply          []byte
	due            time.Time // when its next word is due; zero if it owes none
}

// startWorker returns nil where the browser has no workers, or forbids them.
func startWorker(address string) (w *worker) {
	defer func() {
		if recover() != nil {
			w = nil
		}
	}()
	w = &worker{handle: js.Global().Get("Worker").New(address), started: time.Now(), signal: make(chan struct{}, 1)}
	w.listener = js.FuncOf(func(_ js.Value, args []js.Value) any {
		w.hear(args[0].Get("data"))
		return nil
	})
	w.handle.Set("onmessage", w.listener)
	w.handle.Set("onerror", w.listener)
	return w
}

func (w *worker) hear(message js.Value) {
	if message.Truthy() {
		w.loaded, w.due = true, time.Time{}
		if w.id > 0 && message.Index(0).Int() == w.id {
			w.reply = bytesOf(message.Index(1))
		}
	} else {
		w.failed = true
	}
	select {
	case w.signal <- struct{}{}:
	default:
	}
}

func (w *worker) stop() {
	w.handle.Set("onmessage", nil)
	w.handle.Set("onerror", nil)
	w.handle.Call("terminate")
	w.listener.Release()
}

// wait returns when there is news, or with late once the deadline has passed.
func (w *worker) wait(ctx context.Context, deadline time.Time, late error) error {
	if w.failed {
		return errDead
	}
	timer := time.NewTimer(time.Until(deadline))
	defer timer.Stop()
	select {
	case <-w.signal:
		return nil
	case <-timer.C:
		return late
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (w *worker) do(ctx context.Context, j job) (result, error) {
	for !w.loaded {
		if err := w.wait(ctx, w.started.Add(startGrace), errLoading); err != nil {
			return result{}, err
		}
	}
	patience := silence
	if bytes.Equal(j.Bot, w.bot) {
		j.Bot = nil
	} else {
		w.bot, patience = j.Bot, seating
	}
	w.id, w.reply = w.id+1, nil
	w.handle.Call("postMessage", []any{w.id, arrayOf(wire.Encode(&j))})
	for w.reply == nil {
		// The debt outlives an abandoned job, or quick questions would hide a death for ever.
		if w.due.IsZero() {
			w.due = time.Now().Add(patience)
		}
		if err := w.wait(ctx, w.due, errDead); err != nil {
			return result{}, err
		}
	}
	return decodeReply(w.reply)
}
