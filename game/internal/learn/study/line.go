package study

import (
	"errors"
	"fmt"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/rules"
)

// LineOf plays moves from a moment, and gives them the form of the coach's lines.
func LineOf(from *Moment, moves []rules.Move) (line coach.Line, err error) {
	if len(moves) == 0 {
		return line, errors.New("a line needs a move")
	}
	risen := 0
	for i, move := range moves {
		next, outcome, err := from.Play(move)
		if err != nil {
			return coach.Line{}, fmt.Errorf("move %d of the line: %w", i+1, err)
		}
		line.Steps = append(line.Steps, coach.Step{
			Before: from.Position, Move: move, Outcome: outcome,
			Risen: outcome.Risen, Unknown: risen, TopsOut: next.Ending == ToppedOut,
		})
		from, line.End, risen = next, next.Position, risen+outcome.Risen
	}
	return line, nil
}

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
