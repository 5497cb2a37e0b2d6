package pilot

import (
	"slices"

	"ghostdrop/ai"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// repertoire is a planner whose bot chooses among the moves that a level knows.
type repertoire struct {
	Planner
	level skill.Level
}

// KeepTo has the bot make only the moves that a level knows, while there are any. Call it before
// the first plan, and before OpenFromBook.
func (a *Advisor) KeepTo(level skill.Level) {
	a.level, a.planner = level, repertoire{a.planner, level}
}

// Ask implements Planner.
func (r repertoire) Ask(position rules.Position, limit ai.Limit) {
	moves := slices.Clone(limit.Only)
	if moves == nil {
		moves = position.Moves()
	}
	unknown := func(m rules.Move) bool { return !r.level.Knows(&position.Board, m.Placement) }
	if moves = slices.DeleteFunc(moves, unknown); len(moves) > 0 {
		limit.Only = moves
	}
	limit.Plain = rules.AllPieces
	if r.level.AtLeast(skill.Expert) { // the search cannot keep to the one T-spin that lower levels know
		limit.Plain &^= 1 << rules.T
	}
	r.Planner.Ask(position, limit)
}
