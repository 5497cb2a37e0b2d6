package coach

import (
	"math"

	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// lossOf is the played move's loss, where there is anything to blame it for.
func (s scale) lossOf(best, played *scoredLine) float64 {
	reached := len(played.Steps) == 1 && played.End.Goal.Reached
	// Every cell of a clean stack clears in the end, so it costs a sprint nothing until the last lines.
	if reached || played.cleanInSprint() && !best.finishes() || played.meets(best) {
		return 0
	}
	return s.loss(best, played)
}

// meets reports whether two lines come to one position, as the same placements in another order
// do. Whatever follows in one could then follow in the other.
func (l *scoredLine) meets(other *scoredLine) bool {
	attack, points := 0, 0
	for i := range min(len(l.Steps), len(other.Steps)) {
		mine, others := &l.Steps[i], &other.Steps[i]
		attack, points = attack+mine.attack()-others.attack(), points+mine.points()-others.points()
		if attack >= 0 && points >= 0 && !mine.TopsOut && *l.after(i) == *other.after(i) {
			return true
		}
	}
	return false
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

// severity is a loss in least inaccuracies. A top-out that could be avoided is a mistake at least,
// however small the chances were by then.
func (s scale) severity(best, played *scoredLine) float64 {
	const ofTopOut, ofEarlyTopOut = 4, 2
	severity := s.lossOf(best, played) / s.inaccuracy()
	switch {
	case played.lost && !best.lost:
		return max(severity, ofTopOut)
	case played.Steps[0].TopsOut && !best.Steps[0].TopsOut: // the opponent might have gone first
		return max(severity, ofEarlyTopOut)
	}
	return severity
}

// newVerdict has the bot's figures, and no reasons yet.
func (s scale) newVerdict(best, played *scoredLine) *Verdict {
	v := &Verdict{scale: s, Unit: s.unit, Loss: s.lossOf(best, played), Chance: s.winning(played), Lines: [2]Line{played.Line, best.Line}}
	severity := s.severity(best, played)
	v.Accuracy, v.Label, v.Lines[Played].Loss = accuracyOf(severity), labelOf(severity-s.allowance(best, played)), v.Loss
	return v
}

func (s scale) verdict(best, played *scoredLine) *Verdict {
	v := s.newVerdict(best, played)
	if best.Move() == played.Move() || played.finishes() && len(played.Steps) == 1 {
		v.Label, v.Lines[Better] = Best, played.Line
		v.Reasons = merits(v.Lines[:], Played)
		return v
	}
	trimToSameLength(v.Lines[:])
	if s.severity(best, played) >= slight {
		v.Reasons = newComparison(v.Lines[:], verdictNames, Better).weightiest()
	}
	switch {
	case len(v.Reasons) > 0:
	case v.Label >= Mistake:
		v.Reasons = []Reason{general(catalogue.NoConcreteReason, Better)}
	default:
		v.callClose()
	}
	v.nameIdea()
	return v
}

// callClose lifts a blame, as a player can learn nothing from one with no reason.
func (v *Verdict) callClose() {
	v.Label, v.Reasons = Good, append(merits(v.Lines[:], Played), general(catalogue.Close, Played))
}

// Reconcile pools the lines of a verdict with those of an analysis that followed its move, so that
// a screen never gives two losses for one move. A deeper search may thus change a verdict either way.
func Reconcile(v *Verdict, a Advice) (*Verdict, Advice) {
	s := v.scale
	if s.Skill != skill.Engine || a.Skill != skill.Engine {
		return v, a.agreeWith(v)
	}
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
	revised.callMisdrop(v.Misdrop)
	return revised, s.advice(top, a.Nodes)
}
