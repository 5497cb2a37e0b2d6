package apptest

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/platform/input"
)

// EndRound has one side of versus top out, and waits until the results take a click.
func (d *Driver) EndRound(win bool) {
	d.T.Helper()
	loser := d.Engine()
	if win {
		loser = d.Playing().Game.Match.Sides[1].Engine()
	}
	for !loser.Over() {
		loser.Tick()
		loser.Tap(engine.HardDrop)
	}
	d.Until("results", func() bool {
		d.SendAfter(10*Tick, input.Frame{})
		return d.State().Scene == "results"
	})
	d.Wait(1)
}
