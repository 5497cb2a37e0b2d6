package insights

import (
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
)

const padding, headingHeight = 12, 28

// card returns the room inside. It is a widget even if choosing it does nothing, so that keys and pads
// can scroll to it.
func (s *Screen) card(r paint.Rect) (inside paint.Rect, t ui.Interaction) {
	t = s.UI.Widget(r)
	s.UI.WidgetBackground(r, t)
	return r.Inset(padding, padding), t
}

// panel is a card that is only to be read.
func (s *Screen) panel(r paint.Rect) (inside paint.Rect) {
	ui.Panel(s.UI.Canvas, r)
	s.stop(r)
	return r.Inset(padding, padding)
}

// stop is a place for the focus that does nothing else.
func (s *Screen) stop(r paint.Rect) {
	chose := s.UI.Chose
	if s.UI.Widget(r).Lit {
		s.UI.Outline(r, ui.Radius+4, 1, ui.Mint.Fade(0.7))
	}
	s.UI.Chose = chose
}

func (s *Screen) paragraph(rows *paint.Rect, text string, style paint.Style) {
	if text != "" {
		s.UI.Paragraph(text, rows.CutTop(s.UI.ParagraphHeight(text, rows.W, style), ui.Gap), style)
	}
}

// note is a paragraph that the focus can scroll to.
func (s *Screen) note(rows *paint.Rect, text string) {
	height := s.UI.ParagraphHeight(text, rows.W-2*padding, ui.Note)
	s.UI.Paragraph(text, s.panel(rows.CutTop(height+2*padding, ui.Gap)), ui.Note)
}

// grid lays things out in rows of columns at least so wide. A row is as tall as its tallest.
func grid(
	rows *paint.Rect, count int, leastWidth float32,
	height func(i int, width float32) float32, draw func(int, paint.Rect),
) {
	across := max(int((rows.W+ui.Gap)/(leastWidth+ui.Gap)), 1)
	width := rows.Column(0, across, ui.Gap).W
	for first := 0; first < count; first += across {
		var tallest float32
		for i := first; i < min(first+across, count); i++ {
			tallest = max(tallest, height(i, width))
		}
		row := rows.CutTop(tallest, ui.Gap)
		for i := first; i < min(first+across, count); i++ {
			draw(i, row.Column(i-first, across, ui.Gap))
		}
	}
}

func (s *Screen) inView(r paint.Rect) bool { return r.Bottom() > s.area.Y && r.Y < s.area.Bottom() }

// colorOf is for a change or a difference that is good, bad or neither.
func colorOf(good int) paint.Color { return [...]paint.Color{ui.Alarm, ui.Ink, ui.Mint}[good+1] }
