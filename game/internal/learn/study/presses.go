package study

import (
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// Presses is the fewest buttons that make a move from a position, ending with the hard drop. It is
// nil if none do.
func Presses(p *rules.Position, move rules.Move) []engine.Button {
	start := engine.Start{Position: *p}
	route, _ := engine.New(engine.Config{Mode: engine.Zen, Start: &start}).Route(nil, move)
	return route
}

// IsPlainDrop reports whether presses only shift and turn a piece above the stack, and drop it.
func IsPlainDrop(presses []engine.Button) bool {
	return !slices.Contains(presses, engine.SonicDrop) && !slices.Contains(presses, engine.StepDown)
}
