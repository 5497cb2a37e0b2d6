package finesse

import (
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// SetSize is how many targets a set asks: about a minute and a half of them.
const SetSize = 20

// Ruling is what a placement was.
type Ruling uint8

// The rulings. A piece that is not Clean comes back.
const (
	Clean Ruling = iota
	ExtraPresses
	WrongPlace
)

// Answer is the first try at a target.
type Answer struct {
	Target
	Clean bool
}

// Set asks targets in turn, each until it is placed cleanly. One that was missed is asked once more a little later.
type Set struct {
	Answers []Answer // not those to a target that is asked once more
	Size    int

	rules  rules.Ruleset
	coming []question
}

type question struct {
	Target
	again, missed bool
}

// NewSet is at the first of some targets.
func NewSet(r rules.Ruleset, targets []Target) *Set {
	s := &Set{rules: r, Size: len(targets)}
	for _, t := range targets {
		s.coming = append(s.coming, question{Target: t})
	}
	return s
}

// Done reports whether no target is left.
func (s *Set) Done() bool { return len(s.coming) == 0 }

// Target is the one that is being asked.
func (s *Set) Target() Target { return s.coming[0].Target }

// Again reports whether it is being asked once more.
func (s *Set) Again() bool { return s.coming[0].again }

// Shortest is the fewest presses for it, ending with the hard drop.
func (s *Set) Shortest() []engine.Button { return s.Target().Shortest(s.rules) }

// Place judges a piece that was dropped after so many presses that steer. A clean one moves the set on.
func (s *Set) Place(at rules.Placement, presses int) Ruling {
	switch {
	case TargetOf(at) != s.Target():
		s.Miss()
		return WrongPlace
	case presses >= len(s.Shortest()): // which has the drop too
		s.Miss()
		return ExtraPresses
	}
	if q := s.coming[0]; !q.again && !q.missed {
		s.Answers = append(s.Answers, Answer{q.Target, true})
	}
	s.coming = s.coming[1:]
	return Clean
}

// Miss counts the target as missed, as asking for its keys does.
func (s *Set) Miss() {
	const later = 4 // targets, so that the keys must be recalled and not just repeated
	if q := &s.coming[0]; !q.again && !q.missed {
		q.missed, s.Answers = true, append(s.Answers, Answer{q.Target, false})
		s.coming = slices.Insert(s.coming, min(later, len(s.coming)), question{Target: q.Target, again: true})
	}
}

// Skip gives the target up.
func (s *Set) Skip() {
	if q := s.coming[0]; !q.again && !q.missed {
		s.Answers = append(s.Answers, Answer{q.Target, false})
	}
	s.coming = s.coming[1:]
}

// Clean counts the targets that were right at the first try.
func (s *Set) Clean() (count int) {
	for _, a := range s.Answers {
		if a.Clean {
			count++
		}
	}
	return count
}

// Missed lists the others, each once.
func (s *Set) Missed() (missed []Target) {
	for _, a := range s.Answers {
		if !a.Clean && !slices.Contains(missed, a.Target) {
			missed = append(missed, a.Target)
		}
	}
	return missed
}
