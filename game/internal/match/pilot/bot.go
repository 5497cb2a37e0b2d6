package pilot

import (
	"slices"

	"ghostdrop/ai"
	"ghostdrop/game/rules"
)

var botsByGoal = map[rules.GoalKind]string{rules.PointsGoal: "ghost-score", rules.DigGoal: "ghost-dig", rules.LinesGoal: "ghost-sprint"}

// BotFor names the built-in bot that plays, hints and judges in a game with that goal. The rule set
// and the gravity make no difference here: each of these bots reads them from the position.
func BotFor(goal rules.GoalKind) string {
	if name := botsByGoal[goal]; slices.Contains(ai.Names(), name) {
		return name
	}
	return ai.DefaultBot
}
