package tuner

import (
	"ghostdrop/ai/internal/optimize"
	"ghostdrop/assets/datafile"
)

// Method is a way of tuning, with the settings of its source.
type Method struct {
	Name string
	// Population is 0 where it follows from the number of weights.
	Population, Generations, Games int
	// Spread is the share of each weight by which the first generation strays from a working bot.
	Spread float64
	// Worst makes a trial's fitness that of its worst game, not the mean.
	Worst bool
	// Asynchronous methods learn from each result as it comes, so their course depends on the threads.
	Asynchronous bool

	create func(optimize.Config) optimize.Method
}

// Methods lists all seven, the default first.
func Methods() []Method {
	return []Method{
		{Name: "cem", Population: 100, Generations: 20, Games: 1, Spread: 0.5, create: optimize.CrossEntropy},
		{Name: "cmaes", Generations: 50, Games: 4, Spread: 0.3, create: newCMAES},
		{Name: "spsa", Population: 2, Generations: 500, Games: 2, Spread: 0.2, create: optimize.Gradient},
		{Name: "ga-tournament", Population: 16, Generations: 10, Games: 1, Spread: 0.5, create: optimize.Tournament},
		{Name: "ga-roulette", Population: 100, Generations: 100, Games: 100, Spread: 0.1, create: optimize.Roulette},
		{Name: "pso", Population: 50, Generations: 100, Games: 3, Spread: 0.5, Worst: true, Asynchronous: true, create: optimize.Swarm},
		{Name: "woa", Population: 30, Generations: 100, Games: 1, Spread: 0.5, create: optimize.Whales},
	}
}

// The methods that train a network, and a matchup. They have a name and nothing else here.
const (
	TD       = "td"
	SelfPlay = "selfplay"
)

// MethodNamed finds one of Methods, TD or SelfPlay.
func MethodNamed(name string) (Method, error) {
	methods := append(Methods(), Method{Name: TD}, Method{Name: SelfPlay})
	var names []string
	for _, m := range methods {
		names = append(names, m.Name)
	}
	i, err := datafile.Match("method", name, names)
	if err != nil {
		return Method{}, err
	}
	return methods[i], nil
}

// SmallestPopulation is the least that the method can breed from.
func (m Method) SmallestPopulation() int {
	if m.Name == "spsa" {
		return 2
	}
	return 4
}
