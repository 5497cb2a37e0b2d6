package feature

import "ghostdrop/ai/internal/network"

// Inputs describes the node to a network. The result lasts until the next call.
func (n *Node) Inputs() *network.Inputs {
	n.inputs.Describe(&n.State, n.Rules.Width, n.rowGaps(), n.holeRows())
	return &n.inputs
}

func learned(n *Node) float64 {
	switch {
	case n.Cache != nil:
		return n.Cache.Value(&n.State)
	case n.Deep != nil:
		n.deepInputs.Describe(&n.State, n.Rules.Width)
		return n.Deep.Value(&n.deepInputs)
	case n.Net != nil:
		return n.Net.Value(n.Inputs())
	}
	return 0
}

func matchupBonus(n *Node) float64 {
	if n.Matchup == nil {
		return 0
	}
	return n.Matchup.Bonus(&n.State, &n.Rules)
}
