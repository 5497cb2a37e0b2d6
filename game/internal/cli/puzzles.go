//go:build !js

package cli

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"ghostdrop/game/internal/learn/puzzle"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

type puzzlesCommand struct {
	Theme  string  `required:"" placeholder:"T" help:"The kind of goal: one of those above."`
	Count  int     `default:"1" placeholder:"N" help:"How many to make."`
	Seed   *uint64 `placeholder:"N" help:"Gives the same puzzles each time."`
	Rating *int    `placeholder:"N" help:"The difficulty to come near, from 400 to 2400. Without it they vary."`
	rulesFlag
	JSON bool `help:"Print JSON."`
}

func (*puzzlesCommand) Help() string {
	return `The themes are t-spin-double, t-spin-triple, perfect-clear, dig, combo, quad, survive and all-spin.

Each puzzle has a board, a few pieces, a goal and one solution, though any moves that reach the
goal are right. Its rating is an estimate. Its link goes after the address of the game's page, or
is pasted into the game. An all-spin always has the league's rules.

Example:
  ghostdrop puzzles --theme t-spin-double --count 3 --seed 1`
}

const mostPuzzles = 100_000

func (c *puzzlesCommand) orders() ([]puzzle.Order, error) {
	theme, err := puzzle.ParseTheme(c.Theme)
	if err != nil {
		return nil, fmt.Errorf("--theme: %w", err)
	}
	r, err := c.ruleset()
	switch {
	case err != nil:
		return nil, err
	case c.Count < 1 || c.Count > mostPuzzles:
		return nil, fmt.Errorf("--count: %d is out of range: use 1 to %d", c.Count, mostPuzzles)
	case c.Rating != nil && (*c.Rating < puzzle.MinRating || *c.Rating > puzzle.MaxRating):
		return nil, fmt.Errorf("--rating: %d is out of range: use %d to %d",
			*c.Rating, puzzle.MinRating, puzzle.MaxRating)
	}
	seed := rand.Uint64()
	if c.Seed != nil {
		seed = *c.Seed
	}
	orders := puzzle.Varied(theme, c.Count, seed)
	for i := range orders {
		orders[i].League = r == rules.League()
		if c.Rating != nil {
			orders[i].Rating = *c.Rating
		}
	}
	return orders, nil
}

func (c *puzzlesCommand) Run() error {
	orders, err := c.orders()
	if err != nil {
		return err
	}
	all := make([]puzzleJSON, len(orders))
	task := schedule.Start(schedule.Screen, func(ctx context.Context, _ func(struct{})) error {
		return schedule.Each(ctx, len(orders), func(_ context.Context, i int) error {
			p, err := puzzle.Make(orders[i], nil)
			if err == nil {
				all[i] = jsonOfPuzzle(p)
			}
			return err
		})
	})
	if _, err := await(context.Background(), task); err != nil {
		return err
	}
	if c.JSON {
		return printJSON(map[string]any{"puzzles": all})
	}
	for i := range all {
		fmt.Print(strings.Repeat("\n", min(i, 1)), all[i].text())
	}
	return nil
}

type puzzleJSON struct {
	Theme    puzzle.Theme `json:"theme"`
	Rules    string       `json:"rules"`
	Board    []string     `json:"board"`
	Hold     rules.Piece  `json:"hold"`
	Queue    string       `json:"queue"`
	Goal     string       `json:"goal"`
	Rating   int          `json:"rating"`
	Link     string       `json:"link"`
	Solution []puzzleStep `json:"solution"`
}

type puzzleStep struct {
	Piece rules.Piece `json:"piece"`
	Cells [4][2]int8  `json:"cells"`
	Spin  rules.Spin  `json:"spin"`
}

func jsonOfPuzzle(p *puzzle.Puzzle) puzzleJSON {
	j := puzzleJSON{
		Theme: p.Theme, Rules: p.Rules().Name, Board: slices.Clone(p.Rows), Hold: p.Hold,
		Queue: letters(p.Queue), Goal: p.Sentence(), Rating: p.Rating, Link: p.Link(),
	}
	slices.Reverse(j.Board)
	for _, m := range p.Solution {
		step := puzzleStep{Piece: m.Piece, Spin: m.Spin}
		for i, c := range m.Cells() {
			step.Cells[i] = [2]int8{c.X, c.Y}
		}
		j.Solution = append(j.Solution, step)
	}
	return j
}

func (j *puzzleJSON) text() string {
	var b strings.Builder
	fmt.Fprintln(&b, j.Goal)
	fmt.Fprintf(&b, "Hold %v, queue %s, %s rules. Estimated rating %d.\n\n", j.Hold, j.Queue, j.Rules, j.Rating)
	for _, row := range j.Board {
		fmt.Fprintf(&b, "  %s\n", row)
	}
	b.WriteString("\nOne solution, with cells as x,y from the lower left:\n")
	for i, step := range j.Solution {
		fmt.Fprintf(&b, "  %d. %v", i+1, step.Piece)
		for _, c := range step.Cells {
			fmt.Fprintf(&b, " %d,%d", c[0], c[1])
		}
		if step.Spin != rules.NoSpin {
			fmt.Fprintf(&b, ", a %v spin", step.Spin)
		}
		b.WriteString("\n")
	}
	return b.String() + "Link: " + j.Link + "\n"
}
