package ai

import (
	"context"
	"errors"
	"math"
	"slices"

	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

const (
	gradingNodes = 6000 // for each of a grade's searches
	// fatalLoss is the loss of a move that tops out where another does not. No loss is greater.
	fatalLoss = 30
	// accuracyScale is the loss that brings a move's accuracy down to 37%.
	accuracyScale = 2
)

// Grade compares a move that was played with the judge's own choice.
//
// Deprecated: only Judge and Review give one.
type Grade struct {
	Played Candidate `json:"played"`
	Best   Candidate `json:"best"` // the same as Played if the judge found nothing better
	// Loss is how much less Played scores, from 0 to 30. For the ghost
	// bots it is in rows of attack, now and to come.
	Loss float64 `json:"loss"`
}

// Accuracy is 100 for the best move, and falls towards 0 as the loss grows.
// The mean over a game's moves is the game's accuracy.
func (g *Grade) Accuracy() float64 { return 100 * math.Exp(-g.Loss/accuracyScale) }

// Judge grades a legal move from what the player could see. It searches the
// move and its own favourite separately, with the same budget and to the same
// depth. With no Time or Nodes in the limit, it takes a few milliseconds and
// gives the same grade every time.
//
// Deprecated: the game no longer grades this way. Compare lines from Analyst.Search, or read
// `ghostdrop review --json`.
func Judge(judge Bot, position *rules.Position, played rules.Move, limit Limit) (Grade, error) {
	return grade(position, played, limit, func(limit Limit) (Plan, error) {
		judge.Reset() // or the later searches would start with more work done
		if _, err := judge.Choose(position, limit); err != nil {
			return Plan{}, err
		}
		return judge.Plan(), nil
	})
}

func grade(position *rules.Position, played rules.Move, limit Limit, plan func(Limit) (Plan, error)) (Grade, error) {
	if !position.Legal(played) {
		return Grade{}, errors.New("the move to grade is not legal in its position")
	}
	if limit.Time <= 0 && limit.Nodes <= 0 {
		limit.Nodes = gradingNodes
	}
	search := func(only ...rules.Move) (Candidate, error) {
		limit.Only = only
		found, err := plan(limit)
		if err != nil {
			return Candidate{}, err
		}
		return found.Candidates[0], nil
	}
	favourite, err := search(limit.Only...)
	if err != nil {
		return Grade{}, err
	}
	played.Placement = played.Canonical()
	if favourite.Move == played {
		return Grade{Played: favourite, Best: favourite}, nil
	}
	var g Grade
	g.Played, err = search(played)
	if err != nil {
		return Grade{}, err
	}
	g.Best, err = search(favourite.Move)
	if err != nil {
		return Grade{}, err
	}
	g.Loss = min(g.Best.Score-g.Played.Score, fatalLoss)
	// A line that ends early has topped out.
	switch {
	case g.Played.Depth < g.Best.Depth:
		g.Loss = fatalLoss
	case g.Played.Depth > g.Best.Depth || g.Loss <= 0:
		g.Best, g.Loss = g.Played, 0
	}
	return g, nil
}

// Review grades turns with Judge in the background; in a browser, in a Web Worker.
//
// Deprecated: the game no longer grades this way. Compare lines from Analyst.Search, or read
// `ghostdrop review --json`.
type Review struct{ task *schedule.Task[[]Grade] }

// NewReview starts to grade legal turns, in order.
//
// Deprecated: see Review.
func NewReview(judge Spec, turns []Turn) *Review {
	turns = slices.Clone(turns)
	file, err := new(specWriter).write(judge)
	return &Review{schedule.Start(schedule.Screen, func(ctx context.Context, publish func([]Grade)) error {
		if err != nil {
			return err
		}
		var grades []Grade
		for _, turn := range turns {
			g, err := grade(&turn.Position, turn.Move, Limit{}, func(limit Limit) (Plan, error) {
				j := searchJob(turn.Position, limit)
				j.Fresh = true
				r, err := withErrNoMove(botJobs.Run(ctx, file, j))
				return r.Plan, err
			})
			if err != nil {
				return err
			}
			grades = append(grades, g)
			publish(slices.Clip(grades))
		}
		return nil
	})}
}

// Progress returns the grades so far, and whether the work has ended. Do not change them.
func (r *Review) Progress() (grades []Grade, done bool, err error) { return r.task.Latest() }

// Stop ends the work. It does not wait.
func (r *Review) Stop() { r.task.Stop() }
