package coach_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

var tSlot = []string{"##........", "#...######", "##.#######"}

func firstAdvice(p rules.Position) (advice coach.Advice, err error) {
	err = coach.Deepen(context.Background(), p, coach.Conditions{}, rules.Move{}, func(a coach.Advice, nextRound int) bool {
		advice = a
		return nextRound < 200_000
	})
	return advice, err
}

func TestAdviceNamesWhatItHasFound(t *testing.T) {
	for want, p := range map[string]rules.Position{
		"T-spin double now":         position(rules.Guideline(), "TSZILJ", tSlot...),
		"Perfect clear in 4 pieces": position(rules.Guideline(), "ITLJSZO", "#####.....", "######....", "#######...", "######...."),
	} {
		a := must(firstAdvice(p))
		summary := a.Lines[0].Summary.Text()
		named := strings.HasPrefix(texts(a.Reasons), want) && summary == want
		if !named || len(a.Lines) != coach.MaxCandidates || a.Lines[2].Loss < a.Lines[1].Loss {
			t.Errorf("want %q; got %d lines, the first %q, and %q", want, len(a.Lines), summary, texts(a.Reasons))
		}
	}
}

func TestAdviceKeepsToTheMovesThatCanBeMade(t *testing.T) {
	held := position(rules.Guideline(), "S", tSlot...)
	held.Hold, held.HoldUsed = rules.T, true
	// At full gravity the I cannot climb the tower to reach the well.
	heavy := position(rules.Guideline(), "IOOOOO", slices.Concat(slices.Repeat([]string{"........#."}, 8), slices.Repeat([]string{"#########."}, 4))...)
	heavy.Gravity = 20
	for _, p := range []rules.Position{held, heavy} {
		for _, line := range must(firstAdvice(p)).Lines {
			if line.Steps[0].Outcome.Lines > 1 || !p.Legal(line.Move()) {
				t.Errorf("it advises %v", line.Move())
			}
		}
	}
	if _, err := firstAdvice(position(rules.Guideline(), "T", slices.Repeat([]string{".#########"}, 24)...)); !errors.Is(err, ai.ErrNoMove) {
		t.Errorf("a full field gives %v", err)
	}
}

func TestALossIsInTheGoalsUnit(t *testing.T) {
	p := position(rules.Guideline(), "TSZOLJ", tSlot...)
	spoiler := move(t, &p, "T in columns 2–4", 2)
	losses := map[string]float64{}
	for name, c := range map[string]struct {
		goal rules.GoalKind
		coach.Conditions
		unit coach.Unit
	}{
		"zen":     {rules.NoGoal, coach.Conditions{}, coach.Attack},
		"versus":  {rules.WinGoal, coach.Conditions{}, coach.Chances},
		"level 1": {rules.PointsGoal, coach.Conditions{}, coach.Points},
		"level 9": {rules.PointsGoal, coach.Conditions{Level: 9}, coach.Points},
		"pieces":  {rules.LinesGoal, coach.Conditions{}, coach.Pieces},
		"seconds": {rules.LinesGoal, coach.Conditions{SecondsPerPiece: 0.5}, coach.Seconds},
	} {
		p.Goal.Kind = c.goal
		v := judge(t, p, spoiler, c.Conditions)
		losses[name] = v.Loss
		if v.Unit != c.unit || v.Loss <= 0 || (v.Chance > 0) != (c.unit == coach.Chances) {
			t.Errorf("%s: it loses %s, with a chance of %v", name, v.Unit.Amount(v.Loss), v.Chance)
		}
		if c.goal == rules.PointsGoal && (!v.Label.Blamed() || !strings.Contains(texts(v.Reasons), "T-spin double")) {
			t.Errorf("%s: %v, because %q", name, v.Label, texts(v.Reasons))
		}
	}
	if math.Abs(losses["level 9"]/losses["level 1"]-9) > 1e-9 || math.Abs(losses["seconds"]/losses["pieces"]-0.5) > 1e-9 {
		t.Errorf("the losses do not scale: %v", losses)
	}
}

func TestUnitsAreWrittenPlainly(t *testing.T) {
	for want, got := range map[string]string{
		"1.4 pieces": coach.Pieces.Amount(1.44), "12% in winning chances": coach.Chances.Amount(12.3), "−4.1%": coach.Chances.Short(4.12),
		"12,350 points": coach.Points.Amount(12345.6), "0.0": coach.Attack.Short(0.01),
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAMoveThatReachesTheGoalIsBest(t *testing.T) {
	for _, kind := range []rules.GoalKind{rules.LinesGoal, rules.DigGoal, rules.PointsGoal} {
		// The T-spin would earn far more than a single, but either ends the game.
		p := position(rules.Guideline(), "TIZOLJ", tSlot...)
		p.Goal, p.GarbageRows = rules.Goal{Kind: kind, Rows: 1}, 2
		for _, m := range p.Moves() {
			if after := p; after.Lock(m).Lines > 0 {
				v := judge(t, p, m, coach.Conditions{})
				if v.Label != coach.Best || v.Loss != 0 || v.Reasons[0].Text() != "Finishes the game now" {
					t.Errorf("%v: %v is %v, because %q", kind, m, v.Label, texts(v.Reasons))
				}
			}
		}
	}
}

func TestCoveringTheGarbageHoleIsNamedAndShown(t *testing.T) {
	p := position(rules.Guideline(), "OITLJS", "###.######", "###.######", "###.######", "###.######", "#######.##")
	p.Goal, p.GarbageRows = rules.Goal{Kind: rules.DigGoal, Rows: 30}, 5
	v := judge(t, p, move(t, &p, "O in columns 4–5", 5), coach.Conditions{})
	i := slices.IndexFunc(v.Reasons, func(r coach.Reason) bool {
		return r.Text() == "Covers the garbage hole in column 4"
	})
	if !v.Label.Blamed() || i < 0 || v.Reasons[i].Line != coach.Played || v.Reasons[i].Cells != (rules.Board{3: 1 << 4}) {
		t.Errorf("%v, because %q", v.Label, texts(v.Reasons))
	}
}

func TestATopOutIsShownToItsEnd(t *testing.T) {
	p := position(rules.League(), "IOSZOS", slices.Repeat([]string{"#########."}, 16)...)
	p.Goal.Kind, p.Garbage, p.GarbageRows, p.Opener = rules.WinGoal, 7, 16, rules.Opener{}
	v := judge(t, p, move(t, &p, "I in columns 4–7", 16), coach.Conditions{})
	better := v.Lines[coach.Better].Steps[0].Note.Text()
	told := v.Reasons[0].Text() == "Tops out now" && better == "Quad. Cancels 5 rows"
	if v.Label != coach.Blunder || v.Chance != 0 || !v.Drill || !told {
		t.Errorf("%v with a chance of %v, because %q; a drill: %v; better: %q",
			v.Label, v.Chance, texts(v.Reasons), v.Drill, better)
	}
}

// charged has a Surge of 12 in store, and rows that its I can clear as a quad or as a single.
func charged(opponent rules.Opponent) rules.Position {
	p := position(rules.League(), "ITLJOS", "######....", "#########.", "#########.", "#########.", "#########.")
	p.Goal.Kind, p.Opponent, p.Opener = rules.WinGoal, opponent, rules.Opener{}
	p.Streak = rules.Streak{BackToBack: true, Chain: 13}
	return p
}

func TestASurgeIsKeptUntilItCanWin(t *testing.T) {
	early := charged(rules.Opponent{Height: 3})
	v := judge(t, early, move(t, &early, "I in columns 7–10", 4), coach.Conditions{})
	kept := strings.Contains(texts(v.Reasons), " in store after 6 pieces; the played move has none")
	if !v.Label.Blamed() || !kept || v.Lines[coach.Played].Summary.Text() != "Releases a Surge of 12 now" {
		t.Errorf("%q is %v, because %q", v.Lines[coach.Played].Summary.Text(), v.Label, texts(v.Reasons))
	}
	late := charged(rules.Opponent{Height: 16, Garbage: 10})
	if a := must(firstAdvice(late)); !strings.HasPrefix(a.Lines[0].Summary.Text(), "Releases a Surge of ") {
		t.Errorf("against an opponent near the top, the best line is %q", a.Lines[0].Summary.Text())
	}
}

func TestAStoredSurgeAddsToTheChances(t *testing.T) {
	// Either Surge buries the opponent, so the judge's scores are alike.
	logOdds := func(chain uint8) float64 {
		p := charged(rules.Opponent{Height: 3})
		p.Chain = chain
		chance := must(firstAdvice(p)).Chance
		return math.Log(chance / (1 - chance))
	}
	if less, more := logOdds(60), logOdds(70); more < less+0.3 {
		t.Errorf("ten more rows take the log-odds from %v to %v", less, more)
	}
}

func TestAMoveHasOneLossWhicheverSearchFoundItsLine(t *testing.T) {
	p := charged(rules.Opponent{Height: 3})
	played := move(t, &p, "I in columns 7–10", 4)
	v := judge(t, p, played, coach.Conditions{})
	err := coach.Deepen(t.Context(), p, coach.Conditions{}, played, func(a coach.Advice, _ int) bool {
		lucky := v.Lines[coach.Played]
		lucky.Search.Score = a.Lines[0].Search.Score + 100
		a.Lines = append(a.Lines, lucky)
		if v, a := coach.Reconcile(v, a); v.Loss != 0 || a.Lines[0].Move() != played {
			t.Errorf("the move loses %v, and the top line starts with %v", v.Loss, a.Lines[0].Move())
		}
		return false
	})
	if err != nil {
		t.Error(err)
	}
}

func TestAMoveThatNoBotCouldMakeIsGraded(t *testing.T) {
	p := position(rules.Guideline(), "OITLJS", "#####.....", "#..##.....", "#..##.....")
	sealed := rules.Move{Placement: rules.Placement{Piece: rules.O, X: 1}}
	if !p.Board.Fits(sealed.Placement) || p.Legal(sealed) {
		t.Fatal("the O should fit where it cannot go")
	}
	if v := judge(t, p, sealed, coach.Conditions{}); v.Label.Blamed() || v.Lines[coach.Played].Move() != sealed {
		t.Errorf("%v for %v", v.Label, v.Lines[coach.Played].Move())
	}
	sealed.X = 2
	if _, err := coach.StartJudging(ai.Turn{Position: p, Move: sealed}, coach.Conditions{}).Wait(); err == nil {
		t.Error("a move into the stack is graded")
	}
}

func TestAFasterDigIsMoreAccurate(t *testing.T) {
	accuracy := func(bot string) (float64, int) {
		config := engine.Config{Mode: engine.Dig, Seed: 4, Length: 10}
		game := must(coachPlayer(bot).Play(config, 100))[0].Game
		return coach.Accuracy(review(game, leastEffort)), len(game.Turns)
	}
	fast, few := accuracy("ghost-dig")
	slow, many := accuracy("ghost-1")
	if few >= many || fast < slow+5 {
		t.Errorf("%d pieces get %.0f%%, and %d get %.0f%%", few, fast, many, slow)
	}
}

func TestVerdictsDependNeitherOnTheCoresNorOnOtherWork(t *testing.T) {
	game := play("tetrjs", engine.Zen, rules.League(), 5, 12)[0].Game
	defer schedule.SetCores(schedule.SetCores(1))
	alone := game.Review(schedule.Screen, leastEffort)
	alone.Focus(7)
	want := must(alone.Wait())

	// The second review takes the cores of the first, and most of its workers.
	schedule.SetCores(3)
	crowded := game.Review(schedule.Background, leastEffort)
	for crowded.Progress() == 0 {
		runtime.Gosched()
	}
	onScreen := game.Review(schedule.Screen, leastEffort)
	for name, r := range map[string]*coach.Review{"in the background": crowded, "on the screen": onScreen} {
		if !reflect.DeepEqual(must(r.Wait()), want) || r.Progress() != 1 {
			t.Errorf("%s, three cores disagree with one, at a progress of %v", name, r.Progress())
		}
	}
}

func TestAMoveIsSearchedDeeperBeforeItIsBlamed(t *testing.T) {
	p := position(rules.Guideline(), "TSZOLJ", tSlot...)
	p.Goal.Kind = rules.PointsGoal
	bad := judge(t, p, move(t, &p, "T in columns 2–4", 2), coach.Conditions{})
	good := judge(t, p, bad.Lines[coach.Better].Move(), coach.Conditions{})
	if !bad.Label.Blamed() || good.Label.Blamed() || bad.Nodes < 3*good.Nodes {
		t.Errorf("%v after %d nodes, and %v after %d", bad.Label, bad.Nodes, good.Label, good.Nodes)
	}
}

func TestOnlyADeepAnalysisBlamesAMoveThatWasSpared(t *testing.T) {
	p := position(rules.Guideline(), "TSZOLJ", tSlot...)
	spoiler := move(t, &p, "T in columns 2–4", 2)
	// As if the review had missed the spin.
	spared := judge(t, p, spoiler, coach.Conditions{})
	spared.Label, spared.Loss, spared.Lines[coach.Better] = coach.Best, 0, spared.Lines[coach.Played]
	var blamed []bool
	err := coach.Deepen(t.Context(), p, coach.Conditions{}, spoiler, func(a coach.Advice, _ int) bool {
		v, pooled := coach.Reconcile(spared, a)
		if v.Label.Blamed() && v.Lines[coach.Better].Move() != pooled.Lines[0].Move() {
			t.Errorf("the verdict prefers %v, and the top line is %v", v.Lines[coach.Better].Move(), pooled.Lines[0].Move())
		}
		blamed = append(blamed, v.Label.Blamed())
		return len(blamed) < 3
	})
	if err != nil || !slices.Equal(blamed, []bool{false, false, true}) {
		t.Errorf("blamed by round: %v, %v", blamed, err)
	}
}

func TestADrillEndsWhenADeeperSearchChangesItsAnswer(t *testing.T) {
	p := position(rules.Guideline(), "TSZOLJ", tSlot...)
	p.Goal.Kind = rules.PointsGoal
	spoiler := move(t, &p, "T in columns 2–4", 2)
	v := judge(t, p, spoiler, coach.Conditions{})
	v.Drill = true
	err := coach.Deepen(t.Context(), p, coach.Conditions{}, spoiler, func(a coach.Advice, _ int) bool {
		answer := v.Lines[coach.Better]
		other := a.Lines[slices.IndexFunc(a.Lines, func(l coach.Line) bool {
			return l.Move() != answer.Move() && l.Move() != spoiler
		})]
		for _, best := range []coach.Line{answer, other} {
			best.Search.Score += 1000
			deeper := a
			deeper.Lines = append(slices.Clone(a.Lines), best)
			revised, _ := coach.Reconcile(v, deeper)
			if same := best.Move() == answer.Move(); revised.Label < coach.Mistake || revised.Drill != same {
				t.Errorf("with the same answer: %v; it is %v, and a drill: %v", same, revised.Label, revised.Drill)
			}
		}
		return false
	})
	if err != nil {
		t.Error(err)
	}
}

func TestAShownAccuracyIsNever100BesideABlamedMove(t *testing.T) {
	game := func(last coach.Verdict) []*coach.Verdict {
		return append(slices.Repeat([]*coach.Verdict{{Accuracy: 100}, nil}, 999), &last)
	}
	good, blamed := coach.Verdict{Label: coach.Good, Accuracy: 80}, coach.Verdict{Label: coach.Inaccuracy, Accuracy: 60}
	for _, c := range []struct {
		verdicts []*coach.Verdict
		decimals int
		want     float64
	}{
		{game(good), 0, 100}, {game(blamed), 0, 99}, {game(blamed), 1, 99.9}, {game(blamed), 2, 99.96},
		{[]*coach.Verdict{&good, &blamed, &blamed}, 0, 67},
	} {
		if got := coach.ShownAccuracy(c.verdicts, c.decimals); got != c.want {
			t.Errorf("%v to %d decimals is shown as %v, want %v", coach.Accuracy(c.verdicts), c.decimals, got, c.want)
		}
	}
}
