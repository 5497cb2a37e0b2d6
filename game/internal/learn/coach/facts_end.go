package coach

import (
	"math/bits"

	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/rules"
)

// compareEnds adds the facts about the stacks that two lines of one length end with.
func (c *comparison) compareEnds() {
	c.holesLeft()
	c.garbageCover()
	c.height()
	c.wellsLeft()
	if valuesSpins(c.goal) {
		c.readyClears()
		c.surgeLeft()
	}
}

// addEnd adds a fact about a line's last board.
func (c *comparison) addEnd(t topic, weight float64, s side, cells rules.Board, format string, args ...any) {
	c.add(t, weight, s, len(s.Steps)-1, cells, "after %s, "+format, append([]any{wording.Plural(len(s.Steps), "piece")}, args...)...)
}

// ownCells picks cells of the line's last board that lie above the garbage.
func (l *Line) ownCells(of func(*rules.Board) rules.Board) rules.Board {
	s := l.last()
	after := s.after()
	return s.shown(inRows(of(&after), ^rowsBelow(s.garbageAfter())))
}

func (c *comparison) holesLeft() {
	where := ""
	if c.worse.last().garbageAfter() > 0 || c.better.last().garbageAfter() > 0 {
		where = " above the garbage"
	}
	cells, others := c.worse.ownCells(holes), c.better.ownCells(holes)
	if more := countCells(&cells) - countCells(&others); more > 0 {
		c.addEnd(coveredCells, 1+0.4*float64(min(more, 4)), c.worse, cells, "has %s%s%s", wording.Plural(countCells(&cells), "hole"), where, against(countCells(&others)))
		return
	}
	cells, others = c.worse.ownCells(covered), c.better.ownCells(covered)
	_, slotName := c.worse.last().slotAfter() // its overhang is no fault
	if more := countCells(&cells) - countCells(&others); more > 1 && slotName == "" {
		c.addEnd(coveredCells, 0.3*float64(min(more, 5)), c.worse, cells, "has %s%s%s", wording.Plural(countCells(&cells), "covered cell"), where, against(countCells(&others)))
	}
}

// coverOfGarbage is the hole of the top garbage row on the line's last board, and the filled cells over it.
func (l *Line) coverOfGarbage() (x int, cells rules.Board) {
	s := l.last()
	after, y := s.after(), s.garbageAfter()-1
	if y < s.Unknown {
		return none, cells
	}
	for x := range after.Width() {
		if !after.Filled(x, y) {
			cells[x] = after[x] &^ rowsBelow(y)
			return x, s.shown(cells)
		}
	}
	return none, cells
}

// garbageCover compares how deep the next garbage hole lies, if both lines have dug to the same one.
func (c *comparison) garbageCover() {
	x, cells := c.worse.coverOfGarbage()
	otherX, others := c.better.coverOfGarbage()
	n, fewer := countCells(&cells), countCells(&others)
	if x == none || x != otherX || n <= fewer || c.worse.sum((*Step).dug) != c.better.sum((*Step).dug) {
		return
	}
	weight := (0.4*float64(min(n-fewer, 4)) + 0.8*boolTo(fewer == 0)) * (1 + 0.5*boolTo(c.goal == rules.DigGoal))
	c.addEnd(buriedHole, weight, c.worse, cells, "has %s over the garbage hole in column %d%s", wording.Plural(n, "cell"), x+1, against(fewer))
}

func (c *comparison) height() {
	high, low := c.worse.End.Board.Top(), c.better.End.Board.Top()
	if high < low+2 || low == 0 {
		return
	}
	s := c.worse.last()
	after := s.after()
	peak := inRows(after, 1<<max(after.Top()-1, 0))
	clear(peak[after.Width():])
	if countCells(&peak) > 0 {
		c.addEnd(stackHeight, 0.45*float64(high-low)*dangerOf(high), c.worse, s.shown(peak), "stands %d rows high, against %d", high, low)
	}
}

// wellsLeft blames a stack that waits for more than one I.
func (c *comparison) wellsLeft() {
	s := c.worse.last()
	after, other := s.after(), c.better.last().after()
	cells, n := wells(&after)
	if _, fewer := wells(&other); n >= 2 && n > fewer {
		c.addEnd(surface, 1.2*float64(n-max(fewer, 1)), c.worse, s.shown(cells), "needs an I for each of the wells in %s", columnsOf(&cells))
	}
}

// readyClears credits the better line with a big clear that needs only its piece.
func (c *comparison) readyClears() {
	b, w := c.better.last(), c.worse.last()
	if c.better.attackWithStore() < c.worse.attackWithStore()-1 {
		return // the worse line has made its clear already
	}
	cells, name := b.slotAfter()
	if _, others := w.slotAfter(); name != "" && others == "" {
		c.addEnd(slot, 2, c.better, cells, "has a slot for %s, against none", withArticle(name))
	}
	if cells := b.quadAfter(); countCells(&cells) > 0 && w.quadAfter() == (rules.Board{}) {
		c.addEnd(surface, 1.4, c.better, cells, "is ready for a quad in %s, and the other line is not", columnsOf(&cells))
	}
	if c.better.End.Hold == rules.T && c.worse.End.Hold != rules.T && c.worse.sum(spunTs) <= c.better.sum(spunTs) {
		c.addEnd(pieceUse, 0.7, c.better, cellsOf(b.Move.Placement), "still has a T in hold, and the other line does not")
	}
}

func (c *comparison) surgeLeft() {
	b := c.better
	if mine, others := storedSurge(&b.End), storedSurge(&c.worse.End); mine > others {
		c.addEnd(chain, 0.4*float64(mine-others)+boolTo(others == 0), b, cellsOf(b.last().Move.Placement), "has a Surge of %d in store%s", mine, against(others))
	}
}

func spunTs(s *Step) int { return int(boolTo(s.tSpins())) }

// quadAfter is where an upright I, dropped straight down, would clear four rows after the step.
func (s *Step) quadAfter() (cells rules.Board) {
	after := s.after()
	for x := range after.Width() {
		rows, floor := uint64(0b1111), bits.Len64(after[x])
		for other := range after.Width() {
			if other != x {
				rows &= after[other] >> floor
			}
		}
		if rows == 0b1111 && floor >= s.Unknown {
			cells[x] = rows << floor
		}
	}
	return s.shown(cells)
}
