package rules

import (
	"cmp"
	"fmt"
	"slices"
)

// Cell is a square of the field, or an offset between two.
type Cell struct{ X, Y int8 }

// Placement is a piece somewhere on the field. X and Y locate its centre.
// Spin is what the piece would count as if it locked there.
type Placement struct {
	Piece  Piece  `json:"piece"`
	Facing Facing `json:"facing"`
	X      int8   `json:"x"`
	Y      int8   `json:"y"`
	Spin   Spin   `json:"spin"`
}

// Move is one turn of play: an optional hold, then a placement.
type Move struct {
	Placement
	Hold bool `json:"hold"`
}

// Cells lists the squares that the piece covers, sorted by y, then x.
func (p Placement) Cells() [4]Cell {
	cells := p.shape().cells
	for i := range cells {
		cells[i].X += p.X
		cells[i].Y += p.Y
	}
	return cells
}

// Canonical is the same cells and spin in the first facing that can cover
// them. Two placements have the same effect if their canonical forms are equal.
func (p Placement) Canonical() Placement {
	s := p.shape()
	p.Facing, p.X, p.Y = s.twin, p.X+s.toTwin.X, p.Y+s.toTwin.Y
	return p
}

// String lists the cells and the spin, as in "1,4 0,5 1,5 2,5 none".
func (p Placement) String() string {
	text := ""
	for _, c := range p.Cells() {
		text += fmt.Sprintf("%d,%d ", c.X, c.Y)
	}
	return text + p.Spin.String()
}

func (p *Placement) shape() *shape { return &shapes[p.Piece&7][p.Facing&3] }

// shape is one piece in one facing, relative to its centre.
type shape struct {
	cells       [4]Cell
	left, right int8
	twin        Facing // the first facing with the same outline
	toTwin      Cell   // the shift of the centre that makes the twin cover the same cells
}

var shapes = turnShapes([8][4]Cell{
	I: {{-1, 0}, {0, 0}, {1, 0}, {2, 0}},
	O: {{0, 0}, {1, 0}, {0, 1}, {1, 1}},
	T: {{-1, 0}, {0, 0}, {1, 0}, {0, 1}},
	L: {{-1, 0}, {0, 0}, {1, 0}, {1, 1}},
	J: {{-1, 0}, {0, 0}, {1, 0}, {-1, 1}},
	S: {{-1, 0}, {0, 0}, {0, 1}, {1, 1}},
	Z: {{-1, 1}, {0, 1}, {0, 0}, {1, 0}},
})

func turnShapes(north [8][4]Cell) (all [8][4]shape) {
	for piece, cells := range north {
		for facing := North; facing <= West; facing++ {
			slices.SortFunc(cells[:], func(a, b Cell) int {
				return cmp.Or(cmp.Compare(a.Y, b.Y), cmp.Compare(a.X, b.X))
			})
			s := &all[piece][facing]
			s.cells = cells
			for i, c := range cells {
				s.left, s.right = min(s.left, c.X), max(s.right, c.X)
				cells[i] = Cell{c.Y, -c.X}
			}
			for outline(all[piece][s.twin].cells) != outline(s.cells) {
				s.twin++
			}
			first := all[piece][s.twin].cells[0]
			s.toTwin = Cell{s.cells[0].X - first.X, s.cells[0].Y - first.Y}
		}
	}
	return all
}

// outline makes sorted cells comparable wherever they lie.
func outline(cells [4]Cell) [4]Cell {
	first := cells[0]
	for i, c := range cells {
		cells[i] = Cell{c.X - first.X, c.Y - first.Y}
	}
	return cells
}

// distinctFacings is 1 for the O, 2 for the I, S and Z, and 4 for the rest.
func distinctFacings(piece Piece) Facing { return shapes[piece&7][West].twin + 1 }
