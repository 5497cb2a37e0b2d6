package main

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

func rulesOf(family skill.Family) rules.Ruleset {
	if family == skill.Guideline {
		return rules.Guideline()
	}
	r := rules.League()
	if family == skill.Season1 {
		r.Spins, r.Garbage.Opener = rules.TSpins, 0
		r.Attacks = rules.AttackRules{Table: rules.MultiplierAttack, Chaining: true, AllClear: 10}
	}
	return r
}

// pressure is the rows a piece that an opponent of each level sends.
var pressure = [...]float64{skill.Beginner: 0.2, skill.Intermediate: 0.27, skill.Advanced: 0.36, skill.Expert: 0.42}

// temperatures scales each level's slips. People have a plan that the weights lack, so drawing at the
// fitted odds, which is 1, would err more than they do.
var temperatures = [...]float64{skill.Beginner: 0.75, skill.Intermediate: 0.6, skill.Advanced: 0.45, skill.Expert: 0.35}

// packets is the sizes of the attacks that come, each as likely as the next.
var packets = [...]int{1, 1, 1, 2, 2, 4, 4, 4, 5, 6}

const meanPacket = 3

// step is a board, and what the placement that was made on it earned.
type step struct {
	board  skill.Inputs
	earned float32
}

// play is one game in which a level chooses as people do, slips included. If it outlasts its
// pieces, its last step has only a board.
func play(m *skill.Model, family skill.Family, random *rand.Rand) (steps []step, game rules.Game) {
	const longest = 300
	game = rules.NewGame(rulesOf(family), random.Uint64())
	for p := game.Position(); !game.Over(); {
		d := skill.NewDescriber(p)
		steps = append(steps, step{board: d.AppendBoard(make(skill.Inputs, 0, 40)), earned: -skill.TopOutCost})
		choices := m.Choices(p, skill.Moves(p))
		if len(choices) == 0 || len(steps) > longest {
			break
		}
		outcome, err := game.Play(draw(choices, temperatures[m.Level], random))
		if err == nil && !game.Over() {
			steps[len(steps)-1].earned = float32(skill.Earnings(outcome.Attack(), p))
		}
		if random.Float64() < pressure[m.Level]/meanPacket {
			game.Receive(packets[random.IntN(len(packets))])
			game.Wait(int(p.Rules.Garbage.Travel))
		}
	}
	return steps, game
}

func draw(choices []skill.Choice, temperature float64, random *rand.Rand) rules.Move {
	const considered = 12
	chances := make([]float64, min(len(choices), considered))
	for i := range chances {
		chances[i] = choices[i].Appeal
	}
	softmax(chances, temperature)
	left := random.Float64()
	for i, chance := range chances {
		if left -= chance; left < 0 {
			return choices[i].Move
		}
	}
	return choices[0].Move
}

// fitWorth is TD(λ), in several passes over the same games.
func fitWorth(m *skill.Model, family skill.Family) skill.Weights {
	const passes, lambda, rate = 10, 0.7, 0.06
	type episode struct {
		steps []step
		lost  bool
	}
	random := rand.New(rand.NewPCG(uint64(m.Level), uint64(family)))
	var episodes []episode
	placed, attack, lost := 0, 0, 0
	for placed < *pieces {
		steps, game := play(m, family, random)
		episodes = append(episodes, episode{steps, game.Over()})
		placed, attack = placed+len(steps), attack+int(game.Totals().Attack)
		if game.Over() {
			lost++
		}
	}
	fmt.Printf("%v, family %d: %.2f attack a piece, a top-out in %d pieces\n",
		m.Level, family, float64(attack)/float64(placed), placed/max(lost, 1))

	t := newTable(len(skill.NewModel(m.Level).Worth[family]))
	mean, averaged := make([]float32, len(t.weights)), 0
	for pass := range passes {
		for _, e := range episodes {
			steps, later := e.steps, float32(0)
			if last := len(steps) - 1; !e.lost {
				steps, later = steps[:last], t.sum(steps[last].board)
			}
			for _, s := range slices.Backward(steps) {
				estimate, target := t.sum(s.board), s.earned+skill.Discount*later
				for _, input := range s.board {
					t.step(int(input), target-estimate, rate)
				}
				later = lambda*target + (1-lambda)*estimate
			}
			// The mean of the later weights is free of the last games' luck.
			if pass >= passes/2 {
				averaged++
				for i, weight := range t.weights {
					mean[i] += (weight - mean[i]) / float32(averaged)
				}
			}
		}
	}
	return skill.WeightsOf(mean)
}
