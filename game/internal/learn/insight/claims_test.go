package insight_test

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/learn/insight/insighttest"
	"ghostdrop/game/internal/learn/skill"
)

func TestAGainIsFoundAndShuffledDatesHideIt(t *testing.T) {
	matches := person{sittings: 20, gain: 0.25, form: 0.03}.matches(1)
	r := insight.Analyse(matches, versus)
	pace := trendOf(t, r, "pace")
	if pace.Direction != insight.Higher || pace.Good != 1 || math.Abs(pace.Change-0.3) > pace.Noise {
		t.Errorf("a gain of 0.3 is told as %q", pace.Text)
	}
	if text := r.Answers.Improving.Text; !strings.HasPrefix(text, "Yes") || !strings.Contains(text, "pace (+0.") {
		t.Errorf("the answer is %q", text)
	}
	const shuffles = 200
	random, claims := rand.New(rand.NewPCG(2, 0)), 0
	for range shuffles {
		claims += min(len(insighttest.Claimed(insighttest.Shuffled(matches, random))), 1)
	}
	if claims > shuffles/50 {
		t.Errorf("%d of %d shuffles show a trend", claims, shuffles)
	}
}

// Taking rounds or matches as independent would find a trend in many of these people.
func TestGoodAndBadDaysAreNoTrend(t *testing.T) {
	const people = 60
	claims := 0
	for seed := range uint64(people) {
		claims += min(len(insighttest.Claimed(person{sittings: 12, form: 0.15}.matches(seed))), 1)
	}
	if claims > 2 {
		t.Errorf("%d of %d people who do not change have a trend", claims, people)
	}
}

func TestOddAndEvenMatchesShareTheirHabits(t *testing.T) {
	for seed := range uint64(10) {
		matches := person{sittings: 16, form: 0.1}.matches(seed)
		if shared := insighttest.SharedByHalves(matches); shared < 2 {
			t.Errorf("seed %d: they share %d", seed, shared)
		}
		if habits := insight.Costliest(matches); habits[0] != insight.CoversCells {
			t.Errorf("seed %d: the habits are %v", seed, habits)
		}
	}
}

func TestABotsOneHabitComesFirst(t *testing.T) {
	for _, plant := range insighttest.Plants() {
		if !plant.Quick { // the program measure tries it
			continue
		}
		t.Run(plant.Habit.String(), func(t *testing.T) {
			t.Parallel()
			matches, err := plant.Matches(1, 200, 0.1)
			check(t, err)
			r := insight.Analyse(matches, insight.Options{Mode: insight.Modes(matches)[0]})
			if len(r.Habits) == 0 || r.Habits[0].Habit != plant.Habit {
				t.Fatalf("the habits are %v", insight.Costliest(matches))
			}
			h := r.Habits[0]
			if plant.Mode == engine.Versus && h.Rate <= *h.OpponentsRate {
				t.Errorf("it is no commoner than a sound rival's: %s", h.RateText)
			}
			tentative := strings.HasPrefix(r.Answers.Practice.Text, "Too few games to be sure")
			if len(h.Examples) == 0 || tentative != (len(matches) < 5) {
				t.Errorf("%d examples, and the answer %q", len(h.Examples), r.Answers.Practice.Text)
			}
		})
	}
}

func TestFewGamesClaimNothing(t *testing.T) {
	r := insight.Analyse(person{sittings: 1, gain: 1}.matches(1), versus)
	for _, answer := range r.Answers.All() {
		if !strings.Contains(strings.ToLower(answer.Text), "too few") {
			t.Errorf("%s %s", answer.Question, answer.Text)
		}
	}
	data, err := json.Marshal(r)
	check(t, err)
	for _, claim := range []insight.Direction{insight.Higher, insight.Lower, insight.WithinNoise} {
		if strings.Contains(string(data), `"`+string(claim)+`"`) {
			t.Errorf("three matches show something to be %s", claim)
		}
	}
}

func TestGamesWithNoOrderHaveNoTrend(t *testing.T) {
	for _, date := range []time.Time{{}, insighttest.Day(0)} {
		matches := person{sittings: 20, gain: 1}.matches(1)
		for i := range matches {
			matches[i].Played, matches[i].ID = date, string(rune('A'+i))
		}
		if pace := trendOf(t, insight.Analyse(matches, versus), "pace"); pace.Direction != insight.TooFew {
			t.Errorf("all on %v: %s", date, pace.Text)
		}
	}
}

func TestGamesPlayedWithHelpCountOnlyIfThereAreNoOthers(t *testing.T) {
	for helped, want := range map[int]string{
		1: "14 rounds in 2 matches, on 1 Mar 2026, leaving out 1 game played with help",
		3: "21 rounds in 3 matches, on 1 Mar 2026, all played with help",
	} {
		matches := person{sittings: 1}.matches(1)
		for i := range matches {
			matches[i].Played, matches[i].Assisted = time.Date(2026, time.March, 1, 12, i, 0, 0, time.Local), i < helped
		}
		if got := insight.Analyse(matches, versus).Scope; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAChangeOfLevelIsNoChangeOfAccuracy(t *testing.T) {
	matches := person{sittings: 20}.matches(1)
	for _, m := range matches[:20] {
		for _, r := range m.Rounds {
			r.Own.Level = skill.Beginner
			r.Own.Phases[insight.Building].Accuracy = 100 * r.Own.Phases[insight.Building].Pieces
			r.Own.Habits[insight.EndsCombo] = insight.HabitCounts{Blamed: 9, Cost: 9000}
		}
	}
	r := insight.Analyse(matches, versus)
	if got := trendOf(t, r, "accuracy"); got.Direction != insight.WithinNoise || r.Reviewed != 40*roundsAMatch {
		t.Errorf("%d rounds count, and give %q", r.Reviewed, got.Text)
	}
	if r.Habits[0].Habit != insight.CoversCells {
		t.Errorf("the costliest habit is %v", r.Habits[0].Habit)
	}
}

func TestAHabitIsSetBesideOpponentsAndBesideItsPast(t *testing.T) {
	for cured, want := range map[int]insight.Direction{0: insight.WithinNoise, 12: insight.Lower} {
		o := versus
		o.Practised = map[insight.Habit]time.Time{
			insight.CoversCells: insighttest.Day(12).Add(-time.Hour), insight.EndsCombo: insighttest.Day(23),
		}
		r := insight.Analyse(person{sittings: 24, form: 0.05, cured: cured}.matches(3), o)
		h := r.Habits[0]
		if h.Habit != insight.CoversCells || h.Against != insight.Lower || h.Since != want || h.Trend.Direction != want {
			t.Errorf("cured at %d: %s", cured, h.Text)
		}
		if len(r.Practised) != 1 || r.Practised[0].Since != insight.TooFew {
			t.Errorf("the other habits that were practised are %+v", r.Practised)
		}
	}
}

func TestAChangeInFewSittingsSaysThatItMayBeTheDay(t *testing.T) {
	o := versus
	o.Practised = map[insight.Habit]time.Time{insight.CoversCells: insighttest.Day(4).Add(-time.Hour)}
	r := insight.Analyse(person{sittings: 8, gain: 0.5, cured: 4}.matches(1), o)
	for _, text := range []string{r.Answers.Improving.Text, trendOf(t, r, "pace").Text, r.Habits[0].SinceText} {
		if !strings.Contains(text, "may be the form of the day") {
			t.Errorf("%q has no caveat", text)
		}
	}
}

func TestTheOrderOfMatchesChangesNothing(t *testing.T) {
	matches := person{sittings: 11}.matches(1)
	first, err := json.Marshal(insight.Analyse(matches, versus))
	check(t, err)
	slices.Reverse(matches)
	second, err := json.Marshal(insight.Analyse(matches, versus))
	if check(t, err); string(first) != string(second) {
		t.Error("the reports differ")
	}
}

func TestLossesAreCountedByCauseAndTheLatestSpanIsKeptTo(t *testing.T) {
	matches, o := person{sittings: 20}.matches(1), versus
	o.Latest = 30
	r, lost, won := insight.Analyse(matches, o), 0, 0
	for _, m := range matches[30:] {
		for _, round := range m.Rounds {
			if round.Own.Won {
				won++
			} else {
				lost++
			}
		}
	}
	sum := func(endings []insight.Ending) (n int) {
		for _, e := range endings {
			n += e.Count
		}
		return n
	}
	if sum(r.Deaths) != lost || sum(r.Kills) != won || r.Matches != 30 {
		t.Errorf("%d matches, %d deaths and %d kills; want 30, %d and %d",
			r.Matches, sum(r.Deaths), sum(r.Kills), lost, won)
	}
	if !strings.Contains(r.Answers.Losing.Text, "Most often to a spike of ten rows or more.") {
		t.Errorf("the answer is %q", r.Answers.Losing.Text)
	}
}

func TestALevelChangesOnlyWellPastItsBounds(t *testing.T) {
	for attack, want := range map[int32]skill.Level{4300: skill.Advanced, 3900: skill.Intermediate} {
		matches := person{sittings: 1}.matches(1)[:1]
		matches[0].Rounds = matches[0].Rounds[:1]
		s := matches[0].Rounds[0].Own
		s.Phases[insight.Building] = insight.PhaseCounts{Pieces: 10_000, Ticks: 600_000, Attack: attack}
		if got := insight.LevelFor(matches); got != want {
			t.Errorf("reviewed as advanced, %d rows make %v", attack, got)
		}
		if s.Reviewed = false; insight.LevelFor(matches) != skill.Intermediate {
			t.Errorf("unreviewed, %d rows make %v", attack, insight.LevelFor(matches))
		}
	}
}
