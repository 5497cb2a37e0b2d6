// Command searches prints what bots with each kind of network choose, and the exact scores.
package main

import (
	"fmt"

	"ghostdrop/ai"
	"ghostdrop/game/rules"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func main() {
	for _, name := range []string{"ghost", "ghost-1"} {
		bot := must(ai.New(must(ai.Builtin(name))))
		for _, r := range []rules.Ruleset{rules.Guideline(), rules.League()} {
			game := rules.NewGame(r, 1)
			bot.Reset()
			var opponent *ai.Opponent
			for piece := range int64(40) {
				move := must(bot.Choose(game.Position(), ai.Limit{Nodes: 3000, Opponent: opponent}))
				if p := game.Position(); piece >= 20 { // from here on it plays its own last position
					p.Goal.Kind, opponent = rules.WinGoal, ai.OpponentOf(p, piece, 30)
				}
				plan := bot.Plan()
				fmt.Printf("%s %s: %v, %d nodes, %x\n", name, r.Name, move, plan.Nodes, plan.Candidates[0].Score)
				must(game.Play(move))
			}
		}
	}
}
