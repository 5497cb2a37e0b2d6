package book

import (
	"math/bits"
	"slices"
	"strings"

	"ghostdrop/game/rules"
)

// leastFit is how many pieces of an opener's first step show that the player meant it. Fewer often
// fit one by chance.
const leastFit = 5

// maxRun is more placements than any opener takes.
const maxRun = 64

// Turn is a placement, and the position that it was made in.
type Turn struct {
	Position *rules.Position
	Move     rules.Move
}

// Run is an opener as a player built it, from an empty field.
type Run struct {
	// Openers has more than one if the player stopped before they part.
	Openers []*Opener
	First   int // among the game's turns
	fit

	moves []rules.Placement // as they would be with no garbage under them
}

// fit is how a run's moves go with one route. They are counted from 0.
type fit struct {
	named    uint64 // the book's own moves
	count    int    // of those
	stray    int    // the first that is on no spot, or else the number of moves
	settled  int    // the moves up to the last that completed a step or made a promised clear
	built    bool   // all the steps were down before the first stray move
	finished int    // the moves up to the opener's last clear; 0 if it never came
}

// Name is the opener's, or those of all that it may have been.
func (r *Run) Name() string {
	var names []string
	for _, o := range r.Openers {
		names = append(names, o.Name)
	}
	return strings.Join(names, " / ")
}

// Len is how many of the game's turns have to do with the opener.
func (r *Run) Len() int {
	switch {
	case r.finished > 0:
		return max(r.finished, r.stray)
	case r.built:
		return min(r.stray+maxFinishPieces, len(r.moves))
	}
	return min(max(r.stray, r.settled)+1, len(r.moves))
}

// Finished is the moves that it took to give all the opener's clears, or 0 if it did not.
func (r *Run) Finished() int { return r.finished }

// Fits reports whether a move is one of the opener's own. Judge has the last word.
func (r *Run) Fits(move int) bool { return r.named>>move&1 != 0 }

// Recognise finds the openers in a game: at its start, and after each perfect clear. It searches
// for nothing, and is quick.
func (b *Book) Recognise(turns []Turn) (runs []*Run) {
	for first, t := range turns {
		if p := t.Position; p.Board == (rules.Board{}) && !p.Rules.StraightDrop {
			if run := b.recognise(turns[first:]); run != nil {
				run.First, runs = first, append(runs, run)
			}
		}
	}
	return runs
}

func (b *Book) recognise(turns []Turn) *Run {
	moves, perfect := aboveGarbage(turns)
	run := &Run{moves: moves}
	for _, o := range b.Openers {
		for _, r := range o.routes() {
			switch f, meant := r.follow(moves, perfect); {
			case !meant || run.beats(f):
			case f.beats(run.fit):
				run.fit, run.Openers = f, []*Opener{o}
			case !slices.Contains(run.Openers, o):
				run.Openers = append(run.Openers, o)
			}
		}
	}
	if run.Openers == nil {
		return nil
	}
	return run
}

func (f fit) beats(other fit) bool {
	switch {
	case f.count != other.count:
		return f.count > other.count
	case (f.finished > 0) != (other.finished > 0):
		return f.finished > 0
	}
	return f.built && !other.built
}

// aboveGarbage lists the moves for as long as each follows from the last and keeps out of the
// garbage, and tells whether they end in a perfect clear.
func aboveGarbage(turns []Turn) (moves []rules.Placement, perfect bool) {
	var stack rules.Board
	for _, t := range turns[:min(len(turns), maxRun)] {
		move, garbage := t.Move.Placement, t.Position.GarbageRows
		move.Y -= int8(garbage)
		if without(t.Position.Board, 1<<garbage-1) != stack || !stack.Fits(move) {
			break
		}
		moves = append(moves, move)
		if stack.Place(move); stack == (rules.Board{}) {
			return moves, garbage == 0
		}
	}
	return moves, false
}

// follow lays the moves over the route. Those on its spots are the book's up to the first stray
// one, and after it too if they lead to a promised clear all the same.
func (r *route) follow(moves []rules.Placement, perfect bool) (f fit, meant bool) {
	const mostStrays = 3 // before the opener has shown itself
	var b built
	var onSpots, inFirstStep uint64
	pieces, clears := r.pieces(len(r.forms)), len(r.opener.Clears())
	f.stray = len(moves)
	for i, move := range moves[:min(len(moves), pieces+maxFinishPieces)] {
		placed := blockOf(move).raised(b.cleared())
		s, after := r.spotOf(b, placed, move)
		if s == nil {
			f.stray, after.filled = min(f.stray, i), placed.flip(b.filled)
			hopeless := bits.OnesCount64(onSpots) < leastFit && i-bits.OnesCount64(onSpots) >= mostStrays
			if hopeless || after.cleared() != b.cleared() {
				break
			}
			b = after
			continue
		}
		onSpots |= 1 << i
		if s.step == 0 {
			inFirstStep |= 1 << i
		}
		madeClear := r.clearsMade(&after) > r.clearsMade(&b)
		if madeClear || i < f.stray && r.has(&after, min(s.step+1, len(r.forms))) {
			f.settled = i + 1
		}
		if madeClear && r.clearsMade(&after) == clears {
			f.finished = i + 1
		}
		b = after
		f.built = f.built || i < f.stray && r.has(&b, len(r.forms))
	}
	f.named = onSpots & (1<<max(f.stray, f.settled) - 1)
	if all := uint64(1)<<len(moves) - 1; r.opener.Finish.Perfect && perfect && len(moves) <= pieces+maxFinishPieces {
		switch {
		case bits.OnesCount64(onSpots) >= pieces-1: // the one that is missing gave way to a piece of the clear
			f.named, f.stray, f.settled, f.finished = all, len(moves), len(moves), len(moves)
		case len(r.clears) > 0 && r.clearsMade(&b) == len(r.clears): // by a form that the book lacks
			f.named, f.settled, f.finished = f.named|all>>f.settled<<f.settled, len(moves), len(moves)
		}
	}
	f.count = bits.OnesCount64(f.named)
	return f, bits.OnesCount64(f.named&inFirstStep) >= min(leastFit, len(r.forms[0].drawn))
}

// spotOf is the spot that a move fills, which may be the slot of the finish, and what is then built.
func (r *route) spotOf(b built, placed block, move rules.Placement) (*spot, built) {
	s := &r.slot
	if i := slices.IndexFunc(r.spots, func(s spot) bool { return s.block == placed }); i >= 0 {
		s = &r.spots[i]
	}
	if s.block == placed && b.free(s) && s.takes(move) {
		if after, ok := r.put(b, s); ok {
			return s, after
		}
	}
	return nil, b
}

// clearsMade counts the promised clears, other than a perfect one, whose rows are gone.
func (r *route) clearsMade(b *built) (n int) {
	for _, rows := range r.clears {
		if rows&^b.cleared() == 0 {
			n++
		}
	}
	return n
}
