// Package positiontest has the positions that the samples of stored files hold.
package positiontest

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// Samples is a bare position, and one with all the state that there is.
func Samples() [2]*engine.Start {
	bare := &engine.Start{Position: rules.NewPosition(rules.Guideline())}
	bare.Position.Queue = rules.Queue{rules.O, rules.I, rules.T, rules.L, rules.J, rules.S}
	whole := &engine.Start{Position: rules.NewPosition(rules.League())}
	whole.Colors = []string{"GG.GGGGGGG", "L...GGGGGG", "LL........"}
	p := &whole.Position
	p.Board, _ = rules.ParseBoard("##........\n#...######\n##.#######")
	p.Queue = rules.Queue{rules.S, rules.O, rules.Z, rules.I, rules.J, rules.L}
	p.Hold, p.Bag = rules.T, rules.AllPieces.Without(rules.L)
	p.Streak = rules.Streak{Combo: 2, BackToBack: true, Chain: 5}
	p.Garbage, p.Travelling, p.GarbageRows = 4, 1, 1
	p.Goal = rules.Goal{Kind: rules.WinGoal, Rows: 9, Pieces: 30}
	p.Gravity, p.Opponent = 2, rules.Opponent{Height: 7, Garbage: 3}
	p.Rules.Garbage.Cap, p.Multiplier = 12, 1.25
	return [2]*engine.Start{bare, whole}
}
