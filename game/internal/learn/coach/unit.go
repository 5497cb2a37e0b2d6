package coach

import (
	"fmt"
	"math"

	"ghostdrop/game/internal/display/wording"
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
	return [...]string{"rows of attack", "winning chances", "points", "pieces", "seconds"}[u]
}

// MarshalText writes the unit in one word.
func (u Unit) MarshalText() ([]byte, error) {
	return []byte([...]string{"attack", "chances", "points", "pieces", "seconds"}[u]), nil
}

// Amount writes a loss with its unit: "1.4 pieces".
func (u Unit) Amount(loss float64) string {
	if u == Chances {
		return u.number(loss) + " in winning chances"
	}
	return u.number(loss) + " " + u.Name()
}

// Short writes a loss where there is little room: "−1.4".
func (u Unit) Short(loss float64) string {
	number := u.number(loss)
	if number == u.number(0) {
		return number
	}
	return "−" + number
}

// number has no more digits than an estimate deserves.
func (u Unit) number(loss float64) string {
	switch {
	case u == Chances && loss < 9.95:
		return fmt.Sprintf("%.1f%%", loss)
	case u == Chances:
		return fmt.Sprintf("%.0f%%", loss)
	case u == Points:
		return wording.Count(int64(math.Round(loss/10)) * 10)
	}
	return fmt.Sprintf("%.1f", loss)
}

// Conditions is what a position does not say, but a loss in the goal's unit depends on. The zero value is level 1, with no clock.
type Conditions struct {
	Level int
	// SecondsPerPiece is the player's pace in a sprint. Without it, a sprint's losses are in pieces.
	SecondsPerPiece float64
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
