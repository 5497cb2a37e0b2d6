package solver

import "ghostdrop/game/rules"

// orders finds the orders in which one tiling can be placed. It works out each stage of the
// building, and each move from it, only when a queue first gets there.
type orders struct {
	*searcher
	holdUsed bool

	tiling []placed
	stages []stage
	byDone map[uint32]int32 // the stages, by their tiles
	moves  []move
	queue  int // counts the queues that have been tried
}

// stage is some of the tiles in place.
type stage struct {
	done  uint32 // the tiles, as bits
	empty cells  // with no row cleared
	// A stage tells which pieces were played, and so what is left of a queue: one that failed from
	// here once will do so again.
	failedQueue int
	listed      rules.PieceSet
	moves       [rules.Z + 1]struct{ from, to int32 } // in orders.moves
}

type move struct {
	landing rules.Placement
	to      int32
}

func (o *orders) start(empty cells, tiling []placed) {
	o.tiling, o.stages, o.moves = tiling, append(o.stages[:0], stage{empty: empty}), o.moves[:0]
	clear(o.byDone)
}

// find reports whether a queue can build the tiling, and if so fills line with its placements.
func (o *orders) find(q Queue, line []rules.Placement) bool {
	o.queue++
	return o.builds(0, q, line)
}

// exist reports whether the tiling can be placed in any order at all, as most cannot.
func (o *orders) exist() bool {
	o.queue++
	return o.goesOn(0, len(o.tiling))
}

func (o *orders) goesOn(at int32, left int) bool {
	if left == 0 || o.stages[at].failedQueue == o.queue {
		return left == 0
	}
	for piece := rules.I; piece <= rules.Z; piece++ {
		for _, m := range o.movesFrom(at, piece) {
			if o.goesOn(m.to, left-1) {
				return true
			}
		}
	}
	o.stages[at].failedQueue = o.queue
	return false
}

func (o *orders) builds(at int32, q Queue, line []rules.Placement) bool {
	if len(line) == 0 {
		return true
	}
	if o.stages[at].failedQueue == o.queue {
		return false
	}
	choices, n := q.choices(o.hold && (at != 0 || !o.holdUsed))
	for _, choice := range choices[:n] {
		for _, m := range o.movesFrom(at, choice.first()) {
			if o.builds(m.to, choice>>3, line[1:]) {
				line[0] = m.landing
				return true
			}
		}
	}
	o.stages[at].failedQueue = o.queue
	return false
}

func (o *orders) movesFrom(at int32, piece rules.Piece) []move {
	if !o.stages[at].listed.Has(piece) {
		o.listMoves(at, piece)
	}
	span := o.stages[at].moves[piece]
	return o.moves[span.from:span.to]
}

func (o *orders) listMoves(at int32, piece rules.Piece) {
	done, empty, from := o.stages[at].done, o.stages[at].empty, len(o.moves)
	for i, t := range o.tiling {
		if t.Piece != piece || done>>i&1 != 0 {
			continue
		}
		wanted, steps := t.cells().keepRows(empty.rows()), o.stepsOf(empty.cleared(), piece)
		for j := range steps {
			if cellsOf(steps[j].placement) == wanted {
				o.moves = append(o.moves, move{steps[j].placement, o.stageOf(done|1<<i, empty.without(t.cells()))})
			}
		}
	}
	s := &o.stages[at]
	s.listed |= 1 << piece
	s.moves[piece].from, s.moves[piece].to = int32(from), int32(len(o.moves))
}

func (o *orders) stageOf(done uint32, empty cells) int32 {
	at, known := o.byDone[done]
	if !known {
		at = int32(len(o.stages))
		o.stages, o.byDone[done] = append(o.stages, stage{done: done, empty: empty}), at
	}
	return at
}
