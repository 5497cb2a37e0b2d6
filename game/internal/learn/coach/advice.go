package coach

import (
	"math"
	"slices"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/skill"
)

// MaxCandidates is how many moves are compared.
const MaxCandidates = 3

// CompareTime is what a beam needs, in a browser too, to search a few moves to the same depth, so that their scores compare.
const CompareTime = 60 * time.Millisecond

// Advice is the best lines from a position, and the reasons for the first.
type Advice struct {
	Unit Unit
	// Lines has the best first. It is empty until there is a result, and if there is no move.
	Lines []Line
	// Reasons speak of the first line, or against the second.
	Reasons []Reason
	Nodes   int
	Chance  float64 // of winning, from 0 to 1, if Unit is Chances
	Skill   skill.Level

	options  []*option   // what a level thought of
	followed *scoredLine // see Analyse
	deep     bool        // its search is long enough to blame a move
}

// TopCandidates is the best moves whose scores compare, each on different cells.
func TopCandidates(plan *ai.Plan) (top []ai.Candidate) {
	for _, c := range plan.Candidates {
		repeats := slices.ContainsFunc(top, func(better ai.Candidate) bool { return better.Move.Cells() == c.Move.Cells() })
		if len(top) < MaxCandidates && c.Depth == plan.Candidates[0].Depth && !repeats {
			top = append(top, c)
		}
	}
	return top
}

// Explain gives the reasons for any bot's plan. Its lines have no losses, as a bot's scores need have no unit.
// Below the engine's level they stop at that level's sight.
func Explain(plan *ai.Plan, c Conditions) Advice {
	a := Advice{Nodes: plan.Nodes, Skill: c.Skill.For(&plan.Position)}
	for _, candidate := range TopCandidates(plan) {
		if plan.Position.Board.Fits(candidate.Move.Placement) {
			line := newLine(&plan.Position, candidate, c)
			line.Opponent = plan.Opponent
			a.Lines = append(a.Lines, line.cut(min(len(line.Steps), a.Skill.Sight())))
		}
	}
	a.addReasons(false)
	if reason, ok := opponentReason(a.Lines, plan.Opponent); ok {
		// It takes the place of a general reason, which says only that nothing concrete was found.
		others := slices.DeleteFunc(a.Reasons, func(r Reason) bool { return r.General })
		a.Reasons = append([]Reason{reason}, others[:min(len(others), maxReasons-1)]...)
	}
	return a
}

// byScores says what sets two lines apart when nothing concrete does: the feature that weighed most,
// unless the gap is slight beside all that differs.
func byScores(first, second *ai.Candidate) Reason {
	const slightShare = 0.1
	decided, most, differences := general(catalogue.DecidedBy, 0), 0.0, 0.0
	for i := range min(len(first.Reasons), len(second.Reasons)) {
		mine, other := first.Reasons[i], second.Reasons[i]
		gain := mine.Score - other.Score
		if differences += math.Abs(gain); gain > most {
			most = gain
			decided.Values = values{Feature: string(mine.Feature), Phrase: mine.Feature.Phrase(mine.Value > other.Value)}
		}
	}
	if gap := first.Score - second.Score; most > 0 && gap > slightShare*differences {
		return decided
	}
	return general(catalogue.TopTwoClose, 0)
}

// addReasons tells what the first line achieves, and what sets it apart from the second, unless they score nearly the same.
func (a *Advice) addReasons(nearlyEqual bool) {
	if len(a.Lines) == 0 {
		return
	}
	trimToSameLength(a.Lines)
	f := facts{goal: a.Lines[0].Steps[0].Before.Goal.Kind}
	if len(a.Lines) > 1 && !nearlyEqual {
		f = comparisonAtLevel(a.Lines, adviceNames, 0, a.Skill)
	}
	separated := len(f.weightiest()) > 0
	// A comparison says more than a merit of the same topic.
	compared := len(f.list)
	f.addMerits(side{Line: &a.Lines[0]})
	for i, merit := range f.list[compared:] {
		if j := slices.IndexFunc(f.list[:compared], func(c fact) bool { return c.topic == merit.topic && c.weight >= leastWeight }); j >= 0 {
			f.list[j].weight, f.list[compared+i].weight = max(f.list[j].weight, merit.weight), 0
		}
	}
	a.Reasons = f.weightiest()
	if len(a.Lines) > 1 && !separated {
		last := general(catalogue.TopTwoClose, 0)
		if !nearlyEqual {
			last = byScores(&a.Lines[0].Search, &a.Lines[1].Search)
		}
		a.Reasons = append(a.Reasons[:min(len(a.Reasons), maxReasons-1)], last)
	}
}
