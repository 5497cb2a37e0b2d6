package insighttest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/rules"
)

// Day is the date of a made-up player's nth day of play.
func Day(n int) time.Time { return time.Date(2026, time.March, 1+n, 12, 0, 0, 0, time.UTC) }

// Plant is a bot with one habit, and the mode in which it has the chances to show it.
type Plant struct {
	Player
	Mode engine.Mode
	// Quick tells that a test has the time to find it.
	Quick bool
}

// Plants has the habits that a bot can be given by choosing a move. The others are failures to plan.
func Plants() []Plant {
	return []Plant{
		{Player{insight.CoversGarbage, 0.5}, engine.Versus, true},
		{Player{insight.StacksOnHole, 0.7}, engine.Versus, true},
		{Player{insight.LeavesGarbage, 1}, engine.Versus, false},
		{Player{insight.CoversWell, 0.3}, engine.Zen, false},
		{Player{insight.CoversCells, 0.1}, engine.Versus, true},
		{Player{insight.StaysHigh, 1}, engine.Versus, false},
		{Player{insight.SkipsClear, 0.5}, engine.Versus, true},
		{Player{insight.BreaksChain, 1}, engine.Versus, false},
		{Player{insight.Misdrops, 0.06}, engine.Versus, true},
		{Player{insight.ExtraPresses, 0.5}, engine.Sprint, false},
		{Player{insight.Pauses, 0.2}, engine.Sprint, true},
	}
}

// Matches has the bot play and be reviewed, one game a day, on seeds from first on, until it has placed
// so many pieces.
func (p Plant) Matches(first uint64, pieces int32, effort float64) ([]insight.Match, error) {
	const mostPieces = 120
	var matches []insight.Match
	for i := 0; pieces > 0; i++ {
		config := engine.Config{Mode: p.Mode, Seed: first + uint64(i), Rules: rules.League()}
		round, err := Reviewed(p.Play(config, mostPieces), effort)
		if err != nil {
			return nil, err
		}
		pieces -= round.Own.Whole().Pieces
		matches = append(matches, insight.Match{ID: fmt.Sprint(i), Played: Day(i), Rounds: []insight.Round{round}})
	}
	return matches, nil
}

// SharedByHalves counts the costliest habits that a player's odd and even matches have in common.
func SharedByHalves(matches []insight.Match) (shared int) {
	var halves [2][]insight.Match
	for i, m := range matches {
		halves[i%2] = append(halves[i%2], m)
	}
	odd := insight.Costliest(halves[1])
	for _, h := range insight.Costliest(halves[0]) {
		if slices.Contains(odd, h) {
			shared++
		}
	}
	return shared
}

// Shuffled is the same matches, with their dates dealt out among them at random.
func Shuffled(matches []insight.Match, random *rand.Rand) []insight.Match {
	shuffled := slices.Clone(matches)
	for i, j := range random.Perm(len(matches)) {
		shuffled[i].Played = matches[j].Played
	}
	return shuffled
}

// Claimed lists the kinds of every trend that a report on the most played mode claims, those of habits too.
func Claimed(matches []insight.Match) (kinds []string) {
	report := insight.Analyse(matches, insight.Options{Mode: insight.Modes(matches)[0]})
	trends := report.Trends
	for _, h := range report.Habits {
		trends = append(trends, h.Trend)
	}
	for _, t := range trends {
		if t != nil && (t.Direction == insight.Higher || t.Direction == insight.Lower) {
			kinds = append(kinds, t.Kind)
		}
	}
	return kinds
}
