package puzzle

import (
	"context"
	"sync/atomic"

	"ghostdrop/internal/schedule"
)

// Supply makes the next puzzle while the player is at the last. The zero value has none under way.
// It works on the page's own thread, so that the first puzzle waits for no Web Worker.
type Supply struct {
	order   Order
	task    *schedule.Task[*Puzzle]
	awaited *atomic.Bool
}

// Prepare starts on a puzzle, unless one of about that kind is under way.
func (s *Supply) Prepare(o Order) {
	const nearEnough = 60
	off := o.Theme.nearestRating(o.Rating) - o.Theme.nearestRating(s.order.Rating)
	if s.task != nil && o.Theme == s.order.Theme && max(off, -off) <= nearEnough {
		return
	}
	s.Stop()
	awaited := new(atomic.Bool)
	awaited.Store(o.Exact)
	s.order, s.awaited = o, awaited
	s.task = schedule.Start(schedule.Screen, func(ctx context.Context, publish func(*Puzzle)) error {
		// Once there is a puzzle that would do, the search for a better one gives way to all else.
		hasTime := func() bool {
			if awaited.Load() {
				return false
			}
			schedule.SetPriority(ctx, schedule.Refine)
			return true
		}
		return schedule.InSlices(ctx, func(pause func() error) error {
			p, err := makeWhile(o, pause, hasTime)
			publish(p)
			return err
		})
	})
}

// Take hurries the puzzle that was prepared, and returns it once it is made. Until then it returns nil.
func (s *Supply) Take() (*Puzzle, error) {
	s.awaited.Store(true)
	s.task.SetPriority(schedule.Screen)
	p, done, err := s.task.Latest()
	if !done {
		return nil, nil
	}
	s.task = nil
	return p, err
}

// Stop ends the work.
func (s *Supply) Stop() {
	if s.task != nil {
		s.task.Stop()
		s.task = nil
	}
}
