// Package finesse is the practice of placing a piece with the fewest presses: which placements to
// ask for, a set of them, and what is remembered. It draws nothing.
package finesse

import (
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// Target is a place to drop a piece on an empty field. Of facings that look alike it has the canonical one.
type Target struct {
	Piece  rules.Piece
	Facing rules.Facing
	X      int8
}

// TargetOf is the target in the same columns as a placement.
func TargetOf(p rules.Placement) Target {
	p = p.Canonical()
	return Target{p.Piece, p.Facing, p.X}
}

// Placement is where the piece lies.
func (t Target) Placement() rules.Placement {
	var empty rules.Board
	return empty.Drop(rules.Placement{Piece: t.Piece, Facing: t.Facing, X: t.X, Y: 4})
}

// Targets lists every one.
func Targets() (all []Target) {
	var empty rules.Board
	r := rules.Guideline()
	for piece := rules.I; piece <= rules.Z; piece++ {
		for _, landing := range r.AppendLandingsAfter(nil, &empty, piece, rules.Streak{}) {
			if t := TargetOf(landing); !slices.Contains(all, t) {
				all = append(all, t)
			}
		}
	}
	return all
}

// Game is an empty field with the target's piece in play, and with no gravity, hold or previews.
func (t Target) Game(r rules.Ruleset, h engine.Handling) *engine.Engine {
	r.Previews, r.Hold = 0, false
	start := &engine.Start{Position: rules.NewPosition(r), Script: []rules.Piece{t.Piece}}
	return engine.New(engine.Config{Mode: engine.Zen, Handling: h, Start: start})
}

// Shortest is the fewest presses for the target, ending with the hard drop.
func (t Target) Shortest(r rules.Ruleset) []engine.Button {
	route, _ := t.Game(r, engine.Handling{}).Route(nil, rules.Move{Placement: t.Placement()})
	return route
}

// Steers reports whether a button shifts or turns a piece. Only such presses count.
func Steers(b engine.Button) bool {
	sideways := b == engine.Left || b == engine.Right || b == engine.SlideLeft || b == engine.SlideRight
	return sideways || b == engine.Clockwise || b == engine.Counterclockwise || b == engine.HalfTurn
}
