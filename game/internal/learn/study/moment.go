// Package study is what the analysis board works on, with no drawing: a game or a fumen's pages,
// the moves that are tried from it, and the coach's work on both.
package study

import (
	"errors"
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/rules"
)

// Moment is a position with all that it takes to go on from it.
type Moment struct {
	// Position and Conditions are what the coach is told.
	Position rules.Position
	coach.Conditions
	Tiles engine.Tiles
	// Ending says why no move can follow, or is "".
	Ending string

	start engine.Start
	moves uint64 // since the first moment; seeds the pieces and holes that nobody knows
}

// The endings.
const (
	ToppedOut   = "Topped out"
	GoalReached = "Goal reached"
	NoPieces    = "No pieces left"
)

// MomentOf takes a start. One with an empty queue, such as the editor's, has only the pieces of its
// script, and shows as many of them as a queue holds. Any other is dealt more as it is played on.
func MomentOf(start *engine.Start) *Moment {
	m := &Moment{Position: start.Position, Tiles: start.Tiles(), start: *start}
	p := &m.Position
	// Nothing here has a clock, so garbage that is travelling arrives before a piece locks.
	p.Travelling, m.start.Position.Travelling, m.start.Waiting = 0, 0, slices.Clone(start.Waiting)
	for i := range m.start.Waiting {
		m.start.Waiting[i].Delay = 0
	}
	if m.scripted() {
		for _, piece := range start.Script {
			p.Reveal(piece)
		}
		p.Rules.Previews = max(p.Queue.Len()-1, 0)
	}
	switch {
	case p.Goal.Reached:
		m.Ending = GoalReached
	case p.Queue.Len() == 0:
		m.Ending = NoPieces
	case !p.Rules.StraightDrop && len(p.Moves()) == 0:
		m.Ending = ToppedOut
	}
	return m
}

func (m *Moment) scripted() bool { return m.start.Position.Queue.Len() == 0 }

// Start is the moment as the start of a game, or for the editor.
func (m *Moment) Start() *engine.Start {
	start := m.start
	return &start
}

// Play returns the moment after a move. Waiting garbage rises as it would in a game.
func (m *Moment) Play(move rules.Move) (*Moment, rules.Outcome, error) {
	if m.Ending != "" {
		return nil, rules.Outcome{}, errors.New("no move can follow")
	}
	from := &m.start
	game := rules.Setup{Position: from.Position, Script: from.Script, Waiting: from.Waiting, Seed: m.moves}.Start()
	outcome, err := game.Play(move)
	if err != nil {
		return nil, outcome, err
	}
	game.Wait(int(from.Position.Rules.Garbage.Travel)) // by the next piece, what was travelling has arrived

	tiles := m.Tiles
	tiles.Lock(move.Placement, &outcome, m.Position.Rules.Width)
	to := engine.Start{Position: *game.Position(), Colors: tiles.Colors(), Ticks: from.Ticks}
	to.Waiting = game.AppendWaiting(nil)
	if m.scripted() {
		to.Position.Queue, to.Position.Bag = rules.Queue{}, from.Position.Bag
	}
	known := slices.Concat(from.Position.Queue[:from.Position.Queue.Len()], from.Script)
	to.Script = known[min(coach.PiecesTaken(&m.Position, move)+to.Position.Queue.Len(), len(known)):]

	next := MomentOf(&to)
	next.Tiles, next.Conditions, next.moves = tiles, m.Conditions, m.moves+1
	if game.Over() && next.Ending == "" {
		next.Ending = ToppedOut
	}
	return next, outcome, nil
}
