package puzzletest

import (
	"testing"

	"ghostdrop/game/internal/learn/puzzle"
)

func TestRatingsOrderPuzzlesAsTheLevelsSolveThem(t *testing.T) {
	var puzzles []*puzzle.Puzzle
	for _, theme := range []puzzle.Theme{puzzle.Quad, puzzle.Combo, puzzle.TSpinDouble} {
		for i := range 12 {
			p, err := puzzle.Make(puzzle.Order{Theme: theme, Rating: 500 + 70*i, Seed: uint64(i)}, nil)
			if err != nil {
				t.Fatal(err)
			}
			puzzles = append(puzzles, p)
		}
	}
	if trials := Try(puzzles, 2); !(Correlation(trials, func(t Trial) int { return t.Rating }) > 0.5) {
		t.Error(Agreement(trials))
	}
}
