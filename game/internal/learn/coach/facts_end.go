package coach

import (
	"math/bits"

	"ghostdrop/game/internal/learn/catalogue"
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
func (c *comparison) addEnd(t topic, weight float64, s side, cells rules.Board, m catalogue.Message) {
	m.Values.Pieces = len(s.Steps)
	c.add(t, weight, s, len(s.Steps)-1, cells, m)
}

// ownCells picks cells of the line's last board that lie above the garbage.
func (l *Line) ownCells(of func(*rules.Board) rules.Board) rules.Board {
	s := l.last()
	after := s.after()
	return s.shown(inRows(of(&after), ^rowsBelow(s.garbageAfter())))
}

func (c *comparison) holesLeft() {
	compare := func(of func(*rules.Board) rules.Board) (cells rules.Board, v values, more int) {
		cells, others := c.worse.ownCells(of), c.better.ownCells(of)
		v = figures(c.worse, countCells(&cells), c.better, countCells(&others))
		v.AboveGarbage = c.worse.last().garbageAfter() > 0 || c.better.last().garbageAfter() > 0
		return cells, v, v.Count - v.Other
	}
	if cells, v, more := compare(holes); more > 0 {
		c.addEnd(coveredCells, 1+0.4*float64(min(more, 4)), c.worse, cells, catalogue.MoreHoles.With(v))
		return
	}
	_, spin := c.worse.last().slotAfter() // a slot's overhang is no fault
	if cells, v, more := compare(covered); more > 1 && spin.Lines == 0 {
		c.addEnd(coveredCells, 0.3*float64(min(more, 5)), c.worse, cells, catalogue.MoreCoveredCells.With(v))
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
	v := values{Count: n, Columns: catalogue.Column(x), Against: c.better.name, Other: fewer}
	c.addEnd(buriedHole, weight, c.worse, cells, catalogue.DeeperGarbageHole.With(v))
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
		m := catalogue.HigherStack.With(figures(c.worse, high, c.better, low))
		c.addEnd(stackHeight, 0.45*float64(high-low)*dangerOf(high), c.worse, s.shown(peak), m)
	}
}

// wellsLeft blames a stack that waits for more than one I.
func (c *comparison) wellsLeft() {
	s := c.worse.last()
	after, other := s.after(), c.better.last().after()
	cells, n := wells(&after)
	if _, fewer := wells(&other); n >= 2 && n > fewer {
		m := catalogue.MoreWells.With(values{Columns: catalogue.ColumnsOf(&cells)})
		c.addEnd(surface, 1.2*float64(n-max(fewer, 1)), c.worse, s.shown(cells), m)
	}
}

// readyClears credits the better line with a big clear that needs only its piece.
func (c *comparison) readyClears() {
	b, w := c.better.last(), c.worse.last()
	if c.better.attackWithStore() < c.worse.attackWithStore()-1 {
		return // the worse line has made its clear already
	}
	cells, spin := b.slotAfter()
	if _, others := w.slotAfter(); spin.Lines > 0 && others.Lines == 0 {
		c.addEnd(slot, 2, c.better, cells, catalogue.SlotReady.With(values{Clear: spin, Against: c.worse.name}))
	}
	if cells := b.quadAfter(); countCells(&cells) > 0 && w.quadAfter() == (rules.Board{}) {
		v := values{Columns: catalogue.ColumnsOf(&cells), Against: c.worse.name}
		c.addEnd(surface, 1.4, c.better, cells, catalogue.QuadReady.With(v))
	}
	if c.better.End.Hold == rules.T && c.worse.End.Hold != rules.T && c.worse.sum(spunTs) <= c.better.sum(spunTs) {
		m := catalogue.KeepsT.With(values{Against: c.worse.name})
		c.addEnd(pieceUse, 0.7, c.better, cellsOf(b.Move.Placement), m)
	}
}

func (c *comparison) surgeLeft() {
	b := c.better
	if mine, others := storedSurge(&b.End), storedSurge(&c.worse.End); mine > others {
		m := catalogue.MoreSurge.With(figures(b, mine, c.worse, others))
		c.addEnd(chain, 0.4*float64(mine-others)+boolTo(others == 0), b, cellsOf(b.last().Move.Placement), m)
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
