package play

import (
	"slices"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens"
)

// restTime is the rest after which a press is taken to be meant for the results, not for the game.
const restTime = time.Second

// lastPlay keeps a player who has not yet seen that the game is over from dismissing its results.
type lastPlay struct {
	keysUntil, touchesUntil time.Duration // before which a press is still play
}

// note is for a frame of the game.
func (l *lastPlay) note(f *screens.Frame) {
	if pressedFrom(f, engine.Left) {
		l.keysUntil = f.Now + restTime
	}
	if touched(f) {
		l.touchesUntil = f.Now + restTime
	}
}

// ignoreMore is for a frame of the results. It keeps the game's keys and touches from the widgets
// until they have rested. Enter, Esc, the restart key and the mouse work at once.
func (l *lastPlay) ignoreMore(f *screens.Frame) {
	if f.Now < l.keysUntil && pressedFrom(f, engine.Left) {
		f.UI.Reset(f.UI.Focus)
		if pressedFrom(f, engine.HardDrop) { // one who only tries to move the focus is not shut out for ever
			l.keysUntil = f.Now + restTime
		}
	}
	if f.Now < l.touchesUntil && touched(f) {
		f.UI.Reset(f.UI.Focus)
		l.touchesUntil = f.Now + restTime
	}
}

// pressedFrom reports whether first or any later button was pressed.
func pressedFrom(f *screens.Frame, first engine.Button) bool {
	return slices.ContainsFunc(f.Commands, func(c input.Command) bool {
		b, isButton := c.Action.Button()
		return isButton && c.Down && b >= first
	})
}

func touched(f *screens.Frame) bool {
	return slices.ContainsFunc(f.Input.Pointers, func(p input.Pointer) bool { return p.Phase == input.Down && p.ID != input.Mouse })
}
