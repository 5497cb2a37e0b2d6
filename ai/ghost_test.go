package ai_test

import (
	"crypto/sha256"
	"fmt"
	"runtime"
	"slices"
	"testing"

	"ghostdrop/ai"
	"ghostdrop/game/rules"
)

// TestSignature pins the work that each of our own bots does in a fixed game.
// Any change to how they play changes it; one that is only meant to be faster must not.
func TestSignature(t *testing.T) {
	for _, c := range []struct {
		bot, rules string
		nodes      int
	}{
		{"ghost", "guideline", 1481279},
		{"ghost", "league", 1448220},
		{"ghost-2", "guideline", 1481279},
		{"ghost-2", "league", 1448220},
		{"ghost-1", "guideline", 1500833},
		{"survivor", "classic10", 21126},
	} {
		bot, game, nodes := mustBot(t, mustSpec(t, c.bot)), rules.NewGame(mustRules(t, c.rules), 1), 0
		for range 200 {
			step(t, bot, &game, ai.Limit{Nodes: 10_000})
			nodes += bot.Plan().Nodes
		}
		if nodes != c.nodes {
			t.Errorf("the signature of %s is %d, want %d", c.bot, nodes, c.nodes)
		}
	}
}

// Levels, verdicts and published figures rest on these bots, so their files must stay as they are.
func TestTheNumberedBotsNeverChange(t *testing.T) {
	for name, want := range map[string]string{"ghost-1": "adb0a8a99563", "ghost-2": "cd09a77dcb6d"} {
		spec := mustSpec(t, name)
		spec.About = ""
		if sum := sha256.Sum256(must[[]byte](t)(spec.Marshal())); fmt.Sprintf("%.6x", sum) != want {
			t.Errorf("the file of %s has the hash %.6x, want %s", name, sum, want)
		}
	}
}

func ghostOfWidth(t *testing.T, width int) ai.Bot { return botOfWidth(t, "ghost", width) }

func botOfWidth(t *testing.T, name string, width int) ai.Bot {
	spec := mustSpec(t, name)
	spec.Search.Width, spec.Search.ThinkMS = width, 0
	return mustBot(t, spec)
}

func TestGhostAttacksUnderBothRuleSets(t *testing.T) {
	for _, r := range []rules.Ruleset{rules.Guideline(), rules.League()} {
		bot, game := ghostOfWidth(t, 16), rules.NewGame(r, 5)
		for range 400 {
			step(t, bot, &game, ai.Limit{})
		}
		if game.Totals().Attack < 360 {
			t.Errorf("under %s: %+v", r.Name, game.Totals())
		}
	}
}

func TestTheBotsForAGoalReachItInFewPieces(t *testing.T) {
	for _, c := range []struct {
		bot     string
		goal    rules.Goal
		digging rules.Digging
		most    int64
	}{
		{"ghost-sprint", rules.Goal{Kind: rules.LinesGoal, Rows: 40}, rules.Digging{}, 102}, // no way takes under 100
		{"ghost-dig", rules.Goal{Kind: rules.DigGoal, Rows: 30}, rules.Digging{Rows: 30, Shown: 9, Least: 3, AfterClear: 9}, 68},
	} {
		for _, r := range []rules.Ruleset{rules.Guideline(), rules.League()} {
			start := rules.NewPosition(r)
			start.Goal = c.goal
			bot, game, digging, lines := botOfWidth(t, c.bot, 24), rules.Setup{Position: start, Seed: 8}.Start(), c.digging, 0
			for !game.Position().Goal.Reached && game.Totals().Pieces < c.most {
				digging.Refill(&game, lines, nil)
				lines = int(must[rules.Outcome](t)(game.Play(must[rules.Move](t)(bot.Choose(game.Position(), ai.Limit{})))).Lines)
			}
			if !game.Position().Goal.Reached {
				t.Errorf("%s under %s has %d rows left after %d pieces", c.bot, r.Name, game.Position().Goal.Rows, c.most)
			}
		}
	}
}

func TestGhost1SpinsAndKeepsBackToBack(t *testing.T) {
	bot, game := botOfWidth(t, "ghost-1", 16), rules.NewGame(rules.Guideline(), 5)
	spins, backToBacks := 0, 0
	for range 280 {
		move := must[rules.Move](t)(bot.Choose(game.Position(), ai.Limit{}))
		outcome := must[rules.Outcome](t)(game.Play(move))
		if outcome.Spin == rules.FullSpin && outcome.Lines > 0 {
			spins++
		}
		if outcome.BackToBack {
			backToBacks++
		}
	}
	if spins < 30 || backToBacks < 15 || game.Totals().Attack < 200 { // the game has 40 Ts
		t.Errorf("%d spins, %d back-to-backs, %+v", spins, backToBacks, game.Totals())
	}
}

func TestGhostSeesAPerfectClear(t *testing.T) {
	p := position(t, "[S]JOJLZT", "######....", "######....", "######....")
	after := *p
	for _, m := range planFor(t, ghostOfWidth(t, 200), p, ai.Limit{}).Candidates[0].Line {
		if c, _ := after.Advance(m); c.Perfect {
			return
		}
	}
	t.Errorf("the line leaves %q", after.Board.Lines())
}

func TestGhostAnswersGarbageThatWouldBuryIt(t *testing.T) {
	p := position(t, "[I]OSZJLT", append([]string{"...####..."}, slices.Repeat([]string{"#########."}, 14)...)...)
	p.Garbage = 8
	if c, _ := p.Advance(must[rules.Move](t)(ghostOfWidth(t, 16).Choose(p, ai.Limit{}))); c.Lines == 0 {
		t.Error("it lets the garbage rise")
	}
}

func TestGhostKeepsItsWorkAndThreadsChangeNothing(t *testing.T) {
	reusing, fresh := ghostOfWidth(t, 64), ghostOfWidth(t, 64)
	game, kept, afresh := rules.NewGame(rules.Guideline(), 2), 0, 0
	for range 30 {
		fresh.Reset()
		want := planFor(t, fresh, game.Position(), ai.Limit{Threads: 3})
		step(t, reusing, &game, ai.Limit{})
		got := reusing.Plan()
		if got.Depth != 7 || got.Candidates[0].Score != want.Candidates[0].Score || !slices.Equal(got.Candidates[0].Line, want.Candidates[0].Line) {
			t.Fatalf("got %+v, want %+v", got.Candidates[0], want.Candidates[0])
		}
		kept, afresh = kept+got.Nodes, afresh+want.Nodes
	}
	if kept > afresh*9/10 {
		t.Errorf("kept work saves too little: %d nodes, against %d afresh", kept, afresh)
	}
}

func TestBeamStaysUnderItsMemoryCap(t *testing.T) {
	heap := func() int {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc)
	}
	spec := mustSpec(t, "ghost")
	spec.Search.MemoryMB = 4
	before := heap()
	bot, game := mustBot(t, spec), rules.NewGame(rules.Guideline(), 3)
	for range 15 {
		step(t, bot, &game, ai.Limit{Nodes: 1e9})
	}
	if used := heap() - before; used > 4<<20 || used < 1<<20 {
		t.Errorf("it uses %d KiB", used>>10)
	}
	runtime.KeepAlive(bot)
}

func TestFuturesChooseOnlyAmongCloseMovesAndKeepToTheBudget(t *testing.T) {
	const nodes = 12_000
	start := rules.NewPosition(rules.Guideline())
	start.Goal = rules.Goal{Kind: rules.DigGoal, Rows: 40}
	spec, digging := mustSpec(t, "ghost-dig"), rules.Digging{Rows: 40, Shown: 9, Least: 4, AfterClear: 4}
	bot, analyst := mustBot(t, spec), must[*ai.Analyst](t)(ai.NewAnalyst(spec))
	game, lines, overruled := rules.Setup{Position: start, Seed: 2}.Start(), 0, 0
	for !game.Position().Goal.Reached && game.Totals().Pieces < 100 {
		digging.Refill(&game, lines, nil)
		p := *game.Position()
		plan := planFor(t, bot, &p, ai.Limit{Nodes: nodes})
		checkPlan(t, &p, plan, plan.Candidates[0].Move)
		first, second := plan.Candidates[0], plan.Candidates[1]
		if plan.Nodes > nodes*11/10 || second.Depth == first.Depth && second.Score > first.Score+0.35 {
			t.Fatalf("in %d nodes it chose a score of %v over %v", plan.Nodes, first.Score, second.Score)
		}
		if second.Depth == first.Depth && second.Score > first.Score {
			overruled++
			c := must[ai.Plan](t)(analyst.Search(t.Context(), p, ai.Limit{Nodes: nodes / 4})).Candidates
			if c[1].Depth == c[0].Depth && c[1].Score > c[0].Score {
				t.Errorf("an analysis ranks %v over %v", c[0].Score, c[1].Score)
			}
		}
		lines = int(must[rules.Outcome](t)(game.Play(first.Move)).Lines)
	}
	if overruled == 0 || !game.Position().Goal.Reached {
		t.Errorf("futures changed %d moves of %d", overruled, game.Totals().Pieces)
	}
}
