package insight

import (
	"cmp"
	"slices"

	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/puzzle"
	"ghostdrop/game/rules"
)

const (
	mostHabits = 3
	// A habit is named from so many reviewed pieces, and from so many moves that it spoilt.
	leastPieces, leastBlamed = 150, 3
)

// lately keeps habits to those that the player has now: it is about 400 rounds, or 100 games alone.
func lately(matches []Match) []Match {
	const mostMatches, mostPieces = 100, 30_000
	count, pieces := 0, 0
	for ; count < min(len(matches), mostMatches) && pieces < mostPieces; count++ {
		for _, r := range matches[len(matches)-1-count].Rounds {
			pieces += int(r.Own.Whole().Pieces)
		}
	}
	return latest(matches, count)
}

// costed is a habit with its cost in each group of games.
type costed struct {
	habit  Habit
	costs  sample
	blamed int
}

func (c *costed) cost() float64 { return c.costs.sum().ratio() }

func (a *analysis) unit() coach.Unit {
	if a.Mode.IsRace() {
		return coach.Seconds
	}
	return coach.UnitOf(a.Mode.Goal, coach.Conditions{})
}

// costOf is a habit's cost in a round. A dig's verdicts count pieces, which become seconds at its pace.
func (s *Summary) costOf(h Habit) tally {
	cost := float64(s.Habits[h].Cost) / costScale
	if pace := s.Whole().pace().ratio(); s.Goal == rules.DigGoal && !h.costsSeconds() && pace > 0 {
		cost /= pace
	}
	return tally{cost, 1}
}

// costs has every habit that can be costed in the mode, the costliest first. All are over the same games.
func (a *analysis) costs() (all []costed) {
	matches := lately(a.reviewed)
	g := groupsOf(matches)
	for h := range habitCount {
		if h.costsSeconds() && !a.Mode.IsRace() {
			continue
		}
		c := costed{habit: h, costs: g.own(func(s *Summary) tally { return s.costOf(h) })}
		eachRound(matches, func(_ *Match, r *Round) { c.blamed += int(r.Own.Habits[h].Blamed) })
		all = append(all, c)
	}
	slices.SortStableFunc(all, func(a, b costed) int { return cmp.Compare(b.cost(), a.cost()) })
	return all
}

func (a *analysis) reviewedPieces() (pieces int) {
	eachRound(a.reviewed, func(_ *Match, r *Round) { pieces += int(r.Own.Whole().Pieces) })
	return pieces
}

// named is those of the costs that there is enough to speak of.
func (a *analysis) named(costs []costed) []costed {
	if a.reviewedPieces() < leastPieces {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(costs), func(c costed) bool { return c.blamed < leastBlamed || c.cost() == 0 })
}

// Costliest is the habits of a report on the mode that a player plays most, with nothing else worked out.
func Costliest(matches []Match) (habits []Habit) {
	for _, mode := range Modes(matches) {
		a := newAnalysis(matches, Options{Mode: mode})
		for _, c := range a.named(a.costs()) {
			habits = append(habits, c.habit)
		}
		if len(habits) > 0 {
			break
		}
	}
	return habits[:min(len(habits), mostHabits)]
}

// ahead reports whether one habit costs more than another by more than the noise.
func (c *costed) ahead(other *costed) bool {
	n := c.costs.size()
	return n >= leastGroups && c.cost()-other.cost() > margin(zInterval, c.costs.jackknife(other.costs), n-1)
}

func (a *analysis) addHabits() {
	costs := a.costs()
	named := a.named(costs)
	top := named[:min(len(named), mostHabits)]
	for _, c := range top {
		a.Habits = append(a.Habits, a.habitReport(&c))
	}
	for _, c := range costs {
		_, practised := a.practised[c.habit]
		if practised && !slices.ContainsFunc(top, func(t costed) bool { return t.habit == c.habit }) {
			a.Practised = append(a.Practised, a.habitReport(&c))
		}
	}
	var note paragraph
	if len(named) > mostHabits && !named[mostHabits-1].ahead(&named[mostHabits]) {
		note.add(catalogue.NextIsClose, values{Phrase: inSentence(named[mostHabits].habit.Title())})
	}
	if len(top) > 0 {
		note.add(catalogue.RatesAndCosts, values{})
	}
	a.HabitsNote = note.String()
	a.Answers.Practice = answer("What should I practise this week?", a.whatToPractise(top))
}

func (a *analysis) whatToPractise(top []costed) (p paragraph) {
	phrase := func(i int) string { return inSentence(top[i].habit.Title()) }
	switch {
	case len(top) == 0 && a.Reviewed < a.Rounds:
		p.add(catalogue.PractiseNotYet, values{})
		p.add(catalogue.ReviewedSoFar, values{Count: a.Reviewed, Total: a.Rounds})
		return p
	case a.reviewedPieces() < leastPieces:
		p.add(catalogue.PractiseTooFew, values{})
		p.add(catalogue.HabitTakes, values{Needed: leastPieces, Count: a.reviewedPieces()})
	case len(top) == 0:
		p.add(catalogue.PractiseNothing, values{})
	case top[0].costs.size() < leastGroups:
		p.add(catalogue.PractiseTentative, values{Phrase: phrase(0)})
	case len(top) > 1 && !top[0].ahead(&top[1]):
		p.add(catalogue.PractiseLikely, values{Phrase: phrase(0)})
		p.add(catalogue.PractiseEither, values{Phrase: phrase(1)})
	default:
		p.add(catalogue.PractiseFirst, values{Phrase: phrase(0)})
		p.add(catalogue.PractiseCost, values{Figure: a.amount(top[0].cost(), 0)})
	}
	if len(top) > 0 {
		p = append(p, top[0].habit.Advice())
		if theme := top[0].habit.Theme(); theme == FinesseTheme {
			p.add(catalogue.PractiseFinesse, values{})
		} else {
			kind := catalogue.PractisePuzzles
			if top[0].habit.IsChoice() {
				kind = catalogue.PractiseDrills
			}
			p.add(kind, values{Phrase: puzzle.Theme(theme).Title()})
		}
	}
	if a.Reviewed < a.Rounds {
		p.add(catalogue.StillReviewing, values{Count: a.Reviewed, Total: a.Rounds})
	}
	return p
}
