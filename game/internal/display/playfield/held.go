package playfield

import (
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/screens"
)

// Held is the buttons that a person holds, which the engine does not hear of while the game stands still.
type Held [engine.Redo + 1]screens.Hold

// Buttons is a game's, but for pressing them. An *engine.Engine has them.
type Buttons interface {
	Release(engine.Button)
	Charge(b engine.Button, held time.Duration)
}

// Apply tells a game that starts or goes on what has changed meanwhile. A held direction is charged,
// and a held turn or hold acts as it would at a spawn. A hard drop never does. speed is 1 for real time.
func (h *Held) Apply(g Buttons, press func(engine.Button), with engine.Handling, now time.Duration, speed float64) {
	for b, held := range h {
		if !held.Down {
			g.Release(engine.Button(b))
		}
	}
	if with.HoldOnSpawn && h[engine.Hold].Down {
		press(engine.Hold) // a press does nothing if the button stayed down all along
	}
	for _, b := range [...]engine.Button{engine.Clockwise, engine.Counterclockwise, engine.HalfTurn} {
		if with.TurnOnSpawn && h[b].Down {
			press(b)
			break
		}
	}
	earlier := ui.Pick(h[engine.Left].Since <= h[engine.Right].Since, engine.Left, engine.Right)
	for _, b := range [...]engine.Button{earlier, earlier ^ 1} {
		if h[b].Down {
			press(b)
		}
	}
	for _, b := range [...]engine.Button{engine.Left, engine.Right} {
		g.Charge(b, time.Duration(float64(now-h[b].Since)*speed))
	}
	if h[engine.SoftDrop].Down {
		press(engine.SoftDrop)
	}
}
