package book

import (
	"cmp"
	"math/bits"
	"slices"

	"ghostdrop/game/rules"
)

// route is one form of each step, or the mirror image of those. Its rows are numbered as if no full
// row were ever taken out. So all its steps make one picture, whose pieces may come in any order.
type route struct {
	opener   *Opener
	forms    []*Form
	mirrored bool
	rank     int // among the opener's routes, where a route and its mirror image count as one
	spots    []spot
	clears   []uint64 // the rows of each promised clear but a perfect one
	loose    uint64   // the rows that any piece may complete
	slot     spot     // of the finish, if that is a T-spin
}

// spot is a place for a piece.
type spot struct {
	block
	step     int
	fillings uint64 // those of its form that have it; the lowest bit is the drawn one
	clears   uint64 // the rows that it must complete, if any
	spin     rules.Spin
}

func (o *Opener) findRoutes() (routes []*route) {
	var extend func(forms []*Form, stack rules.Board)
	extend = func(forms []*Form, stack rules.Board) {
		if len(forms) == len(o.Steps) {
			for _, mirrored := range []bool{false, true} {
				r := newRoute(o, forms, mirrored)
				r.rank, routes = len(routes)/2, append(routes, r)
			}
			return
		}
		for _, f := range o.Steps[len(forms)].Forms {
			if f.before == stack {
				extend(append(slices.Clip(forms), f), f.after)
			}
		}
	}
	extend(nil, rules.Board{})
	return routes
}

func newRoute(o *Opener, forms []*Form, mirrored bool) *route {
	r := &route{opener: o, forms: forms, mirrored: mirrored}
	var cleared uint64
	place := func(b block) block {
		if mirrored {
			b = b.mirror()
		}
		return b.raised(cleared)
	}
	for step, f := range forms {
		full, first := raisedRows(f.full, cleared), len(r.spots)
		for i, filling := range f.fillings() {
			for _, b := range filling {
				s := spot{block: place(b), step: step}
				if b == f.clearer {
					s.clears, s.spin = full, o.Steps[step].Clear.Spin
				}
				at := slices.IndexFunc(r.spots[first:], func(other spot) bool { return other.block == s.block })
				if at < 0 {
					at, r.spots = len(r.spots)-first, append(r.spots, s)
				}
				r.spots[first+at].fillings |= 1 << i
			}
		}
		if f.clearer.piece == rules.NoPiece {
			r.loose |= full
		}
		if full != 0 {
			r.clears = append(r.clears, full)
		}
		cleared |= full
	}
	if o.Finish.Spin != rules.NoSpin {
		end := forms[len(forms)-1].after
		slot, rows, _ := slotFor(&end, o.Finish.Lines)
		rows = raisedRows(rows, cleared)
		r.slot = spot{block: place(slot), step: len(forms), fillings: 1, clears: rows, spin: o.Finish.Spin}
		r.clears = append(r.clears, rows)
	}
	return r
}

// pieces is how many the route's first steps take.
func (r *route) pieces(steps int) (n int) {
	for _, f := range r.forms[:steps] {
		n += len(f.drawn)
	}
	return n
}

var mirrorOf = [8]rules.Piece{
	rules.I: rules.I, rules.O: rules.O, rules.T: rules.T,
	rules.L: rules.J, rules.J: rules.L, rules.S: rules.Z, rules.Z: rules.S,
}

func (b block) mirror() block {
	b.piece = mirrorOf[b.piece]
	for i := range b.cells {
		b.cells[i].X = rules.Columns - 1 - b.cells[i].X
	}
	slices.SortFunc(b.cells[:], func(c, d rules.Cell) int {
		return cmp.Or(cmp.Compare(c.Y, d.Y), cmp.Compare(c.X, d.X))
	})
	return b
}

// raised takes a block from the field to a route's rows, of which some are cleared.
func (b block) raised(cleared uint64) block {
	for i := range b.cells {
		b.cells[i].Y = raisedRow(b.cells[i].Y, cleared)
	}
	return b
}

// lowered is the way back.
func (b block) lowered(cleared uint64) block {
	for i, c := range b.cells {
		b.cells[i].Y -= int8(bits.OnesCount64(cleared & (1<<c.Y - 1)))
	}
	return b
}

func raisedRow(y int8, cleared uint64) int8 {
	for ; cleared != 0 && int8(bits.TrailingZeros64(cleared)) <= y; cleared &= cleared - 1 {
		y++
	}
	return y
}

func raisedRows(rows, cleared uint64) (raised uint64) {
	for ; rows != 0; rows &= rows - 1 {
		raised |= 1 << raisedRow(int8(bits.TrailingZeros64(rows)), cleared)
	}
	return raised
}

// built is the part of a route that is down. It is a plain value, and so a key.
type built struct {
	filled   rules.Board
	ruledOut [maxSteps + 1]uint64 // each step's fillings that lack a piece of it
	placed   [maxSteps + 1]uint8
}

func (b *built) cleared() uint64 { return fullRows(&b.filled) }

// stack is the field as the player has it.
func (b *built) stack() rules.Board { return without(b.filled, b.cleared()) }

// free reports whether a spot is empty, and goes with the pieces that are down.
func (b *built) free(s *spot) bool {
	return s.fillings&^b.ruledOut[s.step] != 0 && s.count(&b.filled) == 0
}

// put fills a free spot. It fails if the piece would complete other rows than the route has it do.
func (r *route) put(b built, s *spot) (after built, ok bool) {
	after = b
	after.filled = s.flip(b.filled)
	after.ruledOut[s.step] |= ^s.fillings
	after.placed[s.step]++
	rows := after.cleared() &^ b.cleared()
	if s.clears != 0 {
		return after, rows == s.clears
	}
	return after, rows&^r.loose == 0
}

// takes reports whether a placement on the spot's cells has the spin that the spot asks for.
func (s *spot) takes(p rules.Placement) bool { return s.spin == rules.NoSpin || p.Spin == s.spin }

// has reports whether the route's first steps are all down.
func (r *route) has(b *built, steps int) bool {
	for step, f := range r.forms[:steps] {
		if int(b.placed[step]) < len(f.drawn) {
			return false
		}
	}
	return true
}
