package app

import (
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/platform/input"
)

const (
	tickTime = engine.TickTime
	// longestFrame is the most time that one frame makes up. After a longer gap, such as a hidden
	// tab leaves, the game goes on from where it was.
	longestFrame = 250 * time.Millisecond
	// longestStall is the same for a frame in which a person was at the keys.
	longestStall = time.Second
	// frameJitter is how early a tick may run. Without that, a 60 Hz screen would now and then get
	// none in one frame and two in the next.
	frameJitter = tickTime / 4
)

// span is how much of a frame passes in a person's game. Of a long gap only the part counts in which
// buttons were in use, since leaving that out would turn a hold into a tap.
func span(elapsed time.Duration, in *input.Frame, holding bool) time.Duration {
	switch {
	case elapsed <= longestFrame:
		return elapsed
	case in.Blurred:
		return tickTime
	case holding:
		return min(elapsed, longestStall)
	}
	used := tickTime
	for _, p := range in.Presses {
		used = max(used, p.Age)
	}
	for _, p := range in.Pointers {
		used = max(used, p.Age)
	}
	return min(used, elapsed, longestStall)
}

// clock turns frames of any length into fixed ticks, evenly, for games that no person plays.
type clock struct {
	owed time.Duration
}

func (c *clock) advance(elapsed time.Duration) (ticks int) {
	if elapsed > longestFrame {
		elapsed = tickTime
	}
	c.owed += elapsed
	if c.owed >= tickTime-frameJitter {
		ticks = max(int((c.owed-frameJitter)/tickTime), 1)
	}
	c.owed -= time.Duration(ticks) * tickTime
	return ticks
}
