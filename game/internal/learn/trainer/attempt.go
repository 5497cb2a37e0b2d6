package trainer

import (
	"context"
	"math/rand/v2"
	"slices"

	"ghostdrop/game/internal/learn/book"
	"ghostdrop/game/rules"
)

// Attempt is a try at an opener, as it stands between two pieces. Those that follow from one Deal
// may be used by only one goroutine at a time.
type Attempt struct {
	Queue  []rules.Piece // from the start
	Placed int
	Stack  rules.Board
	// Line is the guide: a way to finish from here.
	Line book.Line

	progress []book.Progress // in each opener that the pieces fit; the line's is first
	pieces   book.Pieces
}

// Deal finds a queue that can finish one of the openers. The guide is for the first that it can.
// For a beginner it takes the easiest of a few, so that tucks and rare forms come later.
func Deal(ctx context.Context, openers []*book.Opener, r rules.Ruleset, seed uint64, beginner bool) (Attempt, error) {
	const few = 3
	var a Attempt
	for _, o := range openers {
		a.progress = append(a.progress, o.Start(r))
	}
	random := rand.New(rand.NewPCG(seed, 0))
	queue, line, which, err := book.Deal(ctx, a.progress, random)
	for i := 1; i < few && beginner && err == nil; i++ {
		other, otherLine, _, otherErr := book.Deal(ctx, a.progress[which:which+1], random)
		if otherErr == nil && otherLine.Cost < line.Cost {
			queue, line = other, otherLine
		}
	}
	a.Queue, a.pieces = queue, book.Pieces{List: queue}
	a.follow(line, which)
	return a, err
}

func (a *Attempt) follow(line book.Line, which int) {
	a.Line = line
	a.progress = slices.Concat(a.progress[which:which+1], a.progress[:which], a.progress[which+1:])
}

// Opener is the one that the guide is for.
func (a *Attempt) Opener() *book.Opener { return a.progress[0].Opener }

// Step is the opener's step that is being built, from 0. That of its finish is the number of steps.
func (a *Attempt) Step() int { return a.progress[0].Step() }

// Done reports whether the opener has given all its clears.
func (a *Attempt) Done() bool { return a.progress[0].Done() }

// Fault is why a move is taken back.
type Fault uint8

// The faults.
const (
	NoFault   Fault = iota
	OffShape        // no form has the piece there
	NoSpin          // the T is on its cells, but did not turn into them
	TooSoon         // the piece is on its spot, but the rest can no longer be built
	LosesLast       // the piece gives up the last clear
	// Unforeseen is a move that fails only for pieces that were not in sight, or a form that is sound
	// but has no perfect clear with this queue.
	Unforeseen
	NoPlace // the piece that a hold has brought has nowhere to go yet
)

// Slip reports whether the fault counts against the player.
func (f Fault) Slip() bool { return f != NoFault && f != Unforeseen && f != NoPlace }

// Place is the attempt after a placement. With a fault it is unchanged. inSight is how many pieces
// the player could see, with the one in play and any in hold.
func (a Attempt) Place(ctx context.Context, p rules.Placement, inSight int) (Attempt, Fault, error) {
	next := a
	next.progress, next.pieces, next.Placed = fitting(a.progress, p), a.pieces.Without(p.Piece), a.Placed+1
	next.Stack.Place(p)
	built := a.progress[0].Built()
	if next.progress == nil {
		return a, a.misfit(p), nil
	}
	// For as long as the player follows the guide, it stays as it is.
	if next.progress[0].Opener == a.Opener() && p.Cells() == a.Line.Placements[0].Cells() {
		next.Line.Placements, next.Line.Steps = a.Line.Placements[1:], a.Line.Steps[1:]
		return next, NoFault, nil
	}
	line, which, err := book.Best(ctx, next.progress, next.pieces)
	switch {
	case err != nil:
		return a, NoFault, err
	case line.Reach == book.Finished:
		next.follow(line, which)
		return next, NoFault, nil
	case line.Reach == book.NoFinish && !built:
		return a, Unforeseen, nil
	}
	seen := book.Pieces{List: next.pieces.List[:min(inSight-1, len(next.pieces.List))]}
	switch line, _, err = book.Best(ctx, next.progress, seen); {
	case line.Reach >= book.Hopeful:
		return a, Unforeseen, err
	case built:
		return a, LosesLast, err
	}
	return a, TooSoon, err
}

func fitting(before []book.Progress, p rules.Placement) (after []book.Progress) {
	for _, progress := range before {
		if next, fits := progress.After(p); fits {
			after = append(after, next)
		}
	}
	return after
}

// misfit says what is wrong with a placement that is no part of any opener now.
func (a *Attempt) misfit(p rules.Placement) Fault {
	spun := p
	spun.Spin = rules.FullSpin
	onSpot := func(ahead rules.Placement) bool { return ahead.Cells() == p.Cells() }
	switch {
	case p.Piece == rules.T && fitting(a.progress, spun) != nil:
		return NoSpin
	case a.progress[0].Built():
		return LosesLast
	case slices.ContainsFunc(a.Line.Ahead(a.Stack), onSpot):
		return TooSoon
	}
	return OffShape
}

// Hold is the attempt once a hold has brought a piece into play, which now has to be placed.
func (a Attempt) Hold(ctx context.Context, inPlay rules.Piece) (Attempt, Fault, error) {
	if a.Line.Placements[0].Piece == inPlay {
		return a, NoFault, nil
	}
	list := append([]rules.Piece{inPlay}, a.pieces.Without(inPlay).List...)
	line, which, err := book.Best(ctx, a.progress, book.Pieces{List: list, Forced: true})
	if err != nil || line.Reach != book.Finished {
		return a, NoPlace, err
	}
	a.follow(line, which)
	return a, NoFault, nil
}
