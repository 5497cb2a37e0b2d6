package insight

import (
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

func measuresOf(goal rules.GoalKind) []*measure {
	switch goal {
	case rules.WinGoal:
		return []*measure{
			&attackRateMeasure, &paceMeasure, &attackMeasure, &accuracyMeasure, &finesseMeasure, &winsMeasure,
		}
	case rules.LinesGoal, rules.DigGoal:
		return []*measure{&timeMeasure, &paceMeasure, &piecesMeasure, &pausesMeasure, &finesseMeasure, &accuracyMeasure}
	}
	return []*measure{&paceMeasure, &attackMeasure, &accuracyMeasure, &finesseMeasure}
}

// addProgress follows each figure through the games in which it compares: accuracy at one level, and
// attack under one family of rules.
func (a *analysis) addProgress() {
	family := commonest(a.matches, func(s *Summary) skill.Family { return s.Family })
	alike := keepRounds(a.matches, func(s *Summary) bool { return s.Family == family })
	for _, m := range measuresOf(a.Mode.Goal) {
		a.pause()
		matches, notes := a.matches, paragraph{}
		switch m {
		case &accuracyMeasure:
			matches = a.reviewed
			notes.add(catalogue.AtOneLevel, values{Phrase: a.Level.String()})
		case &attackMeasure, &attackRateMeasure:
			if matches = alike; countRounds(alike) < a.Rounds {
				notes.add(catalogue.LeftOut, values{Count: a.Rounds - countRounds(alike)})
			}
		}
		if t := trendOf(m, matches); t != nil {
			if m.rank != nil && a.Mode.IsVersus() {
				t.addRanks(m.rank)
			}
			t.Text = append(paragraph{t.Text}, notes...).String()
			a.Trends = append(a.Trends, t)
		}
	}
	a.Answers.Improving = answer("Am I improving?", a.improving())
}

func (a *analysis) improving() (p paragraph) {
	var better, worse []string
	tested := 0
	for _, t := range a.Trends {
		tested += oneIf(t.Direction != TooFew)
		if phrase := t.phrase + " (" + t.signedChange() + ")"; t.Good > 0 {
			better = append(better, phrase)
		} else if t.Good < 0 {
			worse = append(worse, phrase)
		}
	}
	games, moved := dated(a.matches), len(better)+len(worse)
	switch {
	case tested == 0:
		p.add(catalogue.TooFewToTell, values{})
		p.add(catalogue.TrendTakes, values{Needed: leastForTrend, Count: len(games)})
	case moved == 0:
		p.add(catalogue.NotImproving, values{})
		p.add(catalogue.NothingMoved, values{})
	case len(worse) == 0:
		p.add(catalogue.Improving, values{Phrase: listOf(better)})
	case len(better) == 0:
		p.add(catalogue.Declining, values{Phrase: listOf(worse)})
	default:
		p.add(catalogue.ImprovingInPart, values{Phrase: listOf(better), Figure: listOf(worse)})
	}
	if doubt := caveat(games); moved > 0 && doubt != "" {
		p = append(p, doubt)
	}
	if moved > 0 && moved < tested {
		p.add(catalogue.RestLevel, values{})
	}
	for _, t := range a.Trends {
		if t.Kind == attackRateMeasure.kind {
			p.add(catalogue.PlaysLike, values{Figure: t.Format.Write(t.Now), Phrase: t.amongRanks()})
		}
	}
	return p
}
