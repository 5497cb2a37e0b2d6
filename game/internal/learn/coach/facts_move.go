package coach

import (
	"math/bits"

	"ghostdrop/game/internal/display/wording"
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
	switch {
	case countCells(&inGarbage) > 0 && inRows(others, garbageRows) == rules.Board{}:
		x, y := highestCell(&inGarbage)
		c.add(coveredCells, 3.5, c.worse, 0, inRows(inGarbage, 1<<y), "covers the garbage hole in column %d", x+1)
	case countCells(&inWell) >= deepWell && countCells(&others) < countCells(&inWell):
		x, _ := highestCell(&inWell)
		var well rules.Board
		well[x] = inWell[x]
		c.add(coveredCells, 3, c.worse, 0, well, "covers the well in column %d", x+1)
	case countCells(&shut) == 1 && countCells(&othersShut) == 0:
		c.add(coveredCells, 2.5, c.worse, 0, shut, "leaves a hole in %s", columnsOf(&shut))
	case countCells(&shut) > countCells(&othersShut):
		c.add(coveredCells, 3, c.worse, 0, shut, "leaves %d holes in %s", countCells(&shut), columnsOf(&shut))
	case countCells(&shut) == 0 && countCells(&cells) > 0 && countCells(&others) == 0 && !c.worse.spinsUnder(cells):
		c.add(coveredCells, 1.2, c.worse, 0, cells, "leaves an overhang in %s", columnsOf(&cells))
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
func (s *Step) nextHole() (x, y int, name string) {
	cells := covered(&s.Before.Board)
	if inGarbage := inRows(cells, rowsBelow(s.Before.GarbageRows)); countCells(&inGarbage) > 0 {
		x, y = highestCell(&inGarbage)
		return x, y, "garbage hole"
	}
	cells = holes(&s.Before.Board)
	x, y = highestCell(&cells)
	return x, y, "hole"
}

// addedOver is the cells of the step's piece that stay in a column, above a row.
func (s *Step) addedOver(x, y int) uint64 {
	return cellsOf(s.Move.Placement)[x] &^ s.Outcome.Rows &^ rowsBelow(y+1)
}

// burying blames the worse move for stacking on the hole that comes next.
func (c *comparison) burying() {
	w := c.worse.first()
	x, y, name := w.nextHole()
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
	c.add(buriedHole, (2+float64(n))/(1+0.5*float64(depth)), c.worse, 0, cells, "adds %s over the %s in column %d", wording.Plural(n, "cell"), name, x+1)
}

// addUncovering credits a line's first move with the highest cell that it opens, if it opens any.
func (f *facts) addUncovering(s side, weight float64) {
	opened, name := s.first().uncovered(), "gap"
	if inGarbage := inRows(opened, rowsBelow(s.first().Before.GarbageRows)); countCells(&inGarbage) > 0 {
		opened, name = inGarbage, "garbage hole"
	} else if shut := without(opened, without(opened, holes(&s.first().Before.Board))); countCells(&shut) > 0 {
		opened, name = shut, "hole"
	}
	if x, y := highestCell(&opened); x != none {
		f.add(buriedHole, weight, s, 0, oneCell(x, y), "uncovers the %s in column %d", name, x+1)
	}
}

// waitingGarbage tells what the two moves do about the rows that wait.
func (c *comparison) waitingGarbage() {
	b, w := c.better.first(), c.worse.first()
	danger := dangerOf(c.worse.Steps[0].Before.Board.Top() + w.Risen)
	switch {
	case b.Outcome.Cancelled > w.Outcome.Cancelled:
		more := float64(b.Outcome.Cancelled - w.Outcome.Cancelled)
		c.add(garbage, more*danger*0.7, c.better, 0, b.clearedCells(), "cancels %s of garbage now%s", wording.Plural(b.Outcome.Cancelled, "row"), against(w.Outcome.Cancelled))
	case w.Risen > 0 && b.Risen == 0:
		c.add(garbage, float64(w.Risen)*danger*0.25, c.worse, 0, cellsOf(w.Move.Placement), "clears no line, so it takes %s of garbage now", wording.Plural(w.Risen, "row"))
	}
}

// dangerOf weighs facts about room by the height of the stack.
func dangerOf(height int) float64 { return min(max(float64(height-6)/6, 0.4), 2.5) }

// tSlot is the best T-spin of two or three lines that a board has room for.
func tSlot(r *rules.Ruleset, b *rules.Board, unknown int) (cells rules.Board, name string) {
	landing, lines := biggestClear(r, b, rules.T, rules.FullSpin, unknown)
	if lines < 2 {
		return cells, ""
	}
	return cellsOf(landing), ClearName(rules.T, rules.Clear{Lines: uint8(lines), Spin: rules.FullSpin})
}

func (s *Step) slotAfter() (cells rules.Board, name string) {
	after := s.after()
	cells, name = tSlot(&s.Before.Rules, &after, s.Unknown)
	return s.shown(cells), name
}

func (s *Step) tSpins() bool {
	return s.Move.Piece == rules.T && s.Move.Spin == rules.FullSpin && s.lines() >= 2
}

// spoiledSlot compares what the two moves do to the room for a T-spin, unless the worse line makes one all the same.
func (c *comparison) spoiledSlot() {
	b, w := c.better.first(), c.worse.first()
	if _, left := w.slotAfter(); left != "" || c.worse.find((*Step).tSpins) != none {
		return
	}
	was, wasName := tSlot(&w.Before.Rules, &w.Before.Board, 0)
	is, isName := b.slotAfter()
	switch {
	case wasName != "" && (isName != "" || b.tSpins()):
		c.add(slot, 3.5, c.worse, 0, was, "spoils the slot for %s", withArticle(wasName))
	case wasName == "" && isName != "":
		c.add(slot, 2, c.better, 0, is, "makes a slot for %s", withArticle(isName))
	}
}

// clearNow names a big clear that the better move makes and the worse one puts off, or never makes.
func (c *comparison) clearNow() {
	if b := c.better.first(); b.plainAttack() >= 4 && c.worse.first().plainAttack() < 2 {
		c.add(clearMade, 2, c.better, 0, b.clearedCells(), "%s now", b.clearName())
	}
}

func (c *comparison) endedCombo() {
	b, w := c.better.first(), c.worse.first()
	if combo := int(w.Before.Combo); combo >= 2 && w.lines() == 0 && b.lines() > 0 {
		c.add(chain, 0.7*float64(combo), c.worse, 0, cellsOf(w.Move.Placement), "ends a combo of %d clears", combo)
	}
}
