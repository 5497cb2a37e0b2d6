// Package solver finds perfect clears: for which queues there is one, and every way to it. It takes
// the whole queue to be known, and lets no piece lock above the lines to clear.
// docs/maintainers/solver.md has the method and the figures.
package solver

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"

	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// Problem is a stack to clear away.
type Problem struct {
	Board rules.Board
	Lines int
	// Rules say how pieces move. Their previews and hold count for nothing.
	Rules  rules.Ruleset
	NoHold bool
	// HoldUsed makes each queue's first piece the first to be placed.
	HoldUsed bool
}

func (p *Problem) empty() cells { return emptyCells(&p.Board, p.Lines).cleared() }

// Pieces is how many the clear takes.
func (p *Problem) Pieces() int { return p.empty().count() / 4 }

// Reach is how many pieces of a queue can have a part in the clear.
func (p *Problem) Reach() int {
	if p.NoHold {
		return p.Pieces()
	}
	return p.Pieces() + 1
}

// Validate says why no queue can clear the board, where counting its cells shows that.
func (p *Problem) Validate() error {
	if p.Lines < 1 || p.Lines > MaxLines {
		return fmt.Errorf("a perfect clear of %d lines cannot be searched for: use 1 to %d", p.Lines, MaxLines)
	}
	empty := p.empty()
	switch top, wall := p.Board.Top(), empty.walledOff(); {
	case p.Rules.Width != rules.Columns:
		return fmt.Errorf("the rules %q are %d columns wide: use some that are %d", p.Rules.Name, p.Rules.Width, rules.Columns)
	case top > p.Lines:
		return fmt.Errorf("the stack is %d rows high, so %d lines cannot clear it%s", top, p.Lines, p.otherLines())
	case empty == cells{}:
		return errors.New("those rows are full already, so there is nothing to place")
	case empty.count()%2 != 0:
		return fmt.Errorf("%d cells are empty, and pieces of four fill no odd number, in any number of lines", empty.count())
	case empty.count()%4 != 0:
		return fmt.Errorf("%d lines have %d empty cells, which pieces of four cannot fill%s", p.Lines, empty.count(), p.otherLines())
	case wall >= 0:
		const walled = "no piece can lie across columns %d and %d, and pieces of four cannot fill either side%s"
		return fmt.Errorf(walled, wall+1, wall+2, p.otherLines())
	}
	return nil
}

// LineCounts lists the numbers of lines in which the cells of a board add up to a perfect clear.
func LineCounts(b *rules.Board) (counts []int) {
	for lines := max(b.Top(), 1); lines <= MaxLines; lines++ {
		empty := emptyCells(b, lines).cleared()
		if empty != (cells{}) && empty.count()%4 == 0 && empty.walledOff() < 0 {
			counts = append(counts, lines)
		}
	}
	return counts
}

func (p *Problem) otherLines() string {
	if counts := LineCounts(&p.Board); len(counts) > 0 {
		return fmt.Sprintf(": try %d lines", counts[0])
	}
	return ""
}

func (p *Problem) check(queues []Queue) error {
	if err := p.Validate(); err != nil {
		return err
	}
	pieces := p.Pieces()
	for _, q := range queues {
		if q.Len() < pieces {
			return fmt.Errorf("the clear takes %d pieces, and the queues have %d: give more", pieces, q.Len())
		}
	}
	return nil
}

// Solve tells for each queue whether it has a perfect clear. It works on every core, at the priority
// of the context's task, and reports its progress there.
func Solve(ctx context.Context, p Problem, queues []Queue) ([]bool, error) {
	if err := p.check(queues); err != nil {
		return nil, err
	}
	solved := make([]bool, len(queues))
	size := min(max(len(queues)/64, 32), 4096) // queues that start alike share much, and stay together
	err := schedule.Each(ctx, (len(queues)+size-1)/size, func(ctx context.Context, i int) error {
		r, err := run(ctx, job{Problem: p, Queues: queues[i*size : min((i+1)*size, len(queues))]})
		copy(solved[i*size:], r.Solved)
		return err
	})
	return solved, err
}

// Line is one way to the clear with a queue: its placements in order, each on the board as it then
// stands. It is nil if there is none.
func Line(ctx context.Context, p Problem, q Queue) ([]rules.Placement, error) {
	if err := p.check([]Queue{q}); err != nil {
		return nil, err
	}
	r, err := run(ctx, job{Problem: p, Queues: []Queue{q}, Wanted: wantLine})
	return r.Line, err
}

// Count is how many of Solve's queues are solved.
func Count(solved []bool) (n int) {
	for _, yes := range solved {
		if yes {
			n++
		}
	}
	return n
}

// Percent writes a share of some queues. It reads 100% only if it is all, and 0% only if it is none.
func Percent(some, all, decimals int) string {
	step := math.Pow10(-decimals)
	share := 100 * float64(some) / float64(all)
	if some > 0 && some < all {
		share = min(max(share, step), 100-step)
	}
	return strconv.FormatFloat(share, 'f', decimals, 64) + "%"
}
