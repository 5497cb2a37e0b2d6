package coach_test

import (
	"context"
	"encoding/json"
	"slices"
	"strings"
	"sync"
	"testing"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/coach/coachtest"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

type graded struct {
	*coach.Verdict
	turn coach.Turn
}

func gradeAll(games ...coach.Game) (all []graded) {
	for _, g := range games {
		for i, v := range review(g, leastEffort) {
			all = append(all, graded{v, g.Turns[i]})
		}
	}
	return all
}

// sample has the verdicts on good and poor play, for every goal and under both rule sets.
var sample = sync.OnceValue(func() (all []graded) {
	for i, g := range []struct {
		bot   string
		mode  engine.Mode
		rules rules.Ruleset
	}{
		{"ghost-1", engine.Versus, rules.League()}, {"ghost", engine.Versus, rules.Guideline()}, {"tetrjs", engine.Dig, rules.Guideline()},
		{"lucky", engine.Marathon, rules.League()}, {"ghost-dig", engine.Zen, rules.Guideline()}, {"lucky", engine.Sprint, rules.Guideline()},
		{"tetrjs", engine.Versus, rules.League()}, {"lucky", engine.Dig, rules.League()},
	} {
		for _, played := range play(g.bot, g.mode, g.rules, uint64(i), 55) {
			all = append(all, gradeAll(played.Game)...)
		}
	}
	return all
})

func checkAll(t *testing.T, all []graded) {
	mistakes, reasoned := 0, 0
	for _, g := range all {
		if _, err := coachtest.Check(g.Lines[:], g.Reasons, g.turn.Conditions); err != nil {
			t.Errorf("piece %d: %v", g.turn.Piece+1, err)
		}
		if len(g.Reasons) == 0 && g.Label != coach.Best || g.Lines[coach.Played].Move().Cells() != g.turn.Move.Cells() {
			t.Errorf("piece %d is %v for %v, with the reasons %q", g.turn.Piece+1, g.Label, g.Lines[coach.Played].Move(), texts(g.Reasons))
		}
		if g.Label >= coach.Mistake {
			mistakes++
			if !g.Reasons[0].General {
				reasoned++
			}
		}
	}
	if mistakes < 5 || reasoned*100 < mistakes*85 {
		t.Errorf("%d of %d mistakes have a concrete reason", reasoned, mistakes)
	}
}

func TestEverySentenceOfAVerdictIsTrue(t *testing.T) { checkAll(t, sample()) }

func TestEverySentenceAboutRealGamesIsTrue(t *testing.T) {
	var games []coach.Game
	for _, g := range realRound(t, "league-s2-a.ttrm.gz") {
		game := must(coach.ImportedGame(g))
		if int64(len(game.Turns)) != g.Stated.Pieces {
			t.Errorf("%d of %d placements are reviewed", len(game.Turns), g.Stated.Pieces)
		}
		game.Turns = game.Turns[max(len(game.Turns)-100, 0):]
		games = append(games, game, game.At(skill.Engine))
	}
	checkAll(t, gradeAll(games...))
}

// checkAgreement holds a revised verdict to the top lines that are shown beside it.
func checkAgreement(t *testing.T, g graded, v *coach.Verdict, a coach.Advice) {
	if _, err := coachtest.Check(v.Lines[:], v.Reasons, g.turn.Conditions); err != nil || v.Label.Blamed() && !g.Label.Blamed() {
		t.Errorf("a short search makes %v of %v: %v", v.Label, g.Label, err)
	}
	if v == g.Verdict && !g.Label.Blamed() {
		return // it awaits a deeper search
	}
	i := slices.IndexFunc(a.Lines, func(l coach.Line) bool { return l.Move() == v.Lines[coach.Played].Move() })
	if i >= 0 && a.Lines[i].Loss != v.Loss || v.Label != coach.Best && a.Lines[0].Move() != v.Lines[coach.Better].Move() {
		t.Errorf("the verdict has %v losing %v to %v, but the top line is %v", g.turn.Move, v.Loss, v.Lines[coach.Better].Move(), a.Lines[0].Move())
	}
}

func TestEverySentenceOfAdviceAndHintsIsTrue(t *testing.T) {
	bots := []ai.Bot{must(ai.New(must(ai.Builtin("ghost-1")))), must(ai.New(must(ai.Builtin("tetrjs"))))}
	hints := 0
	for i, g := range sample() {
		check := func(a coach.Advice) {
			if _, err := coachtest.Check(a.Lines, a.Reasons, g.turn.Conditions); err != nil || len(a.Reasons) == 0 && len(a.Lines) > 1 {
				t.Errorf("position %d has the reasons %q: %v", i, texts(a.Reasons), err)
			}
		}
		if i%12 == 0 {
			err := coach.Deepen(context.Background(), g.turn.Position, g.turn.Conditions, g.turn.Move, func(a coach.Advice, _ int) bool {
				check(a)
				v, a := coach.Reconcile(g.Verdict, a)
				check(a)
				checkAgreement(t, g, v, a)
				return false
			})
			if err != nil {
				t.Error(err)
			}
		}
		bot := bots[i%2]
		must(bot.Choose(&g.turn.Position, ai.Limit{Nodes: 3000}))
		plan := bot.Plan()
		check(coach.Explain(&plan, g.turn.Conditions))

		// A hint must hold with no more of the line than the field shows.
		hint, ahead := coach.HintFor(&plan, g.turn.Conditions)
		text := hint.Text()
		plan.Candidates = plan.Candidates[:1]
		plan.Candidates[0].Line = plan.Candidates[0].Line[:1+ahead]
		shown := coach.Explain(&plan, g.turn.Conditions)
		check(shown)
		if text != "" {
			hints++
			isReason := slices.ContainsFunc(shown.Reasons, func(r coach.Reason) bool { return r.Message == hint[0] })
			if !isReason && !slices.Equal(hint, shown.Lines[0].Steps[0].Note) {
				t.Errorf("position %d: the hint %q is not among %q", i, text, texts(shown.Reasons))
			}
		}
	}
	if hints < len(sample())/4 {
		t.Errorf("only %d of %d hints say anything", hints, len(sample()))
	}
}

// falsehoods changes one value of a message at a time, wherever that changes its sentence.
func falsehoods(m catalogue.Message) (wrong []catalogue.Message) {
	for _, change := range []func(*catalogue.Values){
		func(v *catalogue.Values) { v.Count++ },
		func(v *catalogue.Values) { v.Pieces++ },
		func(v *catalogue.Values) { v.Other++ },
		func(v *catalogue.Values) { v.OtherPieces++ },
		func(v *catalogue.Values) { v.Columns <<= 1 },
		func(v *catalogue.Values) { v.Running = !v.Running },
		func(v *catalogue.Values) { v.Clear.Lines = v.Clear.Lines%3 + 1 },
		func(v *catalogue.Values) {
			v.Against = map[catalogue.Line]catalogue.Line{
				catalogue.PlayedLine: catalogue.BetterLine, catalogue.BetterLine: catalogue.PlayedLine,
			}[v.Against]
		},
	} {
		changed := m
		if change(&changed.Values); changed.Text() != m.Text() {
			wrong = append(wrong, changed)
		}
	}
	return wrong
}

func TestTheCheckerCatchesEveryWrongValueAndMissingCell(t *testing.T) {
	tried := 0
	for _, g := range sample() {
		for _, r := range g.Reasons {
			var wrong []coach.Reason
			for _, m := range falsehoods(r.Message) {
				changed := r
				changed.Message = m
				wrong = append(wrong, changed)
			}
			if !r.General {
				wrong = append(wrong, coach.Reason{Message: r.Message, Line: r.Line, Step: r.Step})
			}
			for _, w := range wrong {
				tried++
				if _, err := coachtest.Check(g.Lines[:], []coach.Reason{w}, g.turn.Conditions); err == nil {
					t.Errorf("%q passes in place of %q", w.Text(), r.Text())
				}
			}
		}
		if tried > 1500 {
			return
		}
	}
	t.Errorf("only %d falsehoods were tried", tried)
}

// A value that a kind does not list would be missing from the JSON, and would part equal messages.
func TestAMessageHasOnlyTheValuesOfItsKind(t *testing.T) {
	_, sprint := playSprint(func(e *engine.Engine, _ int) {
		e.Tap(engine.Left)
		e.Tap(engine.Right)
	})
	var messages []catalogue.Message
	var counter coach.HabitCounter
	for _, g := range sample() {
		counter.Add(&g.turn)
		for _, r := range g.Reasons {
			messages = append(messages, r.Message)
			if strings.Contains(r.Text(), "; move ") {
				t.Errorf("a verdict has no numbered moves, but says %q", r.Text())
			}
		}
		for _, l := range g.Lines {
			messages = append(append(messages, l.Summary), l.Steps[0].Note...)
		}
	}
	for _, habit := range append(counter.Habits(), sprint.Time().Summary...) {
		messages = append(messages, habit.Message)
	}
	for _, turn := range sprint.Time().Turns {
		messages = append(messages, turn.FullNote()...)
	}
	for _, m := range messages {
		listed := catalogue.Message{Kind: m.Kind}
		if err := json.Unmarshal(must(json.Marshal(m.Named())), &listed.Values); err != nil || listed != m {
			t.Fatalf("%v: %+v has more than %v", err, m, m.Named())
		}
	}
}
