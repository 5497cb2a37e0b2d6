package report

import (
	"fmt"
	"html/template"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"ghostdrop/ai/lab/internal/stats"
)

// Chart is one figure of a page.
type Chart struct {
	Title string
	plot  *plot.Plot
	width vg.Length
}

// Curve is the points of one line.
type Curve = plotter.XYs

// Point is one point of a Curve.
type Point = plotter.XY

// SVG draws the chart. The plot library escapes its labels.
func (c Chart) SVG() (template.HTML, error) {
	canvas := vgsvg.New(c.width, 220)
	c.plot.Draw(draw.Crop(draw.New(canvas), 0, -10, 0, -6))
	var svg strings.Builder
	_, err := canvas.WriteTo(&svg)
	_, element, _ := strings.Cut(svg.String(), "<svg")
	return template.HTML(`<svg role="img"` + element), err //nolint:gosec // see above
}

// Histogram overlays the samples, on shared bins.
func Histogram(title, unit string, samples [][]float64) Chart {
	c := newChart(title, unit, "games")
	all := slices.Concat(samples...)
	low, high := slices.Min(all), slices.Max(all)
	if low == high {
		low, high = low-0.5, high+0.5
	}
	bins := min(max(int(2*math.Sqrt(float64(len(samples[0])))), 5), 30)
	width := (high - low) / float64(bins)
	for i, sample := range samples {
		counts := make([]float64, bins)
		for _, v := range sample {
			counts[min(int((v-low)/width), bins-1)]++
		}
		outline := Curve{{X: low}}
		for bin, count := range counts {
			outline = append(outline, Point{X: low + float64(bin)*width, Y: count}, Point{X: low + float64(bin+1)*width, Y: count})
		}
		c.plot.Add(&plotter.Line{XYs: append(outline, Point{X: high}), LineStyle: stroke(i, 1.3), FillColor: colour(i, 40)})
	}
	return c
}

// BoxPlot sets the samples side by side, with the quartiles and outliers that the tables give.
func BoxPlot(title, unit string, samples [][]float64) Chart {
	c := newChart(title, "", unit)
	for i, sample := range samples {
		box, x := stats.Quartiles(sample), float64(i)
		inside := slices.DeleteFunc(slices.Clone(sample), func(v float64) bool { return slices.Contains(box.Outliers, v) })
		line := func(width vg.Length, points ...Point) {
			c.plot.Add(&plotter.Line{XYs: points, LineStyle: stroke(i, width)})
		}
		left, right := x-0.25, x+0.25
		c.plot.Add(&plotter.Polygon{
			XYs:       []Curve{{{X: left, Y: box.Q1}, {X: right, Y: box.Q1}, {X: right, Y: box.Q3}, {X: left, Y: box.Q3}}},
			LineStyle: stroke(i, 1), Color: colour(i, 60),
		})
		line(2.5, Point{X: left, Y: box.Median}, Point{X: right, Y: box.Median})
		line(1, Point{X: x, Y: box.Q3}, Point{X: x, Y: slices.Max(inside)})
		line(1, Point{X: x, Y: box.Q1}, Point{X: x, Y: slices.Min(inside)})
		for _, v := range box.Outliers {
			c.dots(i, Point{X: x, Y: v})
		}
	}
	c.plot.X.Min, c.plot.X.Max = -0.5, float64(len(samples))-0.5
	c.plot.HideX()
	return c.FromZero()
}

// Lines draws one curve a series. Short ones show their points.
func Lines(title, x, y string, curves []Curve) Chart {
	c := newChart(title, x, y)
	for i, curve := range curves {
		c.plot.Add(&plotter.Line{XYs: curve, LineStyle: stroke(i, 1.5)})
		if len(curve) <= 12 {
			c.dots(i, curve...)
		}
	}
	return c
}

// Paths draws many thin curves, each with a dot where it ends.
func Paths(title, x, y string, curves []Curve) Chart {
	c := newChart(title, x, y)
	for i, curve := range curves {
		c.plot.Add(&plotter.Line{XYs: curve, LineStyle: draw.LineStyle{Color: colour(i, 130), Width: 0.6}})
		c.dots(i, curve[len(curve)-1])
	}
	return c
}

// Wide suits a chart that has a row to itself.
func (c Chart) Wide() Chart {
	c.width *= 2.6
	return c
}

// FromZero makes the vertical axis reach zero, and a little past the data.
func (c Chart) FromZero() Chart {
	c.plot.Y.Min, c.plot.Y.Max = min(1.08*c.plot.Y.Min, 0), max(1.08*c.plot.Y.Max, 0)
	return c
}

// Logarithmic sets the vertical axis in powers of ten. Its values must be positive.
func (c Chart) Logarithmic() Chart {
	y := &c.plot.Y
	y.Min, y.Max = math.Pow(10, math.Floor(math.Log10(y.Min))), math.Pow(10, math.Floor(math.Log10(y.Max))+1)
	y.Scale, y.Tick.Marker = plot.LogScale{}, plot.TickerFunc(decadeTicks)
	return c
}

// Named labels the horizontal positions 0, 1, 2 and so on.
func (c Chart) Named(labels []string) Chart {
	var ticks plot.ConstantTicks
	for i, label := range labels {
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: label})
	}
	c.plot.X.Tick.Marker, c.plot.X.Min, c.plot.X.Max = ticks, -0.3, float64(len(labels))-0.7
	return c
}

func newChart(title, x, y string) Chart {
	p := plot.New()
	p.BackgroundColor = nil
	p.X.Label.Text, p.Y.Label.Text = x, y
	ink, faint := color.Gray{Y: 0x55}, color.Gray{Y: 0xe6}
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Color, axis.Tick.Color, axis.Tick.Length = ink, ink, 3
		axis.Tick.Marker, axis.Label.Padding = plot.TickerFunc(roundTicks), 4
		for _, style := range []*text.Style{&axis.Label.TextStyle, &axis.Tick.Label} {
			style.Font.Variant, style.Font.Size, style.Color = "Sans", 11, ink
		}
	}
	p.Add(&plotter.Grid{Horizontal: draw.LineStyle{Color: faint, Width: 0.5}})
	return Chart{title, p, 330}
}

func (c Chart) dots(series int, points ...Point) {
	c.plot.Add(&plotter.Scatter{XYs: points, GlyphStyle: draw.GlyphStyle{Color: colour(series, 200), Radius: 2, Shape: draw.CircleGlyph{}}})
}

// roundTicks marks about five multiples of 1, 2 or 5 times a power of ten. The library's own fall on such as 4, 12 and 20.
func roundTicks(low, high float64) (ticks []plot.Tick) {
	power := math.Floor(math.Log10((high - low) / 6))
	step := math.Pow(10, power)
	for _, factor := range []float64{2, 2.5, 2} {
		if (high-low)/step > 6 {
			step *= factor
		}
	}
	places := max(0, -int(math.Floor(math.Log10(step)+1e-9)))
	for n := math.Ceil(low / step); n*step <= high && len(ticks) < 10; n++ {
		ticks = append(ticks, plot.Tick{Value: n * step, Label: fixed(n*step, places)})
	}
	return ticks
}

func decadeTicks(low, high float64) []plot.Tick {
	ticks := plot.LogTicks{}.Ticks(low, high)
	for i, tick := range ticks {
		if !tick.IsMinor() {
			ticks[i].Label = fixed(tick.Value, max(0, -int(math.Round(math.Log10(tick.Value)))))
		}
	}
	return ticks
}

// colour cycles through Okabe and Ito's palette, which colour-blind readers can tell apart.
func colour(series int, alpha uint8) color.NRGBA {
	palette := [...]uint32{0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0xd55e00, 0x56b4e9, 0x333333}
	rgb := palette[series%len(palette)]
	return color.NRGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: alpha}
}

func cssColour(series int) string {
	c := colour(series, 255)
	return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)
}

func stroke(series int, width vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: colour(series, 255), Width: width}
}
