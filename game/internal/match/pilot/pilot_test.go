package pilot

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/match/pilot/pilottest"
	"ghostdrop/game/rules"
)

func planner(t *testing.T, bot string) *pilottest.Planner {
	t.Helper()
	spec, err := ai.Builtin(bot)
	if err != nil {
		t.Fatal(err)
	}
	p := &pilottest.Planner{}
	p.SetBot(spec)
	return p
}

func newGame(level int, seed uint64) *engine.Engine {
	return engine.New(engine.Config{Mode: engine.Endless, Level: level, Seed: seed, Handling: engine.DefaultHandling()})
}

// audit compares each lock with the first move that the overlay could have shown for that piece.
type audit struct {
	promised                   rules.Move
	pieces, holds, tucks, late int
	halfTurns, otherSpins      int // the second counts spins of other pieces than T
}

func (a *audit) note(p *Pilot, g *engine.Engine) {
	if plan := p.Plan(g); plan != nil && a.promised.Piece == rules.NoPiece {
		a.promised = plan.Candidates[0].Move
	}
}

func (a *audit) watch(t *testing.T, p *Pilot, g *engine.Engine) {
	board := g.Position().Board
	g.OnEvent = func(e engine.Event) {
		switch e.Kind {
		case engine.Pressed:
			if e.Button == engine.HalfTurn {
				a.halfTurns++
			}
			// A piece that is placed within one tick is never seen between ticks.
			if a.promised.Piece == rules.NoPiece {
				a.promised = p.plan.Candidates[0].Move
			}
		case engine.Locked:
			if e.Move.Canonical() != a.promised.Canonical() || e.Move.Hold != a.promised.Hold {
				t.Fatalf("level %d, %+v: the overlay said %v, and the piece locked at %v", g.Level(), p.Pace, a.promised, e.Move)
			}
			a.pieces++
			if e.Move.Spin != rules.NoSpin && e.Move.Piece != rules.T {
				a.otherSpins++
			}
			if e.Move.Hold {
				a.holds++
			}
			for _, c := range e.Move.Cells() {
				if board[c.X]>>c.Y != 0 {
					a.tucks++
					break
				}
			}
			if p.retried {
				a.late++
			}
			a.promised, board = rules.Move{}, g.Position().Board
		}
	}
}

func TestPieceLandsWhereTheOverlaySaid(t *testing.T) {
	t.Run("guideline", func(t *testing.T) { auditLandings(t, rules.Guideline()) })
	t.Run("league", func(t *testing.T) { auditLandings(t, rules.League()) })
}

func auditLandings(t *testing.T, r rules.Ruleset) {
	random := rand.New(rand.NewPCG(1, 2))
	speeds := []float64{0.5, 1, 2, 3.7, 10, 45, 200, math.Inf(1)}
	bot := planner(t, "tetrjs")
	var a audit
	for level := 1; level <= engine.MaxLevel; level++ {
		for goal := a.pieces + 500; a.pieces < goal; {
			g := engine.New(engine.Config{Mode: engine.Endless, Rules: r, Level: level, Seed: random.Uint64(), Handling: engine.DefaultHandling()})
			p := New(bot, Pace{speeds[random.IntN(len(speeds))], random.IntN(2) == 0, random.IntN(2) == 0})
			lateness := []int{1, 4, 40, 400}[random.IntN(4)] // in ticks, at most
			bot.Delay = func() int { return random.IntN(lateness) }
			bot.Terse = random.IntN(2) == 0
			a.promised = rules.Move{}
			a.watch(t, p, g)
			for !g.Over() && g.Level() == level && a.pieces < goal {
				p.Tick(g, time.Now().Add(time.Hour))
				a.note(p, g)
				if err := p.Err(); err != nil {
					t.Fatal(err)
				}
			}
			if err := g.Replay().Verify(); err != nil {
				t.Fatalf("the bot's replay desyncs: %v", err)
			}
		}
	}
	t.Logf("%d pieces: %d through hold, %d tucks or spins, %d planned twice", a.pieces, a.holds, a.tucks, a.late)
	if a.pieces < 10_000 || a.holds == 0 || a.tucks == 0 || a.late == 0 {
		t.Error("the run left a kind of move untried")
	}
	if (a.halfTurns > 0) != r.HalfTurns || (a.otherSpins > 0) != (r.Spins >= rules.AllMini) {
		t.Errorf("%d half turns, and %d spins of other pieces than T", a.halfTurns, a.otherSpins)
	}
}

func TestPilotKeepsItsPace(t *testing.T) {
	const ticks = 20 * engine.TicksPerSecond
	for _, pace := range []Pace{{Speed: 0.5}, {Speed: 2, Soft: true}, {Speed: 7}, {Speed: 45}, {Speed: 90}} {
		g := engine.New(engine.Config{Mode: engine.Zen})
		p := New(planner(t, "dt10"), pace)
		for range ticks {
			p.Tick(g, time.Now().Add(time.Hour))
		}
		if got, want := float64(g.Stats().Pieces), pace.Speed*20; math.Abs(got-want) > 1+want/50 {
			t.Errorf("%+v: %v pieces in 20 seconds", pace, got)
		}
	}
}

func TestThinkDelaySlowsThePilot(t *testing.T) {
	g, p := newGame(1, 1), New(planner(t, "dt10"), Pace{Speed: 2, Think: true})
	for range 20 * engine.TicksPerSecond {
		p.Tick(g, time.Time{})
	}
	if pieces := g.Stats().Pieces; pieces < 20 || pieces > 36 {
		t.Errorf("%d pieces in 20 seconds, want somewhat under 40", pieces)
	}
}

func TestHoldIsShownBeforeItHappens(t *testing.T) {
	g, p := newGame(1, 1), New(planner(t, "tetrjs"), Pace{Speed: 1})
	shown, holds := 0, 0
	g.OnEvent = func(e engine.Event) {
		if e.Kind == engine.Held {
			holds++
			if shown < 20 {
				t.Errorf("the hold was shown for only %d ticks", shown)
			}
			shown = 0
		}
	}
	for holds < 5 {
		p.Tick(g, time.Time{})
		if p.Move(g).Hold {
			shown++
		}
	}
}

func TestOverlookingMovesMakesABotWorse(t *testing.T) {
	for overlook, survives := range map[float64]bool{0: true, 0.8: false} {
		g, p := newGame(1, 1), New(planner(t, "dt10"), Pace{Speed: 60})
		p.MissRate = overlook
		for range 200 {
			p.Tick(g, time.Time{})
		}
		if g.Over() == survives {
			t.Errorf("overlooking %v of its moves, the bot's game is %q", overlook, g.Status())
		}
	}
}

func TestFailingBotDoesNotStopTheGame(t *testing.T) {
	broken := &pilottest.Planner{}
	broken.SetBot(ai.Spec{})
	g, p := newGame(1, 1), New(broken, Pace{Speed: 10})
	for range 600 {
		p.Tick(g, time.Time{})
	}
	if p.Err() == nil || !g.Over() {
		t.Error("want an error, and pieces dropped until the game ends")
	}
}

func TestHintFollowsThePiece(t *testing.T) {
	g, a := newGame(1, 1), NewAdvisor(planner(t, "tetrjs"))
	g.Tap(engine.Left)
	g.Tap(engine.Clockwise)
	a.Hint(g)
	want := a.Move(g)
	for range 10 { // does what the hint says, one press at a time
		g.Tap(a.Route()[0])
		if g.Stats().Pieces == 1 {
			break
		}
		a.Hint(g)
		want = a.Move(g)
	}
	for _, c := range want.Cells() {
		if !g.Position().Board.Filled(int(c.X), int(c.Y)) {
			t.Fatalf("the hinted presses missed %v", want)
		}
	}
}
