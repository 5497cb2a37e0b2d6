package insight

import "math"

// Table is figures in rows and columns.
type Table struct {
	Kind    string   `json:"kind"`
	Title   string   `json:"title"`
	Note    string   `json:"note"`
	Columns []string `json:"columns"` // of the cells; the rows' names come before them
	Rows    []Row    `json:"rows"`
}

// Row is one line of a table.
type Row struct {
	Kind  string `json:"kind,omitzero"` // "" where the name is an opener's or a player's
	Name  string `json:"name"`
	Cells []Cell `json:"cells"`
	// Direction is how the cell at Tested compares with what the table's note says. It is "" for no test.
	Direction Direction `json:"direction,omitzero"`
	Good      int       `json:"good"` // as in a Trend
	Tested    int       `json:"-"`

	phrase string
	gap    float64 // the size of the difference, as a share of the larger figure
}

// Cell is a figure, and how it is written. One that is not known has no Value.
type Cell struct {
	Value *float64 `json:"value"`
	Text  string   `json:"text"`
}

func cellOf(f Format, t tally) Cell {
	if t.whole <= 0 {
		return Cell{Text: "–"}
	}
	return Cell{new(f.of(t)), f.Write(f.of(t))}
}

func countCell(n int) Cell { return cellOf(wholeNumber, tally{float64(n), 1}) }

// Mark is an arrow for a cell that differs by more than the noise, and otherwise "".
func (r *Row) Mark(cell int) string {
	if cell != r.Tested {
		return ""
	}
	return map[Direction]string{Higher: "↑", Lower: "↓"}[r.Direction]
}

// comparedRow sets a measure in one sample beside the same in another, and tests the first.
func comparedRow(m *measure, own, other sample, z float64) Row {
	a, b := own.sum(), other.sum()
	row := Row{Kind: m.kind, Name: m.name, phrase: m.phrase, Cells: []Cell{cellOf(m.format, a), cellOf(m.format, b)}}
	row.Direction = compare(own, other, m.format.isShare(), z)
	if tooSmallToShow := row.Cells[0].Text == row.Cells[1].Text; tooSmallToShow && row.Direction != TooFew {
		row.Direction = WithinNoise
	}
	row.Good = m.better * row.Direction.sign()
	if larger := max(a.ratio(), b.ratio()); larger > 0 {
		row.gap = math.Abs(a.ratio()-b.ratio()) / larger
	}
	return row
}

func (a *analysis) addTable(t *Table) {
	if len(t.Rows) > 0 {
		a.Tables = append(a.Tables, t)
	}
}
