package optimize

import (
	"math"
	"math/rand/v2"
)

// SourceNoise is Szita and Lőrincz's: a variance of 4 added each round, against 100 at the start.
const SourceNoise = 0.2

// CrossEntropy fits a normal distribution to the best tenth of each generation, and widens it by
// constant noise so that it does not close on a lucky few.
func CrossEntropy(c Config) Method {
	random := c.Random()
	return Generational(c, c.draw(random, c.normal), func(population [][]float64, fitness []float64) ([][]float64, []float64) {
		elite := Ranked(population, fitness)[:max(2, len(population)/10)]
		mean := Centroid(elite)
		deviation := make([]float64, len(mean))
		for i := range mean {
			variance := square(c.Noise * c.Spread[i])
			for _, e := range elite {
				variance += square(e[i]-mean[i]) / float64(len(elite))
			}
			deviation[i] = math.Sqrt(variance)
		}
		return c.draw(random, func(r *rand.Rand, i int) float64 { return mean[i] + deviation[i]*r.NormFloat64() }), mean
	})
}

func square(x float64) float64 { return x * x }
