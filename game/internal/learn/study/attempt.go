package study

import (
	"context"
	"slices"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/solver"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// ExerciseStart is an exercise as a position that has no pieces but its own.
func ExerciseStart(e *solver.Exercise, r rules.Ruleset) *engine.Start {
	start := &engine.Start{Position: rules.NewPosition(r), Script: e.Coming, Colors: slices.Clone(e.Rows)}
	start.Position.Board, _ = rules.ParseBoard(strings.Join(e.Rows, "\n")) // the solver's own rows
	start.Position.Hold = e.Hold
	slices.Reverse(start.Colors)
	start.Colors = start.Colors[:start.Position.Board.Top()]
	return start
}

// Standing is how an attempt at a perfect clear stands.
type Standing uint8

// The standings.
const (
	Checking Standing = iota
	Open              // it can still be done
	Lost
	Cleared
)

// Attempt follows a cursor's tries towards a perfect clear, and knows whether one is still there.
type Attempt struct {
	Standing Standing
	// LastChance is how many of the tries can stand with a clear still to come, and Rest is one from there.
	LastChance int
	Rest       []rules.Move

	lines    int // at the start
	finishes map[*Moment]*schedule.Task[[]rules.Move]
}

// NewAttempt is for a clear of so many lines.
func NewAttempt(lines int) *Attempt {
	return &Attempt{lines: lines, finishes: map[*Moment]*schedule.Task[[]rules.Move]{}}
}

// Follow brings the attempt up to date with the cursor, once a frame.
func (a *Attempt) Follow(c *Cursor) error {
	a.Standing = Checking
	if c.depth > 0 && c.Moment().Position.Board == (rules.Board{}) {
		a.Standing = Cleared
		return nil
	}
	moment, lines := c.root, a.lines
	for depth := 0; ; depth++ {
		rest, done, err := a.finish(moment, lines).Latest()
		switch {
		case !done || err != nil:
			return err
		case rest == nil:
			a.Standing = Lost
			return nil
		}
		a.LastChance, a.Rest = depth, rest
		if depth == c.depth {
			a.Standing = Open
			return nil
		}
		moment, lines = c.tries[depth].to, lines-int(c.tries[depth].Outcome.Lines)
	}
}

func (a *Attempt) finish(m *Moment, lines int) *schedule.Task[[]rules.Move] {
	if a.finishes[m] == nil {
		position := m.Position
		a.finishes[m] = schedule.Start(schedule.Screen, func(ctx context.Context, publish func([]rules.Move)) error {
			moves, err := solver.Finish(ctx, &position, lines)
			publish(moves)
			return err
		})
	}
	return a.finishes[m]
}

// Stop ends the searches.
func (a *Attempt) Stop() {
	for _, task := range a.finishes {
		task.Stop()
	}
}
