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
	Slowdown  float64       // the share by which the game runs slower than real time, from 0 to under 1
}

// GameTime is SinceTick as the game counts it.
func (c *Clock) GameTime() time.Duration {
	return time.Duration(float64(c.SinceTick) * (1 - c.Slowdown))
}

// NextTick goes on to the next tick and reports true, unless the moment that is age before the end
// of the frame comes first. Then it stops there.
func (c *Clock) NextTick(age time.Duration) bool {
	tick := time.Duration(float64(engine.TickTime) / (1 - c.Slowdown))
	step := min(max(c.Left-age, 0), tick-c.SinceTick)
	c.Left, c.SinceTick = c.Left-step, (c.SinceTick+step)%tick
	return step > 0 && c.SinceTick == 0
}
