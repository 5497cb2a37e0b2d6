package match

import (
	"flag"
	"math"
	"slices"
	"testing"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/match/pilot"
	"ghostdrop/game/internal/match/pilot/pilottest"
	"ghostdrop/game/rules"
)

var games = flag.Int("games", 4, "for each pair of rivals")

// nodesPerMove stands in for the clock of a bot that has one, so that matches repeat.
const nodesPerMove = 2000

func duel(t *testing.T, ruleset rules.Ruleset, seed uint64, rivals ...Rival) *Match {
	t.Helper()
	first := engine.Config{Mode: engine.Versus, Seed: seed, Rules: ruleset}
	m := New(engine.New(first), engine.New(RivalConfig(first)))
	for i, rival := range rivals {
		spec, err := ai.Builtin(rival.Bot)
		if err != nil {
			t.Fatal(err)
		}
		planner := &pilottest.Planner{Terse: rival.Temperature == 0, Nodes: new(nodesPerMove)}
		planner.SetBot(rival.Spec(spec))
		m.Sit(i, NewBot(rival.Name, m.Sides[i].Engine(), rival.Pilot(planner, seed+uint64(i)<<32)))
		m.Sides[i].Pilot().Patience = time.Minute
	}
	for g := m.Sides[0].Engine(); !g.Over() && g.Ticks() < 20*60*engine.TicksPerSecond; {
		m.Tick(time.Time{})
	}
	return m
}

func TestGarbageCrossesAndOneSideWins(t *testing.T) {
	m := duel(t, rules.Guideline(), 1, Rival{Bot: "tetrjs", Speed: 10}, Rival{Bot: "tetrjs", Speed: 0.1})
	fast, slow := m.Sides[0].Engine(), m.Sides[1].Engine()
	if fast.Status() != engine.Finished || slow.Status() != engine.ToppedOut || slow.Tiles()[0][0].Piece|slow.Tiles()[0][1].Piece != engine.Garbage {
		t.Errorf("the fast side is %q and the slow side %q, on %q", fast.Status(), slow.Status(), slow.Tiles().Colors())
	}
	r := fast.Replay()
	r.Rival = slow.Replay()
	if r.Verify() != nil {
		t.Error(r.Verify())
	}
}

func TestFirstRivalFallsToAnyoneWhoSurvives(t *testing.T) {
	var ticks int64
	slow := Rival{Bot: "dt10", Speed: 0.3} // never builds for an attack
	for seed := range uint64(*games) {
		g := duel(t, rules.Guideline(), seed, slow, Rivals()[0]).Sides[0].Engine()
		ticks += g.Ticks()
		if g.Status() != engine.Finished {
			t.Errorf("seed %d: the slow player's game is %q", seed, g.Status())
		}
	}
	t.Logf("%s lasts %d seconds on average", Rivals()[0].Name, ticks/engine.TicksPerSecond/int64(*games))
}

func TestRivalsAreInOrder(t *testing.T) { checkOrder(t, rules.Guideline()) }

func TestRanksAreInOrder(t *testing.T) { checkOrder(t, rules.League()) }

func checkOrder(t *testing.T, ruleset rules.Ruleset) {
	ladder := RivalsFor(ruleset)
	for i, stronger := range ladder[1:] {
		weaker, wins, played := ladder[i], 0, 0
		// A few games can go either way, so they go on until one side leads by three.
		for ; played < *games || max(wins, played-wins)-min(wins, played-wins) < 3; played++ {
			if duel(t, ruleset, uint64(played), stronger, weaker).Sides[0].Engine().Status() == engine.Finished {
				wins++
			}
		}
		t.Logf("%s beats %s in %d of %d", stronger.Name, weaker.Name, wins, played)
		if 2*wins < played {
			t.Errorf("%s is no stronger than %s", stronger.Name, weaker.Name)
		}
	}
}

func TestLeagueSendsEachPacketByItself(t *testing.T) {
	start := &engine.Start{Position: rules.NewPosition(rules.League()), Script: []rules.Piece{rules.I}}
	start.Position.Board, _ = rules.ParseBoard("###....###\n#.########")
	start.Position.Streak = rules.Streak{BackToBack: true, Chain: 9}
	first := engine.Config{Mode: engine.Versus, Rules: rules.League(), Start: start}
	m := New(engine.New(first), engine.New(RivalConfig(first)))
	m.Sides[0].Engine().Tap(engine.HardDrop)
	want := []rules.Packet{{Rows: 3, Delay: 20}, {Rows: 3, Delay: 20}, {Rows: 2, Delay: 20}}
	if got := m.Sides[1].Engine().AppendWaiting(nil); !slices.Equal(got, want) {
		t.Errorf("a Surge of 8 arrives as %+v", got)
	}
}

func TestEachSideSeesTheOther(t *testing.T) {
	first := engine.Config{Mode: engine.Versus, Start: &engine.Start{Position: rules.NewPosition(rules.Guideline()), Script: []rules.Piece{rules.I}}}
	first.Start.Position.Board, _ = rules.ParseBoard("###....###")
	a, b := engine.New(first), engine.New(RivalConfig(first))
	b.Tap(engine.HardDrop)
	New(a, b)
	height := b.Position().Board.Top()
	if got := a.Position().Opponent; got != (rules.Opponent{Height: height}) {
		t.Errorf("at the start: %+v", got)
	}
	a.Tap(engine.HardDrop) // a perfect clear
	if got := a.Position().Opponent; got != (rules.Opponent{Height: height, Garbage: 10}) {
		t.Errorf("after an attack: %+v", got)
	}
	b.Tap(engine.HardDrop)
	if got := a.Position().Opponent; got.Height < height+rules.MaxRise || got.Garbage != 10-rules.MaxRise {
		t.Errorf("after the garbage rose: %+v", got)
	}
}

func TestOnlyTheLeagueDealsBothSidesAlike(t *testing.T) {
	for _, ruleset := range []rules.Ruleset{rules.League(), rules.Guideline(), {}} {
		first := engine.Config{Mode: engine.Versus, Seed: 5, Rules: ruleset}
		a, b := engine.New(first), engine.New(RivalConfig(first))
		alike := true
		for range 8 { // into the second bag
			alike = alike && a.Position().Queue == b.Position().Queue
			a.Tap(engine.HardDrop)
			b.Tap(engine.HardDrop)
		}
		if alike != (ruleset == rules.League()) {
			t.Errorf("under %q, the deals are alike: %v", ruleset.Name, alike)
		}
	}
}

func TestNeitherPilotTakesTheFramesTime(t *testing.T) {
	spec, err := ai.Builtin("dellacherie")
	if err != nil {
		t.Fatal(err)
	}
	first := engine.Config{Mode: engine.Versus, Seed: 1}
	m := New(engine.New(first), engine.New(RivalConfig(first)))
	for i, side := range m.Sides {
		planner := &pilottest.Planner{}
		planner.SetBot(spec)
		m.Sit(i, NewBot("", side.Engine(), pilot.New(planner, pilot.Pace{Speed: math.Inf(1)})))
	}
	m.Tick(time.Now().Add(time.Hour))
	for i, side := range m.Sides {
		if placed := side.Engine().Stats().Pieces; placed != 1 {
			t.Errorf("side %d placed %d pieces in one tick, want 1", i, placed)
		}
	}
}
