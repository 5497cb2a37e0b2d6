package schedule

import (
	"context"
	"sync/atomic"
)

// gate pauses one job. A new one is shut.
type gate struct {
	open    atomic.Bool
	changed chan struct{}
}

func newGate() *gate { return &gate{changed: make(chan struct{}, 1)} }

func (g *gate) isOpen() bool { return g.open.Load() }

func (g *gate) set(open bool) {
	if g.open.Swap(open) != open {
		signal(g.changed)
	}
}

// pass waits while the gate is shut, and returns the context's error.
func (g *gate) pass(ctx context.Context) error {
	for !g.isOpen() && ctx.Err() == nil {
		select {
		case <-g.changed:
		case <-ctx.Done():
		}
	}
	return ctx.Err()
}

// signal wakes the reader of a channel that has room for one, and never waits.
func signal(c chan<- struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}
