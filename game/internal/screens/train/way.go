package train

import (
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/rules"
)

// way is one way to practise, as a card.
type way struct {
	piece       rules.Piece // as its picture
	name, about string
	news        string // what waits there, or how it has gone
	open        func()
}

const (
	cardPadding  = 10
	pictureWidth = 40
	nameHeight   = 22
)

// isRoomy reports a screen with the height for larger cards.
func isRoomy(u *ui.UI) bool { return !u.Portrait() && u.Bounds().H > 560 }

func aboutStyle(u *ui.UI) paint.Style { return ui.Note.Sized(ui.Pick[float32](isRoomy(u), 15, 13)) }

func (w *way) wordsHeight(u *ui.UI, cardWidth float32) float32 {
	return nameHeight + u.ParagraphHeight(w.about, cardWidth-pictureWidth-3*cardPadding, aboutStyle(u))
}

func (w *way) height(f *screens.Frame, width float32) float32 {
	return w.wordsHeight(f.UI, width) + ui.Pick[float32](isRoomy(f.UI), 48, 14)
}

func (w *way) draw(f *screens.Frame, card paint.Rect) {
	u := f.UI
	t := u.Widget(card)
	u.WidgetBackground(card, t)
	card = card.Inset(cardPadding, (card.H-w.wordsHeight(u, card.W))/2)
	view.Preview(u.Canvas, f.Look, w.piece, card.CutLeft(pictureWidth, cardPadding), 10, f.Look.Color(w.piece))
	name, news := card.CutTop(nameHeight, 0), ui.Strong.Sized(13).In(ui.Gold).At(paint.Right)
	u.Text(w.news, name.CutRight(u.Width(w.news, news)+2, 0), news)
	u.Text(w.name, name, ui.Strong.Sized(ui.Pick[float32](isRoomy(u), 19, 17)))
	u.Paragraph(w.about, card, aboutStyle(u))
	if t.Chosen {
		w.open()
	}
}
