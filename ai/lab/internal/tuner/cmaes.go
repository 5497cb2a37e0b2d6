package tuner

import (
	"math"
	"slices"

	gonum "gonum.org/v1/gonum/optimize"

	"ghostdrop/ai/internal/optimize"
)

// HansenPopulation is CMA-ES's usual population for a number of weights.
func HansenPopulation(weights int) int { return 4 + int(3*math.Log(float64(weights))) }

// cmaes turns gonum's CMA-ES, a goroutine that talks over channels, into a Method.
// Gonum works in units of each weight's spread, and minimises.
type cmaes struct {
	optimize.Method
	config            optimize.Config
	requests, answers chan gonum.Task
	out               []gonum.Task
}

func newCMAES(c optimize.Config) optimize.Method {
	m := &cmaes{config: c, requests: make(chan gonum.Task, c.Population), answers: make(chan gonum.Task, c.Population)}
	strategy := &gonum.CmaEsChol{InitStepSize: 1, Population: c.Population, ForgetBest: true, Src: c.Random()}
	tasks := make([]gonum.Task, strategy.Init(len(c.Start), c.Population))
	for i := range tasks {
		tasks[i].Location = &gonum.Location{X: make([]float64, len(c.Start))}
	}
	go strategy.Run(m.requests, m.answers, tasks)
	m.Method = optimize.Generational(c, m.sample(), m.breed)
	return m
}

func (m *cmaes) sample() [][]float64 {
	m.out = m.out[:0]
	population := make([][]float64, m.config.Population)
	for p := range population {
		task := <-m.requests
		m.out = append(m.out, task)
		population[p] = slices.Clone(m.config.Start)
		for i, x := range task.X {
			population[p][i] += x * m.config.Spread[i]
		}
	}
	return population
}

func (m *cmaes) breed(population [][]float64, fitness []float64) (next [][]float64, guess []float64) {
	for p, task := range m.out {
		task.F = -fitness[p]
		m.answers <- task
	}
	// Gonum keeps its mean to itself; that of the best third is close to it.
	guess = optimize.Centroid(optimize.Ranked(population, fitness)[:(len(population)+2)/3])
	verdict := <-m.requests
	if verdict.Op == gonum.MethodDone {
		return nil, guess
	}
	m.answers <- verdict
	return m.sample(), guess
}

// stop ends gonum's goroutine.
func (m *cmaes) stop() {
	m.answers <- gonum.Task{Op: gonum.PostIteration}
	close(m.answers)
}
