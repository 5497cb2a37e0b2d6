package book

import (
	"context"
	"math/bits"
	"slices"

	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/solver"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// maxFinishPieces is the most that a finish may take: one bag, and a piece from the bag before.
const maxFinishPieces = 8

// finish is the end of an opener, in which pieces may go anywhere that keeps its last clear possible.
type finish struct {
	clear  catalogue.Clear
	rules  *rules.Ruleset
	stack  rules.Board
	lines  int    // of a perfect clear; 0 if the stack has none within reach
	slot   block  // of a T-spin
	rows   uint64 // that it clears
	placed int    // before a T-spin
	done   bool   // the clear has been made, or the opener has no finish
}

// newFinish is for a node that has all the steps.
func newFinish(n *node) *finish {
	g, cleared := n.graph, n.cleared()
	f := &finish{clear: g.opener.Finish, rules: g.rules, stack: n.stack(), done: g.opener.Finish.Lines == 0}
	if f.clear.Perfect {
		f.lines = linesToClear(&f.stack)
	} else {
		f.slot, f.rows = g.slot.lowered(cleared), without(rules.Board{g.slot.clears}, cleared)[0]
	}
	return f
}

// linesToClear is the fewest in which a finish could make a perfect clear of the stack, or else 0.
func linesToClear(stack *rules.Board) int {
	for _, lines := range solver.LineCounts(stack) {
		if p := (solver.Problem{Board: *stack, Lines: lines}); p.Pieces() < maxFinishPieces {
			return lines
		}
	}
	return 0
}

func (f finish) problem() *solver.Problem {
	return &solver.Problem{Board: f.stack, Lines: f.lines, Rules: *f.rules, NoHold: !f.rules.Hold}
}

// after reports false for a placement that plainly gives the clear up.
func (f finish) after(p rules.Placement) (finish, bool) {
	if f.done || !f.stack.Fits(p) {
		return f, false
	}
	lines := bits.OnesCount64(f.stack.Place(p))
	switch {
	case f.clear.Perfect:
		f.lines -= lines
		f.done = f.stack == rules.Board{}
		return f, f.done || f.lines > 0 && f.stack.Top() <= f.lines
	case lines > 0:
		f.done = catalogue.ClearOf(p.Piece, rules.Clear{Lines: uint8(lines), Spin: p.Spin}) == f.clear
		return f, f.done
	}
	f.placed++
	inReach, _ := f.spin()
	return f, inReach && f.placed < maxFinishPieces
}

// line is a way to the clear with the pieces, or nil if there is none. enough is false if there are
// too few of them to tell.
func (f finish) line(ctx context.Context, pieces Pieces) (line []rules.Placement, enough bool, err error) {
	if !f.clear.Perfect {
		inTime := pieces.List[:min(len(pieces.List), maxFinishPieces-f.placed+1)]
		enough = len(inTime) > maxFinishPieces-f.placed
		if !slices.Contains(inTime, rules.T) {
			return nil, enough, nil
		}
		err = schedule.InSlices(ctx, func(pause func() error) error {
			s := spinSearch{pause: pause, budget: 300}
			line = s.from(f, Pieces{inTime, pieces.Forced})
			return ctx.Err()
		})
		return line, enough || line != nil, err
	}
	p := f.problem()
	if p.Validate() != nil {
		return nil, true, nil
	}
	if len(pieces.List) < p.Pieces() {
		return nil, false, nil
	}
	p.HoldUsed = pieces.Forced
	known := pieces.List[:min(len(pieces.List), p.Reach())]
	line, err = solver.Line(ctx, *p, solver.QueueOf(known...))
	return line, line != nil || len(known) == p.Reach(), err
}
