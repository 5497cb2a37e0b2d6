package feature

import "math/bits"

// rowGaps sorts the rows by how many empty cells they have: bit y of
// atLeast[k] is set if row y has k or more.
type rowGaps struct {
	atLeast2, atLeast3, atLeast4 uint64
	known                        bool
}

func (n *Node) rowGaps() *rowGaps {
	if !n.gaps.known {
		n.countGaps()
	}
	return &n.gaps
}

func (n *Node) countGaps() {
	var one, two, three, four uint64
	for _, column := range &n.Board {
		four |= three &^ column
		three |= two &^ column
		two |= one &^ column
		one |= ^column
	}
	n.gaps.atLeast2, n.gaps.atLeast3, n.gaps.atLeast4, n.gaps.known = two, three, four, true
}

// lowest is the height of the lowest column. A narrow board's walls count as tall.
func (n *Node) lowest() int {
	b := &n.Board
	return bits.Len64(min(b[0], b[1], b[2], b[3], b[4], b[5], b[6], b[7], b[8], b[9]))
}

// quadRows counts the rows, up to four, that an upright I in the lowest column would clear.
func quadRows(n *Node) float64 {
	return float64(bits.TrailingZeros64(n.rowGaps().atLeast2>>(n.lowest()&63) | 1<<4))
}

func markQuadRows(n *Node, x int) uint64 {
	return under(uint8(quadRows(n))) << n.lowest() &^ n.Board[x]
}

func backToBack(n *Node) float64 { return truth(n.Streak.BackToBack) }
