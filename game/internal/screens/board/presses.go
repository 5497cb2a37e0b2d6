package board

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/rules"
)

// knownPresses spares a search in each frame.
type knownPresses struct {
	board   rules.Board
	move    rules.Move
	presses []engine.Button
}

// DrawPresses paints the presses for the step of a line that is on the field, if that is a spin or a tuck.
func (l *Lines) DrawPresses(rows *paint.Rect) {
	// Not the line that is only pointed at, or its row would move from under the pointer.
	if v := l.pinned; v != nil && v.step < len(v.Steps) {
		l.DrawPressesOf(rows, &v.Steps[v.step].Before, v.Steps[v.step].Move)
	}
}

// DrawPressesOf paints the presses for a move, if it is a spin or a tuck.
func (l *Lines) DrawPressesOf(rows *paint.Rect, p *rules.Position, move rules.Move) {
	if l.known.board != p.Board || l.known.move != move {
		l.known = knownPresses{p.Board, move, study.Presses(p, move)}
	}
	if presses := l.known.presses; !study.IsPlainDrop(presses) {
		l.b.Panel.Section(rows, "THE PRESSES", "The piece must be lowered first, and then turned or slid into place.")
		playfield.DrawPresses(l.b.Frame, rows.CutTop(playfield.PressesHeight, gap).Inset(2, 0), presses, paint.Left)
	}
}
