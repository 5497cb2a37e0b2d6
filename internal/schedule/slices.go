package schedule

import (
	"context"
	"time"
)

// InSlices does work that cannot go to a worker, such as work on the page's own data. It should
// call pause every millisecond or sooner, and end if that gives an error. In a page, where all
// goroutines share one thread, pause is where frames are drawn.
func InSlices(ctx context.Context, work func(pause func() error) error) error {
	g, needs := groupOf(ctx), coreOnly
	if g.page != nil {
		needs = pageThread
	}
	t := g.enter(needs, nil)
	defer t.leave()
	if err := t.pass(ctx); err != nil {
		return err
	}
	g.page.begin()
	defer g.page.end()
	return work(func() error {
		g.page.poll(g.slice)
		return t.pass(ctx)
	})
}

// StartInSlices starts a task that is one call of InSlices. Its pause also takes the progress.
func StartInSlices[T any](p Priority, work func(pause func(done float64) error) (T, error)) *Task[T] {
	return Start(p, inSlices(work))
}

func inSlices[T any](work func(func(float64) error) (T, error)) func(context.Context, func(T)) error {
	return func(ctx context.Context, publish func(T)) error {
		return InSlices(ctx, func(pause func() error) error {
			result, err := work(func(done float64) error {
				Report(ctx, done)
				return pause()
			})
			if err == nil {
				publish(result)
			}
			return err
		})
	}
}

// The slices of a page's thread.
const (
	briefSlice  = 3 * time.Millisecond  // leaves a game's frame its time, even with two bots
	screenSlice = 10 * time.Millisecond // leaves a menu's frame its time
	longSlice   = 50 * time.Millisecond // from here on, a browser calls a task long
)

// slice is how long the task may keep the page's thread, after it gave that up for a time. Where
// frames are slow anyway, as without a graphics card, what the player waits for gets an equal share.
func (g *group) slice(away time.Duration) time.Duration {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.priority != Screen {
		return briefSlice
	}
	return min(max(away, screenSlice), longSlice)
}

// slicer hands over a thread between slices of time. A nil one does nothing. It has no lock, as it
// is for WebAssembly, where a goroutine keeps the one thread until it waits.
type slicer struct {
	yield       func()
	began, idle time.Time
	away        time.Duration // how long the last yield took
}

// begin starts a new slice only after a rest, so that short jobs in a row count as one long one.
func (s *slicer) begin() {
	if s != nil && time.Since(s.idle) > briefSlice {
		s.began = time.Now()
	}
}

func (s *slicer) poll(slice func(away time.Duration) time.Duration) {
	if s == nil {
		return
	}
	if now := time.Now(); now.Sub(s.began) >= slice(s.away) {
		s.yield()
		s.began = time.Now()
		s.away = s.began.Sub(now)
	}
}

func (s *slicer) end() {
	if s != nil {
		s.idle = time.Now()
	}
}
