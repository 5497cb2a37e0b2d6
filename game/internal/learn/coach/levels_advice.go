package coach

import (
	"cmp"
	"context"
	"slices"

	"ghostdrop/game/internal/learn/skill"
)

// adviceAtLevel ranks the moves that the level thinks of. It is empty if the level knows no move.
func (j *judge) adviceAtLevel(ctx context.Context) (Advice, error) {
	options := j.options(skill.Moves(j.position))
	if err := j.check(ctx, longNodes, options...); err != nil || len(options) == 0 {
		return Advice{}, err
	}
	first := j.simplest(options)
	if first.bots.lost {
		out, err := j.wayOut(ctx)
		if err != nil || out == nil {
			return Advice{}, err
		}
		first = out
	}
	return j.adviceOf(first, options, j.nodes), nil
}

// adviceOf puts one option first, and the others after it by their losses.
func (s scale) adviceOf(first *option, options []*option, nodes int) Advice {
	a := Advice{Unit: s.unit, Nodes: nodes, Chance: s.chance(&first.bots), Skill: s.Skill, options: options}
	a.Lines = []Line{s.shown(first)}
	for _, o := range options {
		repeats := slices.ContainsFunc(a.Lines, func(l Line) bool { return l.Move().Cells() == o.move().Cells() })
		if !repeats && (first.bots.lost || !o.bots.lost) {
			line := s.shown(o)
			line.Loss = s.lossAtLevel(s.agreedSeverity(first, o))
			a.Lines = append(a.Lines, line)
		}
	}
	slices.SortStableFunc(a.Lines, func(a, b Line) int { return cmp.Compare(a.Loss, b.Loss) })
	a.Lines = a.Lines[:min(len(a.Lines), MaxCandidates)]
	a.addReasons(len(a.Lines) > 1 && a.Lines[1].Loss < s.lossAtLevel(slight/2))
	return a
}

// agreeWith has a level's advice lead with a verdict's better move, and give the played one the verdict's loss.
func (a Advice) agreeWith(v *Verdict) Advice {
	if a.Skill != v.scale.Skill || v.options[Better] == nil || a.Lines[0].Steps[0].Before != *v.scale.position {
		return a
	}
	options := slices.Clone(a.options)
	for i, o := range options {
		if o.move().Cells() == v.options[Played].move().Cells() {
			options[i] = v.options[Played]
		}
	}
	return v.scale.adviceOf(v.options[Better], options, a.Nodes)
}
