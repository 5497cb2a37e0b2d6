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
	if len(g.Turns) == 0 {
		return nil
	}
	steps := make([]*Step, len(g.Turns))
	for i := range g.Turns {
		steps[i] = g.Turns[i].step()
	}
	where := func(is func(*Step) bool) (turns []int) {
		for i, s := range steps {
			if is(s) {
				turns = append(turns, i)
			}
		}
		return turns
	}
	var habits []Habit
	add := func(turns []int, format string, args ...any) {
		if len(turns) > 0 {
			habits = append(habits, Habit{catalogue.Said(fmt.Sprintf(format, args...)), turns})
		}
	}
	if valuesSpins(g.Turns[0].Position.Goal.Kind) {
		wasted, ts := where((*Step).wastesT), where(func(s *Step) bool { return s.Move.Piece == rules.T })
		add(wasted, "Wasted %d of %s: placed with no spin.", len(wasted), wording.Plural(len(ts), "T"))
		spins := where(func(s *Step) bool { return s.lines() > 0 && s.Move.Spin != rules.NoSpin })
		quads := where(func(s *Step) bool { return s.lines() >= 4 && s.Move.Spin == rules.NoSpin })
		clears := where(func(s *Step) bool { return s.lines() > 0 })
		add(clears, "Made %s, with %s and %s among them.", wording.Plural(len(clears), "clear"), countOrNo(len(spins), "spin"), countOrNo(len(quads), "quad"))
		// Breaking a chain is how a Surge is sent, and so no fault.
		broken := where(func(s *Step) bool { return s.breaksChain() && !s.releasesSurge() })
		add(broken, "Broke back-to-back %s%s.", times(len(broken)), withoutSurge(&g.Turns[0].Position.Rules))
	}
	buried := where(func(s *Step) bool { return inRows(s.newlyCovered(), rowsBelow(s.Before.GarbageRows)) != rules.Board{} })
	add(buried, "Covered an open garbage hole %s.", times(len(buried)))
	holed := where(func(s *Step) bool { return inRows(s.newHoles(), ^rowsBelow(s.Before.GarbageRows)) != rules.Board{} })
	add(holed, "Left a new hole with %d of %s.", len(holed), wording.Plural(len(steps), "piece"))
	if g.Turns[0].Position.Goal.Kind == rules.WinGoal {
		threatened := where(func(s *Step) bool { return s.Before.Garbage > 0 })
		answered := where(func(s *Step) bool { return s.Before.Garbage > 0 && s.lines() > 0 })
		if len(threatened) >= leastForHabit {
			add(threatened, "While garbage waited, %d of %d pieces cleared a line.", len(answered), len(threatened))
		}
	}
	return habits
}

func withoutSurge(r *rules.Ruleset) string {
	if r.Attacks.SurgeAt > 0 {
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
