// Package feature measures placements and the boards that they leave. A
// feature is one function and one row of Table.
package feature

import (
	"ghostdrop/ai/internal/matchup"
	"ghostdrop/ai/internal/network"
	"ghostdrop/ai/internal/state"
)

// Node is a placement and its result, as features see them.
type Node struct {
	state.Step
	Net   *network.Network // nil unless the bot has one
	Deep  *network.Deep    // the one of Net that suits this decision, if it has deep ones
	Cache *network.Cache   // if set, it answers for Deep
	// Matchup is nil unless the bot has a model for these rules, and sees its opponent.
	Matchup *matchup.Judge

	// Worked out on first use, and shared among features.
	packed     packedBoard
	gaps       state.RowGaps
	gapsKnown  bool
	inputs     network.Inputs
	deepInputs network.DeepInputs
}

// Play makes the node the result of n.Move on n.Before.
func (n *Node) Play() {
	n.packed.count, n.gapsKnown = 0, false
	n.Step.Play()
}

// Crop drops rows from the bottom of the board, and returns the height of what is left.
func (n *Node) Crop(rows int) (top int) {
	if rows > 0 {
		for x := range n.columns() {
			n.Board[x] >>= rows & 63
		}
		n.Measure(n.Rules.Width)
		n.packed.count, n.gapsKnown = 0, false
	}
	return n.top()
}

func (n *Node) columns() []uint64 { return n.Board[:n.Rules.Width] }

func (n *Node) top() int { return n.Top(n.Rules.Width) }

func (n *Node) rowGaps() *state.RowGaps {
	if !n.gapsKnown {
		n.gaps, n.gapsKnown = n.RowGaps(), true
	}
	return &n.gaps
}
