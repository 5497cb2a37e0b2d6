package solver

import (
	"context"
	"slices"

	"ghostdrop/game/rules"
)

// An outlook is for clears of up to so many lines and pieces, which a person can follow.
const (
	usualLines    = 4
	outlookLines  = 6 // for a stack that is too high for the usual
	outlookPieces = 10
	outlookQueues = 50_000
)

// Outlook is a position's prospects of a perfect clear, over the queues that its bag can still bring.
type Outlook struct {
	// Problems has each number of lines in which the stack could clear, the fewest first.
	Problems []Problem
	// Total is the queues, which are equally likely. Each starts with the pieces that are in play,
	// held and in sight.
	Total int

	position rules.Position
	pattern  Pattern
}

// OutlookFor sets out the search, quickly. It reports false for a stack that is too high, or whose
// cells do not add up, and where too little is known of the pieces.
func OutlookFor(p *rules.Position) (o Outlook, ok bool) {
	if p.Rules.Width != rules.Columns || p.Board.Top() > outlookLines {
		return o, false
	}
	for _, lines := range LineCounts(&p.Board) {
		problem := problemOf(p, lines)
		low := lines <= usualLines || lines <= outlookLines && len(o.Problems) == 0
		if low && problem.Pieces() <= outlookPieces {
			o.Problems = append(o.Problems, problem)
		}
	}
	if len(o.Problems) == 0 {
		return o, false
	}
	o.position, o.pattern = *p, patternOf(p, o.Problems[len(o.Problems)-1].Reach())
	o.Total = int(o.pattern.Count())
	return o, o.Total <= outlookQueues
}

func problemOf(p *rules.Position, lines int) Problem {
	return Problem{Board: p.Board, Lines: lines, Rules: p.Rules, NoHold: !p.Rules.Hold, HoldUsed: p.HoldUsed}
}

// patternOf is a position's next pieces. The held one stands second, where it can be chosen in
// place of the one in play.
func patternOf(p *rules.Position, pieces int) Pattern {
	var draws []draw
	for _, piece := range p.Queue[:p.Queue.Len()] {
		draws = append(draws, draw{1 << piece, 1})
	}
	if holds(p) {
		draws = slices.Insert(draws, heldAt(p), draw{1 << p.Hold, 1})
	}
	for bag := p.Bag; length(draws) < pieces; bag = rules.AllPieces {
		if p.Rules.Randomizer == rules.SevenBag && bag != 0 {
			draws = append(draws, draw{bag, bag.Len()})
		} else {
			draws = append(draws, draw{rules.AllPieces, 1})
		}
	}
	return Pattern{[][]draw{draws}}.UpTo(pieces)
}

func holds(p *rules.Position) bool { return p.Hold != rules.NoPiece && p.Rules.Hold }
func heldAt(p *rules.Position) int { return min(p.Queue.Len(), 1) }

// Solved counts the queues that have a perfect clear. It runs as Solve does.
func (o *Outlook) Solved(ctx context.Context) (int, error) {
	solved, err := o.solvedQueues(ctx)
	return len(slices.Concat(solved...)), err
}

// solvedQueues has, for each problem, the queues that it is the first to solve.
func (o *Outlook) solvedQueues(ctx context.Context) (byProblem [][]Queue, err error) {
	open, err := o.pattern.Queues()
	for i := 0; i < len(o.Problems) && err == nil; i++ {
		var solved []bool
		var done, left []Queue
		solved, err = Solve(ctx, o.Problems[i], open)
		for j, yes := range solved {
			if yes {
				done = append(done, open[j])
			} else {
				left = append(left, open[j])
			}
		}
		byProblem, open = append(byProblem, done), left
	}
	return byProblem, err
}

// Way is a solution as it would be played.
type Way struct {
	Rows []string // as in a Solution
	// Coming is one run of pieces with which it works, from the one in play on, and Moves is how.
	Coming []rules.Piece
	Moves  []rules.Move
	// Queues is how many of the outlook's it works with, or 0 if that was not counted.
	Queues int
	// Needed marks those of a few ways that together work wherever any does.
	Needed bool
}

// Up to listedPieces, every way is listed. A longer clear has too many, and gets some samples.
const (
	listedPieces = 7
	sampleWays   = 12
)

// Ways lists the solutions, the most useful first, and reports whether those are all.
func (o *Outlook) Ways(ctx context.Context) (ways []Way, all bool, err error) {
	queues, err := o.pattern.Queues()
	if err != nil {
		return nil, false, err
	}
	if o.Problems[len(o.Problems)-1].Pieces() > listedPieces {
		ways, err = o.sampleWays(ctx)
		return ways, false, err
	}
	var solutions []Solution
	for _, p := range o.Problems {
		more, err := Paths(ctx, p, queues)
		if err != nil {
			return nil, false, err
		}
		solutions = append(solutions, more...)
	}
	cover := Cover(solutions)
	for rank, i := range CoverFirst(cover, len(solutions)) {
		s := &solutions[i]
		way := o.way(s.Rows, queues[s.Covers.First()], s.Line)
		way.Queues, way.Needed = s.Covers.Len(), rank < len(cover)
		ways = append(ways, way)
	}
	return ways, true, nil
}

func (o *Outlook) sampleWays(ctx context.Context) (ways []Way, err error) {
	solved, err := o.solvedQueues(ctx)
	for i, queues := range solved {
		for j := 0; j < len(queues) && err == nil; j += (len(queues) + sampleWays - 1) / sampleWays {
			var line []rules.Placement
			line, err = Line(ctx, o.Problems[i], queues[j])
			way := o.way(Picture(&o.Problems[i], line), queues[j], line)
			if !slices.ContainsFunc(ways, func(w Way) bool { return slices.Equal(w.Rows, way.Rows) }) {
				ways = append(ways, way)
			}
		}
	}
	return ways, err
}

func (o *Outlook) way(rows []string, q Queue, line []rules.Placement) Way {
	p, coming := &o.position, q.Pieces()
	if holds(p) {
		coming = slices.Delete(coming, heldAt(p), heldAt(p)+1)
	}
	return Way{Rows: rows, Coming: coming, Moves: Moves(p.Hold, coming, line)}
}

// Moves turns the placements of a line into moves, given the held piece and those that come.
func Moves(held rules.Piece, coming []rules.Piece, line []rules.Placement) (moves []rules.Move) {
	for _, placement := range line {
		coming = append(slices.Clip(coming), rules.NoPiece) // whichever piece follows them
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

// Finish is one way to clear so many lines with the pieces that a position shows. It is nil if there is none.
func Finish(ctx context.Context, p *rules.Position, lines int) ([]rules.Move, error) {
	problem := problemOf(p, lines)
	coming := p.Queue[:p.Queue.Len()]
	known := slices.Clone(coming)
	if holds(p) {
		known = slices.Insert(known, heldAt(p), p.Hold)
	}
	queue := QueueOf(known...)
	if problem.check([]Queue{queue}) != nil {
		return nil, nil //nolint:nilerr // a board that cannot be cleared is an answer here
	}
	line, err := Line(ctx, problem, queue)
	return Moves(p.Hold, coming, line), err
}
