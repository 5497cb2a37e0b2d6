package stats

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/stat/distuv"
)

// Difference says how one sample stands against another; positive values favour the first.
type Difference struct {
	Mean     float64  `json:"difference"`
	Interval Interval `json:"interval"`
	T        float64  `json:"welch_t"`
	Freedom  float64  `json:"welch_df"`
	P        float64  `json:"welch_p"`
	U        float64  `json:"mann_whitney_u"`
	UP       float64  `json:"mann_whitney_p"`
	G        float64  `json:"hedges_g"`
	Delta    float64  `json:"cliffs_delta"`
}

// Compare runs every two-sample test. Where a sample has under two values, or neither varies,
// t and g do not exist: they are 0, and P falls back on the rank test.
func Compare(a, b []float64) Difference {
	ea, eb := Mean(a), Mean(b)
	d := Difference{Mean: ea.Mean - eb.Mean, P: 1, UP: 1}
	d.Interval = Interval{d.Mean, d.Mean}
	if ea.N == 0 || eb.N == 0 {
		return d
	}
	na, nb := float64(ea.N), float64(eb.N)
	d.U, d.UP = mannWhitney(a, b)
	d.Delta = 2*d.U/(na*nb) - 1

	va, vb := ea.SD*ea.SD/na, eb.SD*eb.SD/nb
	if ea.N < 2 || eb.N < 2 || va+vb == 0 {
		d.P = d.UP
		return d
	}
	standardError := math.Sqrt(va + vb)
	d.T = d.Mean / standardError
	d.Freedom = (va + vb) * (va + vb) / (va*va/(na-1) + vb*vb/(nb-1))
	d.P = 2 * distuv.StudentsT{Sigma: 1, Nu: d.Freedom}.CDF(-math.Abs(d.T))
	margin := criticalT(d.Freedom) * standardError
	d.Interval = Interval{d.Mean - margin, d.Mean + margin}

	pooled := math.Sqrt(((na-1)*ea.SD*ea.SD + (nb-1)*eb.SD*eb.SD) / (na + nb - 2))
	d.G = d.Mean / pooled * (1 - 3/(4*(na+nb)-9))
	return d
}

// mannWhitney counts the pairs that a wins, a tie as half. Its two-sided p is the normal
// approximation, corrected for ties and continuity.
func mannWhitney(a, b []float64) (u, p float64) {
	sorted := slices.Sorted(slices.Values(b))
	for _, v := range a {
		below := sort.SearchFloat64s(sorted, v)
		notAbove := sort.Search(len(sorted), func(i int) bool { return sorted[i] > v })
		u += float64(below+notAbove) / 2
	}
	copies := map[float64]float64{}
	ties := 0.0
	for _, v := range slices.Concat(a, b) {
		// The sum of t³ − t over groups of t equal values, grown one value at a time.
		ties += 3 * copies[v] * (copies[v] + 1)
		copies[v]++
	}
	pairs, n := float64(len(a))*float64(len(b)), float64(len(a)+len(b))
	variance := pairs / 12 * (n + 1 - ties/(n*(n-1)))
	if variance <= 0 {
		return u, 1
	}
	z := max(0, math.Abs(u-pairs/2)-0.5) / math.Sqrt(variance)
	return u, 2 * distuv.UnitNormal.CDF(-z)
}
