package puzzle

import (
	"math/bits"

	"ghostdrop/game/rules"
)

// inSight reports whether the goal's usual shape can still be built from a node. It is stricter than
// possible, and proves nothing: it passes over the ways that people seldom see.
func (s *search) inSight(n *node) bool {
	if s.key != rules.NoPiece && !s.canPlay(n, s.key) {
		return false
	}
	switch s.theme {
	case TSpinDouble:
		return n.doubleInSight()
	case TSpinTriple:
		return n.tripleInSight()
	case Quad:
		return n.quadInSight()
	case AllSpin:
		return n.openRowsInSight(int(n.count))
	case Dig:
		return n.digInSight(s.canPlay(n, rules.I))
	}
	return s.possible(n)
}

// openRows is the range of the stack's rows whose gaps can all be reached from above.
func (n *node) openRows() (floor, top int) {
	top = n.board.Top()
	for floor = top; floor > 0; floor-- {
		gaps := n.gaps[floor-1]
		open := gaps & n.gaps[floor]
		for before := row(0); open != before; {
			before, open = open, (open|open<<1|open>>1)&gaps
		}
		if open != gaps {
			break
		}
	}
	return floor, top
}

// setupCells is the most cells that the moves before the last can fill.
func (n *node) setupCells() int { return 4 * int(n.left-1) }

func (n *node) canSetUp(wanted ...row) bool { return piecesFor(wanted...) < int(n.left) }

// beside moves cells by a column: to the left for side 0, and to the right for side 1.
func beside(cells row, side int) row {
	if side == 0 {
		return cells >> 1
	}
	return cells << 1 & wholeRow
}

// doubleInSight looks for this, or its mirror image:
//
//	##...
//	#TTT#
//	##T##
func (n *node) doubleInSight() bool {
	floor, top := n.openRows()
	for y := floor; y <= top; y++ {
		lower, upper, above := n.gaps[y], n.gaps[y+1], n.gaps[y+2]
		if size(lower)+size(upper)-4 > n.setupCells() {
			continue
		}
		for slots := lower & upper & (upper << 1) & (upper >> 1) & above; slots != 0; slots &= slots - 1 {
			x := slots & -slots
			for side := range 2 {
				roof := beside(x, side)
				missing := (roof | beside(roof, side)) & above * row(oneIf(roof&above != 0))
				if beside(x, 1-side)&above != 0 && n.canSetUp(lower&^x, upper&^(x|x<<1|x>>1), missing) {
					return true
				}
			}
		}
	}
	return false
}

// tripleInSight looks for this, or its mirror image:
//
//	##..
//	#...
//	#T##
//	#TT#
//	#T##
func (n *node) tripleInSight() bool {
	floor, top := n.openRows()
	for y := floor; y <= top; y++ {
		g := n.gaps[y : y+5]
		if size(g[0])+size(g[1])+size(g[2])-4 > n.setupCells() {
			continue
		}
		for slots := g[0] & g[1] & g[2] & g[3]; slots != 0; slots &= slots - 1 {
			x := slots & -slots
			for side := range 2 {
				nub, wall := beside(x, side), beside(x, 1-side)
				roofed := x&g[4] == 0
				hasWayIn := nub&g[1]&g[3]&g[4] != 0 && beside(nub, side)&g[3] != 0
				if !hasWayIn || !roofed && wall == 0 {
					continue
				}
				unroofed := row(oneIf(!roofed))
				if n.canSetUp(g[0]&^x, g[1]&^(x|nub), g[2]&^x, wall&g[3]*unroofed, (x|wall)&g[4]*unroofed) {
					return true
				}
			}
		}
	}
	return false
}

// appendCover appends the gaps of the rows from y up that have a cell in any of some columns.
func (n *node) appendCover(wanted []row, columns row, y, top int) []row {
	for _, gaps := range n.gaps[y:max(top, y)] {
		if gaps&columns != columns {
			wanted = append(wanted, gaps)
		}
	}
	return wanted
}

// quadInSight looks for a well of four rows, with every row that covers it cleared.
func (n *node) quadInSight() bool {
	floor, top := n.openRows()
	var buffer [rules.Rows + 4]row
	for y := top; y >= 0; y-- {
		g := n.gaps[y : y+4]
		if y < floor && size(g[0]) > 1 {
			break
		}
		if size(g[0])+size(g[1])+size(g[2])+size(g[3])-4 > n.setupCells() {
			continue
		}
		for wells := g[0] & g[1] & g[2] & g[3]; wells != 0; wells &= wells - 1 {
			x := wells & -wells
			rests := y == 0 || n.board[bits.TrailingZeros16(x)]>>(y-1)&1 != 0
			wanted := append(buffer[:0], g[0]&^x, g[1]&^x, g[2]&^x, g[3]&^x)
			if rests && n.canSetUp(n.appendCover(wanted, x, y+4, top)...) {
				return true
			}
		}
	}
	return false
}

func (n *node) openRowsInSight(lines int) bool {
	floor, top := n.openRows()
	for y := floor; y <= top; y++ {
		if n.canFill(y, y+lines) {
			return true
		}
	}
	return false
}

// digInSight has every row clear that covers a hole which is to be filled.
func (n *node) digInSight(hasI bool) bool {
	var buffer [rules.Rows]row
	var holes row
	first, top := int(n.garbageRows), n.board.Top()
	for _, r := range n.gaps[first-int(n.count) : first] {
		holes |= r
	}
	opening := piecesFor(n.appendCover(buffer[:0], n.gaps[first-1], first, top)...)
	return opening+n.piecesForHoles(hasI) <= int(n.left) && n.canSetUp(n.appendCover(buffer[:0], holes, first, top)...)
}
