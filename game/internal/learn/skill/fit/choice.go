package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"ghostdrop/game/internal/learn/corpus"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// example is the moves of one position, and the one that a person played.
type example struct {
	level  skill.Level
	moves  []skill.Inputs
	played int
}

// opening is the pieces that people place from memory.
const opening = 7

func examplesOf(rounds []corpus.Round) (examples []example) {
	atLevel := map[skill.Level]int{}
	for _, person := range corpus.People(rounds, false) {
		before := len(examples)
		for _, g := range person.Some(*each) {
			for _, t := range g.Turns[min(opening, len(g.Turns)):] {
				if e, ok := exampleOf(&t.Position, t.Move, t.Skill); ok {
					examples, atLevel[e.level] = append(examples, e), atLevel[e.level]+1
				}
			}
		}
		fmt.Printf("%s: %d placements\n", person.Name, len(examples)-before)
	}
	fmt.Println("by level:", atLevel)
	return examples
}

func exampleOf(p *rules.Position, played rules.Move, level skill.Level) (e example, ok bool) {
	if level.For(p) == skill.Engine {
		return e, false
	}
	played.Placement = played.Canonical()
	moves, d := skill.Moves(p), skill.NewDescriber(p)
	e = example{level: level, played: slices.Index(moves, played)}
	var buffer skill.Inputs
	for _, m := range moves {
		buffer = d.AppendMove(buffer[:0], m)
		e.moves = append(e.moves, slices.Clone(buffer))
	}
	return e, e.played >= 0
}

// table is weights that learn by AdaGrad.
type table struct{ weights, squares []float32 }

func newTable(size int) *table { return &table{make([]float32, size), make([]float32, size)} }

func (t *table) sum(in skill.Inputs) (total float32) {
	for _, i := range in {
		total += t.weights[i]
	}
	return total
}

func (t *table) step(input int, gradient, rate float32) {
	t.squares[input] += gradient * gradient
	t.weights[input] += rate * gradient / float32(math.Sqrt(float64(1+t.squares[input])))
}

// fitChoices is a conditional logit. A level's weights are those of all people, plus its own, which
// learn more slowly: a level with few games then plays much like the others.
func fitChoices(examples []example) (models []*skill.Model) {
	const sharedRate, ownRate, negligible = 0.12, 0.035, 1e-3
	size := len(skill.NewModel(skill.Beginner).Choice)
	shared, own, gradient := newTable(size), map[skill.Level]*table{}, make([]float32, size)
	for l := skill.Beginner; l <= skill.Expert; l++ {
		own[l] = newTable(size)
	}
	random := rand.New(rand.NewPCG(1, 1))
	for epoch := range *epochs {
		random.Shuffle(len(examples), func(i, j int) { examples[i], examples[j] = examples[j], examples[i] })
		right := 0
		for _, e := range examples {
			mine, chances := own[e.level], make([]float64, len(e.moves))
			for i, in := range e.moves {
				chances[i] = float64(shared.sum(in) + mine.sum(in))
			}
			if softmax(chances, 1); chances[e.played] == slices.Max(chances) {
				right++
			}
			chances[e.played]--
			for i, in := range e.moves {
				if math.Abs(chances[i]) > negligible {
					for _, input := range in {
						gradient[input] -= float32(chances[i])
					}
				}
			}
			for input, g := range gradient {
				if g != 0 {
					shared.step(input, g, sharedRate)
					mine.step(input, g, ownRate)
					gradient[input] = 0
				}
			}
		}
		fmt.Printf("pass %d: the first choice was played in %d of %d\n", epoch+1, right, len(examples))
	}
	for l := skill.Beginner; l <= skill.Expert; l++ {
		for i, weight := range shared.weights {
			own[l].weights[i] += weight
		}
		models = append(models, &skill.Model{Level: l, Choice: skill.WeightsOf(own[l].weights)})
	}
	return models
}

// softmax turns appeals into chances.
func softmax(appeals []float64, temperature float64) {
	top, sum := slices.Max(appeals), 0.0
	for i, appeal := range appeals {
		appeals[i] = math.Exp((appeal - top) / temperature)
		sum += appeals[i]
	}
	for i := range appeals {
		appeals[i] /= sum
	}
}
