package tuner

import (
	"fmt"
	"math"
	"slices"

	"ghostdrop/ai/internal/optimize"
	"ghostdrop/ai/lab/internal/stats"
)

// Generation is one round of the search.
type Generation struct {
	Population [][]float64
	Fitness    []float64
	// Guess is the method's estimate after this round.
	Guess []float64

	measured int
}

func newGeneration(population int) Generation {
	return Generation{Population: make([][]float64, population), Fitness: make([]float64, population)}
}

// add records a trial, and reports whether it was the last one missing.
func (g *Generation) add(t optimize.Trial, fitness float64) bool {
	g.Population[t.Index], g.Fitness[t.Index] = t.Weights, fitness
	g.measured++
	return g.measured == len(g.Population)
}

// Best is the highest fitness, luck included.
func (g *Generation) Best() float64 { return slices.Max(g.Fitness) }

// Mean is the population's mean fitness.
func (g *Generation) Mean() float64 { return stats.Mean(g.Fitness).Mean }

const maxFinalists = 8

// alike allows for the rounding in a mean of equal numbers.
func alike(a, b float64) bool { return math.Abs(a-b) <= 1e-9*math.Abs(a) }

// finalists picks the candidates worth validating. A tie goes to the earlier, so the original keeps its place unless beaten.
func finalists(history []Generation, original []float64, defends bool) (list []Finalist) {
	add := func(weights []float64, origin string, args ...any) {
		known := slices.ContainsFunc(list, func(f Finalist) bool { return slices.EqualFunc(f.Weights, weights, alike) })
		if !known && len(list) < maxFinalists {
			list = append(list, Finalist{Origin: fmt.Sprintf(origin, args...), Weights: weights})
		}
	}
	if defends {
		add(original, "the original weights")
	}
	last := len(history)
	add(history[last-1].Guess, "the final estimate")
	// Where fitness is noisy the estimate wanders about the peak, and its average lies nearer.
	for _, span := range []int{last / 4, last / 2} {
		var guesses [][]float64
		for _, g := range history[last-span:] {
			guesses = append(guesses, g.Guess)
		}
		if span > 1 {
			add(optimize.Centroid(guesses), "the mean of the last %d estimates", span)
		}
	}
	for n := last; n > 0; n -= max(1, last/8) {
		g := history[n-1]
		add(optimize.Ranked(g.Population, g.Fitness)[0], "the best of generation %d", n)
		add(g.Guess, "the estimate of generation %d", n)
	}
	return list
}
