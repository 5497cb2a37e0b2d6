package coach

import (
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/rules"
)

// Habit is a message with counts, about a game or a match.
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
	list(&c.wasted, s.wastesT() && !turn.inOpener())
	list(&c.clears, clears)
	count(&c.spins, clears && spins)
	count(&c.quads, s.lines() >= 4 && !spins)
	// Breaking a chain is how a Surge is sent, and so no fault.
	list(&c.broken, s.breaksChain() && !s.releasesSurge())
	list(&c.buried, inRows(s.newlyCovered(), garbageRows) != rules.Board{})
	list(&c.holed, inRows(s.newHoles(), ^garbageRows) != rules.Board{} && !turn.inOpener())
	list(&c.threatened, s.Before.Garbage > 0)
	count(&c.answered, s.Before.Garbage > 0 && clears)
	c.pieces++
}

// Habits tells of the placements so far.
func (c *HabitCounter) Habits() (habits []Habit) {
	add := func(kind catalogue.Kind, turns []int, v values) {
		if len(turns) > 0 {
			v.Count = len(turns)
			habits = append(habits, Habit{kind.With(v), turns})
		}
	}
	if valuesSpins(c.goal) {
		add(catalogue.WastedTs, c.wasted, values{Total: c.ts})
		add(catalogue.ClearsMade, c.clears, values{Spins: c.spins, Quads: c.quads})
		add(catalogue.BrokeBackToBack, c.broken, values{HasSurge: c.hasSurge})
	}
	add(catalogue.CoveredGarbageHole, c.buried, values{})
	add(catalogue.LeftHoles, c.holed, values{Total: c.pieces})
	if c.goal == rules.WinGoal && len(c.threatened) >= leastForHabit {
		m := catalogue.AnsweredGarbage.With(values{Count: c.answered, Total: len(c.threatened)})
		habits = append(habits, Habit{m, c.threatened})
	}
	return habits
}
