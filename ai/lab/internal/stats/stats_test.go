package stats

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"
)

func near(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %v, want %v", name, got, want)
	}
}

// Student's sleep data, the worked example of R's t.test and wilcox.test.
func sleepData() (first, second []float64) {
	return []float64{0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2},
		[]float64{1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4}
}

func TestCompareMatchesTheSleepExample(t *testing.T) {
	d := Compare(sleepData())
	near(t, "t", d.T, -1.8608, 1e-4)
	near(t, "df", d.Freedom, 17.776, 1e-3)
	near(t, "p", d.P, 0.07939, 1e-5)
	near(t, "low", d.Interval.Low, -3.3654832, 1e-6)
	near(t, "high", d.Interval.High, 0.2054832, 1e-6)
	near(t, "U", d.U, 25.5, 0)
	near(t, "U's p", d.UP, 0.06933, 1e-5)
	near(t, "g", d.G, -0.7970, 1e-4)
	near(t, "delta", d.Delta, -0.49, 1e-12)
}

// The example of SciPy's mannwhitneyu, whose samples differ in size.
func TestMannWhitneyWithUnequalSamples(t *testing.T) {
	d := Compare([]float64{19, 22, 16, 29, 24}, []float64{20, 11, 17, 12})
	near(t, "U", d.U, 17, 0)
	near(t, "p", d.UP, 0.11134688653314041, 1e-9)
	near(t, "delta", d.Delta, (17.0-3)/20, 1e-12)
}

func TestMeanMatchesTheSleepExample(t *testing.T) {
	first, _ := sleepData()
	e := Mean(first)
	near(t, "low", e.Mean-e.Margin, -0.5297804, 1e-6)
	near(t, "high", e.Mean+e.Margin, 2.0297804, 1e-6)
}

func TestRatioWeighsByUnits(t *testing.T) {
	e := Ratio([]float64{1, 90}, []float64{10, 100})
	near(t, "ratio", e.Mean, 91.0/110, 1e-12)
	first, _ := sleepData()
	near(t, "margin with equal units", Ratio(first, slices.Repeat([]float64{2}, 10)).Margin, Mean(first).Margin/2, 1e-12)
}

// The horsepower column of R's mtcars, whose box plot has one outlier.
func TestQuartilesMatchTheCarsExample(t *testing.T) {
	box := Quartiles([]float64{
		110, 110, 93, 110, 175, 105, 245, 62, 95, 123, 123, 180, 180, 180, 205, 215,
		230, 66, 52, 65, 97, 150, 150, 245, 175, 66, 91, 113, 264, 175, 335, 109,
	})
	if box.Q1 != 96.5 || box.Median != 123 || box.Q3 != 180 || !slices.Equal(box.Outliers, []float64{335}) {
		t.Errorf("got %+v", box)
	}
}

// Newcombe's (1998) examples of Wilson's interval.
func TestProportion(t *testing.T) {
	near(t, "81 of 263, low", Proportion(81, 263).Low, 0.2553, 1e-4)
	near(t, "81 of 263, high", Proportion(81, 263).High, 0.3662, 1e-4)
	near(t, "0 of 20, high", Proportion(0, 20).High, 0.1611, 1e-4)
	near(t, "Elo of 75%", Elo(0.75), 190.85, 0.01)
}

func TestDegenerateSamplesStayFinite(t *testing.T) {
	samples := [][]float64{nil, {3}, {3, 3, 3}, {4, 4}, {0, 0}}
	for _, a := range samples {
		for _, b := range samples {
			d := Compare(a, b)
			if _, err := json.Marshal([]any{d, Mean(a), Ratio(a, a), Quartiles(a)}); err != nil {
				t.Errorf("%v against %v: %v", a, b, err)
			}
			if d.P < Significance {
				t.Errorf("%v against %v is called significant", a, b)
			}
		}
	}
}

func TestSequentialTestKeepsItsErrorRates(t *testing.T) {
	test, random := Sequential{Elo: 100}, rand.New(rand.NewPCG(1, 2))
	for chance, stronger := range map[float64]bool{0.5: false, 0.6401: true} {
		const matches = 4000
		wrong := 0.0
		for range matches {
			var m Match
			for !test.Decided(m) {
				if random.Float64() < chance {
					m.Wins++
				} else {
					m.Losses++
				}
			}
			if (test.LogLikelihoodRatio(m) > 0) != stronger {
				wrong++
			}
		}
		near(t, "error rate", wrong/matches, 0.045, 0.015)
	}
}

func TestLatencyQuantilesAreWithinOnePercent(t *testing.T) {
	for _, unit := range []time.Duration{1, time.Microsecond, 7 * time.Millisecond} {
		var odd, all Latency
		for i := range 1000 {
			[]*Latency{&all, &odd}[i%2].Add(time.Duration(i+1)*unit, 900*unit)
		}
		all.Merge(&odd)
		near(t, "p95", float64(all.Quantile(0.95))/float64(unit), 950, 9.5)
		near(t, "p5", float64(all.Quantile(0.05))/float64(unit), 50, 0.5)
		near(t, "mean", float64(all.Mean())/float64(unit), 500.5, 0.5)
		near(t, "overruns", float64(all.Overruns), 100, 0)
	}
	var l Latency
	l.Add(time.Hour, 0)
	if l.Longest != time.Hour || l.Overruns != 0 {
		t.Errorf("longest %v, overruns %d", l.Longest, l.Overruns)
	}
}
