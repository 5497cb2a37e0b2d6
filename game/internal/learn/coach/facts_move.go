package coach

import (
	"math/bits"

	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/rules"
)

// compareMoves adds the facts about the two first moves themselves.
func (c *comparison) compareMoves() {
	c.covering()
	c.burying()
	if opened := c.better.first().uncovered(); countCells(&opened) > 0 && without(opened, c.worse.first().uncovered()) == opened {
		c.addUncovering(c.better, 2)
	}
	c.waitingGarbage()
	if valuesSpins(c.goal) {
		c.clearNow()
		c.spoiledSlot()
		c.endedCombo()
	}
}

// covering blames the cells that the worse move covers, if the better one covers fewer.
func (c *comparison) covering() {
	w, b := c.worse.first(), c.better.first()
	cells, others := w.newlyCovered(), b.newlyCovered()
	shut, othersShut := w.newHoles(), b.newHoles()
	garbageRows := rowsBelow(w.Before.GarbageRows)
	inGarbage := inRows(cells, garbageRows)
	wellCells, _ := wells(&w.Before.Board)
	inWell := without(cells, without(cells, wellCells))
	blame := func(weight float64, kind catalogue.Kind, cells rules.Board, count int) {
		v := values{Count: count, Columns: catalogue.ColumnsOf(&cells)}
		c.add(coveredCells, weight, c.worse, 0, cells, kind.With(v))
	}
	switch {
	case countCells(&inGarbage) > 0 && inRows(others, garbageRows) == rules.Board{}:
		x, y := highestCell(&inGarbage)
		m := catalogue.CoversGarbageHole.With(values{Columns: catalogue.Column(x)})
		c.add(coveredCells, 3.5, c.worse, 0, inRows(inGarbage, 1<<y), m)
	case countCells(&inWell) >= deepWell && countCells(&others) < countCells(&inWell):
		x, _ := highestCell(&inWell)
		var well rules.Board
		well[x] = inWell[x]
		blame(3, catalogue.CoversWell, well, 0)
	case countCells(&shut) == 1 && countCells(&othersShut) == 0:
		blame(2.5, catalogue.LeavesHoles, shut, 1)
	case countCells(&shut) > countCells(&othersShut):
		blame(3, catalogue.LeavesHoles, shut, countCells(&shut))
	case countCells(&shut) == 0 && countCells(&cells) > 0 && countCells(&others) == 0 && !c.worse.spinsUnder(cells):
		blame(1.2, catalogue.LeavesOverhang, cells, 0)
	}
}

// spinsUnder reports whether a spin later in the line uses the columns of an overhang, which is then no fault.
func (l *Line) spinsUnder(cells rules.Board) bool {
	return l.find(func(s *Step) bool {
		spin := s.Move.Spin != rules.NoSpin && s.lines() > 0
		for _, c := range s.Move.Cells() {
			if spin && cells[c.X] != 0 && s != &l.Steps[0] {
				return true
			}
		}
		return false
	}) != none
}

// nextHole is the highest hole that the step's player has to dig to: one in the garbage, if there is any.
func (s *Step) nextHole() (x, y int, burying catalogue.Kind) {
	cells := covered(&s.Before.Board)
	if inGarbage := inRows(cells, rowsBelow(s.Before.GarbageRows)); countCells(&inGarbage) > 0 {
		x, y = highestCell(&inGarbage)
		return x, y, catalogue.BuriesGarbageHole
	}
	cells = holes(&s.Before.Board)
	x, y = highestCell(&cells)
	return x, y, catalogue.BuriesHole
}

// addedOver is the cells of the step's piece that stay in a column, above a row.
func (s *Step) addedOver(x, y int) uint64 {
	return cellsOf(s.Move.Placement)[x] &^ s.Outcome.Rows &^ rowsBelow(y+1)
}

// burying blames the worse move for stacking on the hole that comes next.
func (c *comparison) burying() {
	w := c.worse.first()
	x, y, kind := w.nextHole()
	if x == none || w.Outcome.Rows>>y&1 != 0 || cellsOf(w.Move.Placement)[x]>>y&1 != 0 {
		return
	}
	added := w.addedOver(x, y)
	if added == 0 || c.better.first().addedOver(x, y) != 0 {
		return
	}
	// A hole that is deep already is not what the player is working on.
	n, depth := bits.OnesCount64(added), bits.OnesCount64(w.Before.Board[x]>>y)
	cells := oneCell(x, y)
	cells[x] |= added
	m := kind.With(values{Count: n, Columns: catalogue.Column(x)})
	c.add(buriedHole, (2+float64(n))/(1+0.5*float64(depth)), c.worse, 0, cells, m)
}

// addUncovering credits a line's first move with the highest cell that it opens, if it opens any.
func (f *facts) addUncovering(s side, weight float64) {
	opened, kind := s.first().uncovered(), catalogue.UncoversGap
	if inGarbage := inRows(opened, rowsBelow(s.first().Before.GarbageRows)); countCells(&inGarbage) > 0 {
		opened, kind = inGarbage, catalogue.UncoversGarbageHole
	} else if shut := without(opened, without(opened, holes(&s.first().Before.Board))); countCells(&shut) > 0 {
		opened, kind = shut, catalogue.UncoversHole
	}
	if x, y := highestCell(&opened); x != none {
		f.add(buriedHole, weight, s, 0, oneCell(x, y), kind.With(values{Columns: catalogue.Column(x)}))
	}
}

// waitingGarbage tells what the two moves do about the rows that wait.
func (c *comparison) waitingGarbage() {
	b, w := c.better.first(), c.worse.first()
	danger := dangerOf(c.worse.Steps[0].Before.Board.Top() + w.Risen)
	switch {
	case b.Outcome.Cancelled > w.Outcome.Cancelled:
		more := float64(b.Outcome.Cancelled - w.Outcome.Cancelled)
		v := values{Count: b.Outcome.Cancelled, Against: c.worse.name, Other: w.Outcome.Cancelled}
		c.addClear(garbage, more*danger*0.7, c.better, 0, catalogue.CancelsMoreNow.With(v))
	case w.Risen > 0 && b.Risen == 0:
		m := catalogue.TakesGarbageNow.With(values{Count: w.Risen})
		c.addPiece(garbage, float64(w.Risen)*danger*0.25, c.worse, 0, m)
	}
}

// dangerOf weighs facts about room by the height of the stack.
func dangerOf(height int) float64 { return min(max(float64(height-6)/6, 0.4), 2.5) }

// tSlot is the best T-spin of two or three lines that a board has room for.
func tSlot(r *rules.Ruleset, b *rules.Board, unknown int) (cells rules.Board, spin catalogue.Clear) {
	landing, lines := biggestClear(r, b, rules.T, rules.FullSpin, unknown)
	if lines < 2 {
		return cells, spin
	}
	return cellsOf(landing), catalogue.ClearOf(rules.T, rules.Clear{Lines: uint8(lines), Spin: rules.FullSpin})
}

func (s *Step) slotAfter() (cells rules.Board, spin catalogue.Clear) {
	after := s.after()
	cells, spin = tSlot(&s.Before.Rules, &after, s.Unknown)
	return s.shown(cells), spin
}

func (s *Step) tSpins() bool {
	return s.Move.Piece == rules.T && s.Move.Spin == rules.FullSpin && s.lines() >= 2
}

// spoiledSlot compares what the two moves do to the room for a T-spin, unless the worse line makes one all the same.
func (c *comparison) spoiledSlot() {
	b, w := c.better.first(), c.worse.first()
	if _, left := w.slotAfter(); left.Lines > 0 || c.worse.find((*Step).tSpins) != none {
		return
	}
	was, spinBefore := tSlot(&w.Before.Rules, &w.Before.Board, 0)
	is, spinAfter := b.slotAfter()
	switch {
	case spinBefore.Lines > 0 && (spinAfter.Lines > 0 || b.tSpins()):
		c.add(slot, 3.5, c.worse, 0, was, catalogue.SpoilsSlot.With(values{Clear: spinBefore}))
	case spinBefore.Lines == 0 && spinAfter.Lines > 0:
		c.add(slot, 2, c.better, 0, is, catalogue.MakesSlot.With(values{Clear: spinAfter}))
	}
}

// clearNow names a big clear that the better move makes and the worse one puts off, or never makes.
func (c *comparison) clearNow() {
	if b := c.better.first(); b.plainAttack() >= 4 && c.worse.first().plainAttack() < 2 {
		c.addClear(clearMade, 2, c.better, 0, c.better.clearAt(0))
	}
}

func (c *comparison) endedCombo() {
	b, w := c.better.first(), c.worse.first()
	if combo := int(w.Before.Combo); combo >= 2 && w.lines() == 0 && b.lines() > 0 {
		c.addPiece(chain, 0.7*float64(combo), c.worse, 0, catalogue.EndsCombo.With(values{Count: combo}))
	}
}
