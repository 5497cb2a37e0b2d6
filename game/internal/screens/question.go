package screens

import (
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/platform/host"
)

// Question is a dialog that asks before something is discarded. Push it as a screen.
type Question struct {
	*Frame
	Nav   interface{ Leave(Screen) }
	Under func() // draws the screen that asks; its widgets are switched off meanwhile

	Title    string
	Cost     string // what would be lost, in full
	Keep, Go string // the two answers. Keep has the focus
	Do       func() // for Go, once the dialog has closed
}

// Report implements Screen.
func (q *Question) Report(s *host.State) { s.Paused = true }

// Update implements Screen.
func (q *Question) Update() {
	const width, padding, titleHeight = 400, 20, 44
	u, style := q.UI, ui.Body.At(paint.Center).In(ui.SoftInk)
	u.UnderDialog(q.Under)
	words := u.ParagraphHeight(q.Cost, min(width, u.Bounds().W-padding)-2*padding, style)
	r := u.Dialog(width, titleHeight+ui.Gap+words+ui.Margin+ui.RowHeight+2*padding)
	u.Text(q.Title, r.CutTop(titleHeight, ui.Gap), ui.Heading.At(paint.Center))
	buttons := r.CutBottom(ui.RowHeight, ui.Gap)
	u.Paragraph(q.Cost, r, style)
	keep := u.Primary(buttons.Column(0, 2, ui.Gap), q.Keep)
	if u.Button(buttons.Column(1, 2, ui.Gap), q.Go) {
		q.Nav.Leave(q)
		q.Do()
	} else if keep || u.Back() {
		q.Nav.Leave(q)
	}
}
