package feature

import (
	"math/bits"

	"ghostdrop/game/rules"
)

func boolToFloat(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

func topOut(n *Node) float64 { return boolToFloat(n.Dead) }

func usesHold(n *Node) float64 { return boolToFloat(n.Move.Hold) }

func lines(n *Node) float64 { return float64(n.Clear.Lines) }

func landingHeight(n *Node) float64 {
	cells := n.Offsets()
	return float64(2*int(n.Move.Y)+int(cells[0].Y+cells[3].Y)) / 2
}

func erodedCells(n *Node) float64 {
	if n.Rows == 0 {
		return 0
	}
	own := 0
	for _, c := range n.Offsets() {
		own += int(n.Rows >> (n.Move.Y + c.Y) & 1)
	}
	return float64(own * int(n.Clear.Lines))
}

func spinLines(n *Node) float64 { return lines(n) * boolToFloat(n.Clear.Spin == rules.FullSpin) }

func miniSpinLines(n *Node) float64 { return lines(n) * boolToFloat(n.Clear.Spin == rules.MiniSpin) }

func comboLines(n *Node) float64 { return lines(n) * (float64(n.Clear.Combo) + 1) }

func attack(n *Node) float64 { return float64(n.Attack()) }

// points is in hundreds, to be of a size with the other features.
func points(n *Node) float64 {
	if n.Rows == 0 && n.Move.Spin == rules.NoSpin {
		return 0
	}
	scoring := n.Rules.Scoring
	if scoring == rules.LineScoring || scoring == rules.NarrowScoring { // which value no spin or combo
		scoring = rules.GuidelineScoring
	}
	return float64(n.Clear.Points(scoring, 1)) / 100
}

func touchingBlocks(n *Node) float64 {
	before, edges := &n.Before.Board, 0
	for _, c := range n.Move.Cells() {
		edges += bits.OnesCount64(before[c.X] << 1 >> c.Y & 0b101)
		if c.X > 0 {
			edges += int(before[c.X-1] >> c.Y & 1)
		}
		if int(c.X)+1 < n.Rules.Width {
			edges += int(before[c.X+1] >> c.Y & 1)
		}
	}
	return float64(edges)
}

// touchingCells also counts the piece's own joints, from both sides.
func touchingCells(n *Node) float64 {
	if n.Move.Piece == rules.O {
		return touchingBlocks(n) + 8
	}
	return touchingBlocks(n) + 6
}

func touchingWalls(n *Node) float64 {
	edges := 0
	for _, c := range n.Offsets() {
		if x := int(n.Move.X + c.X); x == 0 || x == n.Rules.Width-1 {
			edges++
		}
	}
	return float64(edges)
}

func touchingFloor(n *Node) float64 {
	edges := 0
	for _, c := range n.Offsets() {
		if n.Move.Y+c.Y == 0 {
			edges++
		}
	}
	return float64(edges)
}
