package feature

import "math/bits"

func abs(v int) int { return max(v, -v) }

func (n *Node) top() int {
	top := 0
	for _, height := range n.heights() {
		top = max(top, int(height))
	}
	return top
}

func maxHeight(n *Node) float64 { return float64(n.top()) }

func aggregateHeight(n *Node) float64 { return float64(n.Area) }

func bumpiness(n *Node) float64 {
	sum, left := 0, int(n.Heights[0])
	for _, height := range n.heights()[1:] {
		sum += abs(int(height) - left)
		left = int(height)
	}
	return float64(sum)
}

func diversity(n *Node) float64 {
	var steps uint64 // bit s+2 for a step of s; heights are too low to wrap into range
	left := n.Heights[0]
	for _, height := range n.heights()[1:] {
		steps |= 1 << ((height - left + 2) & 63)
		left = height
	}
	return float64(bits.OnesCount64(steps & 0b11111))
}
