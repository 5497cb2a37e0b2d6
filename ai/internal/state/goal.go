package state

import "ghostdrop/game/rules"

// Counted is what a game's goal counts down.
type Counted uint8

// The things that a goal can count.
const (
	Nothing Counted = iota
	GarbageRows
	Lines
	Pieces
)

// PressureUnit is one row of State.Pressure.
const PressureUnit = 2

// restingPressure is the height that an opponent likes to build at.
const restingPressure = 6 * PressureUnit

// Defence is how well a search expects an opponent to bear an attack. Its figures are pressures.
type Defence struct {
	Relief uint8 // what it digs or cancels for each of our placements
	Even   uint8 // where it is as likely to top out as not
	Max    uint8 // enough to bury any opponent
}

// DefenceUnder is far stronger where every piece spins: there, digging
// out is itself an attack, and cancels the garbage that still waits.
func DefenceUnder(r *rules.Ruleset) Defence {
	if r.Spins.ForEveryPiece() {
		return Defence{Relief: 3 * PressureUnit / 2, Even: 35 * PressureUnit, Max: 40 * PressureUnit}
	}
	return Defence{Relief: PressureUnit / 2, Even: 22 * PressureUnit, Max: 31 * PressureUnit}
}

// Goal is what a game is for, as far as it changes along a line of play. The zero value is a game alone and without end.
type Goal struct {
	Counts Counted
	Left   uint8 // until the game ends; 0 for no end
	// Pressure is the opponent's height and waiting garbage together. It is 0 if there is no opponent.
	Pressure uint8
	Path     Path
}

// Path is what a line of play has done so far, for a bot that watches its opponent. It is zero for any other.
type Path struct {
	Next      uint8 // the number of the next placement, from 1; it stops once that is no longer early
	Sent      uint8 // rows, after cancelling
	SentEarly uint8 // those of the first earlyPlacements
	Quiet     uint8 // how many of those cleared nothing, and so let garbage in
	Peak      uint8 // the most that the spawn columns' height and the waiting garbage came to
}

const earlyPlacements, mostSent = 2, 60

func (t *Step) extendPath() {
	p := &t.Goal.Path
	p.Peak = max(p.Peak, uint8(t.SpawnHeight(t.Rules.Width)+int(t.Garbage)))
	if t.Rows != 0 {
		p.Sent = uint8(min(int(p.Sent)+t.sent(), mostSent))
	}
	if p.Next <= earlyPlacements {
		p.Next, p.SentEarly = p.Next+1, p.Sent
		if t.Rows == 0 {
			p.Quiet++
		}
	}
}

func (t *Step) sent() int { return max(t.Attack()-int(t.Before.Garbage), 0) }

// Progress is what the placement takes off the goal's count.
func (t *Step) Progress() int {
	progress := 0
	switch t.Before.Goal.Counts {
	case GarbageRows:
		progress = int(t.Clear.Dug)
	case Lines:
		progress = int(t.Clear.Lines)
	case Pieces:
		progress = 1
	}
	if left := int(t.Before.Goal.Left); left > 0 {
		return min(progress, left)
	}
	return progress
}

// Finished reports whether the placement ends the game by reaching its goal. It needs AdvanceGoal.
func (t *Step) Finished() bool { return t.Goal.Left == 0 && t.Before.Goal.Left > 0 }

// AdvanceGoal follows Play, for a bot that heeds the goal.
func (t *Step) AdvanceGoal() {
	g := &t.Goal
	if g.Left > 0 {
		g.Left -= uint8(t.Progress())
		t.Dead = t.Dead && g.Left > 0 // a game that has ended needs no room for another piece
	}
	if g.Pressure > 0 {
		g.Pressure = t.PressureBeforeAttack()
		if t.Rows != 0 {
			g.Pressure = uint8(min(int(g.Pressure)+PressureUnit*t.sent(), int(DefenceUnder(&t.Rules).Max)))
		}
		if g.Path.Next > 0 {
			t.extendPath()
		}
	}
}

// PressureBeforeAttack is what the pressure would be if the placement sent nothing.
func (t *Step) PressureBeforeAttack() uint8 {
	pressure := t.Before.Goal.Pressure
	if pressure > restingPressure {
		pressure = max(pressure-DefenceUnder(&t.Rules).Relief, restingPressure)
	}
	return pressure
}
