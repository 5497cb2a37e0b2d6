// Measure gives the figures of docs/maintainers/puzzles.md: how the coach's levels solve puzzles of
// each rating, and how often the piece that lost a goal is found.
//
//	go run ./game/internal/learn/puzzle/measure -count 200
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"slices"

	"ghostdrop/game/internal/learn/puzzle"
	"ghostdrop/game/internal/learn/puzzle/puzzletest"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

func main() {
	count := flag.Int("count", 200, "puzzles of each theme")
	seed := flag.Uint64("seed", 1, "of the puzzles")
	losses := flag.Bool("losses", false, "measure the search after a wrong move")
	flag.Parse()
	var all []puzzletest.Trial
	for _, theme := range puzzle.Themes() {
		var puzzles []*puzzle.Puzzle
		for _, order := range puzzle.Varied(theme, *count, *seed) {
			p, err := puzzle.Make(order, nil)
			if err != nil {
				log.Fatal(err)
			}
			puzzles = append(puzzles, p)
		}
		if *losses {
			measureLosses(theme, puzzles)
			continue
		}
		trials := puzzletest.Try(puzzles, 8)
		fmt.Printf("%-14s %s\n", theme, puzzletest.Agreement(trials))
		all = append(all, trials...)
	}
	if !*losses {
		fmt.Printf("%-14s %s\n", "all", puzzletest.Agreement(all))
		printBands(all)
	}
}

func printBands(all []puzzletest.Trial) {
	const band = 250
	for from := 500; from < puzzle.MaxRating; from += band {
		var solved [len(puzzletest.Levels)]float64
		count := 0
		for _, t := range all {
			if t.Rating >= from && t.Rating < from+band {
				count++
				for i, share := range t.Solved {
					solved[i] += share
				}
			}
		}
		if count > 0 {
			fmt.Printf("%d to %d, %d puzzles:", from, from+band, count)
			for i, level := range puzzletest.Levels {
				fmt.Printf(" %v %.0f%%", level, 100*solved[i]/float64(count))
			}
			fmt.Println()
		}
	}
}

// measureLosses searches after one of the three likeliest first moves of an advanced player, but for the solution's.
func measureLosses(theme puzzle.Theme, puzzles []*puzzle.Puzzle) {
	var work []int
	undecided, random := 0, rand.New(rand.NewPCG(1, 1))
	for _, p := range puzzles {
		at := puzzletest.Position(p)
		choices := skill.Advanced.Model().Choices(&at, at.Moves())
		choices = slices.DeleteFunc(choices, func(c skill.Choice) bool { return c.Move == p.Solution[0] })
		pauses := 0
		_, err := p.Finish([]rules.Move{choices[random.IntN(3)].Move}, func() error { pauses++; return nil })
		if errors.Is(err, puzzle.ErrUndecided) {
			undecided++
		}
		work = append(work, pauses/2)
	}
	slices.Sort(work)
	fmt.Printf("%-14s undecided %d of %d; thousands of placements: median %d, 90%% within %d\n",
		theme, undecided, len(puzzles), work[len(work)/2], work[len(work)*9/10])
}
