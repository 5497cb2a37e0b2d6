package view

import (
	"fmt"
	"strings"

	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/rules"
)

// GoalName names a kind of goal.
func GoalName(kind rules.GoalKind) string {
	return [...]string{rules.NoGoal: "Attack", rules.WinGoal: "Win", rules.PointsGoal: "Points", rules.DigGoal: "Dig", rules.LinesGoal: "Lines"}[kind]
}

// GoalMeaning explains a kind of goal.
func GoalMeaning(kind rules.GoalKind) string {
	return "The coach judges by the goal, which here is to " + [...]string{
		rules.NoGoal:     "send as many rows of garbage as possible.",
		rules.WinGoal:    "outlast an opponent.",
		rules.PointsGoal: "score as many points as possible.",
		rules.DigGoal:    "clear the grey rows at the bottom in few pieces.",
		rules.LinesGoal:  "clear the lines in few pieces.",
	}[kind]
}

// StateMeaning explains StateFacts and StateText.
const StateMeaning = "What counts here besides the stack. A combo is clears in a row, and B2B (back-to-back) " +
	"is quads or spins in a row. Garbage that waits will rise from below. Pieces come in bags of one of each."

// GoalText says what a position is played for, and how much is left.
func GoalText(g rules.Goal) string {
	text := "Goal: " + strings.ToLower(GoalName(g.Kind))
	switch {
	case g.Rows > 0 && g.Kind == rules.DigGoal:
		text += ", " + wording.Plural(g.Rows, "row") + " left"
	case g.Rows > 0 && g.Kind == rules.LinesGoal:
		text = "Goal: " + wording.Plural(g.Rows, "more line")
	case g.Rows > 0:
		text += ", " + wording.Plural(g.Rows, "line") + " left"
	case g.Pieces > 0:
		text += ", time for " + wording.Plural(g.Pieces, "piece")
	}
	return text
}

// StateFacts lists what a moment of a game has besides its stack, its pieces and its goal.
func StateFacts(p *rules.Position) (facts []string) {
	if chain := ChainText(int(p.Chain)); chain != "" {
		facts = append(facts, chain)
	} else if p.BackToBack {
		facts = append(facts, "B2B ready")
	}
	if p.Combo > 0 {
		facts = append(facts, fmt.Sprintf("next clear is combo %d", p.Combo))
	}
	if p.Garbage > 0 {
		facts = append(facts, fmt.Sprintf("%d garbage waiting", p.Garbage))
	}
	if p.HoldUsed {
		facts = append(facts, "hold used")
	}
	return facts
}

// StateText is the whole of that state in a line: with the goal, the opponent and what is left in the bag.
func StateText(p *rules.Position) string {
	facts := append([]string{GoalText(p.Goal)}, StateFacts(p)...)
	if o := p.Opponent; o != (rules.Opponent{}) {
		rival := fmt.Sprintf("rival is %d high in the middle", o.Height)
		if o.Garbage > 0 {
			rival += fmt.Sprintf(" with %d waiting", o.Garbage)
		}
		facts = append(facts, rival)
	}
	if p.Bag != rules.AllPieces {
		bag := "left in the bag:"
		for piece := rules.I; piece <= rules.Z; piece++ {
			if p.Bag.Has(piece) {
				bag += " " + piece.String()
			}
		}
		facts = append(facts, bag)
	}
	return strings.Join(facts, " · ")
}
