// Package skill is how people play at each level: the moves that they know, those that they think
// of, and what a board is worth to them. docs/maintainers/levels.md has the method.
package skill

import (
	"ghostdrop/assets/datafile"
	"ghostdrop/game/rules"
	"ghostdrop/internal/approach"
)

// Level is how well somebody plays. The zero value is Engine, which has no model here.
type Level uint8

// The levels.
const (
	Engine Level = iota
	Beginner
	Intermediate
	Advanced
	Expert
)

// Levels lists them from the lowest to the highest.
var Levels = [...]Level{Beginner, Intermediate, Advanced, Expert, Engine}

var names = []string{"engine", "beginner", "intermediate", "advanced", "expert"}

func (l Level) String() string { return names[l] }

// MarshalText writes the level's name.
func (l Level) MarshalText() ([]byte, error) { return []byte(l.String()), nil }

// UnmarshalText reads a level's name as typed by hand.
func (l *Level) UnmarshalText(text []byte) error {
	i, err := datafile.Match("level", string(text), names)
	*l = Level(i)
	return err
}

// AtLeast reports whether the level knows all that another does.
func (l Level) AtLeast(other Level) bool { return l == Engine || other != Engine && l >= other }

// Sight is how many placements the level looks at, the move itself included.
func (l Level) Sight() int {
	switch l {
	case Engine:
		return len(rules.Queue{})
	case Beginner:
		return 2
	}
	return 3
}

// For is the level that judges a position. A race is a count of pieces, which is the same for
// everybody, and nobody's games on other fields were there to learn from.
func (l Level) For(p *rules.Position) Level {
	race := p.Goal.Kind == rules.DigGoal || p.Goal.Kind == rules.LinesGoal
	if race || p.Rules.StraightDrop || p.Rules.Width != rules.Columns {
		return Engine
	}
	return l
}

// Knows reports whether a landing is in the level's repertoire. An intermediate takes a T-spin
// double that is ready, though it plans none.
func (l Level) Knows(b *rules.Board, landing rules.Placement) bool {
	if l == Engine || landing.Piece == rules.T && l == Expert {
		return true
	}
	if landing.Spin == rules.NoSpin {
		return approach.Of(b, landing) != approach.Twisted
	}
	after := *b
	return l.AtLeast(Intermediate) && landing.Spin == rules.FullSpin && count(after.Place(landing)) == 2
}
