package coach

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"ghostdrop/ai"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// Analysis is a search of one position that deepens by itself.
type Analysis struct {
	*schedule.Task[Advice]
	unit Unit
}

// The nodes of an analysis's rounds grow from the first to the last.
const (
	firstRound  = 8000
	lastRound   = 2_048_000
	roundGrowth = 4
	// longRound is the first that waits for reviews, which the player wants sooner.
	longRound = 128_000
	// blamingRound is the first that is deep enough to blame a move which the review spared.
	blamingRound = 128_000
)

// Analyse returns at once, and searches a valid position in the background. It searches the
// move that was played there as deeply as the best, for Reconcile; the zero Move is none.
func Analyse(position rules.Position, c Conditions, played rules.Move) *Analysis {
	deepen := func(ctx context.Context, publish func(Advice)) error {
		return Deepen(ctx, position, c, played, func(advice Advice, nextRound int) bool {
			publish(advice)
			if nextRound >= longRound {
				schedule.SetPriority(ctx, schedule.Refine)
			}
			return nextRound <= lastRound
		})
	}
	return &Analysis{schedule.Start(schedule.Screen, deepen), UnitOf(position.Goal.Kind, c)}
}

// Deepen searches a valid position in ever longer rounds. After each it hands over the advice and
// the nodes that the next round would have, and goes on if told to.
func Deepen(ctx context.Context, position rules.Position, c Conditions, played rules.Move, goOn func(advice Advice, nextRound int) bool) error {
	j, err := newJudge(&position, c, 1)
	if err != nil {
		return err
	}
	if j.Skill != skill.Engine {
		// A level looks no deeper, so it has one round. Where it knows no way on, the engine answers.
		advice, err := j.adviceAtLevel(ctx)
		if err == nil && len(advice.Lines) > 0 {
			goOn(advice, math.MaxInt32)
		}
		if err != nil || len(advice.Lines) > 0 {
			return err
		}
	}
	var known []scoredLine
	var followed scoredLine
	for nodes := firstRound; ; nodes *= roundGrowth {
		if played.Piece != rules.NoPiece {
			if err := j.improve(ctx, &followed, nodes, played); err != nil {
				return err
			}
			known = append(known, followed)
		}
		known, err = j.topLines(ctx, nodes, known, played)
		if err != nil {
			return err
		}
		advice := j.advice(known, j.nodes)
		if followed.Steps != nil {
			advice.followed, advice.deep = new(followed), nodes >= blamingRound
		}
		if !goOn(advice, nodes*roundGrowth) {
			return nil
		}
	}
}

// Latest is the deepest result so far, and whether it is the last. The error is ai.ErrNoMove if there is no move.
func (a *Analysis) Latest() (advice Advice, done bool, err error) {
	advice, done, err = a.Task.Latest()
	advice.Unit = a.unit
	return advice, done, err
}

// topLines finds the best few moves. It searches the runners-up on their own, since a beam gives them
// little room, and keeps the lines of an earlier round where they are better. One move, which
// may be the zero Move, has had its search already.
func (j *judge) topLines(ctx context.Context, nodes int, known []scoredLine, searched rules.Move) ([]scoredLine, error) {
	lines, err := j.search(ctx, nodes)
	if err != nil {
		return nil, err
	}
	for len(lines) < MaxCandidates {
		others := slices.DeleteFunc(skill.Moves(j.position), func(m rules.Move) bool { return indexOfCells(lines, m) >= 0 })
		if len(others) == 0 {
			break
		}
		next, err := j.search(ctx, nodes/2, others...)
		if err != nil {
			return nil, err
		}
		lines = append(lines, next[0])
	}
	for i := 1; i < len(lines); i++ {
		if lines[i].Move() == searched {
			continue
		}
		if err := j.improve(ctx, &lines[i], nodes/2, lines[i].Move()); err != nil {
			return nil, err
		}
	}
	return bestOf(append(lines, known...)), nil
}

// bestOf is the best few lines that start on different cells.
func bestOf(lines []scoredLine) (top []scoredLine) {
	slices.SortStableFunc(lines, func(a, b scoredLine) int { return int(boolTo(b.beats(&a)) - boolTo(a.beats(&b))) })
	for _, l := range lines {
		if len(top) < MaxCandidates && indexOfCells(top, l.Move()) < 0 {
			top = append(top, l)
		}
	}
	return top
}

func indexOfCells(lines []scoredLine, m rules.Move) int {
	return slices.IndexFunc(lines, func(l scoredLine) bool { return l.Move().Cells() == m.Cells() })
}

func (s scale) advice(top []scoredLine, nodes int) Advice {
	a := Advice{Unit: s.unit, Nodes: nodes, Chance: s.chance(&top[0])}
	for i := range top {
		line := top[i].Line
		line.Loss = s.lossOf(&top[0], &top[i])
		a.Lines = append(a.Lines, line)
	}
	a.addReasons(len(top) > 1 && a.Lines[1].Loss < slight/2*s.inaccuracy())
	return a
}

// Judging is the grading of one move.
type Judging struct{ *schedule.Task[*Verdict] }

// StartJudging returns at once, and grades a move in the background, as a review would.
func StartJudging(turn ai.Turn, c Conditions) *Judging {
	return &Judging{schedule.Start(schedule.Screen, func(ctx context.Context, publish func(*Verdict)) error {
		v, err := gradeTurn(ctx, &Turn{Turn: turn, Conditions: c}, 1)
		if errors.Is(err, ai.ErrNoMove) {
			return fmt.Errorf("%v cannot be placed there", turn.Move.Piece)
		}
		publish(v)
		return err
	})}
}

// Verdict is nil until the work is done, and if it failed.
func (g *Judging) Verdict() (v *Verdict, done bool, err error) { return g.Latest() }
