package feature

import (
	"math/bits"

	"ghostdrop/game/rules"
)

// marker picks the cells of one column that a feature is about. For a feature
// of the board they are cells of the board after the clear.
type marker func(n *Node, x int) uint64

// Marks is the cells that a feature counts, with the cleared rows put back, so
// that they line up with the board on which the piece landed.
func (f *Feature) Marks(n *Node) (marks rules.Board) {
	if f.mark == nil {
		return marks
	}
	for x := range n.Rules.Width {
		marks[x] = f.mark(n, x)
		for rows := n.Rows; f.OfBoard && rows != 0; rows &= rows - 1 {
			below := rows&-rows - 1
			marks[x] = marks[x]&below | marks[x]&^below<<1
		}
	}
	return marks
}

// column treats everything outside the board as solid.
func (n *Node) column(x int) uint64 {
	if uint(x) >= uint(n.Rules.Width) {
		return solid
	}
	return n.Board[x]
}

func markPiece(n *Node, x int) uint64 { return cellsIn(n.Move.Placement, x) }

func cellsIn(p rules.Placement, x int) (cells uint64) {
	for _, c := range p.Cells() {
		if int(c.X) == x && p.Piece != rules.NoPiece {
			cells |= 1 << c.Y
		}
	}
	return cells
}

func markCleared(n *Node, _ int) uint64 { return n.Rows }

func markEroded(n *Node, x int) uint64 { return n.Rows & markPiece(n, x) }

func markStack(n *Node, x int) uint64 { return n.Board[x] }

func markSurface(n *Node, x int) uint64 { return 1 << n.Heights[x] >> 1 }

func markPeak(n *Node, x int) uint64 { return n.Board[x] & (1 << n.top() >> 1) }

func markSteps(n *Node, x int) uint64 {
	neighbours := max(n.Heights[max(x-1, 0)], n.Heights[min(x+1, n.Rules.Width-1)])
	return under(neighbours) &^ under(n.Heights[x])
}

func markHoles(n *Node, x int) uint64 { return under(n.Heights[x]) ^ n.Board[x] }

func markHoleRows(n *Node, _ int) uint64 { return n.holeRows() }

func markCover(n *Node, x int) uint64 { return n.Board[x] & (n.Board[x] + 1) }

func markCap(n *Node, x int) uint64 {
	return markCover(n, x) &^ under(uint8(bits.Len64(markHoles(n, x))))
}

func markWells(n *Node, x int) uint64 {
	return n.column(x-1) & n.column(x+1) & n.visible() &^ n.Board[x]
}

func markRowEdges(n *Node, x int) uint64 {
	return (n.column(x-1) | n.column(x+1)) & under(uint8(n.top())) &^ n.Board[x]
}

func markColumnEdges(n *Node, x int) uint64 {
	return (n.Board[x]<<1 | 1 | n.Board[x]>>1) &^ n.Board[x]
}

func markWalls(n *Node, x int) uint64 {
	if x == 0 || x == n.Rules.Width-1 {
		return n.Board[x]
	}
	return 0
}

func markFullColumns(n *Node, x int) uint64 {
	if n.Board[x]&n.visible() == n.visible() {
		return n.visible()
	}
	return 0
}
