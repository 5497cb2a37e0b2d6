package insights

import (
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/learn/insight"
)

const chartHeight = 132

func (s *Screen) drawProgress(rows *paint.Rect) {
	u, trends, words := s.UI, s.report.Trends, ui.Note.Sized(13)
	height := func(i int, width float32) float32 {
		chart := ui.Pick[float32](s.charts[trends[i]] != nil, chartHeight+ui.Gap, 0)
		return 20 + headingHeight + chart + u.ParagraphHeight(trends[i].Text, width-2*padding, words) + 2*padding
	}
	grid(rows, len(trends), 320, height, func(i int, r paint.Rect) {
		t := trends[i]
		r = s.panel(r)
		u.Text(t.Name, r.CutTop(20, 0), ui.Body.Sized(15))
		u.Text(t.Headline(), r.CutTop(headingHeight, 0), ui.Strong.Sized(22).In(colorOf(t.Good)))
		if chart := s.charts[t]; chart != nil {
			s.drawChart(r.CutTop(chartHeight, ui.Gap), chart)
		}
		u.Paragraph(t.Text, r, words)
	})
	s.note(rows, insight.ChartsNote)
}

func (s *Screen) drawChart(r paint.Rect, c *insight.Chart) {
	if !s.inView(r) {
		return
	}
	u, small := s.UI, ui.Note.Sized(11)
	r.CutTop(12, 0)
	scale := r.CutLeft(u.Width(c.Grid[len(c.Grid)-1].Label, small)+4, 6)
	ranks := r.CutRight(ui.Pick[float32](c.Ranks != nil, 52, 0), 0)
	dates := r.CutBottom(14, 7)
	u.Text(c.From, dates.Column(0, 2, 0), small)
	u.Text(c.To, dates.Column(1, 2, 0), small.At(paint.Right))
	at := func(x, y float64) paint.Point {
		return paint.Point{X: r.X + r.W*float32(x), Y: r.Bottom() - r.H*float32(y)}
	}
	for _, line := range c.Grid {
		y := at(0, line.Y).Y
		u.Fill(paint.Rect{X: r.X, Y: y, W: r.W, H: u.Hairline()}, ui.Edge.Fade(0.4))
		u.Text(line.Label, paint.Rect{X: scale.X, Y: y - 7, W: scale.W, H: 14}, small.At(paint.Right))
	}
	for i, p := range c.Points {
		dot := at(p.X, p.Y)
		u.Round(paint.Rect{X: dot.X - 2, Y: dot.Y - 2, W: 4, H: 4}, 2, ui.SoftInk.Fade(0.8))
		if i > 0 {
			before := c.Points[i-1]
			s.drawBand(at(before.X, before.High), at(before.X, before.Low), at(p.X, p.High), at(p.X, p.Low))
			s.drawLine(at(before.X, before.Mean), at(p.X, p.Mean))
		}
	}
	for _, rank := range c.Ranks {
		const dash = 5
		y := at(0, rank.Y).Y
		for x := r.X; x+dash <= r.Right(); x += 2 * dash {
			u.Fill(paint.Rect{X: x, Y: y, W: dash, H: u.Hairline()}, ui.Violet)
		}
		u.Text(rank.Label, paint.Rect{X: ranks.X + 6, Y: y - 6, W: ranks.W - 6, H: 12}, small.In(ui.Violet))
	}
}

// drawBand fills the space between two upright edges, in narrow strips.
func (s *Screen) drawBand(leftTop, leftBottom, rightTop, rightBottom paint.Point) {
	u := s.UI
	left, right, strip := u.Snap(leftTop.X), u.Snap(rightTop.X), u.Floor(2)
	for x := left; x < right-strip/8; x += strip {
		along := (x - left) / (right - left)
		top, bottom := leftTop.Y+(rightTop.Y-leftTop.Y)*along, leftBottom.Y+(rightBottom.Y-leftBottom.Y)*along
		u.Fill(paint.Rect{X: x, Y: top, W: min(strip, right-x), H: bottom - top}, ui.Mint.Fade(0.14))
	}
}

// drawLine keeps a line to the list, as the canvas does not.
func (s *Screen) drawLine(a, b paint.Point) {
	if a.Y > b.Y {
		a, b = b, a
	}
	top, bottom := s.area.Y, s.area.Bottom()
	if b.Y <= top || a.Y >= bottom {
		return
	}
	crossing := func(y float32) paint.Point { return paint.Point{X: a.X + (b.X-a.X)*(y-a.Y)/(b.Y-a.Y), Y: y} }
	if a.Y < top {
		a = crossing(top)
	}
	if b.Y > bottom {
		b = crossing(bottom)
	}
	s.UI.Line(a, b, 2, ui.Mint)
}
