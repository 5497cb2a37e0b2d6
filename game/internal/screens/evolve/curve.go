package evolve

import (
	"fmt"
	"math"
	"slices"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
)

func (e *Screen) drawCurve(r paint.Rect) {
	u, g := e.UI, &e.run().latest
	ui.Panel(u.Canvas, r)
	r = r.Inset(16, 14)
	about := "Bots like " + e.parent + " start with random weights. " +
		"Those that clear the most lines on a short field shape the next generation."
	if height := u.ParagraphHeight(about, r.W, ui.Note); r.H > height+130 {
		u.Paragraph(about, r.CutBottom(height, 12), ui.Note)
	}
	n := len(g.Best)
	if n == 0 {
		u.Text("The first generation is playing…", r, ui.Note.At(paint.Center))
		return
	}
	figures := r.CutTop(46, 12)
	view.Stat{Label: ui.Pick(g.Done, "ENDED AT", "GENERATION"), Value: fmt.Sprint(n)}.Draw(u.Canvas, figures.Column(0, 3, 6), paint.Left, ui.Ink)
	view.Stat{Label: "BEST LINES", Value: fmt.Sprintf("%.0f", g.Best[n-1])}.Draw(u.Canvas, figures.Column(1, 3, 6), paint.Left, ui.Mint)
	view.Stat{Label: "MEAN LINES", Value: fmt.Sprintf("%.0f", g.Mean[n-1])}.Draw(u.Canvas, figures.Column(2, 3, 6), paint.Left, ui.Violet)
	const scaleStep = 20 // of the graph's top, so that its middle line is a round number too
	top := scaleStep * math.Ceil(max(slices.Max(g.Best), 1)/scaleStep)
	u.Explain(r, "Lines cleared in a game, generation by generation: the best bot's in green, and the mean in violet.")
	axis := r.CutLeft(30, 6)
	r = r.Inset(0, 6)
	for i := range 3 {
		y := r.Y + r.H*float32(i)/2
		u.Fill(paint.Rect{X: r.X, Y: y, W: r.W, H: u.Hairline()}, ui.Edge.Fade(0.6))
		u.Text(fmt.Sprint(top*float64(2-i)/2), paint.Rect{X: axis.X, Y: y - 8, W: axis.W, H: 16}, ui.Note.Sized(12).At(paint.Right))
	}
	plot := func(values []float64, col paint.Color) {
		at := func(i int) paint.Point {
			return paint.Point{X: r.X + r.W*float32(i)/float32(max(n-1, 15)), Y: r.Bottom() - r.H*float32(values[i]/top)}
		}
		for i := 1; i < n; i++ {
			u.Line(at(i-1), at(i), 2, col)
		}
		u.Dot(paint.Rect{X: at(n-1).X - 4, Y: at(n-1).Y - 4, W: 8, H: 8}, col)
	}
	plot(g.Mean, ui.Violet)
	plot(g.Best, ui.Mint)
}
