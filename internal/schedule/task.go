package schedule

import (
	"context"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// Task is work in the background, whose progress and latest result can be read at any time.
type Task[T any] struct {
	group *group
	stop  context.CancelFunc
	ended chan struct{}

	mu     sync.Mutex
	latest T
	done   bool
	err    error
}

// Start returns at once, and does the work on a goroutine. The jobs that are run with its context
// have the task's priority. The work must not change a result once it has published it.
func Start[T any](p Priority, work func(ctx context.Context, publish func(T)) error) *Task[T] {
	return start(shared, p, work)
}

func start[T any](s *scheduler, p Priority, work func(context.Context, func(T)) error) *Task[T] {
	g := &group{scheduler: s, priority: p}
	ctx, stop := context.WithCancel(context.WithValue(context.Background(), groupKey{}, g))
	t := &Task[T]{group: g, stop: stop, ended: make(chan struct{})}
	g.addLanes(1)
	go func() {
		defer close(t.ended)
		err := work(ctx, t.publish)
		g.addLanes(-1)
		if ctx.Err() != nil {
			err = nil // whoever stopped it knows
		} else if err == nil {
			Report(ctx, 1)
		}
		stop()
		t.mu.Lock()
		defer t.mu.Unlock()
		t.done, t.err = true, err
	}()
	return t
}

func (t *Task[T]) publish(latest T) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.latest = latest
}

// Latest is the last result that was published, and whether the work has ended. A task that was
// stopped ends with no error.
func (t *Task[T]) Latest() (latest T, done bool, err error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.latest, t.done, t.err
}

// Progress runs from 0 to 1.
func (t *Task[T]) Progress() float64 {
	t.group.mu.Lock()
	defer t.group.mu.Unlock()
	return t.group.progress
}

// Ended is closed once the work has ended.
func (t *Task[T]) Ended() <-chan struct{} { return t.ended }

// Wait returns the result once the work has ended. A frame must not call it.
func (t *Task[T]) Wait() (T, error) {
	<-t.ended
	latest, _, err := t.Latest()
	return latest, err
}

// Stop cancels the work. It does not wait.
func (t *Task[T]) Stop() { t.stop() }

// SetPriority moves the task, with the jobs that it has under way.
func (t *Task[T]) SetPriority(p Priority) { t.group.setPriority(p) }

// SetPriority moves the context's task.
func SetPriority(ctx context.Context, p Priority) { groupOf(ctx).setPriority(p) }

// Report sets the progress of the context's task, from 0 to 1. Progress never falls.
func Report(ctx context.Context, done float64) {
	g := groupOf(ctx)
	g.mu.Lock()
	defer g.mu.Unlock()
	if done > g.progress {
		g.progress = min(done, 1)
	}
}

// Each calls do with each number below count, in order, on as many goroutines as there are cores,
// and reports the share that is done as the task's progress. The first error cancels the rest.
func Each(ctx context.Context, count int, do func(ctx context.Context, i int) error) error {
	g := groupOf(ctx)
	g.mu.Lock()
	width := min(count, g.cores)
	g.mu.Unlock()

	var begun, done, lanes atomic.Int64
	lanes.Store(int64(width))
	g.addLanes(max(width-1, 0)) // the caller's own is the first
	all, ctx := errgroup.WithContext(ctx)
	for range width {
		all.Go(func() error {
			defer func() {
				if lanes.Add(-1) > 0 {
					g.addLanes(-1)
				}
			}()
			for ctx.Err() == nil {
				i := int(begun.Add(1)) - 1
				if i >= count {
					return nil
				}
				if err := do(ctx, i); err != nil {
					return err
				}
				Report(ctx, float64(done.Add(1))/float64(count))
			}
			return ctx.Err()
		})
	}
	return all.Wait()
}
