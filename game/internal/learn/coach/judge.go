package coach

import (
	"context"
	"errors"
	"slices"
	"sync"

	"ghostdrop/ai"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// judge searches one position, and grades moves in it.
type judge struct {
	scale
	analyst *analyst
	nodes   int // searched so far
}

func newJudge(p *rules.Position, c Conditions, effort float64) (*judge, error) {
	load, _ := analysts.LoadOrStore(JudgeFor(p), sync.OnceValues(func() (*analyst, error) {
		spec, err := ai.Builtin(JudgeFor(p))
		if err != nil {
			return nil, err
		}
		a, err := ai.NewAnalyst(spec)
		return &analyst{a, spec}, err
	}))
	a, err := load.(func() (*analyst, error))()
	if err != nil {
		return nil, err
	}
	return &judge{scale: newScale(p, c, effort, &a.spec), analyst: a}, nil
}

// analyst is a built-in bot that searches for judges.
type analyst struct {
	*ai.Analyst
	spec ai.Spec
}

// analysts has a loader for each bot's name, since a bot's file takes long to read and write.
var analysts sync.Map

// scoredLine is a line as the judge found it.
type scoredLine struct {
	Line
	lost bool // the search found no way to play on through the known pieces
}

// leastNodes lets a beam finish its first pass, without which every line would look lost. A smaller
// search is believed only if it survives.
const leastNodes = 4000

// search returns the best lines that start with one of the moves, or with any move that is in reach.
func (j *judge) search(ctx context.Context, nodes int, only ...rules.Move) ([]scoredLine, error) {
	if len(only) == 0 && j.position.Gravity > 0 {
		only = skill.Moves(j.position)
	}
	limit := ai.Limit{Nodes: max(int(float64(nodes)*j.effort), min(nodes, leastNodes)), Only: only}
	plan, err := j.analyst.Search(ctx, *j.position, limit)
	if err != nil {
		return nil, err
	}
	j.nodes += plan.Nodes
	var lines []scoredLine
	for _, c := range TopCandidates(&plan) {
		lines = append(lines, j.scored(c))
	}
	if lines[0].lost && limit.Nodes < leastNodes {
		return j.search(ctx, leastNodes, only...)
	}
	// To the bot, one lost line is as good as another. A player would rather see the next piece.
	if lines[0].Steps[0].TopsOut {
		if surviving := j.surviving(only); len(surviving) > 0 && len(surviving) != len(only) {
			return j.search(ctx, nodes, surviving...)
		}
	}
	return lines, nil
}

// surviving is those of some moves, or else of all, after which the game goes on.
func (s scale) surviving(moves []rules.Move) []rules.Move {
	if len(moves) == 0 {
		moves = skill.Moves(s.position)
	}
	return slices.DeleteFunc(slices.Clone(moves), func(m rules.Move) bool {
		l := Line{End: *s.position}
		l.play(m, s.Conditions)
		return l.last().TopsOut
	})
}

func (s scale) scored(c ai.Candidate) scoredLine {
	l := scoredLine{Line: newLine(s.position, c, s.Conditions)}
	l.lost = c.Depth < s.position.Queue.Len() && !l.End.Goal.Reached && len(l.Steps) == len(c.Line) || l.last().TopsOut
	if l.lost {
		l.showTopOut(s.Conditions)
	}
	return l
}

// improve searches again, and keeps the better line: each one is a way to play, whichever search found it.
func (j *judge) improve(ctx context.Context, l *scoredLine, nodes int, only ...rules.Move) error {
	found, err := j.search(ctx, nodes, only...)
	if err == nil && (l.Steps == nil || found[0].beats(l)) {
		*l = found[0]
	}
	return err
}

func (l *scoredLine) beats(other *scoredLine) bool {
	switch {
	case l.lost != other.lost:
		return other.lost
	case l.lost && len(l.Steps) != len(other.Steps):
		return len(l.Steps) > len(other.Steps)
	case l.last().TopsOut != other.last().TopsOut:
		return other.last().TopsOut
	}
	return l.Search.Score > other.Search.Score
}

// stage is one round of searches for a verdict. A move goes on to the next only while its loss stays above a severity.
type stage struct {
	anyMove, playedMove int // nodes; 0 for no search
	goOnAbove           float64
}

// stages spends most on the played move: a false blame comes from missing its best line, not another move's.
var stages = [...]stage{
	{anyMove: 14_000, playedMove: 6000, goOnAbove: 0.5},
	{anyMove: 40_000, playedMove: 24_000, goOnAbove: 0.9},
	{playedMove: 90_000},
}

// grade judges a move that fits.
func (j *judge) grade(ctx context.Context, move rules.Move) (*Verdict, error) {
	move.Placement = move.Canonical()
	if j.Skill != skill.Engine {
		return j.gradeAtLevel(ctx, move)
	}
	var best, played scoredLine
	for _, s := range stages {
		if s.anyMove > 0 {
			// With no legal move, the played one slipped in past garbage.
			if err := j.improve(ctx, &best, s.anyMove); err != nil && !errors.Is(err, ai.ErrNoMove) {
				return nil, err
			}
		}
		if best.Steps != nil && best.Move() == move {
			played = best
			break
		}
		if err := j.improve(ctx, &played, s.playedMove, move); err != nil {
			return nil, err
		}
		if best.Steps == nil || !best.beats(&played) {
			best = played
		}
		if j.lossOf(&best, &played) <= s.goOnAbove*j.inaccuracy() {
			break
		}
	}
	v := j.verdict(&best, &played)
	if v.Label >= Mistake && !v.Reasons[0].General {
		var err error
		if v.Drill, err = j.standsOut(ctx, &best); err != nil {
			return nil, err
		}
	}
	v.Nodes = j.nodes
	return v, nil
}

// standsOut reports whether the best move is clearly better than every move to other cells.
func (j *judge) standsOut(ctx context.Context, best *scoredLine) (bool, error) {
	const nodes, margin = 24_000, 0.75
	others := slices.DeleteFunc(skill.Moves(j.position), func(m rules.Move) bool { return m.Cells() == best.Move().Cells() })
	if len(others) == 0 {
		return false, nil
	}
	found, err := j.search(ctx, nodes, others...)
	if err != nil {
		return false, err
	}
	return j.lossOf(best, &found[0]) >= margin*j.inaccuracy(), nil
}
