package openers

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/rules"
)

// Peek is a practice's game and the guide's next move, even if that is hidden.
func Peek(s screens.Screen) (*engine.Engine, rules.Move) {
	return s.(*practice).field.Engine, s.(*practice).next()
}

// TouchArea is where a practice has a touch button.
func TouchArea(s screens.Screen, b engine.Button) paint.Rect {
	return s.(*practice).field.Touch.Area(b)
}
