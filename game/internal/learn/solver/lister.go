package solver

import (
	"slices"

	"ghostdrop/game/rules"
)

// placed is a tile in its place. Its fields are exported so that it can go to a Web Worker.
type placed struct {
	Piece rules.Piece
	Shape uint32
	Shift int
}

func (p placed) cells() cells { return shapeAt(p.Shape, p.Shift) }

// firstTiles lists the ways to cover the first empty cell.
func firstTiles(dst []placed, empty cells) []placed {
	first := empty.firstCell()
	near := uint32(empty.shiftedLeft(first &^ 7).first)
	for _, t := range tiles[first&7] {
		if near&t.shape == t.shape {
			dst = append(dst, placed{t.piece, t.shape, first &^ 7})
		}
	}
	return dst
}

// tilingStarts parts the tilings into jobs, by their first tiles: two, where the search is long.
func tilingStarts(empty cells) (starts [][]placed) {
	for _, first := range firstTiles(nil, empty) {
		rest := empty.without(first.cells())
		if rest.count()/4 < 6 {
			starts = append(starts, []placed{first})
			continue
		}
		for _, second := range firstTiles(nil, rest) {
			starts = append(starts, []placed{first, second})
		}
	}
	return starts
}

// supply is how many there are of each piece, in a byte each.
type supply uint64

func supplyOf(piece rules.Piece) supply { return 1 << (8 * piece) }

func (s supply) count(piece rules.Piece) int { return int(uint8(s >> (8 * piece))) }

func (s supply) mix() (m mix) {
	for piece := rules.I; piece <= rules.Z; piece++ {
		m += mix(s.count(piece)) * codes[piece]
	}
	return m
}

// lister goes through the tilings that the queues have the pieces for, and keeps those that can be built.
type lister struct {
	*searcher
	*job
	empty    cells
	bySupply map[supply][]int32 // the queues that can play each mix of pieces
	tiling   []placed
	found    []Solution
	order    orders
}

func (s *searcher) solutions(j *job) []Solution {
	l := &lister{searcher: s, job: j, empty: j.Problem.empty(), bySupply: map[supply][]int32{}}
	l.order = orders{searcher: s, holdUsed: j.Problem.HoldUsed, byDone: map[uint32]int32{}}
	var supplies []supply
	for i, q := range j.Queues {
		for _, played := range l.suppliesOf(q) {
			if l.bySupply[played] == nil {
				supplies = append(supplies, played)
			}
			l.bySupply[played] = append(l.bySupply[played], int32(i))
		}
	}
	l.extend(l.empty, supplies)
	return l.found
}

func (l *lister) suppliesOf(q Queue) (all []supply) {
	var whole supply
	q = l.playable(q, l.empty)
	for rest := q; rest != 0; rest >>= 3 {
		whole += supplyOf(rest.first())
	}
	if q.Len() == l.empty.count()/4 {
		return []supply{whole}
	}
	for piece := rules.I; piece <= rules.Z; piece++ {
		if whole.count(piece) > 0 {
			all = append(all, whole-supplyOf(piece))
		}
	}
	return all
}

// extend adds each tile to the tiling for which one of the supplies has the piece, and enough for the rest.
func (l *lister) extend(empty cells, supplies []supply) {
	if empty == (cells{}) {
		l.keepIfBuilt()
		return
	}
	if l.visits++; l.visits%1024 == 0 && l.interrupt() {
		l.interrupted = true
	}
	choices := l.Start[min(len(l.tiling), len(l.Start)):]
	if choices = choices[:min(len(choices), 1)]; len(choices) == 0 {
		choices = firstTiles(nil, empty)
	}
	var left []supply
	for _, next := range choices {
		rest := empty.without(next.cells())
		possible := l.tiler.mixesOf(rest)
		left = left[:0]
		for _, s := range supplies {
			if s.count(next.Piece) > 0 && possible.mayHave((s - supplyOf(next.Piece)).mix()) {
				left = append(left, s-supplyOf(next.Piece))
			}
		}
		if len(left) > 0 && !l.interrupted && len(l.found) < l.Most {
			l.tiling = append(l.tiling, next)
			l.extend(rest, left)
			l.tiling = l.tiling[:len(l.tiling)-1]
		}
	}
}

func (l *lister) keepIfBuilt() {
	var used supply
	for _, t := range l.tiling {
		used += supplyOf(t.Piece)
	}
	l.order.start(l.empty, l.tiling)
	if len(l.bySupply[used]) > len(l.tiling) && !l.order.exist() {
		return
	}
	var s Solution
	line := make([]rules.Placement, len(l.tiling))
	for _, i := range l.bySupply[used] {
		if !l.order.find(l.playable(l.Queues[i], l.empty), line) {
			continue
		}
		if s.Covers == nil {
			s = Solution{Picture(&l.Problem, line), slices.Clone(line), make(Set, (len(l.Queues)+63)/64)}
		}
		s.Covers[i/64] |= 1 << (i % 64)
	}
	if s.Covers != nil {
		l.found = append(l.found, s)
	}
}
