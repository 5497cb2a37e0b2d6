package pilot

import (
	"math"
	"math/rand/v2"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// chance is the same for a piece whenever its game is repeated.
func (a *Advisor) chance(g *engine.Engine) *rand.Rand {
	return rand.New(rand.NewPCG(g.Config().Seed, uint64(a.spawn)))
}

// visibleMoves thins out the moves, of which nil is all.
func (a *Advisor) visibleMoves(g *engine.Engine, moves []rules.Move) []rules.Move {
	if moves == nil {
		moves = g.Position().Moves()
	}
	a.chance(g).Shuffle(len(moves), func(i, j int) { moves[i], moves[j] = moves[j], moves[i] })
	return moves[:int(math.Ceil(float64(len(moves))*(1-a.MissRate)))]
}

// misjudge moves to the front a candidate that is drawn with odds of e^(score/temperature). Only those
// that were searched as deep as the best take part: the others were dropped as hopeless.
func misjudge(ranked []ai.Candidate, temperature float64, random *rand.Rand) {
	chosen, total := 0, 0.0
	for i, c := range ranked {
		if c.Depth != ranked[0].Depth {
			continue
		}
		odds := math.Exp((c.Score - ranked[0].Score) / temperature)
		total += odds
		if random.Float64()*total < odds {
			chosen = i
		}
	}
	c := ranked[chosen]
	copy(ranked[1:], ranked[:chosen])
	ranked[0] = c
}
