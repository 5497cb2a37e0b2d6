package feature

import "math/bits"

// under is every row below a height.
func under(height uint8) uint64 { return 1<<(height&63) - 1 }

// aboveLowestGap is the filled cells that lie over a column's lowest hole.
func aboveLowestGap(column uint64) uint64 { return column & (column + 1) }

func holes(n *Node) float64 { return float64(n.Holes()) }

func (n *Node) holeRows() (rows uint64) {
	if n.Holes() == 0 {
		return 0
	}
	for x, column := range n.columns() {
		rows |= under(n.Heights[x]) ^ column
	}
	return rows
}

func rowsWithHoles(n *Node) float64 { return float64(bits.OnesCount64(n.holeRows())) }

func coveredCells(n *Node) float64 {
	if n.Holes() == 0 {
		return 0
	}
	sum := 0
	for _, column := range n.columns() {
		sum += bits.OnesCount64(aboveLowestGap(column))
	}
	return float64(sum)
}

func cappedHoleDepth(n *Node) float64 {
	if n.Holes() == 0 {
		return 0
	}
	sum := 0
	for x, column := range n.columns() {
		gaps := under(n.Heights[x]) ^ column
		sum += bits.OnesCount64(gaps) * (int(n.Heights[x]) - bits.Len64(gaps))
	}
	return float64(sum)
}
