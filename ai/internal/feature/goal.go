package feature

import (
	"ghostdrop/ai/internal/state"
	"ghostdrop/game/rules"
)

func progress(n *Node) float64 { return float64(n.Progress()) }

func finishes(n *Node) float64 { return boolToFloat(n.Finished()) }

// topOutChance is a rough chance that a player tops out, by its pressure: the
// height and waiting garbage together, on a field of 20 rows.
func topOutChance(r *rules.Ruleset, pressure uint8) float64 {
	return chanceByExcess[max(int(pressure)-int(state.DefenceUnder(r).Even)+evenChance, 0)]
}

const evenChance = 22 * state.PressureUnit // its place in chanceByExcess

// chanceByExcess has odds that double with every row and a half.
var chanceByExcess = func() (chance [256]float64) {
	const cubeRoot = 1.2599210498948732 // of 2; multiplying gives the same bits on every platform, unlike math.Exp
	odds := 1.0
	for range evenChance {
		odds /= cubeRoot
	}
	for i := range chance {
		chance[i] = odds / (1 + odds)
		odds = float64(odds * cubeRoot)
	}
	return chance
}()

// threat is what the placement's attack adds to the chance that the opponent tops out.
func threat(n *Node) float64 {
	if n.Rows == 0 {
		return 0
	}
	return topOutChance(&n.Rules, n.Goal.Pressure) - topOutChance(&n.Rules, n.PressureBeforeAttack())
}

// surgeCharge is the rows that the placement adds to the Surge in store, or less than 0 if it releases them.
// A bot that is paid only on release discounts them while they wait, and so never saves enough to win with.
// Alone there is nothing to save them for.
func surgeCharge(n *Node) float64 {
	if n.Goal.Pressure == 0 || n.Streak.Chain == n.Before.Streak.Chain {
		return 0
	}
	return float64(n.Rules.Surge(n.Streak.Chain, n.Multiplier) - n.Rules.Surge(n.Before.Streak.Chain, n.Multiplier))
}

// danger is the chance that an ordinary attack, arriving now, would bury the
// player. A search sees no attacks coming, so it needs this to shun a line
// that is tall on the way, however well it ends.
func danger(n *Node) float64 {
	if n.Goal.Pressure == 0 {
		return 0
	}
	const attack = 5
	rows := n.SpawnHeight(n.Rules.Width) + int(n.Garbage) + attack
	return topOutChance(&n.Rules, uint8(max(min(rows+20-n.Rules.Height, rules.Rows), 0)*state.PressureUnit))
}
