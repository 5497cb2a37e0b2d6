package coach

import (
	"math"

	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/chances"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// Unit is what losses are counted in.
type Unit uint8

// The units.
const (
	Attack  Unit = iota // rows, now and to come, where a game has no goal
	Chances             // of winning, in percentage points
	Points
	Pieces  // more to finish
	Seconds // the same, at the player's pace
)

// Name is the unit as a heading.
func (u Unit) Name() string {
	return name([...]catalogue.Kind{
		catalogue.NameAttack, catalogue.NameChances, catalogue.NamePoints, catalogue.NamePieces, catalogue.NameSeconds,
	}[u])
}

// MarshalText writes the unit in one word.
func (u Unit) MarshalText() ([]byte, error) {
	return []byte([...]string{"attack", "chances", "points", "pieces", "seconds"}[u]), nil
}

// Amount writes a loss with its unit: "1.4 pieces".
func (u Unit) Amount(loss float64) string {
	kind := [...]catalogue.Kind{
		catalogue.NameLostAttack, catalogue.NameLostChances, catalogue.NameLostPoints,
		catalogue.NameLostPieces, catalogue.NameLostSeconds,
	}[u]
	rounded, _ := u.round(loss)
	return kind.With(values{Lost: rounded}).Text()
}

// Short writes a loss where there is little room: "−1.4".
func (u Unit) Short(loss float64) string {
	rounded, decimals := u.round(loss)
	text := catalogue.Number(rounded, decimals)
	if u == Chances {
		text += "%"
	}
	if rounded == 0 {
		return text
	}
	return "−" + text
}

// round leaves no more digits than an estimate deserves.
func (u Unit) round(loss float64) (rounded float64, decimals int) {
	switch {
	case u == Points:
		return math.Round(loss/10) * 10, 0
	case u == Chances && loss >= 9.95:
		return math.Round(loss), 0
	}
	return math.Round(loss*10) / 10, 1
}

// Conditions is what a position does not say, but a loss in the goal's unit depends on. The zero value is level 1,
// with no clock, as the engine sees it.
type Conditions struct {
	Level int
	// SecondsPerPiece is the player's pace in a sprint. Without it, a sprint's losses are in pieces.
	SecondsPerPiece float64
	// Skill is the level that the coach works at.
	Skill skill.Level
	// Match is how the round stands, for the winning chances. See Pair.
	Match chances.Match
}

func (c Conditions) level() int { return max(c.Level, 1) }

// UnitOf is the unit for a game's goal.
func UnitOf(goal rules.GoalKind, c Conditions) Unit {
	switch {
	case goal == rules.WinGoal:
		return Chances
	case goal == rules.PointsGoal:
		return Points
	case goal == rules.LinesGoal && c.SecondsPerPiece > 0:
		return Seconds
	case goal == rules.LinesGoal || goal == rules.DigGoal:
		return Pieces
	}
	return Attack
}
