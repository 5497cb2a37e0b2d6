package ai_test

import (
	"fmt"
	"testing"

	"ghostdrop/ai"
	"ghostdrop/game/rules"
)

// BenchmarkDecision times one decision and its move, in running games.
func BenchmarkDecision(b *testing.B) {
	for _, c := range [][2]string{
		{"tetrjs", "guideline"}, {"hidamari", "hidamari"}, {"dt10", "classic10"}, {"smartplayer-adaptive", "narrow"},
	} {
		b.Run(c[0], func(b *testing.B) {
			bot, r := mustBot(b, mustSpec(b, c[0])), mustRules(b, c[1])
			game, seed := rules.NewGame(r, 0), uint64(0)
			b.ReportAllocs()
			for b.Loop() {
				step(b, bot, &game, ai.Limit{})
				if game.Over() {
					seed++
					game = rules.NewGame(r, seed)
				}
			}
		})
	}
}

// BenchmarkGhost gives the search's speed. It runs as WebAssembly too.
func BenchmarkGhost(b *testing.B) {
	for _, name := range []string{"ghost", "ghost-1"} {
		b.Run(name, func(b *testing.B) {
			bot, game, nodes := mustBot(b, mustSpec(b, name)), rules.NewGame(rules.Guideline(), 1), 0
			for b.Loop() {
				step(b, bot, &game, ai.Limit{Nodes: 50_000})
				nodes += bot.Plan().Nodes
			}
			b.ReportMetric(float64(nodes)/b.Elapsed().Seconds()/1e6, "Mnodes/s")
		})
	}
}

// BenchmarkThreads gives ghost's speed on one thread and on two, in a match. It needs two idle cores.
func BenchmarkThreads(b *testing.B) {
	for _, threads := range []int{1, 2} {
		b.Run(fmt.Sprint(threads), func(b *testing.B) {
			bot, game, nodes := mustBot(b, mustSpec(b, "ghost")), rules.NewGame(rules.Guideline(), 1), 0
			game.Position().Goal.Kind = rules.WinGoal
			for b.Loop() {
				step(b, bot, &game, ai.Limit{Nodes: 30_000, Threads: threads, Opponent: ai.OpponentOf(game.Position(), 1, 1)})
				nodes += bot.Plan().Nodes
			}
			b.ReportMetric(float64(nodes)/b.Elapsed().Seconds()/1e6, "Mnodes/s")
		})
	}
}
