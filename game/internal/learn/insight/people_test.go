package insight_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/learn/insight/insighttest"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// person is a made-up player, whose summaries are drawn at random with no game behind them.
type person struct {
	sittings int
	gain     float64 // in pace from the first sitting to the last, as a share
	form     float64 // how much all figures swing from one sitting to the next, as a share
	// cured is the sitting from which they cover cells half as often, or 0.
	cured int
}

const matchesASitting, roundsAMatch = 3, 7

// blameRates is how many of a person's pieces are blamed for each habit, much as in real games.
var blameRates = map[insight.Habit]float64{
	insight.CoversCells: 0.020, insight.StacksOnHole: 0.015, insight.Misdrops: 0.012, insight.SpendsT: 0.011,
	insight.LeavesNoPlace: 0.009, insight.SkipsClear: 0.008, insight.StaysHigh: 0.007, insight.CoversGarbage: 0.003,
}

func (p person) matches(seed uint64) (matches []insight.Match) {
	random := rand.New(rand.NewPCG(seed, 0))
	for sitting := range p.sittings {
		form := math.Exp(p.form * random.NormFloat64())
		pace := 1.2 * form * (1 + p.gain*float64(sitting)/float64(max(p.sittings-1, 1)))
		covering := 0.08 / form
		if p.cured > 0 && sitting >= p.cured {
			covering /= 2
		}
		for i := range matchesASitting {
			m := insight.Match{
				ID: fmt.Sprint(len(matches)), Opponent: fmt.Sprint("rival ", random.IntN(3)),
				Played: insighttest.Day(sitting).Add(time.Duration(i) * 10 * time.Minute),
			}
			for round := range roundsAMatch {
				won := random.Float64() < 0.5*form
				own, rival := side(random, pace, covering, won), side(random, 1.2, 0.16, !won)
				m.Rounds = append(m.Rounds, insight.Round{Index: round, Own: own, Rival: rival})
			}
			matches = append(matches, m)
		}
	}
	return matches
}

func side(random *rand.Rand, pace, covering float64, won bool) *insight.Summary {
	pieces := int32(30 + 50*random.ExpFloat64())
	some := func(rate float64) (n int32) {
		for range pieces {
			if random.Float64() < rate {
				n++
			}
		}
		return n
	}
	s := &insight.Summary{Goal: rules.WinGoal, Won: won, ToppedOut: !won, Reviewed: true, Level: skill.Advanced}
	if !won {
		s.Cause = insight.Cause(1 + random.IntN(2)*random.IntN(5))
	}
	s.Phases[insight.Building] = insight.PhaseCounts{
		Pieces: pieces, Ticks: int32(float64(60*pieces) / (pace * (1 + 0.1*random.NormFloat64()))),
		Attack: 4 * some(0.1), Accuracy: 100*pieces - 50*some(0.2),
	}
	for h := range s.Habits {
		counts := insight.HabitCounts{Chances: pieces, Shown: some(0.05), Blamed: some(blameRates[insight.Habit(h)])}
		counts.Cost = int32(float64(counts.Blamed) * (200 + 400*random.ExpFloat64()))
		s.Habits[h] = counts
	}
	s.Habits[insight.CoversCells].Shown = some(covering)
	return s
}

var versus = insight.Options{Mode: insight.Mode{Goal: rules.WinGoal}}

func trendOf(t *testing.T, r *insight.Report, kind string) *insight.Trend {
	t.Helper()
	for _, trend := range r.Trends {
		if trend.Kind == kind {
			return trend
		}
	}
	t.Fatalf("there is no trend of %s", kind)
	return nil
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
