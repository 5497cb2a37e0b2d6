package main

import (
	"errors"
	"fmt"
	"io"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/hands"
)

// choice is a placement, with the places that its piece could have gone to.
type choice struct {
	turn     *hands.Turn
	usual    hands.Usual
	landings []hands.Shape
}

// fitModel is expectation and maximisation, since nobody has marked the slips. Each round weighs
// what was meant by the model so far, and takes a Newton step on a conditional logit.
func fitModel(out io.Writer, games []*coach.Game) error {
	const rounds = 12
	var choices []choice
	for _, g := range games {
		usual := g.Turns[0].Usual
		for i := range g.Turns {
			t := g.Turns[i].Hands()
			c := choice{turn: t, usual: usual}
			for _, at := range t.Position.Rules.AppendLandings(nil, &t.Position.Board, t.Move.Piece) {
				c.landings = append(c.landings, hands.ShapeOf(t.Position, at))
			}
			if len(c.landings) > 1 && t.Position.Legal(t.Move) {
				choices = append(choices, c)
			}
		}
	}
	var model hands.Model
	for range rounds {
		if err := improve(&model, choices); err != nil {
			return err
		}
	}
	fmt.Fprintf(out, "// From %d placements by %d people.\nWeights: %.3g\n",
		len(choices), people(games), model.Weights)
	return nil
}

func improve(model *hands.Model, choices []choice) error {
	const ridge = 1 // keeps a measure that is seldom seen from a wild weight
	var gradient hands.Shape
	curvature := mat.NewSymDense(hands.Measures, nil)
	for _, c := range choices {
		reading := model.Read(c.turn, c.usual)
		meant := 1 / (1 + floats.Sum(reading.Odds))
		floats.AddScaled(gradient[:], meant, new(hands.ShapeOf(c.turn.Position, c.turn.Move.Placement))[:])
		for i, a := range reading.Accounts {
			share := meant * reading.Odds[i]
			floats.AddScaled(gradient[:], share, new(hands.ShapeOf(c.turn.Position, a.Intended.Placement))[:])
		}
		floats.Sub(gradient[:], addSpread(curvature, model, c.landings))
	}
	for i, w := range model.Weights {
		gradient[i] -= ridge * w
		curvature.SetSym(i, i, curvature.At(i, i)+ridge)
	}
	var step mat.VecDense
	if step.SolveVec(curvature, mat.NewVecDense(hands.Measures, gradient[:])) != nil {
		return errors.New("the games are too few to fit: give more")
	}
	// A full step from far off overshoots.
	floats.AddScaled(model.Weights[:], min(1, 1/mat.Norm(&step, math.Inf(1))), step.RawVector().Data)
	return nil
}

// addSpread adds the covariance of the landings, as the model would choose among them, and returns their mean.
func addSpread(curvature *mat.SymDense, model *hands.Model, landings []hands.Shape) []float64 {
	const negligible = 1e-3
	appeals, mean := make([]float64, len(landings)), make([]float64, hands.Measures)
	for i := range landings {
		appeals[i] = model.Appeal(&landings[i])
	}
	total := floats.LogSumExp(appeals)
	for i := range landings {
		floats.AddScaled(mean, math.Exp(appeals[i]-total), landings[i][:])
	}
	for i, apart := range landings {
		if chance := math.Exp(appeals[i] - total); chance > negligible {
			floats.Sub(apart[:], mean)
			curvature.SymRankOne(curvature, chance, mat.NewVecDense(hands.Measures, apart[:]))
		}
	}
	return mean
}
