package coach

import (
	"slices"
	"sync"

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
	route = shortestRoute(t.Position.Rules, t.Move.Placement)
	return route, route != nil && steering(route) < steering(t.Keys.Presses())
}

// shortestRoutes has each route that has been asked for. A library of games asks for the same few
// hundred, again and again.
var shortestRoutes sync.Map

// shortestRoute is to a placement's columns on an empty field, or nil if there is none. Do not change it.
func shortestRoute(r rules.Ruleset, to rules.Placement) []engine.Button {
	start := engine.Start{Position: rules.NewPosition(r)}
	key := struct {
		rules.Ruleset
		rules.Placement
	}{r, start.Position.Board.Drop(to)}
	if route, known := shortestRoutes.Load(key); known {
		return route.([]engine.Button)
	}
	start.Position.Reveal(to.Piece)
	empty := engine.New(engine.Config{Mode: engine.Zen, Start: &start})
	route, ok := empty.Route(nil, rules.Move{Placement: key.Placement})
	if !ok {
		route = nil
	}
	shortestRoutes.Store(key, route)
	return route
}
