package book

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"sync"

	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/rules"
)

// The marks of a diagram.
const (
	empty   = '.'
	old     = '#'
	letters = "IOTLJSZ" // in the order of rules.Piece
)

// maxFillings lets a set of a form's fillings be one word.
const maxFillings = 64

// Form is one diagram of a step.
type Form struct {
	// Rows has the top row first: a piece's letter, '#' for what the step before left, or '.'.
	Rows []string

	line, place   int         // in the file; place counts the diagrams side by side, and is 0 for one alone
	before, after rules.Board // the stack under the pieces, and what they leave
	full          uint64      // the rows that the pieces complete
	drawn         []block
	// clearer is the one of them that must complete those rows. It is zero if any piece may.
	clearer block
	// fillings lists the ways to fill the outline with the same pieces. The drawn one is first.
	fillings func() [][]block
}

// block is a piece on certain cells, which are sorted as Placement.Cells sorts them.
type block struct {
	piece rules.Piece
	cells [4]rules.Cell
}

func blockOf(p rules.Placement) block { return block{p.Piece, p.Cells()} }

// placement is the canonical one on the block's cells. There is none if a row parts them.
func (b block) placement() (rules.Placement, bool) {
	for facing := rules.North; facing <= rules.West; facing++ {
		p := rules.Placement{Piece: b.piece, Facing: facing}
		if shape := blockOf(p); shape.movedTo(b.cells[0]) == b {
			p.X, p.Y = b.cells[0].X-shape.cells[0].X, b.cells[0].Y-shape.cells[0].Y
			return p, true
		}
	}
	return rules.Placement{}, false
}

func (b block) rows() (rows uint64) {
	for _, c := range b.cells {
		rows |= 1 << c.Y
	}
	return rows
}

// count is how many of the block's cells are in a set.
func (b block) count(set *rules.Board) (n int) {
	for _, c := range b.cells {
		if c.X >= 0 && c.X < rules.Columns && c.Y >= 0 && set[c.X]>>c.Y&1 != 0 {
			n++
		}
	}
	return n
}

// flip adds the block to a set that lacks it, or takes it from one that has it.
func (b block) flip(set rules.Board) rules.Board {
	for _, c := range b.cells {
		set[c.X] ^= 1 << c.Y
	}
	return set
}

func fullRows(b *rules.Board) uint64 {
	full := ^uint64(0)
	for _, column := range b {
		full &= column
	}
	return full
}

// without takes rows out of a stack, and lets what is above them fall.
func without(b rules.Board, rows uint64) rules.Board {
	for rows != 0 {
		top := uint64(1) << (bits.Len64(rows) - 1)
		for x, column := range b {
			b[x] = column&(top-1) | column>>1&^(top-1)
		}
		rows &^= top
	}
	return b
}

func (f *Form) mistake(format string, args ...any) error {
	which := "the diagram"
	if f.place > 0 {
		which = fmt.Sprintf("diagram %d from the left", f.place)
	}
	return errorAt(f.line, "in %s, %s", which, fmt.Sprintf(format, args...))
}

// read finds the pieces in the rows, and holds them to the step's promise.
func (f *Form) read(promise catalogue.Clear) error {
	if len(f.Rows) > maxRows {
		return fmt.Errorf(`there are more than %d rows: put "or:" between one form and the next`, maxRows)
	}
	var all rules.Board
	var lettered [8]rules.Board
	var counts supply
	for i, row := range f.Rows {
		for x, mark := range row {
			cell := uint64(1) << (len(f.Rows) - 1 - i)
			switch piece := strings.IndexRune(letters, mark) + 1; {
			case mark == old:
				f.before[x] |= cell
			case piece > 0:
				lettered[piece][x] |= cell
				counts[piece]++
			default:
				continue
			}
			all[x] |= cell
		}
	}
	for piece := rules.I; piece <= rules.Z; piece++ {
		var only supply
		only[piece] = counts[piece] / 4
		if len(f.drawn)+only[piece] > maxPieces {
			return fmt.Errorf("there are more than %d pieces: split the step in two", maxPieces)
		}
		found := fill(lettered[piece], only, 1)
		if found == nil {
			return fmt.Errorf("the %d cells marked %s do not make whole %[2]s pieces", counts[piece], piece)
		}
		f.drawn = append(f.drawn, found[0]...)
	}
	if len(f.drawn) == 0 {
		return errors.New("there is no piece: draw each with its letter")
	}
	f.full = fullRows(&all)
	f.after = without(all, f.full)
	f.fillings = sync.OnceValue(f.findFillings)
	return f.findClearer(promise)
}

func (f *Form) findClearer(promise catalogue.Clear) error {
	switch lines := bits.OnesCount64(f.full); {
	case lines != promise.Lines && promise.Lines == 0:
		return errors.New(`a row is full: name the clear after "step:"`)
	case lines != promise.Lines:
		return fmt.Errorf("the number of full rows is %d, and a %s has %d", lines, clearName(promise), promise.Lines)
	case promise.Spin == rules.NoSpin && lines < 4:
		return nil
	}
	piece := max(promise.Piece, rules.I)
	i := slices.IndexFunc(f.drawn, func(b block) bool { return b.piece == piece && b.rows()&f.full == f.full })
	if i < 0 {
		return fmt.Errorf("no %s lies in all the full rows, as it would in a %s", piece, clearName(promise))
	}
	f.clearer = f.drawn[i]
	return nil
}

func (f *Form) findFillings() [][]block {
	var outline rules.Board
	var pieces supply
	for _, b := range f.drawn {
		if b != f.clearer {
			outline = b.flip(outline)
			pieces[b.piece]++
		}
	}
	fillings := [][]block{f.drawn}
	for _, filling := range fill(outline, pieces, maxFillings) {
		isDrawn := !slices.ContainsFunc(filling, func(b block) bool { return !slices.Contains(f.drawn, b) })
		if f.clearer.piece != rules.NoPiece {
			filling = append(filling, f.clearer)
		}
		if !isDrawn && len(fillings) < maxFillings {
			fillings = append(fillings, filling)
		}
	}
	return fillings
}

// supply counts pieces of each kind.
type supply [8]int

// fill lists the ways, up to a number, to cover the cells exactly with the pieces.
func fill(cells rules.Board, pieces supply, most int) (found [][]block) {
	var chosen []block
	var extend func(left rules.Board)
	extend = func(left rules.Board) {
		first, remain := lowest(&left)
		if !remain {
			found = append(found, append([]block{}, chosen...))
			return
		}
		for _, shape := range shapes() {
			b := shape.movedTo(first)
			if len(found) < most && pieces[b.piece] > 0 && b.count(&left) == 4 {
				pieces[b.piece]--
				chosen = append(chosen, b)
				extend(b.flip(left))
				chosen = chosen[:len(chosen)-1]
				pieces[b.piece]++
			}
		}
	}
	extend(cells)
	return found
}

// lowest is the leftmost cell of the lowest row.
func lowest(set *rules.Board) (c rules.Cell, found bool) {
	for x, column := range set {
		if y := int8(bits.TrailingZeros64(column)); column != 0 && (!found || y < c.Y) {
			c, found = rules.Cell{X: int8(x), Y: y}, true
		}
	}
	return c, found
}

// movedTo is the block with its first cell at c.
func (b block) movedTo(c rules.Cell) block {
	first := b.cells[0]
	for i := range b.cells {
		b.cells[i].X += c.X - first.X
		b.cells[i].Y += c.Y - first.Y
	}
	return b
}

// shapes is the 19 outlines that the pieces can have.
var shapes = sync.OnceValue(func() (all []block) {
	for piece := rules.I; piece <= rules.Z; piece++ {
		for facing := rules.North; facing <= rules.West; facing++ {
			if p := (rules.Placement{Piece: piece, Facing: facing}); p.Canonical() == p {
				all = append(all, blockOf(p))
			}
		}
	}
	return all
})
