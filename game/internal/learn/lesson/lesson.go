// Package lesson tells a reviewed round as a lesson: why it was won or lost, and the few moments
// that teach most. It draws nothing. docs/maintainers/lessons.md has the method.
package lesson

import (
	"cmp"
	"slices"

	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/rules"
)

// Side is one player's game, with a verdict for each turn. Those that are not yet known are nil.
type Side struct {
	*coach.Game
	Verdicts []*coach.Verdict
}

// Lesson is what one player can take from a round.
type Lesson struct {
	Cause   *Cause // nil for a game without a rival that did not top out
	Moments []Moment
}

// Moment is an idea, and the placement that shows best what it costs to forget it.
type Moment struct {
	Idea catalogue.Message
	// Reason is what went wrong there. If it is OfBetter, it tells what the better move does.
	Reason   catalogue.Message
	OfBetter bool
	Turn     int
	Turns    []int // every blamed move that teaches the idea
	// Played and Better are pictures of equal height, top row first: G for the stack, and the
	// piece's letter. For a misdrop, the better place is the intended one.
	Played, Better []string
}

const mostMoments = 3

// Of tells a player's lesson. rival is the zero Side if there was none.
func Of(own, rival Side) Lesson {
	l := Lesson{Cause: CauseOf(own, rival)}
	decisive := -1
	if c := l.Cause; c != nil && !c.Values.Won && c.Values.Number > 0 {
		decisive = c.Turn
	}
	l.Moments = moments(own, decisive)
	return l
}

// inPicture reports whether the two first moves show what a verdict is about.
func inPicture(v *coach.Verdict) bool {
	return v.Misdrop != nil || v.Reasons[0].Step == 0 && v.Reasons[0].Values.Pieces <= 1
}

// moments ranks the ideas by all that they cost in the round, so that a habit can outweigh one
// blunder. The move that decided the round comes first.
func moments(s Side, decisive int) (all []Moment) {
	cost := func(turn int) float64 {
		const ofDecisive, lastPieces, ofLastPieces = 1e6, 3, 0.25
		lost := 100 - s.Verdicts[turn].Accuracy
		switch {
		case turn == decisive:
			return ofDecisive
		case s.ToppedOut && turn >= len(s.Turns)-lastPieces: // a scramble at the top teaches little
			return ofLastPieces * lost
		}
		return lost
	}
	byIdea, costs := map[catalogue.Kind][]int{}, map[catalogue.Kind]float64{}
	for turn, v := range s.Verdicts {
		if v != nil && v.Idea.Kind != "" {
			idea := v.Idea.Kind
			byIdea[idea], costs[idea] = append(byIdea[idea], turn), costs[idea]+cost(turn)
		}
	}
	for _, turns := range byIdea {
		shown := slices.DeleteFunc(slices.Clone(turns), func(turn int) bool { return !inPicture(s.Verdicts[turn]) })
		if len(shown) > 0 {
			worst := slices.MaxFunc(shown, func(a, b int) int { return cmp.Compare(cost(a), cost(b)) })
			all = append(all, newMoment(s, worst, turns))
		}
	}
	slices.SortFunc(all, func(a, b Moment) int {
		return cmp.Or(cmp.Compare(costs[b.Idea.Kind], costs[a.Idea.Kind]), cmp.Compare(a.Turn, b.Turn))
	})
	return all[:min(len(all), mostMoments)]
}

func newMoment(s Side, turn int, turns []int) Moment {
	t, v := &s.Turns[turn], s.Verdicts[turn]
	m, better := Moment{Idea: v.Idea, Turn: turn, Turns: turns}, v.Lines[coach.Better].Move()
	var about rules.Board // the cells that the reason speaks of
	if v.Misdrop != nil {
		m.Reason, better = v.Misdrop.Message, v.Misdrop.Intended
	} else {
		m.Reason, m.OfBetter = v.Reasons[0].Message, v.Reasons[0].Line == coach.Better
		about = v.Reasons[0].Cells
	}
	m.Played, m.Better = Pictures(&t.Position.Board, about, t.Move, better)
	return m
}
