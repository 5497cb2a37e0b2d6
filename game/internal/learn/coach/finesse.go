package coach

import (
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// steering counts the presses that shift or turn a piece.
func steering(presses []engine.Button) (n int) {
	for _, b := range presses {
		if slices.Contains([]engine.Button{
			engine.Left, engine.Right, engine.SlideLeft, engine.SlideRight, engine.Clockwise, engine.Counterclockwise, engine.HalfTurn,
		}, b) {
			n++
		}
	}
	return n
}

// shorterKeys is the fewest presses that make the turn's placement on an empty field, if the player took more.
// As in the engine's count of faults, tucks, spins and play under high gravity are not judged.
func (t *Turn) shorterKeys() (route []engine.Button, fault bool) {
	if t.Position.Gravity > 0 || t.Move.Spin != rules.NoSpin || steering(t.Keys.Presses()) == 0 {
		return nil, false
	}
	for _, c := range t.Move.Cells() {
		if t.Position.Board[c.X]>>c.Y != 0 {
			return nil, false
		}
	}
	start := engine.Start{Position: rules.NewPosition(t.Position.Rules)}
	start.Position.Reveal(t.Move.Piece)
	empty := engine.New(engine.Config{Mode: engine.Zen, Start: &start})
	route, ok := empty.Route(nil, rules.Move{Placement: start.Position.Board.Drop(t.Move.Placement)})
	return route, ok && steering(route) < steering(t.Keys.Presses())
}
