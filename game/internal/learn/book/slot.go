package book

import (
	"cmp"
	"math/bits"
	"slices"

	"ghostdrop/game/rules"
)

// slotFor finds where a finish's T goes, and the rows that it clears: the place in which a T comes
// nearest to completing so many. It may still lack its roof, and a few cells of its rows.
func slotFor(b *rules.Board, lines int) (slot block, rows uint64, found bool) {
	const mostLacking = 4
	least := mostLacking + 1
	for i := range b.Top() * rules.Columns * 4 {
		x, y := int8(i/4%rules.Columns), int8(i/4/rules.Columns)
		p := rules.Placement{Piece: rules.T, Facing: rules.Facing(i % 4), X: x, Y: y}
		if !b.Fits(p) || b.Drop(p) != p {
			continue
		}
		t := blockOf(p)
		for low := t.cells[0].Y; int(low)+lines-1 <= int(t.cells[3].Y); low++ {
			some := uint64(1<<lines-1) << low
			if lacks := lacking(t.flip(*b), some); lacks < least {
				slot, rows, found, least = t, some, true, lacks
			}
		}
	}
	return slot, rows, found
}

// lacking counts the empty cells in some rows.
func lacking(b rules.Board, rows uint64) (cells int) {
	for _, column := range b {
		cells += bits.OnesCount64(rows &^ column)
	}
	return cells
}

// spin tells whether a T can get to the slot, and gives the placement if it would make the clear.
func (f finish) spin() (inReach bool, spin *rules.Placement) {
	ready := lacking(f.slot.flip(f.stack), f.rows) == 0
	for _, p := range f.rules.AppendLandings(make([]rules.Placement, 0, 64), &f.stack, rules.T) {
		if p.Cells() != f.slot.cells {
			continue
		}
		if inReach = true; ready && p.Spin == f.clear.Spin {
			return true, &p
		}
	}
	return inReach, nil
}

// spinSearch stacks the pieces that come before the T as tidily as it can, and roofs the slot.
type spinSearch struct {
	pause  func() error
	budget int // stacks
}

func (s *spinSearch) from(f finish, pieces Pieces) []rules.Placement {
	if s.budget--; s.budget < 0 || s.pause() != nil {
		return nil
	}
	if _, spin := f.spin(); spin != nil && slices.Contains(pieces.choices(), rules.T) {
		return []rules.Placement{*spin}
	}
	const tried = 4 // of each stack's placements
	options := spinOptions(f, pieces)
	for _, o := range options[:min(len(options), tried)] {
		if rest := s.from(o.after, pieces.Without(o.Piece)); rest != nil {
			return append([]rules.Placement{o.Placement}, rest...)
		}
	}
	return nil
}

type spinOption struct {
	rules.Placement
	after finish
	cost  int
}

// spinOptions lists the placements that keep the slot, the best first.
func spinOptions(f finish, pieces Pieces) (options []spinOption) {
	const unreadyCost, lackCost, nearCost, holeCost = 1000, 100, 10, 20
	for _, piece := range pieces.choices() {
		if piece == rules.T && !slices.Contains(pieces.Without(rules.T).List, rules.T) {
			continue
		}
		for _, p := range f.rules.AppendLandings(nil, &f.stack, piece) {
			after, ok := f.after(p)
			if !ok || after.sealed() {
				continue
			}
			cost := holeCost*holes(&after.stack) + roughness(&after.stack) + int(p.Cells()[3].Y)
			cost += lackCost * lacking(after.slot.flip(after.stack), after.rows)
			if _, spin := after.spin(); spin == nil {
				cost += unreadyCost + nearCost*f.slot.near(blockOf(p))
			}
			if covered(&f.stack, p) || piece == rules.T {
				cost += holeCost
			}
			options = append(options, spinOption{p, after, cost})
		}
	}
	slices.SortStableFunc(options, func(a, b spinOption) int { return cmp.Compare(a.cost, b.cost) })
	return options
}

// sealed reports whether an empty cell of the slot's rows, other than the T's, has been covered.
func (f finish) sealed() bool {
	for _, column := range f.slot.flip(f.stack) {
		if gaps := f.rows &^ column; gaps != 0 && column>>bits.TrailingZeros64(gaps) != 0 {
			return true
		}
	}
	return false
}

// near counts the other block's cells in this one's columns and the two on each side, where they
// may be in the way of a roof.
func (b block) near(other block) (n int) {
	for _, c := range other.cells {
		if slices.ContainsFunc(b.cells[:], func(own rules.Cell) bool { return max(c.X-own.X, own.X-c.X) <= 2 }) {
			n++
		}
	}
	return n
}

// holes counts the empty cells that have a filled one above them.
func holes(b *rules.Board) (n int) {
	for _, column := range b {
		n += bits.Len64(column) - bits.OnesCount64(column)
	}
	return n
}

// roughness adds up the steps between neighbouring columns.
func roughness(b *rules.Board) (sum int) {
	for x := 1; x < len(b); x++ {
		step := bits.Len64(b[x]) - bits.Len64(b[x-1])
		sum += max(step, -step)
	}
	return sum
}
