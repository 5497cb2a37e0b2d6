package room

import (
	"time"

	"ghostdrop/game/engine"
)

// Own is the field that is played here. It runs on the round's clock, and waits for nothing.
type Own struct {
	*Field
	// OnEvent, if set, is told of the game's events.
	OnEvent func(engine.Event)
	// Pilot, if set, makes a bot's taps for each tick, and may run that tick. A new game gets a new one.
	Pilot func(*engine.Engine)

	reached  int // the moment of the present tick
	piloting bool
	urgent   bool // the log has an attack or an end that the server should hear of at once
}

func newOwn(f *Field) *Own {
	o := &Own{Field: f}
	f.Game.OnEvent = func(e engine.Event) {
		if e.Kind == engine.Pressed && o.piloting {
			o.Log = append(o.Log, tapInput+byte(e.Button))
		}
		o.urgent = o.urgent || e.Kind == engine.Ended || e.Outcome.Sent > 0
		if o.OnEvent != nil {
			o.OnEvent(e)
		}
	}
	return o
}

// RunUntil takes the game up to a time of the round, unless it is past that.
func (o *Own) RunUntil(clock time.Duration) {
	due := TickAt(clock)
	for o.Game.Ticks() < due && !o.Game.Over() {
		o.tick()
	}
	if o.Game.Ticks() == due && clock > 0 && o.Pilot == nil {
		o.reached = max(o.reached, int(clock%engine.TickTime*moments/engine.TickTime))
		o.Game.Advance(timeOf(o.reached))
	}
}

func (o *Own) tick() {
	before := o.Game.Ticks()
	if o.Pilot != nil {
		o.piloting = true
		o.Pilot(o.Game)
		o.piloting = false
	}
	if o.Game.Ticks() == before { // the clock waits for no plan
		o.Game.Tick()
	}
	o.logTick()
	o.reached = 0
}

// play makes an input at the moment that has been reached.
func (o *Own) play(in byte) {
	if o.Game.Over() {
		return
	}
	if o.reached > o.moment {
		o.Play(momentInput + byte(o.reached))
	}
	o.Play(in)
}

// Press pushes a button down.
func (o *Own) Press(b engine.Button) {
	if b < engine.Undo && !o.Game.Holding(b) {
		o.play(pressInput + byte(b))
	}
}

// Release lets a button up.
func (o *Own) Release(b engine.Button) {
	if o.Game.Holding(b) {
		o.play(releaseInput + byte(b))
	}
}

// Charge is for a direction that is down, and has been for some time. If that is its whole delay, it repeats at once.
func (o *Own) Charge(b engine.Button, held time.Duration) {
	delay := time.Duration(o.Game.Config().Handling.ShiftDelay) * time.Millisecond
	if b <= engine.Right && o.Game.Holding(b) && held >= delay {
		o.play(chargeInput + byte(b))
	}
}

func (o *Own) take(rows int) { o.play(garbageInput + byte(rows-1)) }
