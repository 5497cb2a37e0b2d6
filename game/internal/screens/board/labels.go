package board

import (
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/rules"
)

// LabelLook is a verdict's colour, the sign that tells it without colour, and what it means.
type LabelLook struct {
	Color     paint.Color
	Sign, Tip string
}

// LabelLooks has the look of each label.
var LabelLooks = [...]LabelLook{
	coach.Best:       {ui.Mint, "★", "The coach found no better move."},
	coach.Good:       {paint.Hex(0x8FC7FF), "✓", "A good move is about as good as the best one."},
	coach.Inaccuracy: {ui.Gold, "?!", "An inaccuracy is a small error: a little worse than the best move."},
	coach.Mistake:    {paint.Hex(0xFF9F4D), "?", "A mistake is clearly worse than the best move."},
	coach.Blunder:    {paint.Hex(0xFF5470), "??", "A blunder is a large error: far worse than the best move."},
}

var bookLook = LabelLook{paint.Hex(0xD9B38C), "B", "A book move is part of a named opener, and so is not blamed."}

func lookOf(v *coach.Verdict) LabelLook { return ui.Pick(v.Book != "", bookLook, LabelLooks[v.Label]) }

func verdictColor(v *coach.Verdict) paint.Color {
	if v == nil {
		return ui.Ink
	}
	return lookOf(v).Color
}

// lossTips says what a loss in each unit measures.
var lossTips = [...]string{
	coach.Attack: "The rows of garbage that this move fails to send, now and later, against the best move.",
	coach.Chances: "How far this move would lower the chance to win a round between equal players. " +
		"The chance to win after it counts both fields, the waiting garbage and both players' pace.",
	coach.Points:  "The points that this move gives up, now and later, against the best move.",
	coach.Pieces:  "How many more pieces the goal takes after this move than after the best one.",
	coach.Seconds: "How much longer the game takes after this move than after the best one, at this pace.",
}

// moveName is a move's piece after its role, such as "Your move: T-spin after hold".
func moveName(role string, m rules.Move) string {
	spin, hold := ui.Pick(m.Spin != rules.NoSpin, "-spin", ""), ui.Pick(m.Hold, " after hold", "")
	return role + ": " + m.Piece.String() + spin + hold
}
