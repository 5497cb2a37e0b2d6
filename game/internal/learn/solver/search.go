package solver

import (
	"cmp"
	"math/bits"
	"slices"

	"ghostdrop/game/rules"
)

// searcher answers for one queue after another, and keeps what it learns of the boards on the way.
// A search goes:
//
//  1. List where the next piece can land, by the game's own move generator.
//  2. Pass over each landing after which the pieces in the queue cannot even tile what is left.
//  3. Search on from the others, and remember the answer for that board and that rest of the queue.
type searcher struct {
	rules rules.Ruleset
	hold  bool

	tiler    tiler
	steps    table[[]step] // by board and piece
	answers  table[bool]   // by board and queue
	unused   []step        // the end of the last block that steps were allotted in
	allotted int           // steps, since the table was last emptied
	landings []rules.Placement

	interrupt   func() bool
	visits      int
	interrupted bool
}

// step is a landing, and the cells that it leaves to fill.
type step struct {
	placement rules.Placement
	tiled     bool // mixes is known. Many a step is never tried
	after     cells
	mixes     mixes
}

const (
	stepBytes  = 56
	stepsBlock = 1 << 10
)

// newSearcher keeps its tables within about so many bytes.
func newSearcher(r rules.Ruleset, hold bool, bytes int) *searcher {
	s := &searcher{rules: r, hold: hold, interrupt: func() bool { return false }}
	s.tiler.known.maxBytes, s.steps.maxBytes, s.answers.maxBytes = bytes/4, bytes/4, bytes/4
	return s
}

// stepsOf lists a piece's steps, the most promising first. The caller may reorder them.
func (s *searcher) stepsOf(empty cells, piece rules.Piece) []step {
	k := key{empty, uint64(piece)}
	if known, ok := s.steps.get(k); ok {
		return *known
	}
	board, height := empty.board(), bits.Len8(empty.rows())
	s.landings = s.rules.AppendLandings(s.landings[:0], &board, piece)
	s.allot(len(s.landings))
	steps := s.unused[:0]
	for _, p := range s.landings {
		if int(p.Y)+outlines[piece][p.Facing].top >= height || p.Spin != rules.NoSpin && hasCells(steps, p) {
			continue
		}
		if after := empty.without(cellsOf(p)).cleared(); after.walledOff() < 0 {
			steps = append(steps, step{placement: p, after: after})
		}
	}
	if empty.count()/4 > 4 {
		slices.SortStableFunc(steps, func(a, b step) int { return cmp.Compare(a.after.roughness(), b.after.roughness()) })
	}
	steps, s.unused = slices.Clip(steps), s.unused[len(steps):]
	s.steps.put(k, steps)
	return steps
}

func hasCells(steps []step, p rules.Placement) bool {
	for i := range steps {
		if cellsOf(steps[i].placement) == cellsOf(p) {
			return true
		}
	}
	return false
}

// allot sees that there is room for some more steps.
func (s *searcher) allot(steps int) {
	if len(s.unused) >= steps {
		return
	}
	s.unused = make([]step, max(stepsBlock, steps))
	if s.allotted += len(s.unused); s.allotted*stepBytes > s.steps.maxBytes {
		s.steps.forget()
		s.allotted = 0
	}
}

// playable cuts a queue to the pieces that can have a part in filling some cells.
func (s *searcher) playable(q Queue, empty cells) Queue {
	if s.hold {
		return q.upTo(empty.count()/4 + 1)
	}
	return q.upTo(empty.count() / 4)
}

// solves reports whether a playable queue can fill the cells, which take so many pieces.
// Once interrupted is set, its answers mean nothing.
func (s *searcher) solves(empty cells, pieces int, q Queue) bool {
	if pieces == 0 {
		return true
	}
	choices, n := q.choices(s.hold)
	k, remember := key{empty, uint64(min(choices[0], choices[n-1]))}, pieces > 2
	if remember {
		if known, ok := s.answers.get(k); ok {
			return *known
		}
		if s.visits++; s.visits%1024 == 0 && s.interrupt() {
			s.interrupted = true
		}
	}
	solved := false
	for i := 0; i < n && !solved; i++ {
		solved = s.firstStep(empty, pieces, choices[i]) != nil
	}
	if remember && !s.interrupted {
		s.answers.put(k, solved)
	}
	return solved
}

// firstStep finds a step of the queue's first piece from which the rest solve, or returns nil.
func (s *searcher) firstStep(empty cells, pieces int, q Queue) *step {
	var buffer [7]mix
	steps, rest := s.stepsOf(empty, q.first()), q>>3
	if len(steps) == 0 {
		return nil
	}
	wanted := rest.appendMixes(buffer[:0], pieces-1)
	for i := 0; i < len(steps) && !s.interrupted; i++ {
		next := &steps[i]
		if !next.tiled {
			next.mixes, next.tiled = s.tiler.mixesOf(next.after), true
		}
		if next.mixes.mayHaveAny(wanted) && s.solves(next.after, pieces-1, rest) {
			// What solved one queue is likely to solve the next, which is nearly the same.
			steps[0], steps[i] = steps[i], steps[0]
			return &steps[0]
		}
	}
	return nil
}

// line is the placements that solve a playable queue, or nil. With mustStart, it plays the first piece first.
func (s *searcher) line(empty cells, q Queue, mustStart bool) (line []rules.Placement) {
	for pieces := empty.count() / 4; pieces > 0; pieces-- {
		choices, n := q.choices(s.hold && (!mustStart || line != nil))
		var next *step
		for i := 0; i < n && next == nil; i++ {
			next, q = s.firstStep(empty, pieces, choices[i]), choices[i]>>3
		}
		if next == nil {
			return nil
		}
		line, empty = append(line, next.placement), next.after
	}
	return line
}
