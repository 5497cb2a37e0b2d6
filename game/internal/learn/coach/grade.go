package coach

import (
	"math"

	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/rules"
)

// lossOf is the played move's loss, where there is anything to blame it for.
func (s scale) lossOf(best, played *scoredLine) float64 {
	reached := len(played.Steps) == 1 && played.End.Goal.Reached
	// Every cell of a clean stack clears in the end, so it costs a sprint nothing until the last lines.
	if reached || played.cleanInSprint() && !best.finishes() {
		return 0
	}
	return s.loss(best, played)
}

func (l *scoredLine) cleanInSprint() bool {
	first := &l.Steps[0]
	return first.Before.Goal.Kind == rules.LinesGoal && !l.lost && first.newlyCovered() == rules.Board{}
}

// allowance is the severity that is forgiven. Most of it is for the search's noise, and falls as the effort grows.
func (s scale) allowance(best, played *scoredLine) float64 {
	const atEffortOne, ofUnknownHoles, ofCleanFinish = 0.4, 0.25, 2
	if played.cleanInSprint() {
		return ofCleanFinish // to look for the shortest finish takes longer than to place two pieces
	}
	if best.finishes() && played.finishes() {
		return 0 // the loss is a count
	}
	noise := atEffortOne / math.Sqrt(max(s.effort, 0.25))
	if best.EndUnknown() > 0 || played.EndUnknown() > 0 {
		noise += ofUnknownHoles
	}
	return noise
}

// slight is the severity below which two moves are close, whatever differs in their lines.
const slight = 0.4

func (s scale) verdict(best, played *scoredLine) *Verdict {
	v := &Verdict{scale: s, Unit: s.unit, Loss: s.lossOf(best, played), Chance: s.chance(played), Lines: [2]Line{played.Line, best.Line}}
	severity := v.Loss / s.inaccuracy()
	v.Accuracy, v.Label, v.Lines[Played].Loss = accuracyOf(severity), labelOf(severity-s.allowance(best, played)), v.Loss
	if best.Move() == played.Move() || played.finishes() && len(played.Steps) == 1 {
		v.Label, v.Lines[Better] = Best, played.Line
		v.Reasons = merits(v.Lines[:], Played)
		return v
	}
	trimToSameLength(v.Lines[:])
	if severity >= slight {
		v.Reasons = newComparison(v.Lines[:], verdictNames, Better).weightiest()
	}
	switch {
	case len(v.Reasons) > 0:
	case v.Label >= Mistake:
		v.Reasons = []Reason{general(catalogue.NoConcreteReason, Better)}
	default:
		// A player can learn nothing from a small blame with no reason.
		v.Label = Good
		v.Reasons = append(merits(v.Lines[:], Played), general(catalogue.Close, Played))
	}
	return v
}

// Reconcile pools the lines of a verdict with those of an analysis that followed its move, so that
// a screen never gives two losses for one move. A deeper search may thus change a verdict either way.
func Reconcile(v *Verdict, a Advice) (*Verdict, Advice) {
	s := v.scale
	if v.Book != "" || a.followed == nil || a.followed.Move() != v.Lines[Played].Move() || a.followed.Steps[0].Before != *s.position {
		return v, a
	}
	played := s.scored(v.Lines[Played].Search)
	pool := []scoredLine{played, *a.followed, s.scored(v.Lines[Better].Search)}
	for i := range a.Lines {
		pool = append(pool, s.scored(a.Lines[i].Search))
	}
	// A search of all moves can find a better line for the played one than its own search did.
	for _, l := range pool {
		if l.Move() == played.Move() && l.beats(&played) {
			played = l
		}
	}
	top := bestOf(pool)
	revised := s.verdict(&top[0], &played)
	if revised.Label.Blamed() && !v.Label.Blamed() && !a.deep {
		return v, a
	}
	revised.Nodes, revised.BookNote = v.Nodes, v.BookNote
	revised.Drill = v.Drill && revised.Label >= Mistake && top[0].Move() == v.Lines[Better].Move()
	return revised, s.advice(top, a.Nodes)
}
