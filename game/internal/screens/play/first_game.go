package play

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/platform/input"
)

// guidedPieces is for how many pieces of a first game the card of controls shows.
const guidedPieces = 4

// basics is the controls that a game cannot be played without.
var basics = []struct {
	label   string
	buttons []engine.Button
}{
	{"Move", []engine.Button{engine.Left, engine.Right}},
	{"Turn", []engine.Button{engine.Counterclockwise, engine.Clockwise}},
	{"Fall faster", []engine.Button{engine.SoftDrop}},
	{"Drop", []engine.Button{engine.HardDrop}},
	{"Save for later", []engine.Button{engine.Hold}},
}

// drawFirstCard shows a newcomer the aim and the controls, in the field where they are looking.
// Touch buttons carry their own names instead.
func (p *Screen) drawFirstCard(stage *view.Stage) {
	const padding, rowHeight, keysWidth = 10, 27, 66
	if !p.firstGame || p.engine().Stats().Pieces >= guidedPieces || p.hints.shown || !p.onTop() {
		return
	}
	u, style, rows := p.UI, ui.Body.Sized(14).At(paint.Center), basics
	aim := "Fill whole rows to clear them."
	if p.Game.Versus() {
		aim = "Fill whole rows to clear them. Two or more at once push up your rival's stack."
	}
	if u.Device == input.Touch {
		aim, rows = aim+" Play with the buttons below, and tap any number to learn what it means.", nil
	}
	width := min(stage.W-8, 250)
	words := u.ParagraphHeight(aim, width-2*padding, style)
	card := paint.Rect{X: stage.Center().X - width/2, W: width, H: words + float32(len(rows))*rowHeight + 2*padding}
	card.Y = stage.Y + 3*stage.Cell
	card = p.clearOfPiece(stage, card)
	u.Round(card, ui.Radius, ui.Raised.Fade(0.85))
	u.Outline(card, ui.Radius, 1, ui.Mint.Fade(0.6))
	card = card.Inset(padding, padding)
	u.Paragraph(aim, card.CutTop(words, 2), style)
	for _, basic := range rows {
		row := card.CutTop(rowHeight, 0).Inset(0, 3)
		keys := row.CutLeft(keysWidth, padding)
		for i, b := range basic.buttons {
			for _, key := range p.KeyLabels(input.Of(b), 1) {
				lit := ui.Pick[float32](p.Held[input.Of(b)], 1, 0)
				ui.Keycap(u.Canvas, keys.Column(i, len(basic.buttons), 4), key, lit)
			}
		}
		u.Text(basic.label, row, style.At(paint.Left))
	}
}

// clearOfPiece moves a note in the field out of the falling piece's way: down ahead of it, and to
// the top once there is room behind it.
func (p *Screen) clearOfPiece(stage *view.Stage, note paint.Rect) paint.Rect {
	piece := p.engine().Piece()
	if p.engine().Over() {
		return note
	}
	cells, gap := piece.Cells(), stage.Cell/2
	top, bottom := stage.At(0, int(cells[3].Y)).Y-gap, stage.At(0, int(cells[0].Y)).Bottom()+gap
	switch highest := stage.Y + 4; {
	case bottom <= note.Y:
	case top >= highest+note.H:
		note.Y = min(note.Y, top-note.H)
	default:
		note.Y = bottom
	}
	return note
}
