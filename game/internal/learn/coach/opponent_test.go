package coach_test

import (
	"maps"
	"strings"
	"testing"

	"ghostdrop/ai"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/coach/coachtest"
	"ghostdrop/game/rules"
)

func TestWhatABotSaysOfItsOpponentIsTrue(t *testing.T) {
	spec := must(ai.Builtin(ai.DefaultBot))
	spec.Search.Width, spec.Search.ThinkMS = 16, 0
	said, moves := map[catalogue.Kind]int{}, 0
	for seed, r := range []rules.Ruleset{rules.Guideline(), rules.League(), rules.Guideline(), rules.League()} {
		bot, games := must(ai.New(spec)), [2]rules.Game{rules.NewGame(r, uint64(seed)), rules.NewGame(r, 99)}
		for turn := 0; turn < 300 && !games[0].Over() && !games[1].Over(); turn++ {
			game, other := &games[turn%2], &games[1-turn%2]
			p := game.Position()
			p.Goal.Kind, p.Opponent = rules.WinGoal, other.Position().AsOpponent()
			move := must(bot.Choose(p, ai.Limit{Opponent: ai.OpponentOf(other.Position(), 1, 1)}))
			advice := coach.Explain(new(bot.Plan()), coach.Conditions{})
			if _, err := coachtest.Check(advice.Lines, advice.Reasons, coach.Conditions{}); err != nil {
				t.Fatalf("%s, turn %d: %v", r.Name, turn, err)
			}
			moves++
			if len(advice.Reasons) > 0 && strings.Contains(advice.Reasons[0].Text(), ": the opponent") {
				said[advice.Reasons[0].Kind]++
				checkFalseOfAnother(t, advice)
			}
			game.Wait(rules.TurnTicks)
			other.Receive(must(game.Play(move)).Sent)
		}
	}
	t.Logf("in %d moves: %v", moves, said)
	if len(said) < 5 {
		t.Errorf("it said only %v", maps.Keys(said))
	}
}

// checkFalseOfAnother sees that the check can fail: the same sentence, of an opponent in another state.
func checkFalseOfAnother(t *testing.T, a coach.Advice) {
	other, r := *a.Lines[0].Opponent, a.Reasons[0]
	other.Board, other.Garbage = rules.NewBoard(rules.Columns), 0
	other.Streak = rules.Streak{Combo: 99}
	a.Lines[0].Opponent = &other
	if _, err := coachtest.Check(a.Lines, a.Reasons, coach.Conditions{}); err == nil {
		t.Errorf("%q passes for %+v", r.Text(), other)
	}
}
