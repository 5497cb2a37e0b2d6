// Package stats holds the statistics that the lab reports. Every interval is a 95% one.
package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Significance is the chance of a false alarm that the intervals and tests accept.
const Significance = 0.05

// Estimate is a mean with its interval. Below two games there is no spread to measure, and SD and Margin are 0.
type Estimate struct {
	N      int     `json:"n"`
	Mean   float64 `json:"mean"`
	SD     float64 `json:"sd"`
	Margin float64 `json:"margin"`
}

// Interval is a range that holds the true value 95 times in 100.
type Interval struct {
	Low  float64 `json:"low"`
	High float64 `json:"high"`
}

// Mean estimates the mean by Student's t.
func Mean(sample []float64) Estimate {
	e := Estimate{N: len(sample)}
	if e.N > 0 {
		e.Mean = stat.Mean(sample, nil)
	}
	if e.N > 1 {
		e.SD = stat.StdDev(sample, nil)
		e.Margin = criticalT(float64(e.N-1)) * e.SD / math.Sqrt(float64(e.N))
	}
	return e
}

// Ratio estimates sum(amounts) / sum(units) by the delta method, so that a short game weighs less than a long one.
func Ratio(amounts, units []float64) Estimate {
	total := floats.Sum(units)
	if total == 0 {
		return Estimate{N: len(units)}
	}
	ratio := floats.Sum(amounts) / total
	residuals := make([]float64, len(units))
	for i := range residuals {
		residuals[i] = (amounts[i] - ratio*units[i]) * float64(len(units)) / total
	}
	e := Mean(residuals)
	e.Mean = ratio
	return e
}

// Proportion is Wilson's interval, which stays honest at 0 and at n successes.
func Proportion(successes float64, n int) Interval {
	if n == 0 {
		return Interval{0, 1}
	}
	z := distuv.UnitNormal.Quantile(1 - Significance/2)
	p, k := successes/float64(n), z*z/float64(n)
	centre := (p + k/2) / (1 + k)
	margin := math.Sqrt(k*p*(1-p)+k*k/4) / (1 + k)
	return Interval{max(0, centre-margin), min(1, centre+margin)}
}

// Box is what a box plot shows.
type Box struct {
	Q1       float64   `json:"q1"`
	Median   float64   `json:"median"`
	Q3       float64   `json:"q3"`
	Outliers []float64 `json:"outliers"`
}

// Quartiles finds the quartiles as R and NumPy do, and the values more than 1.5 interquartile ranges outside them.
func Quartiles(sample []float64) Box {
	box := Box{Outliers: []float64{}}
	if len(sample) == 0 {
		return box
	}
	sorted := slices.Sorted(slices.Values(sample))
	at := func(p float64) float64 {
		whole, part := math.Modf(p * float64(len(sorted)-1))
		low := sorted[int(whole)]
		return low + part*(sorted[min(int(whole)+1, len(sorted)-1)]-low)
	}
	box.Q1, box.Median, box.Q3 = at(0.25), at(0.5), at(0.75)
	fence := 1.5 * (box.Q3 - box.Q1)
	for _, v := range sorted {
		if v < box.Q1-fence || v > box.Q3+fence {
			box.Outliers = append(box.Outliers, v)
		}
	}
	return box
}

func criticalT(freedom float64) float64 {
	return distuv.StudentsT{Sigma: 1, Nu: freedom}.Quantile(1 - Significance/2)
}
