// Package feature measures placements and the boards that they leave. A
// feature is one function and one row of Table.
package feature

import (
	"math/bits"

	"ghostdrop/game/rules"
)

// State is the part of a position that a search changes as it looks ahead.
type State struct {
	Board   rules.Board
	Heights [16]uint8 // 0 past the last column; padded so that the state copies in whole vectors
	Cells   int16     // filled cells
	Area    int16     // the sum of the heights
	Garbage int16     // rows waiting to rise
	Streak  rules.Streak
	Hold    rules.Piece
	Bag     rules.PieceSet // the bag that the next piece is drawn from
}

// Measure recomputes what the state keeps about its board.
func (s *State) Measure(width int) {
	cells, area := 0, 0
	for x, column := range s.Board[:width] {
		height := bits.Len64(column)
		s.Heights[x] = uint8(height)
		cells += bits.OnesCount64(column)
		area += height
	}
	s.Cells, s.Area = int16(cells), int16(area)
}

// Holes counts the empty cells that have a filled one above.
func (s *State) Holes() int { return int(s.Area - s.Cells) }

// Node is a placement and its result, as features see them.
type Node struct {
	State
	Before *State
	Move   rules.Move
	Clear  rules.Clear
	Rows   uint64 // the cleared rows, as bits
	Dead   bool   // the placement ends the game
	Rules  rules.Ruleset
	Net    *Network // nil unless the bot has one

	// Worked out on first use, and shared among features.
	fold   folded
	gaps   rowGaps
	inputs Inputs
}

// shape is a piece in one facing, column by column.
type shape struct {
	cells       [4]rules.Cell  // around the centre, lowest first
	columns     [4]shapeColumn // always four, to spare a branch: a narrow shape repeats its centre
	bottom, top int
}

type shapeColumn struct {
	cells     uint64 // from the shape's bottom row
	x, height int
	counts    int // -1, or 0 in a repeat
}

var shapes = func() (all [8][4]shape) {
	for piece := rules.I; piece <= rules.Z; piece++ {
		for facing := rules.North; facing <= rules.West; facing++ {
			s := &all[piece][facing]
			s.cells = rules.Placement{Piece: piece, Facing: facing}.Cells()
			s.bottom, s.top = int(s.cells[0].Y), int(s.cells[3].Y)
			for _, c := range s.cells {
				column, row := &s.columns[c.X&3], int(c.Y)-s.bottom
				*column = shapeColumn{column.cells | 1<<row, int(c.X), row + 1, -1}
			}
			for i, column := range s.columns {
				if column.cells == 0 {
					s.columns[i] = s.columns[0]
					s.columns[i].counts = 0
				}
			}
		}
	}
	return all
}()

func (n *Node) shape() *shape { return &shapes[n.Move.Piece&7][n.Move.Facing&3] }

func (n *Node) columns() []uint64 { return n.Board[:n.Rules.Width] }

func (n *Node) heights() []uint8 { return n.Heights[:n.Rules.Width] }

// Play makes the node the result of n.Move on n.Before. Hold and Bag carry over unchanged.
func (n *Node) Play() {
	before := n.Before
	n.State = *before
	n.fold.count, n.gaps.known = 0, false
	b, s := &n.Board, n.shape()
	x, bottom := int(n.Move.X), int(n.Move.Y)+s.bottom
	grown := n.stack(before, &s.columns[0], x, bottom) + n.stack(before, &s.columns[1], x, bottom) +
		n.stack(before, &s.columns[2], x, bottom) + n.stack(before, &s.columns[3], x, bottom)
	n.Cells, n.Area = before.Cells+4, before.Area+int16(grown)
	n.Rows = b[0] & b[1] & b[2] & b[3] & b[4] & b[5] & b[6] & b[7] & b[8] & b[9]
	if n.Rows == 0 {
		n.Clear = rules.Clear{}
		n.Clear.Spin, n.Streak.Combo = n.Move.Spin, 0
		if n.Garbage > 0 {
			n.raiseGarbage()
		}
	} else {
		n.clearRows()
	}
	height := n.Rules.Height
	if n.Rules.StraightDrop {
		n.Dead = int(n.Move.Y)+s.top >= height || n.Before.Garbage > 0 && b.Top() > height
	} else {
		n.Dead = bottom >= height || n.spawnBlocked()
	}
}

// stack adds one column of a piece, and returns how much the column grew.
func (s *State) stack(before *State, c *shapeColumn, x, bottom int) int {
	x += c.x
	s.Board[x] = before.Board[x] | c.cells<<(bottom&63)
	was := int(before.Heights[x])
	is := max(bottom+c.height, was)
	s.Heights[x] = uint8(is)
	return (is - was) & c.counts
}

// Crop drops rows from the bottom of the board, and returns the height of what is left.
func (n *Node) Crop(rows int) (top int) {
	if rows > 0 {
		for x := range n.columns() {
			n.Board[x] >>= rows & 63
		}
		n.Measure(n.Rules.Width)
		n.fold.count, n.gaps.known = 0, false
	}
	return n.top()
}

func (n *Node) clearRows() {
	n.Board.Place(n.Move.Placement)
	n.Measure(n.Rules.Width)
	n.Clear = n.Streak.Extend(bits.OnesCount64(n.Rows), n.Move.Spin, &n.Board)
	if n.Garbage > 0 {
		n.Garbage = max(n.Garbage-int16(n.Clear.Attack()), 0)
	}
}

// raiseGarbage puts the unknown hole under the tallest column, where the
// search cannot count on reaching it.
func (n *Node) raiseGarbage() {
	rows := min(n.Garbage, rules.MaxRise)
	n.Garbage -= rows
	tallest := 0
	for x, height := range n.heights() {
		if height > n.Heights[tallest] {
			tallest = x
		}
		n.Board[x] = (n.Board[x]+1)<<(rows&63) - 1
		n.Board[x] &= 1<<rules.Rows - 1
	}
	n.Board[tallest] &^= 1<<(rows&63) - 1
	n.Measure(n.Rules.Width)
}

// spawnBlocked reports whether some piece could not spawn.
func (n *Node) spawnBlocked() bool {
	x := (n.Rules.Width - 1) / 2
	if (n.Board[x-1]|n.Board[x]|n.Board[x+1]|n.Board[x+2])>>(n.Rules.Height&63) == 0 {
		return false
	}
	for piece := rules.I; piece <= rules.Z; piece++ {
		if _, ok := n.Rules.Spawn(&n.Board, piece); !ok {
			return true
		}
	}
	return false
}
