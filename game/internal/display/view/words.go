package view

import (
	"fmt"
	"strconv"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/storage/profile"
)

// In modeGoals, N stands for the length.
var modeGoals = map[engine.Mode]string{
	engine.Marathon: "Clear 150 lines as the pieces fall faster.",
	engine.Endless:  "No finish line. How high can you score?",
	engine.Sprint:   "Clear N lines as fast as you can.",
	engine.Ultra:    "Score all you can in two minutes.",
	engine.Dig:      "Race down through N rows of garbage.",
	engine.Zen:      "No gravity and no ending, with undo.",
	engine.Versus:   "Bury a bot in garbage before it buries you.",
}

// ModeGoal says in one sentence what a game is about.
func ModeGoal(c *engine.Config) string {
	return strings.Replace(modeGoals[c.Mode], " N ", " "+strconv.Itoa(c.Goal().Rows)+" ", 1)
}

// RulesSummary says in one sentence what sets a rule set apart.
func RulesSummary(r profile.Rules) string {
	if r == profile.League {
		return "Competitive rules: spins of any piece, multiplying combos, and Surge."
	}
	return "Standard rules: T-spins, combos and back-to-back."
}

// RulesMeaning explains a rule set to a newcomer.
func RulesMeaning(r profile.Rules) string {
	if r == profile.League {
		return "The rules of online competition. Any piece can spin, and a long run of quads and spins " +
			"stores a Surge: extra garbage, sent when the run ends."
	}
	return "The rules of most games of this kind. Start here if you are new."
}

// Headline is the figure that a game is judged by.
func Headline(g *profile.Game) string {
	if profile.Timed(g.Mode) && g.Status != engine.Finished {
		return "–"
	}
	if profile.Timed(g.Mode) {
		return Clock(g.Ticks, true)
	}
	return wording.Count(g.Score)
}

// Margin is the difference from one game's headline to another's, with its sign.
func Margin(g, from *profile.Game) string {
	difference := g.Result() - from.Result()
	switch {
	case profile.Timed(g.Mode):
		return Gap(g.Result(), from.Result())
	case difference < 0:
		return "−" + wording.Count(-difference)
	}
	return "+" + wording.Count(difference)
}

// CategoryName is the name of the record that a game competes for, such as "Sprint 40 · league".
func CategoryName(g *profile.Game) string {
	name := wording.Capital(g.Category().Name())
	if g.Rival != "" {
		name += " " + g.Rival
	}
	if g.Fingerprint != "" { // it may share its name with a level, or with an earlier version of itself
		name += fmt.Sprintf(" (bot %.4s)", g.Fingerprint)
	}
	return name + g.Rules.Suffix()
}

// Progress says how far an unfinished game has got: its match's score, or else its time.
func Progress(u *profile.Unfinished) string {
	if u.Match.Wins > 1 {
		return MatchScore(&u.Match)
	}
	return Clock(u.Result.Ticks, false)
}

// MatchScore writes the rounds that each side has won, the player's first.
func MatchScore(m *profile.Match) string {
	score := m.Score()
	return fmt.Sprintf("%d – %d", score[0], score[1])
}
