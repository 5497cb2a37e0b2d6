package coach

import (
	"fmt"

	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/rules"
)

// merits says what a line achieves, with no other to compare it with.
func merits(lines []Line, index int) []Reason {
	f := facts{goal: lines[index].Steps[0].Before.Goal.Kind}
	f.addMerits(side{&lines[index], index})
	return f.weightiest()
}

func (f *facts) addMerits(s side) {
	first, last := s.first(), len(s.Steps)-1
	if s.finishes() {
		f.add(ending, decisive, s, last, s.last().clearedCells(), "finishes the game %s", when(last))
	}
	if s.last().TopsOut {
		f.add(stackHeight, decisive, s, last, cellsOf(s.last().Move.Placement), "tops out %s", when(last))
		return
	}
	if step := s.greatest((*Step).clearRank); valuesSpins(f.goal) && s.Steps[step].clearRank() >= notableClear {
		f.add(clearMade, 3, s, step, s.Steps[step].clearedCells(), "%s %s", s.Steps[step].clearName(), when(step))
	} else if step := s.greatest((*Step).combo); valuesSpins(f.goal) && s.Steps[step].combo() >= 3 {
		f.add(clearMade, 3, s, step, s.Steps[step].clearedCells(), "%s", s.comboAt(step))
	}
	if step := s.find((*Step).releasesSurge); step != none && valuesSpins(f.goal) {
		f.add(chain, 3.5, s, step, s.Steps[step].clearedCells(), "%s", s.surgeAt(step))
	}
	if n := first.Outcome.Cancelled; n > 0 {
		f.add(garbage, 2.5, s, 0, first.clearedCells(), "cancels %s of garbage now", wording.Plural(n, "row"))
	}
	f.addUncovering(s, 2)
	if n := s.sum((*Step).dug); n > 0 {
		step := s.greatest((*Step).dug)
		f.add(lineTotal, 1.2+boolTo(f.goal == rules.DigGoal), s, step, s.Steps[step].clearedCells(), "digs %s in %s", wording.Plural(n, "garbage row"), wording.Plural(len(s.Steps), "piece"))
	} else if n := s.sum((*Step).lines); n > 0 && !valuesSpins(f.goal) {
		step := s.greatest((*Step).lines)
		f.add(lineTotal, 1, s, step, s.Steps[step].clearedCells(), "clears %s in %s", wording.Plural(n, "line"), wording.Plural(len(s.Steps), "piece"))
	}
	if valuesSpins(f.goal) {
		f.addSlotMade(s)
	}
	if cells := first.newlyCovered(); countCells(&cells) == 0 && first.lines() == 0 {
		f.add(coveredCells, leastWeight, s, 0, cellsOf(first.Move.Placement), "covers no empty cell")
	}
}

func (f *facts) addSlotMade(s side) {
	first := s.first()
	if cells, name := first.slotAfter(); name != "" {
		if _, was := tSlot(&first.Before.Rules, &first.Before.Board, 0); was == "" {
			f.add(slot, 2, s, 0, cells, "makes a slot for %s", withArticle(name))
		}
	}
}

// summaryOf names the most notable thing in a line.
func summaryOf(l *Line) string {
	goal, pieces := l.Steps[0].Before.Goal.Kind, wording.Plural(len(l.Steps), "piece")
	biggest, longest, surge := l.greatest((*Step).clearRank), l.greatest((*Step).combo), l.find((*Step).releasesSurge)
	switch {
	case l.finishes():
		return "Finishes the game " + when(len(l.Steps)-1)
	case l.last().TopsOut:
		return "Tops out " + when(len(l.Steps)-1)
	case valuesSpins(goal) && surge != none:
		return wording.Capital(l.surgeAt(surge))
	case valuesSpins(goal) && l.Steps[biggest].clearRank() >= notableClear:
		return wording.Capital(l.Steps[biggest].clearName() + " " + when(biggest))
	case valuesSpins(goal) && l.Steps[longest].combo() >= 3:
		return wording.Capital(l.comboAt(longest))
	case l.sum((*Step).dug) > 0:
		return fmt.Sprintf("Digs %s in %s", wording.Plural(l.sum((*Step).dug), "garbage row"), pieces)
	case l.sum((*Step).lines) > 0:
		return fmt.Sprintf("Clears %s in %s", wording.Plural(l.sum((*Step).lines), "line"), pieces)
	}
	return "No clear in " + pieces
}
