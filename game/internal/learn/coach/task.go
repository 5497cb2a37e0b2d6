package coach

import (
	"context"
	"sync"
)

// task is work in the background, whose latest result can be read at any time.
type task[T any] struct {
	cancel context.CancelFunc
	ended  chan struct{}

	mu     sync.Mutex
	latest T
	done   bool
	err    error
}

func (t *task[T]) start(work func(ctx context.Context) error) {
	var ctx context.Context
	ctx, t.cancel = context.WithCancel(context.Background())
	t.ended = make(chan struct{})
	go func() {
		defer close(t.ended)
		err := work(ctx)
		t.mu.Lock()
		defer t.mu.Unlock()
		t.done = true
		if ctx.Err() == nil {
			t.err = err
		}
	}()
}

// update changes the result, which readers must not be able to see half done.
func (t *task[T]) update(change func(latest *T)) {
	t.mu.Lock()
	defer t.mu.Unlock()
	change(&t.latest)
}

func (t *task[T]) read() (latest T, done bool, err error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.latest, t.done, t.err
}

// Wait returns the result once the work has ended. A frame must not call it.
func (t *task[T]) Wait() (T, error) {
	<-t.ended
	latest, _, err := t.read()
	return latest, err
}

// Stop ends the work. It does not wait.
func (t *task[T]) Stop() { t.cancel() }
