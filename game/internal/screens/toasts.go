package screens

import (
	"slices"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/platform/input"
)

const (
	maxToasts = 3
	undoTime  = 12 // seconds
)

type toast struct {
	text        string
	left        float32 // seconds
	undo        func()  // or nil
	box, button paint.Rect
}

// Toasts is the messages that show for a while over any screen.
type Toasts []toast

// Show adds a message, which stays for as long as it takes to read.
func (t *Toasts) Show(text string) {
	t.add(toast{text: text, left: min(1.5+float32(len(text))/14, 12)})
}

// OfferUndo says what was just discarded, with a button that brings it back. The offer ends when
// another screen comes to the top in a later frame.
func (t *Toasts) OfferUndo(text string, undo func()) {
	t.add(toast{text: text, left: undoTime, undo: undo})
}

func (t *Toasts) add(next toast) {
	*t = slices.DeleteFunc(*t, func(old toast) bool { return old.text == next.text && old.undo == nil })
	*t = append((*t)[max(len(*t)+1-maxToasts, 0):], next)
}

// WithdrawOffers ends the offers of undo that have been drawn.
func (t *Toasts) WithdrawOffers() {
	*t = slices.DeleteFunc(*t, func(m toast) bool { return m.undo != nil && m.box.W > 0 })
}

// Answer takes from a frame the input that is meant for the offers, before any screen sees it.
// A click beside an offer's button puts the offer away.
func (t *Toasts) Answer(f *Frame) {
	in, u := f.Input, f.UI
	for i, m := range slices.Backward(*t) {
		if m.undo == nil {
			continue
		}
		click := slices.IndexFunc(in.Pointers, func(p input.Pointer) bool {
			return p.Phase == input.Down && m.box.Contains(p.At) && !u.Guarded(p.At)
		})
		undo := in.Undo || in.Pressed(input.PadY)
		if click >= 0 {
			at := in.Pointers[click].At
			undo, in.Pointers = m.button.Contains(at), slices.Delete(in.Pointers, click, click+1)
			u.GuardAt(at)
		} else if !undo {
			continue
		}
		*t = slices.Delete(*t, i, i+1)
		if undo {
			in.Undo = false
			f.Commands = slices.DeleteFunc(f.Commands, func(c input.Command) bool { return c.Down && click < 0 })
			m.undo()
		}
		return
	}
}

var undoLabels = [...]string{input.Keyboard: "Undo (Ctrl+Z)", input.Pad: "Undo (Y)", input.Touch: "Undo"}

// Draw paints the messages, and drops those whose time is up.
func (t *Toasts) Draw(u *ui.UI, elapsed float32) {
	const padX, padY = 16, 10
	room := u.Bounds().Inset(ui.Margin, ui.Margin)
	style, label := ui.Body.Sized(15).At(paint.Center), ui.Strong.Sized(15).In(ui.Night).At(paint.Center)
	for i := range *t {
		m := &(*t)[i]
		m.left -= elapsed
		var button, least float32
		if m.undo != nil {
			button, least = u.Width(undoLabels[u.Device], label)+2*padX, ui.RowHeight+ui.Gap
		}
		width := min(u.Width(m.text, style)+4, 560, room.W-2*padX-button)
		height := min(u.ParagraphHeight(m.text, width, style), 6*style.LineHeight())
		tall := max(height+2*padY, least)
		m.box = room.CutTop(tall, ui.Gap).Middle(width+2*padX+button, tall)
		u.Opacity = paint.Clamp01(m.left * 4)
		u.Round(m.box, ui.Radius, ui.Raised)
		u.Outline(m.box, ui.Radius, 1, ui.Gold)
		words := m.box
		if m.undo != nil {
			m.button = words.CutRight(button, 0)
			u.Round(m.button.Inset(4, 4), ui.Radius-3, ui.Gold)
			u.Text(undoLabels[u.Device], m.button, label)
		}
		u.Paragraph(m.text, words.Middle(width, height), style)
	}
	u.Opacity = 1
	*t = slices.DeleteFunc(*t, func(m toast) bool { return m.left <= 0 })
}
