package main

import (
	"errors"
	"fmt"
	"io"
	"math"

	"gonum.org/v1/gonum/mat"

	"ghostdrop/ai"
	"ghostdrop/game/internal/learn/coach"
)

// observation is a position of a decided round: 1, the judge's score, and the opponent's rows.
type observation struct {
	inputs []float64
	won    float64
}

// Neighbouring positions tell nearly the same, so a fit takes only some.
const fitEvery, fitNodes = 5, 24_000

func observe(rounds []round) (seen []observation, err error) {
	spec, err := ai.Builtin(coach.JudgeFor(&rounds[0][0].Turns[0].Position))
	if err != nil {
		return nil, err
	}
	judge, err := ai.New(spec)
	if err != nil {
		return nil, err
	}
	for _, r := range rounds {
		if len(r) != 2 || r[0].Won == r[1].Won {
			continue
		}
		for _, game := range r {
			for i := len(game.Turns) - 1; i >= 0; i -= fitEvery {
				p := &game.Turns[i].Position
				judge.Reset()
				if _, err := judge.Choose(p, ai.Limit{Nodes: int(fitNodes * *effort)}); err != nil {
					continue // there is no move
				}
				if best := judge.Plan().Candidates[0]; best.Depth >= p.Queue.Len() {
					o := observation{inputs: []float64{1, coach.Prospects(p, best.Score), float64(p.Opponent.Height + p.Opponent.Garbage)}}
					if game.Won {
						o.won = 1
					}
					seen = append(seen, o)
				}
			}
		}
	}
	return seen, nil
}

func (o *observation) chance(weights *mat.VecDense) float64 {
	return 1 / (1 + math.Exp(-mat.Dot(weights, mat.NewVecDense(len(o.inputs), o.inputs))))
}

// fitOdds is a logistic regression, by Newton's method.
func fitOdds(out io.Writer, rounds []round) error {
	const inputs, iterations, bands = 3, 12, 5
	seen, err := observe(rounds)
	if err != nil {
		return err
	}
	weights := mat.NewVecDense(inputs, nil)
	for range iterations {
		gradient, curvature := mat.NewVecDense(inputs, nil), mat.NewSymDense(inputs, nil)
		for _, o := range seen {
			x, p := mat.NewVecDense(inputs, o.inputs), o.chance(weights)
			gradient.AddScaledVec(gradient, o.won-p, x)
			curvature.SymRankOne(curvature, p*(1-p), x)
		}
		var step mat.VecDense
		if step.SolveVec(curvature, gradient) != nil {
			return errors.New("too few rounds were decided: give more, or allow more -pieces")
		}
		weights.AddVec(weights, &step)
	}
	fmt.Fprintf(out, "odds{%.3f, %.4f, %.4f} from %d positions of %d rounds\n", weights.AtVec(0), weights.AtVec(1), weights.AtVec(2), len(seen), len(rounds))
	var total, won [bands]int
	for _, o := range seen {
		band := min(int(o.chance(weights)*bands), bands-1)
		total[band], won[band] = total[band]+1, won[band]+int(o.won)
	}
	for band := range bands {
		fmt.Fprintf(out, "given %d%% to %d%%, won %d of %d\n", 100*band/bands, 100*(band+1)/bands, won[band], total[band])
	}
	return nil
}
