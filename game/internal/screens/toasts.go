package screens

import (
	"slices"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
)

const maxToasts = 3

type toast struct {
	text string
	left float32 // seconds
}

// Toasts is the messages that show for a while over any screen.
type Toasts []toast

// Show adds a message, which stays for as long as it takes to read.
func (t *Toasts) Show(text string) {
	*t = slices.DeleteFunc(*t, func(old toast) bool { return old.text == text })
	*t = append((*t)[max(len(*t)+1-maxToasts, 0):], toast{text, min(1.5+float32(len(text))/14, 12)})
}

// Draw paints the messages, and drops those whose time is up.
func (t *Toasts) Draw(c *paint.Canvas, elapsed float32) {
	room := c.Bounds().Inset(ui.Margin, ui.Margin)
	style := ui.Body.Sized(15).At(paint.Center)
	for i := range *t {
		message := &(*t)[i]
		message.left -= elapsed
		width := min(c.Width(message.text, style)+4, 560, room.W-32)
		height := min(c.ParagraphHeight(message.text, width, style), 6*style.LineHeight())
		r := room.CutTop(height+20, ui.Gap).Middle(width+32, height+20)
		c.Opacity = paint.Clamp01(message.left * 4)
		c.Round(r, ui.Radius, ui.Raised)
		c.Outline(r, ui.Radius, 1, ui.Gold)
		c.Paragraph(message.text, r.Inset(16, 10), style)
	}
	c.Opacity = 1
	*t = slices.DeleteFunc(*t, func(message toast) bool { return message.left <= 0 })
}
