package coach

import (
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/rules"
)

func name(kind catalogue.Kind) string { return catalogue.Message{Kind: kind}.Text() }

// MoveName says which piece goes where: "T in columns 3–5", "hold, I in column 10".
func MoveName(m rules.Move) string {
	left, right := rules.Columns, 0
	for _, c := range m.Cells() {
		left, right = min(left, int(c.X)), max(right, int(c.X))
	}
	v := values{Piece: m.Piece, Hold: m.Hold, Count: right - left + 1, First: left + 1, Last: right + 1}
	return catalogue.NameMove.With(v).Text()
}

func (s *Step) clear() catalogue.Clear { return catalogue.ClearOf(s.Move.Piece, s.Outcome.Clear) }

// noteOf says what the last step of a line does.
func noteOf(l *Line) (note catalogue.Note) {
	s, goal := l.last(), l.Steps[0].Before.Goal.Kind
	add := func(happens bool, kind catalogue.Kind, v values) {
		if happens {
			note = append(note, kind.With(v))
		}
	}
	add(s.lines() > 0, catalogue.StepClear, values{Clear: s.clear()})
	add(s.cancelled() > 0, catalogue.StepCancels, values{Count: s.cancelled()})
	add(s.Outcome.Sent > 0 && playsForAttack(goal), catalogue.StepSends, values{Count: s.Outcome.Sent})
	add(s.lines() > 0 && goal == rules.PointsGoal, catalogue.StepScores, values{Count: s.points()})
	add(s.dug() > 0 && goal == rules.DigGoal, catalogue.StepDigs, values{Count: s.dug()})
	add(s.breaksChain() && valuesSpins(goal), catalogue.StepBreaksBackToBack, values{})
	add(s.Risen > 0, catalogue.StepTakesGarbage, values{Count: s.Risen})
	add(l.finishes(), catalogue.StepFinishes, values{})
	add(s.TopsOut, catalogue.StepTopsOut, values{})
	return note
}

func playsForAttack(goal rules.GoalKind) bool { return goal == rules.WinGoal || goal == rules.NoGoal }

// valuesSpins is false where only the number of pieces counts.
func valuesSpins(goal rules.GoalKind) bool { return goal != rules.DigGoal && goal != rules.LinesGoal }
