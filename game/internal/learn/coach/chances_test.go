package coach_test

import (
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/match"
)

// race is a round in which one player places two pieces for each of the other's.
func race(t *testing.T, pieces int) (fast, slow coach.Game) {
	t.Helper()
	config := engine.Config{Mode: engine.Versus, Seed: 2}
	a, b := engine.New(config), engine.New(config)
	match.New(a, b)
	for piece := range pieces {
		for range 30 {
			a.Tick()
			b.Tick()
		}
		for _, e := range []*engine.Engine{a, b}[:1+piece%2] {
			e.Tap([]engine.Button{engine.SlideLeft, engine.SlideRight, engine.SonicDrop}[e.Stats().Pieces%3])
			e.Tap(engine.HardDrop)
		}
	}
	fast, slow = must(coach.GameOf(a.Replay())), must(coach.GameOf(b.Replay()))
	coach.Pair(&fast, &slow)
	return fast, slow
}

func TestChancesKnowThePaceSoFarAndNothingLater(t *testing.T) {
	fast, slow := race(t, 8)
	m := slow.Turns[2].Match
	if !m.Known || m.Own.Pieces != 3 || m.Rival.Pieces != 6 || m.Own.Seconds != 3 || m.Rival.Seconds != 3 {
		t.Errorf("after 3 s, the slow player's round stands at %+v", m)
	}
	if shorter, _ := race(t, 5); shorter.Turns[2].Match != fast.Turns[2].Match {
		t.Errorf("what came later turns %+v into %+v", shorter.Turns[2].Match, fast.Turns[2].Match)
	}
	faster := slow
	faster.Turns = []coach.Turn{slow.Turns[2], slow.Turns[2]}
	faster.Turns[1].Match.Own.Pieces *= 4
	if v := review(faster, leastEffort); v[1].Chance < v[0].Chance+0.05 || v[1].Loss != v[0].Loss {
		t.Errorf("more pace takes the chance from %v to %v, and the loss from %v to %v",
			v[0].Chance, v[1].Chance, v[0].Loss, v[1].Loss)
	}
}
