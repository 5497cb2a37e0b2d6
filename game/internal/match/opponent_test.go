package match

import (
	"testing"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/match/pilot"
	"ghostdrop/game/internal/match/pilot/pilottest"
	"ghostdrop/game/rules"
)

func TestGhostSeesTheOtherFieldAndAnswersGarbageThatComesLate(t *testing.T) {
	for name, watches := range map[string]bool{"ghost": true, "ghost-2": false} {
		config := engine.Config{Mode: engine.Versus, Seed: 1, Rules: rules.Guideline()}
		own, other := engine.New(config), engine.New(RivalConfig(config))
		spec, err := ai.Builtin(name)
		if err != nil {
			t.Fatal(err)
		}
		planner := &pilottest.Planner{Nodes: new(nodesPerMove)}
		planner.SetBot(spec)
		m, p := New(own, other), pilot.New(planner, pilot.Pace{Speed: 1})
		m.Sit(0, NewBot(name, own, p))
		for range 4 {
			other.Tap(engine.HardDrop)
		}
		m.Tick(time.Time{})
		seen := p.Plan(own).Opponent
		if (seen != nil) != watches || watches && (seen.Board != other.Position().Board || seen.Pace != 2) {
			t.Errorf("%s sees %+v", name, seen)
		}
		own.Receive(3)
		m.Tick(time.Time{})
		if knows := p.Plan(own).Position.Garbage == 3; knows != watches {
			t.Errorf("%s knows of the garbage: %v", name, knows)
		}
		for own.Stats().Pieces == 0 {
			m.Tick(time.Time{})
		}
		if ticks := own.Ticks(); ticks < 59 || ticks > 61 {
			t.Errorf("%s took %d ticks for its piece, at one a second", name, ticks)
		}
	}
}
