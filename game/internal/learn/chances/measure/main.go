// Measure fits the winning chances to the rounds in some files, and gives the figures of
// docs/maintainers/chances.md. Each round is foretold by a fit to the games of other people alone.
//
//	go run ./game/internal/learn/chances/measure FOLDER...
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"ghostdrop/game/internal/learn/chances"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/corpus"
)

func main() {
	if err := run(os.Stdout, os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "measure:", err)
		os.Exit(1)
	}
}

// pair is two people, in the order of their names.
type pair [2]string

func (p pair) shares(other pair) bool {
	return slices.Contains(p[:], other[0]) || slices.Contains(p[:], other[1])
}

// observation is a placement of a decided round.
type observation struct {
	inputs chances.Inputs
	people pair
	left   int     // the pieces that its player placed after it
	won    float64 // 0 or 1
	weight float64
	chance float64 // as foretold
}

// Neighbouring placements tell nearly the same, so only some are taken, counted from the end.
const every = 5

func observe(rounds []corpus.Round) (seen []observation) {
	const mostRounds = 20 // that one pair of people count for
	counts := map[pair]int{}
	for _, r := range rounds {
		if len(r) != 2 || r[0].Won == r[1].Won {
			continue
		}
		coach.Pair(r[0], r[1])
		people := pair{min(r[0].Player, r[1].Player), max(r[0].Player, r[1].Player)}
		counts[people]++
		for _, g := range r {
			for left := 0; left < len(g.Turns); left += every {
				t := &g.Turns[len(g.Turns)-1-left]
				o := observation{inputs: chances.InputsOf(&t.Position, t.Move, t.Match), people: people, left: left}
				if g.Won {
					o.won = 1
				}
				seen = append(seen, o)
			}
		}
	}
	for i := range seen {
		seen[i].weight = min(1, mostRounds/float64(counts[seen[i].people]))
	}
	return seen
}

// fit is a logistic regression by Newton's method, on the rounds in which neither of two people played.
func fit(seen []observation, without pair) (weights chances.Inputs, err error) {
	const iterations, ridge, n = 8, 20, len(weights)
	for range iterations {
		var gradient chances.Inputs
		curvature := mat.NewSymDense(n, nil)
		for i, w := range weights {
			gradient[i] = -ridge * w
			curvature.SetSym(i, i, ridge)
		}
		for i := range seen {
			if o := &seen[i]; !o.people.shares(without) {
				p := o.inputs.Chance(&weights)
				floats.AddScaled(gradient[:], o.weight*(o.won-p), o.inputs[:])
				curvature.SymRankOne(curvature, o.weight*p*(1-p), mat.NewVecDense(n, o.inputs[:]))
			}
		}
		var step mat.VecDense
		if err := step.SolveVec(curvature, mat.NewVecDense(n, gradient[:])); err != nil {
			return weights, err
		}
		floats.Add(weights[:], step.RawVector().Data)
	}
	return weights, nil
}

// foretell gives each observation its chance by a fit that has seen neither of its people.
func foretell(seen []observation) (err error) {
	fits := map[pair]chances.Inputs{}
	for i := range seen {
		o := &seen[i]
		weights, done := fits[o.people]
		if !done {
			if weights, err = fit(seen, o.people); err != nil {
				return err
			}
			fits[o.people] = weights
		}
		o.chance = o.inputs.Chance(&weights)
	}
	return nil
}

func run(out io.Writer, paths []string) error {
	rounds, err := corpus.Read(paths)
	if err != nil {
		return err
	}
	seen := observe(rounds)
	if len(seen) == 0 {
		return errors.New("no round was decided: name some matches")
	}
	weights, err := fit(seen, pair{})
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "for chances.go, from everybody: %.3g\n", weights)
	if err := foretell(seen); err != nil {
		return err
	}
	report(out, seen)
	return nil
}

func report(out io.Writer, seen []observation) {
	const bands = 5
	var given, won, total [bands]float64
	var squares float64
	var rounds int
	people, nearEnd := map[string]bool{}, map[float64][]float64{}
	for _, o := range seen {
		band := min(int(o.chance*bands), bands-1)
		given[band], won[band], total[band] = given[band]+o.chance, won[band]+o.won, total[band]+1
		squares += (o.chance - o.won) * (o.chance - o.won)
		people[o.people[0]], people[o.people[1]] = true, true
		if o.left == 0 && o.won == 1 {
			rounds++
		}
		if o.left == every {
			nearEnd[o.won] = append(nearEnd[o.won], o.chance)
		}
	}
	fmt.Fprintf(out, "%d placements of %d rounds by %d people: Brier score %.4f\n",
		len(seen), rounds, len(people), squares/float64(len(seen)))
	for band, n := range total {
		fmt.Fprintf(out, "given %d%% to %d%%: %.0f placements, given %.1f%%, won %.1f%%\n",
			100*band/bands, 100*(band+1)/bands, n, 100*given[band]/max(n, 1), 100*won[band]/max(n, 1))
	}
	median := func(x []float64) float64 { return 100 * append(slices.Sorted(slices.Values(x)), 0)[len(x)/2] }
	fmt.Fprintf(out, "%d pieces before the end, the median loser has %.0f%% and the median winner %.0f%%\n",
		every, median(nearEnd[0]), median(nearEnd[1]))
}
