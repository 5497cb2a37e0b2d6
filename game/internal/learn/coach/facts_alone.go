package coach

import (
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/rules"
)

// leastCombo is the fewest clears in a row that are worth a word.
const leastCombo = 3

// merits says what a line achieves, with no other to compare it with.
func merits(lines []Line, index int) []Reason {
	f := facts{goal: lines[index].Steps[0].Before.Goal.Kind}
	f.addMerits(side{Line: &lines[index], index: index})
	return f.weightiest()
}

// addClear adds a fact that points at a step's piece and the rows that it clears.
func (f *facts) addClear(t topic, weight float64, s side, step int, m catalogue.Message) {
	f.add(t, weight, s, step, s.Steps[step].clearedCells(), m)
}

// addPiece adds a fact that points at a step's piece.
func (f *facts) addPiece(t topic, weight float64, s side, step int, m catalogue.Message) {
	f.add(t, weight, s, step, cellsOf(s.Steps[step].Move.Placement), m)
}

func (f *facts) addMerits(s side) {
	first, last := s.first(), len(s.Steps)-1
	if s.finishes() {
		f.addClear(ending, decisive, s, last, s.whole(catalogue.Finishes))
	}
	if s.last().TopsOut {
		f.addPiece(stackHeight, decisive, s, last, s.whole(catalogue.TopsOut))
		return
	}
	if step, m := s.bestClear(); step != none && valuesSpins(f.goal) {
		f.addClear(clearMade, 3, s, step, m)
	}
	if step := s.find((*Step).releasesSurge); step != none && valuesSpins(f.goal) {
		f.addClear(chain, 3.5, s, step, s.surgeAt(step))
	}
	if n := first.Outcome.Cancelled; n > 0 {
		f.addClear(garbage, 2.5, s, 0, catalogue.CancelsNow.With(values{Count: n}))
	}
	f.addUncovering(s, 2)
	if s.sum((*Step).dug) > 0 {
		weight := 1.2 + boolTo(f.goal == rules.DigGoal)
		f.addClear(lineTotal, weight, s, s.greatest((*Step).dug), s.totalOf(catalogue.Digs, (*Step).dug))
	} else if s.sum((*Step).lines) > 0 && !valuesSpins(f.goal) {
		f.addClear(lineTotal, 1, s, s.greatest((*Step).lines), s.totalOf(catalogue.ClearsLines, (*Step).lines))
	}
	if valuesSpins(f.goal) {
		f.addSlotMade(s)
	}
	if cells := first.newlyCovered(); countCells(&cells) == 0 && first.lines() == 0 {
		f.addPiece(coveredCells, leastWeight, s, 0, catalogue.CoversNothing.With(values{}))
	}
}

func (f *facts) addSlotMade(s side) {
	first := s.first()
	if cells, spin := first.slotAfter(); spin.Lines > 0 {
		if _, was := tSlot(&first.Before.Rules, &first.Before.Board, 0); was.Lines == 0 {
			f.add(slot, 2, s, 0, cells, catalogue.MakesSlot.With(values{Clear: spin}))
		}
	}
}

// summaryOf names the most notable thing in a line.
func summaryOf(l *Line) catalogue.Message {
	spinsCount := valuesSpins(l.Steps[0].Before.Goal.Kind)
	surge := l.find((*Step).releasesSurge)
	best, bestClear := l.bestClear()
	switch {
	case l.finishes():
		return l.whole(catalogue.Finishes)
	case l.last().TopsOut:
		return l.whole(catalogue.TopsOut)
	case spinsCount && surge != none:
		return l.surgeAt(surge)
	case spinsCount && best != none:
		return bestClear
	case l.sum((*Step).dug) > 0:
		return l.totalOf(catalogue.Digs, (*Step).dug)
	case l.sum((*Step).lines) > 0:
		return l.totalOf(catalogue.ClearsLines, (*Step).lines)
	}
	return l.whole(catalogue.SummaryNoClear)
}

// whole is a message whose one value is the line's length.
func (l *Line) whole(kind catalogue.Kind) catalogue.Message {
	return kind.With(values{Pieces: len(l.Steps)})
}

// totalOf is a message about a sum over the line.
func (l *Line) totalOf(kind catalogue.Kind, of func(*Step) int) catalogue.Message {
	return kind.With(values{Count: l.sum(of), Pieces: len(l.Steps)})
}

// bestClear tells of the line's biggest clear if that is notable, or else of a combo. Failing both,
// the step is none.
func (l *Line) bestClear() (step int, m catalogue.Message) {
	if step := l.greatest((*Step).clearRank); l.Steps[step].clearRank() >= notableClear {
		return step, l.clearAt(step)
	}
	if step := l.greatest((*Step).combo); l.Steps[step].combo() >= leastCombo {
		return step, catalogue.Combo.With(l.comboAt(step))
	}
	return none, m
}

func (l *Line) clearAt(step int) catalogue.Message {
	return catalogue.MakesClear.With(values{Clear: l.Steps[step].clear(), Pieces: step + 1})
}

func (l *Line) surgeAt(step int) catalogue.Message {
	return catalogue.ReleasesSurge.With(values{Count: l.Steps[step].Outcome.Surge, Pieces: step + 1})
}

func (l *Line) comboAt(step int) values {
	n := l.Steps[step].combo()
	return values{Count: n, Pieces: step + 1, Running: n > step+1}
}
