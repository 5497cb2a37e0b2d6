package coachtest

import (
	"slices"
	"strings"

	"ghostdrop/game/rules"
)

// sentences is all that the coach may say, and what makes each true.
var sentences = slices.Concat(moveSentences, lineSentences, endSentences, opponentSentences, []sentence{
	says("(?:The two moves|Moves 1 and 2) are close", twoMoves),
	says("Garbage arrived while this piece was in play, and is counted here", func(c *claim) bool { return c.mine[0].from.Garbage > 0 }),
	says("Nothing concrete separates these moves: .*", twoMoves),
})

func twoMoves(c *claim) bool { return c.other != nil && c.other[0].move != c.mine[0].move }

var moveSentences = []sentence{
	says("Covers the garbage hole in {columns}", func(c *claim) bool {
		s := &c.mine[0]
		return c.at == 0 && allIn(c.cells, s.newlyCovered()) && s.before[c.cells[0].y].garbage && c.cells[0].x == c.columns(0)[0] &&
			!allIn(c.cells[:1], c.other[0].newlyCovered())
	}),
	says("Covers the well in {columns}", func(c *claim) bool {
		s := &c.mine[0]
		return c.at == 0 && c.inColumns(0) && s.before.well(c.cells[0].x) && allIn(c.cells, s.newlyCovered())
	}),
	says("Leaves (a|\\d+) hole{s} in {columns}", func(c *claim) bool {
		return c.at == 0 && c.marks(c.mine[0].newHoles()) && c.inColumns(1) && len(c.cells) == max(c.number(0), 1) && len(c.other[0].newHoles()) < len(c.cells)
	}),
	says("Leaves an overhang in {columns}", func(c *claim) bool {
		return c.at == 0 && c.marks(c.mine[0].newlyCovered()) && c.inColumns(0) && len(c.mine[0].newHoles()) == 0
	}),
	says("Covers no empty cell", func(c *claim) bool { return c.at == 0 && len(c.mine[0].newlyCovered()) == 0 }),
	says("Adds {n} cell{s} over the (garbage )?hole in {columns}", func(c *claim) bool {
		s, hole := &c.mine[0], c.cells[0]
		added := slices.DeleteFunc(cellsOf(s.move.Placement), func(p cell) bool { return p.x != hole.x || p.y < hole.y || s.cleared(p.y) })
		return c.at == 0 && c.inColumns(2) && len(added) == c.number(0) && c.marks(append(added, hole)) &&
			allIn(c.cells[:1], s.after.where(s.after.covered)) && isHole(s.before, hole, c.parts[1] != "")
	}),
	says("Uncovers the (garbage hole|hole|gap) in {columns}", func(c *claim) bool {
		s, opened := &c.mine[0], c.cells[0]
		open := s.after.where(func(x, y int) bool { return y >= s.after.height(x) })
		return c.at == 0 && c.inColumns(1) && allIn(c.cells, open) && s.before.covered(opened.x, opened.y) &&
			(c.parts[0] == "gap" || isHole(s.before, opened, c.parts[0] == "garbage hole"))
	}),
	says("Cancels {n} row{s} of garbage now(?:; {other} cancels {n})?", func(c *claim) bool {
		return c.at == 0 && c.mine[0].Cancelled == c.number(0) && (c.parts[1] == "" || c.other[0].Cancelled == c.number(1))
	}),
	says("Clears no line, so it takes {n} row{s} of garbage now", func(c *claim) bool {
		return c.at == 0 && c.mine[0].Lines == 0 && c.mine[0].Risen == c.number(0) && c.other[0].Risen == 0
	}),
	says("Spoils the slot for a {clear}", func(c *claim) bool {
		s := &c.mine[0]
		return c.at == 0 && c.marksSlot(s.before, 0) && !hasSlot(s.after, &s.from.Rules) && !strings.HasPrefix(s.name(), c.parts[0])
	}),
	says("Makes a slot for a {clear}", func(c *claim) bool {
		s := &c.mine[0]
		return c.at == 0 && c.marksSlot(s.after, 0) && !hasSlot(s.before, &s.from.Rules)
	}),
	says("Ends a combo of {n} clears", func(c *claim) bool {
		return c.at == 0 && int(c.mine[0].from.Combo) == c.number(0) && c.mine[0].combo() == 0 && c.other[0].combo() > 0
	}),
}

func isHole(g grid, c cell, inGarbage bool) bool {
	if inGarbage {
		return g[c.y].garbage && !g[c.y].filled[c.x]
	}
	return g.hole(c.x, c.y)
}

func hasSlot(g grid, r *rules.Ruleset) bool { return len(g.slots(r, 2))+len(g.slots(r, 3)) > 0 }

func (c *claim) marksSlot(g grid, part int) bool {
	lines := map[string]int{"T-spin double": 2, "T-spin triple": 3}[c.parts[part]]
	return lines > 0 && slices.ContainsFunc(g.slots(&c.mine[0].from.Rules, lines), c.marks)
}

// totals reads "N things in M pieces", and the other line's figure if that follows.
func totals(of func(*step) int) func(*claim) bool {
	return func(c *claim) bool {
		if c.at == 0 && c.parts[1] == "" && c.other != nil { // "now" is the two moves alone
			c.mine, c.other = c.mine[:1], c.other[:1]
		}
		return c.mine.sum(of) == c.number(0) && len(c.mine) == max(c.number(1), 1) &&
			(c.at == anywhere || of(&c.mine[c.at]) > 0) &&
			(c.parts[2] == "" || c.other.sum(of) == c.number(2) && len(c.other) == len(c.mine))
	}
}

// inPieces ends a sentence about a total, in which the other line does the same verb.
func inPieces(verb string) string {
	return " (?:now|in {n} pieces)(?:; {other} " + verb + " {n})?"
}

// What may follow about the other line.
const (
	otherFinish = `(?:; {other} (?:needs {n} pieces|leaves {n} row{s} to go(?: after {n}(?: pieces)?)?))?`
	otherCombo  = `(?:; {other} (?:reaches|makes) (\d+|no clear))?`
)

var lineSentences = []sentence{
	says("Finishes the game {when}"+otherFinish, func(c *claim) bool {
		s, ok := c.when(0)
		switch {
		case !ok || s != c.mine.last() || !c.mine.finishes():
			return false
		case c.parts[1] != "":
			return c.other.finishes() && len(c.other) == c.number(1)
		case c.parts[2] != "":
			return c.other.last().to.Goal.Rows == c.number(2) && len(c.other) == max(c.number(3), 1)
		}
		return true
	}),
	says("Tops out {when}", func(c *claim) bool {
		s, ok := c.when(0)
		return ok && s.over
	}),
	says("{clear} {when}(?:; {other} leads to {a}{clear}(?: at best)?)?", func(c *claim) bool {
		s, ok := c.when(1)
		if !ok || !strings.EqualFold(s.name(), c.parts[0]) {
			return false
		}
		if c.parts[2] == "" {
			return true
		}
		// The other line must have that clear, and no bigger one that the sentence would be hiding.
		i := slices.IndexFunc(c.other, func(o step) bool { return o.name() == c.parts[2] })
		return i >= 0 && !slices.ContainsFunc(c.other, func(o step) bool { return o.name() == s.name() || bigger(&o, &c.other[i]) })
	}),
	says("Attacks with {n} row{s}"+inPieces("attacks with"), totals(func(s *step) int { return s.Attack() })),
	says("Digs {n} garbage row{s}"+inPieces("digs"), totals(func(s *step) (n int) {
		for y := range s.before {
			if s.before[y].garbage && s.cleared(y) {
				n++
			}
		}
		return n
	})),
	says("Clears {n} line{s}"+inPieces("clears"), totals(func(s *step) int { return len(s.before) - len(s.after) })),
	says("Scores {n} point{s}"+inPieces("scores"), totals(func(s *step) int { return int(s.Score) })),
	says("Cancels {n} row{s} of garbage"+inPieces("cancels"), totals(func(s *step) int { return s.Cancelled })),
	says("Takes {n} row{s} of garbage"+inPieces("takes"), totals(func(s *step) int { return s.Risen })),
	says("Makes {n} clears that keep back-to-back"+inPieces("makes"), totals(func(s *step) int {
		if s.Lines > 0 && s.to.BackToBack {
			return 1
		}
		return 0
	})),
	says("No clear (?:now|in {n} pieces)", func(c *claim) bool {
		return len(c.mine) == max(c.number(0), 1) && c.mine.sum(func(s *step) int { return int(s.Lines) }) == 0
	}),
	says("Breaks back-to-back with {a}{clear} {when}", func(c *claim) bool {
		s, ok := c.when(1)
		return ok && s.breaksChain() && s.name() == c.parts[0] && !slices.ContainsFunc(c.other, func(o step) bool { return o.breaksChain() })
	}),
	says("Releases a Surge of {n} {when}", func(c *claim) bool {
		s, ok := c.when(1)
		return ok && s.breaksChain() && s.from.Rules.Surge(s.from.Chain, s.from.Multiplier) == c.number(0)
	}),
	says("Wastes a T {when}, placing it with no spin", func(c *claim) bool {
		s, ok := c.when(0)
		return ok && s.move.Piece == rules.T && s.Spin == rules.NoSpin
	}),
	says("(Reaches a combo of|Extends the combo to) {n} clears {when}"+otherCombo, func(c *claim) bool {
		s, ok := c.when(2)
		pieces := slices.Max(append(c.columns(2), 0)) + 1
		return ok && s.combo() == c.number(1) && strings.HasPrefix(c.parts[0], "Extends") == (s.combo() > pieces) &&
			(c.parts[3] == "" || c.other.longestCombo() == c.number(3))
	}),
}

// bigger reports a clear that is no less in lines or spin than another, and more in one of them.
func bigger(a, b *step) bool {
	return a.name() != b.name() && a.Lines > 0 && (a.Perfect || !b.Perfect && a.Lines >= b.Lines && (a.Spin >= b.Spin || b.Lines == 0) && (a.Lines > b.Lines || a.Spin > b.Spin))
}

var endSentences = []sentence{
	says("Leaves {n} (hole|covered cell){s}( above the garbage)? {after}; {other} leaves {n}", func(c *claim) bool {
		cells := func(l line) []cell {
			g := l.last().after
			return g.where(func(x, y int) bool {
				return g.covered(x, y) && (c.parts[1] != "hole" || g.hole(x, y)) && (c.parts[2] == "" || !g[y].garbage)
			})
		}
		counted := len(c.cells) == c.number(0) && len(cells(c.other)) == c.number(4)
		return c.after(3) && c.marks(cells(c.mine)) && counted
	}),
	says("Leaves {n} cell{s} over the garbage hole in {columns} {after}; {other} leaves {n}", func(c *claim) bool {
		over := func(l line) ([]cell, bool) {
			g, column := l.last().after, c.columns(1)[0]
			top := slices.IndexFunc(g, func(r row) bool { return !r.garbage }) - 1
			isHole := top >= 0 && !g[top].unknown && column < len(g[top].filled) && !g[top].filled[column]
			return g.where(func(x, y int) bool { return x == column && y > top && g[y].filled[x] }), isHole
		}
		mine, ok := over(c.mine)
		others, okToo := over(c.other)
		return c.after(2) && ok && okToo && c.marks(mine) && len(mine) == c.number(0) && len(others) == c.number(3)
	}),
	says("Leaves the stack {n} rows high {after}; {other} leaves it at {n}", func(c *claim) bool {
		return c.after(1) && c.mine.last().to.Board.Top() == c.number(0) && c.other.last().to.Board.Top() == c.number(2)
	}),
	says("Leaves wells in {columns} {after}, and each needs an I", func(c *claim) bool {
		noWell := func(x int) bool { return !c.mine.last().after.well(x) }
		return c.after(1) && c.inColumns(0) && !slices.ContainsFunc(c.columns(0), noWell)
	}),
	says("Has a slot for a {clear} {after}; {other} has none", func(c *claim) bool {
		return c.after(1) && c.marksSlot(c.mine.last().after, 0) && !hasSlot(c.other.last().after, &c.mine[0].from.Rules)
	}),
	says("Is ready for a quad in {columns} {after}; {other} is not", func(c *claim) bool {
		ready := slices.Equal(c.mine.last().after.quadColumns(), c.columns(0))
		return c.after(1) && c.inColumns(0) && ready && c.other.last().after.quadColumns() == nil
	}),
	says("Has a Surge of {n} in store {after}; {other} has {n}", func(c *claim) bool {
		stored := func(l line) int {
			end := &l.last().to
			return end.Rules.Surge(end.Chain, end.Multiplier)
		}
		return c.after(1) && stored(c.mine) == c.number(0) && stored(c.other) == c.number(2)
	}),
	says("Still has a T in hold {after}; {other} does not", func(c *claim) bool {
		return c.after(0) && c.mine.last().to.Hold == rules.T && c.other.last().to.Hold != rules.T
	}),
}
