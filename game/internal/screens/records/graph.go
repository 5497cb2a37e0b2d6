package records

import (
	"fmt"
	"math"
	"slices"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/storage/profile"
)

// meanOf is how many of the latest games the line of means is over.
const meanOf = 10

// graph shows progress: a dot for each game in turn, the best so far, and the recent mean.
type graph struct {
	timed       bool
	runs        []profile.Run
	bests, mean []int64 // after each run
	low, step   int64   // of the scale
	steps       int
}

func newGraph(c profile.Category, runs []profile.Run) graph {
	g := graph{timed: profile.Timed(c.Mode), runs: runs}
	var results []int64
	for i, run := range runs {
		results = append(results, run.Result)
		g.bests = append(g.bests, run.Result)
		if i > 0 && c.Compare(g.bests[i-1], run.Result) < 0 {
			g.bests[i] = g.bests[i-1]
		}
		var sum int64
		latest := results[max(len(results)-meanOf, 0):]
		for _, result := range latest {
			sum += result
		}
		g.mean = append(g.mean, sum/int64(len(latest)))
	}
	if len(runs) > 0 {
		g.fitScale(results)
	}
	return g
}

// fitScale leaves out a time far above the rest, such as that of a game left running, which would flatten them.
func (g *graph) fitScale(results []int64) {
	slices.Sort(results)
	least, most := max(results[0], 0), max(results[len(results)-1], 0)
	if g.timed {
		most = min(most, 2*max(results[len(results)*9/10], 0), 4*max(results[len(results)/2], 0))
	}
	g.step = int64(view.RoundUp(math.Max(float64(most-least)/4, 1)))
	if g.timed {
		seconds := math.Max(float64(most-least)/4/engine.TicksPerSecond, 1)
		usual := []float64{1, 2, 5, 10, 15, 30, 60}
		if i, _ := slices.BinarySearch(usual, seconds); i < len(usual) {
			g.step = int64(usual[i]) * engine.TicksPerSecond
		} else {
			g.step = int64(view.RoundUp(seconds/60)) * 60 * engine.TicksPerSecond
		}
	}
	g.low = least / g.step * g.step
	g.steps = int(max(most-g.low, 0)/g.step) + 1
}

func (g *graph) write(result int64, exact bool) string {
	if g.timed {
		return view.Clock(result, exact)
	}
	return wording.Count(result)
}

func (g *graph) draw(u *ui.UI, r paint.Rect) {
	ui.Panel(u.Canvas, r)
	r = r.Inset(14, 10)
	n := len(g.runs)
	u.Text(fmt.Sprint("PROGRESS OVER ", n, ui.Pick(n == 1, " GAME", " GAMES")), r.CutTop(22, 0), ui.Caption.In(ui.Mint))
	if n < 2 {
		u.Paragraph("Finish another, and a graph of your progress shows here.", r.Middle(r.W, 44), ui.Note.At(paint.Center))
		return
	}
	g.drawKey(u, r.CutTop(22, 14))

	small := ui.Note.Sized(12)
	dates := r.CutBottom(18, 6)
	scale := r.CutLeft(u.Width(g.write(g.low+int64(g.steps)*g.step, false), small)+4, 10)
	dates.CutLeft(r.X-dates.X, 0)
	u.Text(time.Unix(g.runs[0].Time, 0).Format("2 Jan 2006"), dates.Column(0, 2, 0), small)
	u.Text(time.Unix(g.runs[n-1].Time, 0).Format("2 Jan 2006"), dates.Column(1, 2, 0), small.At(paint.Right))
	at := func(i int, result int64) paint.Point {
		height := paint.Clamp01(float32(result-g.low) / float32(int64(g.steps)*g.step))
		return paint.Point{X: r.X + 4 + (r.W-8)*float32(i)/float32(n-1), Y: r.Bottom() - r.H*height}
	}
	for i := range int64(g.steps) + 1 {
		y := at(0, g.low+i*g.step).Y
		u.Fill(paint.Rect{X: r.X, Y: y, W: r.W, H: u.Hairline()}, ui.Edge.Fade(0.4))
		u.Text(g.write(g.low+i*g.step, false), paint.Rect{X: scale.X, Y: y - 8, W: scale.W, H: 16}, small.At(paint.Right))
	}
	dot := func(p paint.Point, size float32, col paint.Color) {
		u.Round(paint.Rect{X: p.X - size/2, Y: p.Y - size/2, W: size, H: size}, size/2, col)
	}
	for i, run := range g.runs {
		dot(at(i, run.Result), min(max(r.W/float32(n), 3), 6), ui.SoftInk.Fade(0.7))
	}
	record := 0 // the run that set the best so far
	for i := 1; i < n; i++ {
		u.Line(at(i-1, g.mean[i-1]), at(i, g.mean[i]), 2, ui.Mint)
		if g.bests[i] != g.bests[record] || i == n-1 {
			corner := at(i, g.bests[record])
			u.Line(at(record, g.bests[record]), corner, 2, ui.Gold)
			if g.bests[i] != g.bests[record] {
				u.Line(corner, at(i, g.bests[i]), 2, ui.Gold)
				dot(at(i, g.bests[i]), 8, ui.Gold)
			}
			record = i
		}
	}
	dot(at(0, g.bests[0]), 8, ui.Gold)
}

// drawKey names the two lines, with the value that each has reached.
func (g *graph) drawKey(u *ui.UI, r paint.Rect) {
	last := len(g.runs) - 1
	for _, line := range []struct {
		text  string
		color paint.Color
	}{
		{"Best " + g.write(g.bests[last], true), ui.Gold},
		{fmt.Sprintf("Mean of the last %d: %s", min(meanOf, last+1), g.write(g.mean[last], true)), ui.Mint},
	} {
		style := ui.Note.Sized(13).In(line.color)
		u.Round(r.CutLeft(14, 6).Middle(14, 3), 1, line.color)
		u.Text(line.text, r.CutLeft(min(u.Width(line.text, style)+2, r.W), 14), style)
	}
}
