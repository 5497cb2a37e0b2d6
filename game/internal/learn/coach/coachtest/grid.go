package coachtest

import (
	"slices"

	"ghostdrop/game/rules"
)

// grid is a board as rows of cells, bottom first. It shares no code with the coach's bitboards.
type grid []row

type row struct {
	filled  []bool
	garbage bool
	unknown bool // it rose within the line
	shownAt int  // its place on the step's picture, before rows cleared
}

type cell struct{ x, y int }

func gridOf(b *rules.Board, garbage, unknown int) grid {
	g := make(grid, rules.Rows)
	for y := range g {
		g[y] = row{make([]bool, b.Width()), y < garbage, y < unknown, y}
		for x := range g[y].filled {
			g[y].filled[x] = b.Filled(x, y)
		}
	}
	return g
}

func (g grid) width() int { return len(g[0].filled) }

// place returns the grid with a piece in it and its full rows gone.
func (g grid) place(p rules.Placement) (after grid) {
	for y, r := range g {
		r.filled, r.shownAt = slices.Clone(r.filled), y
		for _, c := range p.Cells() {
			if int(c.Y) == y {
				r.filled[c.X] = true
			}
		}
		if slices.Contains(r.filled, false) {
			after = append(after, r)
		}
	}
	return after
}

func (g grid) height(x int) int {
	for y := len(g); y > 0; y-- {
		if g[y-1].filled[x] {
			return y
		}
	}
	return 0
}

// where lists the cells of known rows of which something is true, at their places on the picture.
func (g grid) where(is func(x, y int) bool) (cells []cell) {
	for y := range g {
		for x := range g.width() {
			if !g[y].unknown && is(x, y) {
				cells = append(cells, cell{x, g[y].shownAt})
			}
		}
	}
	return cells
}

func (g grid) covered(x, y int) bool { return !g[y].filled[x] && y < g.height(x) }

// hole reports an empty cell from which no path through empty cells leads to the open air.
func (g grid) hole(x, y int) bool {
	seen := map[cell]bool{}
	var escapes func(x, y int) bool
	escapes = func(x, y int) bool {
		if x < 0 || x >= g.width() || y < 0 || g[y].filled[x] || seen[cell{x, y}] {
			return false
		}
		seen[cell{x, y}] = true
		return !g.covered(x, y) || escapes(x-1, y) || escapes(x+1, y) || escapes(x, y+1) || escapes(x, y-1)
	}
	return !g[y].filled[x] && !escapes(x, y)
}

// well reports a column that lies three or more below both its neighbours.
func (g grid) well(x int) bool {
	deep := func(beside int) bool { return beside < 0 || beside >= g.width() || g.height(beside) >= g.height(x)+3 }
	return deep(x-1) && deep(x+1)
}

// quadColumns lists where an upright I would clear four rows.
func (g grid) quadColumns() (columns []int) {
	for x := range g.width() {
		floor, full := g.height(x), 0
		for y := floor; y < min(floor+4, len(g)); y++ {
			gaps := len(slices.DeleteFunc(slices.Clone(g[y].filled), func(filled bool) bool { return filled }))
			if gaps == 1 && !g[y].unknown {
				full++
			}
		}
		if full == 4 {
			columns = append(columns, x)
		}
	}
	return columns
}

func (g grid) board() rules.Board {
	b := rules.NewBoard(g.width())
	for y := range g {
		for x, filled := range g[y].filled {
			if filled {
				b[x] |= 1 << y
			}
		}
	}
	return b
}

// slots lists the cells of each T-spin that would clear a number of lines.
func (g grid) slots(r *rules.Ruleset, lines int) (slots [][]cell) {
	board := g.board()
	for _, t := range r.AppendLandings(nil, &board, rules.T) {
		if t.Spin == rules.FullSpin && len(g)-len(g.place(t)) == lines {
			if cells := g.where(func(x, y int) bool { return slices.Contains(cellsOf(t), cell{x, y}) }); len(cells) == 4 {
				slots = append(slots, cells)
			}
		}
	}
	return slots
}

func cellsOf(p rules.Placement) (cells []cell) {
	for _, c := range p.Cells() {
		cells = append(cells, cell{int(c.X), int(c.Y)})
	}
	return cells
}

func columnsOf(cells []cell) (columns []int) {
	for _, c := range cells {
		columns = append(columns, c.x)
	}
	slices.Sort(columns)
	return slices.Compact(columns)
}

func allIn(some, cells []cell) bool {
	return len(some) > 0 && !slices.ContainsFunc(some, func(c cell) bool { return !slices.Contains(cells, c) })
}

func minus(cells, others []cell) []cell {
	return slices.DeleteFunc(slices.Clone(cells), func(c cell) bool { return slices.Contains(others, c) })
}
