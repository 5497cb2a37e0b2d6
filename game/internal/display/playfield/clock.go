package playfield

import (
	"time"

	"ghostdrop/game/engine"
)

// Clock walks a person's game through a frame, so that each command falls among the ticks as it did
// in real time, however long the frame was.
type Clock struct {
	SinceTick time.Duration
	Left      time.Duration // of the frame; set it as each begins
}

// NextTick goes on to the next tick and reports true, unless the moment that is age before the end
// of the frame comes first. Then it stops there.
func (c *Clock) NextTick(age time.Duration) bool {
	step := min(max(c.Left-age, 0), engine.TickTime-c.SinceTick)
	c.Left, c.SinceTick = c.Left-step, (c.SinceTick+step)%engine.TickTime
	return step > 0 && c.SinceTick == 0
}
