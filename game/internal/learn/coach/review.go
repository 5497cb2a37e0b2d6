package coach

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"ghostdrop/ai"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// Game is the placements of one player's game, to be reviewed.
type Game struct {
	Player string // of an imported round
	// Turns has every placement, or the last MaxTurns of a longer game.
	Turns []Turn
	// Won is for a round against a rival, which can be lost without a top-out.
	Won, ToppedOut bool
}

// Review is a game being graded.
type Review struct {
	Game
	Unit  Unit
	Judge string // the bot's name

	*schedule.Task[[]*Verdict]

	mu       sync.Mutex
	verdicts []*Verdict // replaced and never changed, as readers keep it
	taken    []bool     // the turns that have been begun
	focus    int
}

// Review starts to grade the game. effort multiplies the searches. The verdicts depend neither on
// the priority nor on the number of cores.
func (g Game) Review(priority schedule.Priority, effort float64) *Review {
	r := &Review{Game: g, verdicts: make([]*Verdict, len(g.Turns)), taken: make([]bool, len(g.Turns))}
	if len(g.Turns) > 0 {
		first := &g.Turns[0]
		r.Unit, r.Judge = UnitOf(first.Position.Goal.Kind, first.Conditions), JudgeFor(&first.Position)
	}
	r.Task = schedule.Start(priority, func(ctx context.Context, publish func([]*Verdict)) error {
		publish(r.verdicts)
		return schedule.Each(ctx, len(g.Turns), func(ctx context.Context, _ int) error {
			return r.gradeNext(ctx, effort, publish)
		})
	})
	return r
}

func (r *Review) gradeNext(ctx context.Context, effort float64, publish func([]*Verdict)) error {
	i := r.takeTurn()
	v, err := gradeWithBook(ctx, &r.Turns[i], effort)
	if err == nil {
		err = v.readKeys(ctx, &r.Turns[i], effort)
	}
	if errors.Is(err, ai.ErrNoMove) {
		return fmt.Errorf("piece %d does not fit its board, so the game cannot be graded", r.Turns[i].Piece+1)
	}
	if err != nil {
		return err
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	r.verdicts = slices.Clone(r.verdicts)
	r.verdicts[i] = v
	publish(r.verdicts)
	return nil
}

// gradeTurn blames a move only if it is also bad against the garbage that arrived while the piece
// was in play. The player may have answered that, but cannot be expected to.
func gradeTurn(ctx context.Context, turn *Turn, effort float64) (*Verdict, error) {
	gradeIn := func(p *rules.Position) (*Verdict, error) {
		j, err := newJudge(p, turn.Conditions, effort)
		if err != nil {
			return nil, err
		}
		return j.grade(ctx, turn.Move)
	}
	v, err := gradeIn(&turn.Position)
	if err != nil || !v.Label.Blamed() || turn.lateGarbage <= turn.Position.Garbage {
		return v, err
	}
	later := turn.Position
	later.Garbage, later.Travelling = turn.lateGarbage, turn.lateTravelling
	answer, err := gradeIn(&later)
	if err != nil {
		return nil, err
	}
	v.Nodes += answer.Nodes
	if answer.Label.Blamed() {
		return v, nil
	}
	answer.Nodes, answer.Reasons = v.Nodes, append(answer.Reasons, general(catalogue.LateGarbage, Played))
	return answer, nil
}

// takeTurn is the turn in focus, or else the first that nobody has begun.
func (r *Review) takeTurn() int {
	r.mu.Lock()
	defer r.mu.Unlock()
	i := r.focus
	if r.taken[i] {
		i = slices.Index(r.taken, false)
	}
	r.taken[i] = true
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
func (r *Review) Verdicts() (verdicts []*Verdict, done bool, err error) {
	_, done, err = r.Latest()
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.verdicts, done, err
}
