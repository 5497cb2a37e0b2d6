package coach

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"ghostdrop/ai"
)

// Game is the placements of one player's game, to be reviewed.
type Game struct {
	Player string // of an imported round
	// Turns has every placement, or the last MaxTurns of a longer game.
	Turns []Turn
}

// Review is a game being graded.
type Review struct {
	Game
	Unit  Unit
	Judge string // the bot's name

	task[[]*Verdict]
	taken []bool // under the task's lock, as is focus: the turns that a worker has begun
	focus int
}

// Review starts to grade the game. effort multiplies the searches. The verdicts do not depend on the number of workers.
func (g Game) Review(effort float64, workers int) *Review {
	r := &Review{Game: g, taken: make([]bool, len(g.Turns))}
	r.latest = make([]*Verdict, len(g.Turns))
	if len(g.Turns) > 0 {
		first := &g.Turns[0]
		r.Unit, r.Judge = UnitOf(first.Position.Goal.Kind, first.Conditions), JudgeFor(&first.Position)
	}
	runningReviews.Add(1)
	r.start(func(ctx context.Context) error {
		defer runningReviews.Add(-1)
		errs := make([]error, min(workers, len(g.Turns)))
		var group sync.WaitGroup
		for i := range errs {
			group.Go(func() { errs[i] = r.work(ctx, effort) })
		}
		group.Wait()
		return cmp.Or(errs...)
	})
	return r
}

func (r *Review) work(ctx context.Context, effort float64) error {
	a, err := takeAnalyst(r.Judge)
	if err != nil {
		return err
	}
	defer a.release()
	for i := r.takeTurn(); i >= 0; i = r.takeTurn() {
		turn := &r.Turns[i]
		v, err := gradeTurn(ctx, a, turn, effort)
		if errors.Is(err, ai.ErrNoMove) {
			return fmt.Errorf("piece %d does not fit its board, so the game cannot be graded", turn.Piece+1)
		}
		if err != nil {
			return err
		}
		// Readers keep the slice that they were given.
		r.update(func(verdicts *[]*Verdict) {
			*verdicts = slices.Clone(*verdicts)
			(*verdicts)[i] = v
		})
	}
	return nil
}

// gradeTurn blames a move only if it is also bad against the garbage that arrived while the piece
// was in play. The player may have answered that, but cannot be expected to.
func gradeTurn(ctx context.Context, a *analyst, turn *Turn, effort float64) (*Verdict, error) {
	v, err := newJudge(a, &turn.Position, turn.Conditions, effort).grade(ctx, turn.Move)
	if err != nil || !v.Label.Blamed() || turn.lateGarbage <= turn.Position.Garbage {
		return v, err
	}
	later := turn.Position
	later.Garbage, later.Travelling = turn.lateGarbage, turn.lateTravelling
	answer, err := newJudge(a, &later, turn.Conditions, effort).grade(ctx, turn.Move)
	if err != nil {
		return nil, err
	}
	v.Nodes += answer.Nodes
	if answer.Label.Blamed() {
		return v, nil
	}
	answer.Nodes, answer.Reasons = v.Nodes, append(answer.Reasons, general(lateGarbageText, Played))
	return answer, nil
}

// takeTurn is the turn in focus, or else the first that nobody has begun. It is -1 if there is none.
func (r *Review) takeTurn() int {
	r.mu.Lock()
	defer r.mu.Unlock()
	i := r.focus
	if r.taken[i] {
		i = slices.Index(r.taken, false)
	}
	if i >= 0 {
		r.taken[i] = true
	}
	return i
}

// Focus has a turn graded next, since the player is looking at it.
func (r *Review) Focus(turn int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if turn >= 0 && turn < len(r.taken) {
		r.focus = turn
	}
}

// Verdicts has one for each turn, which is nil until it is graded. Do not change them.
func (r *Review) Verdicts() (verdicts []*Verdict, done bool, err error) { return r.read() }
