package room

import (
	"time"

	"ghostdrop/game/engine"
)

// A far field keeps some ticks in hand, so that it plays on evenly between messages. It keeps more
// after each time that it ran out, and slowly fewer again.
const (
	leastInHand = 8
	mostInHand  = 24
	// skipAt is a backlog that is not worth showing, as a hidden tab finds on its return.
	skipAt = 5 * engine.TicksPerSecond
)

// Far is a field that somebody else plays. Its inputs come in bursts, and it shows them evenly.
type Far struct {
	Game *engine.Engine

	field  *Field
	coming Log
	waited int     // ticks of the first input to come that have been shown
	inHand int     // ticks to come
	wanted float64 // in hand
	owed   float64 // a part of a tick
	dry    bool    // it has run out
}

func newFar(f *Field) *Far { return &Far{Game: f.Game, field: f, wanted: leastInHand, dry: true} }

func (f *Far) add(log Log) {
	f.coming = append(f.coming, log...)
	for _, in := range log {
		f.inHand += TicksOf(in)
	}
}

// advance shows a frame's worth: a little more or less, to keep as much in hand as it wants.
func (f *Far) advance(elapsed time.Duration) {
	if f.inHand > skipAt {
		listener := f.Game.OnEvent
		f.Game.OnEvent = nil
		f.show(f.inHand - leastInHand)
		f.Game.OnEvent = listener
	}
	const slowest, catchUpTicks, forgetSeconds = 0.75, 40, 4
	speed := max(1+(float64(f.inHand)-f.wanted)/catchUpTicks, slowest)
	f.owed += speed * float64(elapsed) / float64(engine.TickTime)
	ticks := int(f.owed)
	f.owed -= float64(ticks)

	f.wanted = max(f.wanted-elapsed.Seconds()/forgetSeconds, leastInHand)
	if ticks > f.inHand && !f.dry {
		f.wanted = min(f.wanted+3, mostInHand)
	}
	if ticks > 0 {
		f.dry = ticks > f.inHand
	}
	f.show(ticks)
}

// show plays up to some ticks, and the inputs up to the tick after them.
func (f *Far) show(ticks int) {
	for len(f.coming) > 0 {
		in := f.coming[0]
		switch wait := TicksOf(in); {
		case wait == 0:
			f.field.Play(in)
			f.coming = f.coming[1:]
		case ticks == 0:
			return
		default:
			f.field.Tick()
			ticks, f.inHand, f.waited = ticks-1, f.inHand-1, f.waited+1
			if f.waited == wait {
				f.coming, f.waited = f.coming[1:], 0
			}
		}
	}
}
