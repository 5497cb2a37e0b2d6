package playfield

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/screens"
)

// CardStrip is the SoloLayout.Strip that a Card needs.
const CardStrip = 176

// Card is the panel of a Solo that sets one task after another.
type Card struct {
	Title, Progress string
	Done            float32 // the share of the tasks, for a bar
	Text            string
	Color           paint.Color
	Presses         []engine.Button // a route to show, if any
}

// Draw paints the card, and returns the place for a row of buttons.
func (c *Card) Draw(frame *screens.Frame, r paint.Rect) (buttons paint.Rect) {
	u, text := frame.UI, ui.Body
	if u.Portrait() {
		top := r.CutTop(screens.Corner.H, 6)
		top.CutLeft(screens.Corner.W+10, 0)
		buttons = top.CutRight(top.W*0.46, ui.Gap)
		u.Text(c.Title, top.CutTop(22, 0), ui.Strong)
		u.Text(c.Progress, top, ui.Note.Sized(13).In(ui.Mint))
		r, text = r.Inset(4, 0), text.Sized(15)
		ui.Bar(u.Canvas, r.CutTop(4, 6), c.Done, ui.Mint)
	} else {
		ui.Panel(u.Canvas, r)
		if r = r.Inset(12, 12); r.W < 250 {
			text = text.Sized(15)
		}
		u.Text(c.Title, r.CutTop(26, 2), ui.Strong.Sized(21))
		u.Text(c.Progress, r.CutTop(20, 6), ui.Note.In(ui.Mint))
		ui.Bar(u.Canvas, r.CutTop(5, 12), c.Done, ui.Mint)
		buttons = r.CutBottom(ui.RowHeight, ui.Gap)
	}
	u.Paragraph(c.Text, r.CutTop(u.ParagraphHeight(c.Text, r.W, text), ui.Gap), text.In(c.Color))
	DrawPresses(frame, r.CutTop(PressesHeight, 0), c.Presses, ui.Pick(u.Portrait(), paint.Center, paint.Left))
	return buttons
}
