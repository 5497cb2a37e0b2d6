package optimize

import (
	"math"
	"slices"
)

// Spall's exponents for the decay of the step and of the probe.
const (
	stepDecay  = 0.602
	probeDecay = 0.101
)

// Gradient is simultaneous perturbation (SPSA). Each pair of trials nudges every weight at once, in
// opposite directions, and the difference in their fitness estimates the slope.
//
// Differences are divided by their recent size, so the same gains suit lines, score and attack.
func Gradient(c Config) Method {
	random := c.Random()
	point, pairs := c.Start, c.Population/2
	generation, recentSquare := 0.0, 0.0
	probes := func() (trials [][]float64) {
		size := math.Pow(generation+1, -probeDecay)
		for range pairs {
			up, down := slices.Clone(point), slices.Clone(point)
			for i := range point {
				nudge := size * c.Spread[i] * float64(2*random.IntN(2)-1)
				up[i] += nudge
				down[i] -= nudge
			}
			trials = append(trials, up, down)
		}
		return trials
	}
	return Generational(c, probes(), func(trials [][]float64, fitness []float64) ([][]float64, []float64) {
		slope, meanSquare := make([]float64, len(point)), 0.0
		for p := range pairs {
			gain := fitness[2*p] - fitness[2*p+1]
			meanSquare += square(gain) / float64(pairs)
			for i := range slope {
				slope[i] += gain * (trials[2*p][i] - point[i])
			}
		}
		// A jump in size counts at once, so one lucky game cannot throw the point far.
		recentSquare = max(meanSquare, 0.8*recentSquare+0.2*meanSquare)
		if recentSquare > 0 {
			warmUp := 1 + float64(c.Generations)/10
			// Scaled so that pure noise moves a weight by 0.4 probes at first, whatever the number of pairs.
			step := 0.4 * math.Pow(warmUp/(warmUp+generation), stepDecay) / math.Sqrt(recentSquare*float64(pairs))
			point = slices.Clone(point)
			for i := range point {
				point[i] += step * slope[i]
			}
		}
		generation++
		return probes(), point
	})
}
