package ai

import (
	"cmp"
	"context"
	"slices"

	"ghostdrop/game/rules"
)

// Turn is a move and the position in which it was made.
type Turn struct {
	Position rules.Position
	Move     rules.Move
}

// Review grades turns with Judge in the background; in a browser, in a Web Worker.
type Review struct{ background[[]Grade] }

// NewReview starts to grade legal turns, in order.
func NewReview(judge Spec, turns []Turn) *Review {
	r := &Review{}
	turns = slices.Clone(turns)
	file, err := judge.Marshal()
	r.start(func(ctx context.Context, d desk) error {
		var grades []Grade
		for i := 0; i < len(turns) && err == nil; i++ {
			graded := d.do(ctx, job{Bot: file, Position: &turns[i].Position, Played: &turns[i].Move})
			if err = cmp.Or(graded.err, ctx.Err()); err == nil { // a search that was cut short gives a false grade
				grades = append(grades, *graded.Grade)
				r.publish(slices.Clip(grades))
			}
		}
		return err
	})
	return r
}

// Progress returns the grades so far, and whether the work has ended. Do not change them.
func (r *Review) Progress() (grades []Grade, done bool, err error) { return r.read() }
