package study

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/rules"
)

// LineAt is what a line looks like before one of its steps, or with len(Steps) at its end. first is
// the stack that it starts from. unknown counts the bottom rows that rose within the line.
func LineAt(line *coach.Line, first *engine.Tiles, step int) (p *rules.Position, tiles engine.Tiles, unknown int) {
	tiles = *first
	for _, s := range line.Steps[:step] {
		outcome := s.Outcome
		outcome.Risen = 0
		tiles.Lock(s.Move.Placement, &outcome, s.Before.Rules.Width)
		for range s.Risen {
			tiles.Raise(-1, s.Before.Rules.Width)
		}
	}
	if step == len(line.Steps) {
		return &line.End, tiles, line.EndUnknown()
	}
	return &line.Steps[step].Before, tiles, line.Steps[step].Unknown
}
