package records

import (
	"time"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
)

const gameHeight = 54

// row is a game, a match or a record in a list.
type row struct {
	name, details string
	figure, sign  string // at the right: its result, and what choosing it does
	color         paint.Color
}

// draw paints the row, and reports whether it was chosen.
func (w *row) draw(u *ui.UI, r paint.Rect) bool {
	style := ui.Strong.Sized(20).In(w.color).At(paint.Right)
	t := u.Widget(r)
	u.WidgetBackground(r, t)
	r = r.Inset(14, 6)
	u.Text(w.sign, r.CutRight(16, 10), ui.Strong.In(ui.Mint).At(paint.Right))
	u.Text(w.figure, r.CutRight(min(u.Width(w.figure, style)+2, r.W*0.34), ui.Gap), style)
	u.Text(w.name, r.Row(0, 2, 0), ui.Strong.Sized(16))
	u.Text(w.details, r.Row(1, 2, 0), ui.Note.Sized(13))
	return t.Chosen
}

// drawHeading starts a list. empty, if not "", stands in for its games.
func drawHeading(u *ui.UI, rows *paint.Rect, heading, empty string) {
	u.Text(heading, rows.CutTop(28, 2), ui.Caption.In(ui.Mint))
	if empty != "" {
		rows.CutTop(u.Paragraph(empty, paint.Rect{X: rows.X, Y: rows.Y, W: rows.W, H: 60}, ui.Note), 2*ui.Gap)
	}
}

// date has the hour within this year, and else the year.
func date(unix int64) string {
	when := time.Unix(unix, 0)
	return when.Format(ui.Pick(when.Year() == time.Now().Year(), "2 Jan 15:04", "2 Jan 2006"))
}
