// Package retrytest makes rounds to retry, and plays them, for tests.
package retrytest

import (
	"testing"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/match"
	"ghostdrop/game/rules"
)

func newBot(t testing.TB, name string) ai.Bot {
	t.Helper()
	spec, err := ai.Builtin(name)
	if err != nil {
		t.Fatal(err)
	}
	spec.Search.Depth, spec.Search.Width, spec.Search.ThinkMS, spec.Search.Nodes = 3, 8, 0, 0
	bot, err := ai.New(spec)
	if err != nil {
		t.Fatal(err)
	}
	return bot
}

// placeEvery has a bot place a piece once in so many ticks.
func placeEvery(ticks int64, bot ai.Bot, g *engine.Engine) {
	if g.Ticks()%ticks == ticks-1 && !g.Over() {
		move, _ := bot.Choose(g.Position(), ai.Limit{Only: g.Reachable()})
		if g.Place(move, 0) != nil {
			g.Tap(engine.HardDrop)
		}
	}
}

// LostRound is a round that a slow player, who never attacks, loses to a bot named Rival.
func LostRound(t testing.TB, r rules.Ruleset, seed uint64) *engine.Replay {
	t.Helper()
	config := engine.Config{Mode: engine.Versus, Rules: r, Seed: seed}
	own, rival := engine.New(config), engine.New(match.RivalConfig(config))
	m, weak, strong := match.New(own, rival), newBot(t, "tetrjs"), newBot(t, "ghost-1")
	for !own.Over() {
		m.Tick(time.Time{})
		placeEvery(30, strong, rival)
		placeEvery(59, weak, own)
	}
	if own.Status() != engine.ToppedOut {
		t.Fatal("the slow player has won")
	}
	replay := own.Replay()
	replay.Rival = rival.Replay()
	replay.Rival.Player = "Rival"
	return replay
}

// PlayWell plays a game to its end, quickly and well. tick runs its match.
func PlayWell(t testing.TB, g *engine.Engine, tick func()) {
	t.Helper()
	for bot := newBot(t, "ghost-1"); !g.Over(); tick() {
		placeEvery(15, bot, g)
	}
}
