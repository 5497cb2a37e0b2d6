package solver

import (
	"context"
	"slices"

	"ghostdrop/game/rules"
)

// An outlook is for clears of up to so many lines and pieces, which a person can follow.
const (
	outlookLines  = 6
	outlookPieces = 10
)

// Outlook is a position's prospects of a perfect clear, over the queues that its bag can still bring.
type Outlook struct {
	// Problems has each number of lines in which the stack could clear, the fewest first.
	Problems []Problem
	// Queues are equally likely. Each starts with the Known pieces, which are in play, held or in sight.
	Queues []Queue
	Known  int
	Solved int // by any of the problems
}

// OutlookFor sets out the search, and reports false for a position that is too high for one, or has no pieces.
// A finite position has no pieces beyond those in sight.
func OutlookFor(p *rules.Position, finite bool) (o Outlook, ok bool) {
	known := knownPieces(p)
	for _, lines := range LineCounts(&p.Board) {
		problem := Problem{Board: p.Board, Lines: lines, Rules: p.Rules, NoHold: !p.Rules.Hold, HoldUsed: p.HoldUsed}
		usual := lines <= 4 || lines <= outlookLines && len(o.Problems) == 0
		if usual && problem.Pieces() <= outlookPieces && (!finite || problem.Pieces() <= len(known)) && problem.Validate() == nil {
			o.Problems = append(o.Problems, problem)
		}
	}
	if len(o.Problems) == 0 || p.Queue.Len() == 0 {
		return o, false
	}
	reach := o.Problems[len(o.Problems)-1].Reach()
	var draws []draw
	for _, piece := range known {
		draws = append(draws, draw{1 << piece, 1})
	}
	for bag := p.Bag; !finite && length(draws) < reach; bag = rules.AllPieces {
		if p.Rules.Randomizer == rules.SevenBag && bag != 0 {
			draws = append(draws, draw{bag, bag.Len()})
		} else {
			draws = append(draws, draw{rules.AllPieces, 1})
		}
	}
	pattern := Pattern{[][]draw{draws}}.UpTo(reach)
	if pattern.Count() > MaxPathQueues {
		return o, false
	}
	o.Queues, _ = pattern.Queues() // which is within the limits
	o.Known = min(len(known), reach)
	return o, true
}

// knownPieces has the held piece second, where it can be chosen in place of the one in play.
func knownPieces(p *rules.Position) []rules.Piece {
	known := slices.Clone(p.Queue[:p.Queue.Len()])
	if p.Hold != rules.NoPiece && len(known) > 0 && p.Rules.Hold {
		known = slices.Insert(known, 1, p.Hold)
	}
	return known
}

// Solve counts the queues that have a perfect clear. It runs as the function Solve does.
func (o *Outlook) Solve(ctx context.Context) error {
	open := slices.Clone(o.Queues)
	for _, p := range o.Problems {
		solved, err := Solve(ctx, p, open)
		if err != nil {
			return err
		}
		i := -1
		open = slices.DeleteFunc(open, func(Queue) bool { i++; return solved[i] })
	}
	o.Solved = len(o.Queues) - len(open)
	return nil
}

// Moves turns the placements of a line into the moves of a position whose pieces come as a queue of
// its Outlook has them.
func Moves(p *rules.Position, q Queue, line []rules.Placement) (moves []rules.Move) {
	coming, held := q.Pieces(), p.Hold
	if held != rules.NoPiece && p.Rules.Hold && len(coming) > 1 {
		coming = slices.Delete(coming, 1, 2)
	}
	for _, placement := range line {
		coming = append(coming, rules.NoPiece) // whichever piece follows the queue
		hold := placement.Piece != coming[0]
		if hold && held == rules.NoPiece {
			held, coming = coming[0], coming[1:]
		} else if hold {
			held = coming[0]
		}
		moves, coming = append(moves, rules.Move{Placement: placement, Hold: hold}), coming[1:]
	}
	return moves
}
