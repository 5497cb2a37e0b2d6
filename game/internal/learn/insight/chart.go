package insight

import (
	"math"
	"slices"
)

// Chart is a trend laid out for drawing. Each X is from 0 at the left to 1, and each Y from 0 at the bottom.
type Chart struct {
	Points []ChartPoint
	// Grid has round values, and Ranks the ranks' figures that lie near the player's.
	Grid, Ranks []ChartLine
	From, To    string // dates
}

// ChartPoint is a dot at Y, and the running mean with the band of its noise.
type ChartPoint struct{ X, Y, Mean, Low, High float64 }

// ChartLine is a level line with its label.
type ChartLine struct {
	Y     float64
	Label string
}

// DateLayout is how insights write a date.
const DateLayout = "2 Jan 2006"

// Chart is nil if there are too few points to draw.
func (t *Trend) Chart() *Chart {
	if len(t.Points) < 3 {
		return nil
	}
	first, last := t.Points[0], t.Points[len(t.Points)-1]
	c := &Chart{From: first.Played.Local().Format(DateLayout), To: last.Played.Local().Format(DateLayout)}
	low, high := t.span()
	step := roundStep(max((high-low)/3, t.Format.step()))
	low = math.Floor(low/step) * step
	steps := max(math.Ceil((high-low)/step-1e-9), 1)
	heightOf := func(value float64) float64 { return min(max((value-low)/(steps*step), 0), 1) }
	labels := t.Format
	labels.decimals = max(int(math.Ceil(-math.Log10(step)-1e-9)), 0)
	for i := range int(steps) + 1 {
		c.Grid = append(c.Grid, ChartLine{float64(i) / steps, labels.Write(low + float64(i)*step)})
	}
	for _, rank := range t.Ranks {
		const labelHeight = 0.14
		crowded := len(c.Ranks) > 0 && heightOf(rank.Value)-c.Ranks[len(c.Ranks)-1].Y < labelHeight
		if rank.Value >= low && rank.Value <= low+steps*step && !crowded {
			c.Ranks = append(c.Ranks, ChartLine{heightOf(rank.Value), rank.Name})
		}
	}
	for i, p := range t.Points {
		c.Points = append(c.Points, ChartPoint{
			X: float64(i) / float64(len(t.Points)-1), Y: heightOf(p.Value),
			Mean: heightOf(p.Mean), Low: heightOf(p.Mean - p.Noise), High: heightOf(p.Mean + p.Noise),
		})
	}
	return c
}

// span takes in the points, their band, and the nearest rank.
func (t *Trend) span() (low, high float64) {
	var all []float64
	for _, p := range t.Points {
		all = append(all, p.Value, p.Mean-p.Noise, p.Mean+p.Noise)
	}
	if len(t.Ranks) > 0 {
		nearest := t.Ranks[0].Value
		for _, rank := range t.Ranks {
			if math.Abs(rank.Value-t.Now) < math.Abs(nearest-t.Now) {
				nearest = rank.Value
			}
		}
		all = append(all, nearest)
	}
	low, high = max(slices.Min(all), 0), slices.Max(all)
	if t.Format.isShare() { // which leaves room under a line at 100%
		return min(low, 99), min(high, 100)
	}
	return low, high
}

// roundStep is the least of 1, 2 or 5 times a power of ten that is at least x.
func roundStep(x float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, factor := range [...]float64{1, 2, 5} {
		if factor*power >= x {
			return factor * power
		}
	}
	return 10 * power
}
