package jstris

import (
	"cmp"
	"errors"
	"fmt"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/rules"
)

// game is a replay, with what it takes to simulate it.
type game struct {
	imported.Game
	moves []move

	goalRows  int // lines of a sprint, or rows of cheese
	seed      string
	opening   opening
	softDrop  int   // the rows of one step of gravity during a soft drop
	statedEnd int64 // in milliseconds
}

// The site's numbers for its modes.
const (
	sprintMode = 1
	cheeseMode = 3
	ultraMode  = 5
)

const (
	ultraMilliseconds = 120_000
	maxHours          = 2
	maxMilliseconds   = maxHours * 3600_000
)

var (
	// The rows of a goal, by the low half of the mode's number.
	sprintLines = map[int]int{1: 40, 2: 20, 3: 100, 4: 1000}
	cheeseRows  = map[int]int{1: 10, 2: 18, 3: 100}

	softDropRows = [...]int{1, 1, 2, 3, 21} // from slow to instant

	otherModes = map[int]string{
		2: "Free play", 4: "Survival", 6: "Map downstack", 7: "20TSD", 8: "PC Mode", 9: "Usermode", 100: "Live",
	}
	otherRulesets = map[int]string{1: "Big mode", 2: "Pentomino", 3: "MPH"}

	errTooLong = fmt.Errorf("it is longer than the limit of %d hours", maxHours)
)

// readConfig names what is not modelled. The mode is set even then.
func (g *game) readConfig(c *config) (mode imported.Mode, err error) {
	number, length := cmp.Or(c.Mode>>16, sprintMode), c.Mode&0xFFFF
	switch number {
	case sprintMode:
		mode, g.Mode, g.goalRows, g.opening = imported.Sprint, engine.Sprint, sprintLines[length], noSnakeFirst
	case cheeseMode:
		mode, g.Mode, g.goalRows = imported.CheeseRace, engine.Dig, cheeseRows[length]
	case ultraMode:
		mode, g.Mode = imported.Ultra, engine.Ultra
	default:
		return mode, notModelled("the mode", otherModes, number)
	}
	if c.Version < 3.3 && number != sprintMode {
		g.opening = noTwoSnakesFirst
	}
	switch duration := c.End - c.Start; {
	case c.Version < 3:
		return mode, fmt.Errorf("it is in version %.3g of Jstris's format, and only those from 3 on are modelled",
			c.Version)
	case c.Ruleset != 0:
		return mode, notModelled("the ruleset", otherRulesets, c.Ruleset)
	case c.Randomizer != 0 || c.PieceSet != 0:
		return mode, errors.New("it has other pieces than bags of the usual seven, which is not modelled")
	case g.goalRows == 0 && g.Mode != engine.Ultra:
		return mode, errors.New("it has no end, or a length that is not modelled")
	case duration > maxMilliseconds:
		return mode, errTooLong
	case c.Seed == nil || duration < 0 || c.SoftDrop < 0 || c.SoftDrop >= len(softDropRows):
		return mode, errDamaged
	default:
		g.seed, g.softDrop, g.statedEnd = fmt.Sprint(c.Seed), softDropRows[c.SoftDrop], int64(duration)
	}
	return mode, nil
}

func notModelled(kind string, names map[int]string, number int) error {
	name := cmp.Or(names[number], fmt.Sprint("number ", number))
	return fmt.Errorf("%s %s is not modelled: sprint, cheese race and ultra are, under the default rules", kind, name)
}

// ruleset is Jstris's, as far as a solo game shows it.
func ruleset() rules.Ruleset {
	r := rules.Guideline()
	r.Name, r.Kicks, r.HalfTurns, r.Scoring = "imported", rules.SRSOneStep, true, rules.FlatScoring
	return r
}

func ticksOf(milliseconds int64) int64 { return milliseconds * engine.TicksPerSecond / 1000 }
