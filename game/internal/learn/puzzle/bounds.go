package puzzle

import (
	"math/bits"

	"ghostdrop/game/rules"
)

// possible is false only if no moves reach the goal from a node, however odd. Proofs rest on it.
func (s *search) possible(n *node) bool {
	if s.key != rules.NoPiece && !s.canPlay(n, s.key) {
		return false
	}
	switch s.theme {
	case TSpinDouble:
		return n.spinPossible(2) || n.splitSpinPossible()
	case TSpinTriple:
		return n.spinPossible(3)
	case Quad:
		return n.quadPossible()
	case PerfectClear:
		return n.emptyingPossible()
	case AllSpin:
		return n.fewestGaps(int(n.count)) <= 4*int(n.left)
	case Combo:
		clears := int(n.count) - int(n.streak.Combo)
		return clears <= int(n.left) && n.fewestGaps(clears) <= 4*int(n.left)
	case Dig:
		return n.digPossible(s.canPlay(n, rules.I))
	}
	return true
}

// piecesFor is the fewest pieces that fill some cells of neighbouring rows. No piece can reach over
// a column that has none of them, as that would take five cells.
func piecesFor(wanted ...row) (pieces int) {
	var columns row
	for _, r := range wanted {
		columns |= r
	}
	for columns != 0 {
		run, cells := columns&^(columns+columns&-columns), 0
		for _, r := range wanted {
			cells += size(r & run)
		}
		pieces, columns = pieces+(cells+3)/4, columns&^run
	}
	return pieces
}

// canFill reports whether the moves that are left may fill the rows from one up to another.
func (n *node) canFill(from, to int) bool { return piecesFor(n.gaps[from:to]...) <= int(n.left) }

// fewestGaps counts the empty cells of so many of the fullest rows.
func (n *node) fewestGaps(rows int) (cells int) {
	var withSize [rules.Columns + 1]int
	for _, r := range n.gaps[:n.board.Top()] {
		withSize[size(r)]++
	}
	withSize[rules.Columns] = rows
	for gaps := 1; rows > 0; gaps++ {
		taken := min(withSize[gaps], rows)
		cells, rows = cells+taken*gaps, rows-taken
	}
	return cells
}

func hasPair(r row) bool { return r&(r>>1) != 0 }

// spinPossible looks for rows that a T can finish. Its middle row takes two cells side by side or
// more. Rows that lie between the T's clear before it, so there are always neighbours that all clear.
func (n *node) spinPossible(lines int) bool {
	for y := range n.board.Top() + 1 {
		if hasPair(n.gaps[y]) {
			for from := max(y-1, 0); from <= y; from++ {
				if n.canFill(from, from+lines) && (lines == 2 || from == y-1) {
					return true
				}
			}
		}
	}
	return false
}

// splitSpinPossible is for an upright T that clears the rows above and below its middle one.
func (n *node) splitSpinPossible() bool {
	for y := 1; y <= n.board.Top()+1; y++ {
		under, middle, over := n.gaps[y-1], n.gaps[y], n.gaps[y+1]
		enough := size(under)+size(over)+2 <= 4*int(n.left)
		if enough && hasPair(middle) && size(middle) > 2 && n.canFill(y-1, y) && n.canFill(y+1, y+2) {
			return true
		}
	}
	return false
}

// quadPossible looks for four empty cells in a column. The rows between them must clear first, and
// so must those that lie right on top: every kick that stands an I in a well starts from over it.
func (n *node) quadPossible() bool {
	for y := range n.board.Top() + 1 {
		if !n.canFill(y, y+4) {
			continue
		}
		for columns := n.gaps[y]; columns != 0; columns &= columns - 1 {
			empty := ^n.board[bits.TrailingZeros16(columns)] >> y
			for range 4 {
				empty &= empty - 1
			}
			if n.canFill(y, y+bits.TrailingZeros64(empty)) {
				return true
			}
		}
	}
	return false
}

// emptyingPossible looks for a number of lines whose gaps whole pieces can fill.
func (n *node) emptyingPossible() bool {
	top, cells := n.board.Top(), 0
	for _, r := range n.gaps[:top] {
		if r == wholeRow { // only a painted stack floats, and such a row need not clear
			return n.fewestGaps(1) <= 4*int(n.left)
		}
		cells += size(r)
	}
	for lines := top; cells <= 4*int(n.left); lines, cells = lines+1, cells+rules.Columns {
		if cells > 0 && 4*piecesFor(n.gaps[:lines]...) == cells {
			return true
		}
	}
	return false
}

// digPossible knows more of garbage that has one hole a row. That clears from the top down, each
// change of column takes another piece, and the rows that lie right on a hole must clear before it.
// Only an I could break that order, by a kick into four holes in line, and it too needs an open top.
func (n *node) digPossible(hasI bool) bool {
	top, wanted := int(n.garbageRows), int(n.count)
	for _, r := range n.gaps[:top] {
		if size(r) > 1 {
			return n.fewestGaps(wanted) <= 4*int(n.left)
		}
	}
	lid := func(y int) int { return bits.TrailingZeros64(^n.board[bits.TrailingZeros16(n.gaps[y])] >> top) }
	thickest := 0
	for y := top - wanted; y < top; y++ {
		thickest = max(thickest, lid(y))
	}
	opening := piecesFor(n.gaps[top : top+lid(top-1)]...)
	return opening+n.piecesForHoles(hasI) <= int(n.left) && n.canFill(top, top+thickest)
}

// piecesForHoles is the fewest pieces that fill the holes of the garbage that is still to dig.
func (n *node) piecesForHoles(hasI bool) (pieces int) {
	deepest, depth, top := 2+2*oneIf(hasI), 0, int(n.garbageRows)
	for y := top - 1; y >= top-int(n.count); y-- {
		if depth%deepest == 0 || n.gaps[y] != n.gaps[y+1] {
			pieces, depth = pieces+1, 0
		}
		depth++
	}
	return pieces
}
