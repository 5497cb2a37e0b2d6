package optimize

import (
	"math"
	"reflect"
	"slices"
	"testing"
)

func methods() map[string]func(Config) Method {
	return map[string]func(Config) Method{
		"cem": CrossEntropy, "tournament": Tournament, "roulette": Roulette, "swarm": Swarm, "whales": Whales, "spsa": Gradient,
	}
}

// hill peaks at 1, at (1, 2, 3, ...).
func hill(weights []float64) float64 {
	distance := 0.0
	for i, w := range weights {
		distance += math.Pow(w-float64(i+1), 2)
	}
	return 1 / (1 + distance)
}

// run measures every trial that is ready, then tells the results, last first if backwards.
func run(m Method, fitness func([]float64) float64, backwards bool) (trials []Trial) {
	for {
		var out []Trial
		for t, ok := m.Ask(); ok; t, ok = m.Ask() {
			out = append(out, t)
		}
		if len(out) == 0 {
			return trials
		}
		trials = append(trials, out...)
		if backwards {
			slices.Reverse(out)
		}
		for _, t := range out {
			m.Tell(t, fitness(t.Weights))
		}
	}
}

func TestEveryMethodClimbsAHill(t *testing.T) {
	for name, create := range methods() {
		m := create(Config{Population: 60, Generations: 80, Noise: 0.05, Seed: 3}.AroundZero(4, 4))
		first, _ := m.Ask()
		kept := slices.Clone(first.Weights)
		m.Tell(first, hill(first.Weights))
		run(m, hill, false)
		if got := hill(m.Guess()); got < 0.7 {
			t.Errorf("%s ends at %v, height %.2f", name, m.Guess(), got)
		}
		if !slices.Equal(kept, first.Weights) {
			t.Errorf("%s changed a trial after handing it out", name)
		}
	}
}

func TestOrderOfResultsDoesNotMatterWithinAGeneration(t *testing.T) {
	for name, create := range methods() {
		for weights := 1; weights <= 3 && name != "swarm"; weights++ {
			c := Config{Population: 5, Generations: 6, Seed: 1}.AroundRandom(weights, 1)
			if !reflect.DeepEqual(run(create(c), hill, false), run(create(c), hill, true)) {
				t.Errorf("%s depends on the order", name)
			}
		}
	}
}

func TestFlatFitnessLeavesWeightsFinite(t *testing.T) {
	for name, create := range methods() {
		m := create(Config{Population: 4, Generations: 30}.AroundWeights([]float64{0, 0}, 0.3))
		run(m, func([]float64) float64 { return 0 }, false)
		if !(hill(m.Guess()) > 0) {
			t.Errorf("%s ends at %v", name, m.Guess())
		}
	}
}

func TestRouletteKeepsItsEliteAndStopsWhenStalled(t *testing.T) {
	trials := run(Roulette(Config{Population: 10, Generations: 100}.AroundZero(5, 1)), func([]float64) float64 { return 7 }, false)
	if len(trials) != 10*(1+stallLength) {
		t.Errorf("%d trials, want 11 generations", len(trials))
	}
	if last := trials[len(trials)-10:]; !slices.Equal(last[1].Weights, trials[1].Weights) {
		t.Error("the second best was lost")
	}
}

func TestSwarmTakesTheParticleWithFewestIterations(t *testing.T) {
	m := Swarm(Config{Population: 2, Generations: 9}.InUnitBox([]float64{-3, 2}))
	slow, _ := m.Ask()
	if w := slow.Weights; w[0] < -1 || w[0] > 0 || w[1] < 0 || w[1] > 1 {
		t.Errorf("starts at %v, outside the unit box", w)
	}
	for want := range 3 {
		fast, ok := m.Ask()
		if !ok || fast.Generation != want {
			t.Fatalf("the free particle waits for the slow one: %+v", fast)
		}
		m.Tell(fast, 0)
	}
	m.Tell(slow, 0)
	if next, _ := m.Ask(); next.Index != slow.Index {
		t.Errorf("got particle %d, want the one that is behind", next.Index)
	}
}

func TestSpreadFollowsEachWeight(t *testing.T) {
	got := Config{}.AroundWeights([]float64{-100, 8, 0, 4}, 0.5).Spread
	if want := []float64{50, 4, 1, 2}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
