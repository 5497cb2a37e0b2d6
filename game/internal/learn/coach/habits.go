package coach

import (
	"fmt"

	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/rules"
)

// Habit is a sentence with counts, about a game or a match.
type Habit struct {
	catalogue.Message
	Turns []int // where it shows, as indices of a game's turns
}

// leastForHabit is how often a situation must arise before a share of it means anything.
const leastForHabit = 5

// Habits sums up how a game was played. It needs no search.
func (g *Game) Habits() []Habit {
	var counter HabitCounter
	for i := range g.Turns {
		counter.Add(&g.Turns[i])
	}
	return counter.Habits()
}

// HabitCounter finds the habits in one player's placements, of any number of games with one goal
// and one set of rules. The zero value is ready.
type HabitCounter struct {
	goal     rules.GoalKind
	hasSurge bool

	pieces, ts, spins, quads, answered int
	// These list the placements that did each thing.
	wasted, clears, broken, buried, holed, threatened []int
}

// Add counts the next placement.
func (c *HabitCounter) Add(turn *Turn) {
	c.goal, c.hasSurge = turn.Position.Goal.Kind, turn.Position.Rules.Attacks.SurgeAt > 0
	count := func(n *int, happens bool) {
		if happens {
			*n++
		}
	}
	list := func(turns *[]int, happens bool) {
		if happens {
			*turns = append(*turns, c.pieces)
		}
	}
	s := turn.step()
	clears, spins, garbageRows := s.lines() > 0, s.Move.Spin != rules.NoSpin, rowsBelow(s.Before.GarbageRows)
	count(&c.ts, s.Move.Piece == rules.T)
	list(&c.wasted, s.wastesT())
	list(&c.clears, clears)
	count(&c.spins, clears && spins)
	count(&c.quads, s.lines() >= 4 && !spins)
	// Breaking a chain is how a Surge is sent, and so no fault.
	list(&c.broken, s.breaksChain() && !s.releasesSurge())
	list(&c.buried, inRows(s.newlyCovered(), garbageRows) != rules.Board{})
	list(&c.holed, inRows(s.newHoles(), ^garbageRows) != rules.Board{})
	list(&c.threatened, s.Before.Garbage > 0)
	count(&c.answered, s.Before.Garbage > 0 && clears)
	c.pieces++
}

// Habits tells of the placements so far.
func (c *HabitCounter) Habits() (habits []Habit) {
	add := func(turns []int, format string, args ...any) {
		if len(turns) > 0 {
			habits = append(habits, Habit{catalogue.Said(fmt.Sprintf(format, args...)), turns})
		}
	}
	if valuesSpins(c.goal) {
		add(c.wasted, "Wasted %d of %s: placed with no spin.", len(c.wasted), wording.Plural(c.ts, "T"))
		add(c.clears, "Made %s, with %s and %s among them.", wording.Plural(len(c.clears), "clear"), countOrNo(c.spins, "spin"), countOrNo(c.quads, "quad"))
		add(c.broken, "Broke back-to-back %s%s.", times(len(c.broken)), withoutSurge(c.hasSurge))
	}
	add(c.buried, "Covered an open garbage hole %s.", times(len(c.buried)))
	add(c.holed, "Left a new hole with %d of %s.", len(c.holed), wording.Plural(c.pieces, "piece"))
	if c.goal == rules.WinGoal && len(c.threatened) >= leastForHabit {
		add(c.threatened, "While garbage waited, %d of %d pieces cleared a line.", c.answered, len(c.threatened))
	}
	return habits
}

func withoutSurge(hasSurge bool) string {
	if hasSurge {
		return " with no Surge to send"
	}
	return ""
}

func countOrNo(n int, noun string) string {
	if n == 0 {
		return "no " + noun + "s"
	}
	return wording.Plural(n, noun)
}

func times(n int) string {
	switch n {
	case 1:
		return "once"
	case 2:
		return "twice"
	}
	return wording.Plural(n, "time")
}
