package solver

import (
	"math/bits"

	"ghostdrop/game/rules"
)

// MaxLines is the tallest perfect clear that can be searched for.
const MaxLines = 8

// cells is a set of cells in the lowest eight rows: a byte for each column, from the left, with bit
// y for row y. A search's state is the cells that are still to fill. Each of its rows has at least
// one, so the set also tells how many lines are left.
type cells struct{ first, last uint64 } // columns 0 to 7; 8 and 9

// everyColumn repeats a byte of rows in each column of a word.
const everyColumn = 0x0101010101010101

func cellAt(x, y int) cells {
	if x < 8 {
		return cells{first: 1 << (8*x + y)}
	}
	return cells{last: 1 << (8*(x-8) + y)}
}

// emptyCells is what is left to fill of a board's lowest rows.
func emptyCells(b *rules.Board, lines int) cells {
	var columns [16]uint64
	for x, column := range b {
		columns[x] = ^column & (1<<lines - 1)
	}
	var c cells
	for x := range 8 {
		c.first |= columns[x] << (8 * x)
		c.last |= columns[8+x] << (8 * x)
	}
	return c
}

// board is the stack that has these cells empty.
func (c cells) board() (b rules.Board) {
	rows := uint64(c.rows())
	for x := range 8 {
		b[x] = ^c.first >> (8 * x) & rows
	}
	b[8], b[9] = ^c.last&rows, ^c.last>>8&rows
	return b
}

func (c cells) count() int            { return bits.OnesCount64(c.first) + bits.OnesCount64(c.last) }
func (c cells) has(other cells) bool  { return other.without(c) == cells{} }
func (c cells) with(o cells) cells    { return cells{c.first | o.first, c.last | o.last} }
func (c cells) without(o cells) cells { return cells{c.first &^ o.first, c.last &^ o.last} }

// rows is the rows that have a cell, as bits.
func (c cells) rows() uint8 {
	all := c.first | c.last
	all |= all >> 32
	all |= all >> 16
	return uint8(all | all>>8)
}

// keepRows takes out all other rows, and lets those above them fall.
func (c cells) keepRows(rows uint8) cells {
	for gone := ^rows & (1<<bits.Len8(rows) - 1); gone != 0; {
		y := bits.Len8(gone) - 1
		gone &^= 1 << y
		below := (uint64(1)<<y - 1) * everyColumn
		above := (0x7F * everyColumn) &^ below
		c = cells{c.first&below | c.first>>1&above, c.last&below | c.last>>1&above}
	}
	return c
}

// cleared is the cells that are left to fill once the full rows have gone.
func (c cells) cleared() cells { return c.keepRows(c.rows()) }

// shiftedLeft moves the set by some bits towards column 0. What leaves the field is dropped.
func (c cells) shiftedLeft(n int) cells {
	if n >= 64 {
		return cells{first: c.last >> (n - 64)}
	}
	return cells{c.first>>n | c.last<<1<<(63-n), c.last >> n}
}

// shapeAt is a shape of up to four columns, moved by some bits away from column 0.
func shapeAt(shape uint32, n int) cells {
	if n >= 64 {
		return cells{last: uint64(shape) << (n - 64)}
	}
	return cells{uint64(shape) << n, uint64(shape) >> 1 >> (63 - n)}
}

// firstCell is the bit of the lowest cell in the leftmost column.
func (c cells) firstCell() int {
	if c.first != 0 {
		return bits.TrailingZeros64(c.first)
	}
	return 64 + bits.TrailingZeros64(c.last)
}

// walledOff finds a wall that no piece can lie across, whichever rows clear, with a number of cells
// to its left that is no multiple of four. It returns the column to its left, or -1 if there is none.
func (c cells) walledOff() int {
	count := 0
	for x := range rules.Columns - 1 {
		count += bits.OnesCount8(uint8(c.first))
		if uint8(c.first&(c.first>>8)) == 0 && count%4 != 0 {
			return x
		}
		c = c.shiftedLeft(8)
	}
	return -1
}

// roughness counts the edges between empty and filled cells, and counts a covered cell most.
func (c cells) roughness() int {
	const notTop = 0x7F * everyColumn
	inside := uint64(c.rows()>>1) * everyColumn
	covered := cells{c.first &^ (c.first >> 1 & notTop) & inside, c.last &^ (c.last >> 1 & notTop) & inside}
	next := c.shiftedLeft(8)
	return 4*covered.count() + cells{c.first ^ next.first, (c.last ^ next.last) & 0xFF}.count()
}

// outline is a piece in one facing: its cells, from the corner of its box, and where that corner
// and its top lie from its centre.
type outline struct {
	shape             uint32
	left, bottom, top int
}

var outlines = func() (all [rules.Z + 1][4]outline) {
	for piece := rules.I; piece <= rules.Z; piece++ {
		for facing := rules.North; facing <= rules.West; facing++ {
			four := rules.Placement{Piece: piece, Facing: facing}.Cells()
			o := outline{bottom: int(four[0].Y), top: int(four[3].Y)}
			for _, c := range four {
				o.left = min(o.left, int(c.X))
			}
			for _, c := range four {
				o.shape |= 1 << (8*(int(c.X)-o.left) + int(c.Y) - o.bottom)
			}
			all[piece][facing] = o
		}
	}
	return all
}()

// cellsOf is the cells of a placement within the lowest eight rows.
func cellsOf(p rules.Placement) cells {
	o := &outlines[p.Piece][p.Facing]
	return shapeAt(o.shape, 8*(int(p.X)+o.left)+int(p.Y)+o.bottom)
}
