package coach

import (
	"math/bits"

	"ghostdrop/game/rules"
)

// Sets of cells are boards too, but with no walls. These functions measure a stack as a player sees it.

const none = -1 // no such column, row or step

func rowsBelow(y int) uint64 { return 1<<y - 1 }

func countCells(cells *rules.Board) (n int) {
	for _, column := range cells {
		n += bits.OnesCount64(column)
	}
	return n
}

func union(a, b rules.Board) rules.Board {
	for x := range a {
		a[x] |= b[x]
	}
	return a
}

func without(a, b rules.Board) rules.Board {
	for x := range a {
		a[x] &^= b[x]
	}
	return a
}

func inRows(cells rules.Board, rows uint64) rules.Board {
	for x := range cells {
		cells[x] &= rows
	}
	return cells
}

func cellsOf(p rules.Placement) (cells rules.Board) {
	for _, c := range p.Cells() {
		cells[c.X] |= 1 << c.Y
	}
	return cells
}

// wholeRows is every cell of some rows of a board.
func wholeRows(b *rules.Board, rows uint64) (cells rules.Board) {
	for x := range b.Width() {
		cells[x] = rows
	}
	return cells
}

// covered is the empty cells that have a filled one above.
func covered(b *rules.Board) (cells rules.Board) {
	for x := range b.Width() {
		cells[x] = rowsBelow(bits.Len64(b[x])) &^ b[x]
	}
	return cells
}

// holes is the covered cells that no path through empty cells leads to. The others lie under overhangs.
func holes(b *rules.Board) rules.Board {
	shut, width := covered(b), b.Width()
	open := func(x int) uint64 {
		if x < 0 || x >= width {
			return 0
		}
		return ^(b[x] | shut[x])
	}
	for changed := true; changed; {
		changed = false
		for x := range width {
			if reached := shut[x] & (open(x-1) | open(x+1) | open(x)<<1 | open(x)>>1); reached != 0 {
				shut[x] &^= reached
				changed = true
			}
		}
	}
	return shut
}

// highestCell is the leftmost of the highest cells, or none.
func highestCell(cells *rules.Board) (x, y int) {
	x, y = none, none
	for i, column := range cells {
		if top := bits.Len64(column) - 1; top > y {
			x, y = i, top
		}
	}
	return x, y
}

func oneCell(x, y int) (cells rules.Board) {
	cells[x] = 1 << y
	return cells
}

// deepWell is the depth from which only an I fills a well without covering a cell.
const deepWell = 3

// wells is the cells of each column that lies at least deepWell below both neighbours. A wall counts as a neighbour.
func wells(b *rules.Board) (cells rules.Board, n int) {
	height := func(x int) int {
		if x < 0 || x >= b.Width() {
			return rules.Rows
		}
		return bits.Len64(b[x])
	}
	for x := range b.Width() {
		if rim := min(height(x-1), height(x+1)); rim-height(x) >= deepWell {
			cells[x] = rowsBelow(rim) &^ rowsBelow(height(x))
			n++
		}
	}
	return cells, n
}

// biggestClear is the landing of a piece that clears most lines, with the given spin, above the unknown rows.
func biggestClear(r *rules.Ruleset, b *rules.Board, piece rules.Piece, spin rules.Spin, unknown int) (best rules.Placement, lines int) {
	var buffer [64]rules.Placement
	for _, landing := range r.AppendLandings(buffer[:0], b, piece) {
		if landing.Spin != spin || int(landing.Cells()[0].Y) < unknown {
			continue
		}
		after := *b
		if n := bits.OnesCount64(after.Place(landing)); n > lines {
			best, lines = landing, n
		}
	}
	return best, lines
}

// after is the step's board once its rows have cleared, and before garbage rises.
func (s *Step) after() rules.Board {
	b := s.Before.Board
	b.Place(s.Move.Placement)
	return b
}

// garbageAfter is how many of that board's bottom rows are garbage.
func (s *Step) garbageAfter() int { return s.Before.GarbageRows - s.dug() }

// shown moves cells of the board after the step to where they are on the step's picture, which still has the cleared rows.
func (s *Step) shown(cells rules.Board) rules.Board {
	for rows := s.Outcome.Rows; rows != 0; rows &= rows - 1 {
		below := rowsBelow(bits.TrailingZeros64(rows))
		for x, column := range cells {
			cells[x] = column&below | column&^below<<1
		}
	}
	return cells
}

// known drops the cells in rows whose holes nobody knows.
func (s *Step) known(cells rules.Board) rules.Board { return inRows(cells, ^rowsBelow(s.Unknown)) }

// newlyCovered is the cells that were open from above until the step, on its picture.
func (s *Step) newlyCovered() rules.Board {
	after := s.after()
	return s.known(without(s.shown(covered(&after)), covered(&s.Before.Board)))
}

// uncovered is the empty cells that the step's clear opens from above, on its picture.
func (s *Step) uncovered() rules.Board {
	after := s.after()
	return s.known(without(covered(&s.Before.Board), union(s.shown(covered(&after)), cellsOf(s.Move.Placement))))
}

// newHoles is the newly covered cells that are shut in on every side.
func (s *Step) newHoles() rules.Board {
	after, cells := s.after(), s.newlyCovered()
	return without(cells, without(cells, s.shown(holes(&after))))
}

// clearedCells is the step's piece and the rows that it clears.
func (s *Step) clearedCells() rules.Board {
	return union(cellsOf(s.Move.Placement), wholeRows(&s.Before.Board, s.Outcome.Rows))
}
