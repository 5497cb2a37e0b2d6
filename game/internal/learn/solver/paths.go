package solver

import (
	"context"
	"fmt"
	"math/bits"
	"slices"
	"sync/atomic"

	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// The limits of Paths: its queues, its solutions, and the two multiplied.
const (
	MaxPathQueues = 200_000
	MaxSolutions  = 50_000
	maxCoverage   = 400_000_000
)

// Solution is where the pieces of a perfect clear lie, in whichever order they are placed.
type Solution struct {
	// Rows is the lines before any has cleared, top row first: a piece's letter, or G for the stack.
	Rows []string
	// Line is one order that builds it, with the first queue that it covers.
	Line []rules.Placement
	// Covers has the indices of the queues that can build it.
	Covers Set
}

// Set is a set of small numbers, as bits.
type Set []uint64

// Has reports whether i is in the set.
func (s Set) Has(i int) bool { return s[i/64]>>(i%64)&1 != 0 }

// First is the least number in a set that is not empty.
func (s Set) First() int {
	i := slices.IndexFunc(s, func(word uint64) bool { return word != 0 })
	return 64*i + bits.TrailingZeros64(s[i])
}

// Len counts the set.
func (s Set) Len() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// Paths lists every solution that some queue can build, those that cover the most first. It runs as Solve does.
func Paths(ctx context.Context, p Problem, queues []Queue) ([]Solution, error) {
	if len(queues) > MaxPathQueues {
		return nil, fmt.Errorf("the pattern has %d queues, and solutions are listed for at most %d: fix some of its pieces", len(queues), MaxPathQueues)
	}
	if err := p.check(queues); err != nil {
		return nil, err
	}
	most := min(MaxSolutions, maxCoverage/max(len(queues), 1))
	starts := tilingStarts(p.empty())
	found, count := make([][]Solution, len(starts)), new(atomic.Int64)
	err := schedule.Each(ctx, len(starts), func(ctx context.Context, i int) error {
		r, err := run(ctx, job{Problem: p, Queues: queues, Wanted: wantSolutions, Start: starts[i], Most: most + 1})
		found[i] = r.Solutions
		if count.Add(int64(len(r.Solutions))) > int64(most) {
			return fmt.Errorf("there are more than %d solutions, the most that can be listed for these queues: place a piece first", most)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	all := slices.Concat(found...)
	slices.SortStableFunc(all, func(a, b Solution) int { return b.Covers.Len() - a.Covers.Len() })
	return all, nil
}

// Picture draws a line's pieces as a Solution's Rows have them, with a dot for each cell that they leave empty.
func Picture(p *Problem, line []rules.Placement) (picture []string) {
	empty := p.empty()
	var rows [][]byte // bottom row first
	for y := range bits.Len8(empty.rows()) {
		rows = append(rows, []byte("GGGGGGGGGG"))
		for x := range rules.Columns {
			if empty.has(cellAt(x, y)) {
				rows[y][x] = '.'
			}
		}
	}
	left := slices.Clone(rows) // the same rows, without those that have cleared
	for _, placement := range line {
		for _, c := range placement.Cells() {
			left[c.Y][c.X] = placement.Piece.String()[0]
		}
		left = slices.DeleteFunc(left, func(row []byte) bool { return !slices.Contains(row, '.') })
	}
	for _, row := range slices.Backward(rows) {
		picture = append(picture, string(row))
	}
	return picture
}
