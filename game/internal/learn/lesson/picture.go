package lesson

import (
	"math/bits"
	"slices"

	"ghostdrop/game/rules"
)

// A picture has so many rows, and at least so many under a piece.
const leastRows, mostRows, rowsBelow = 8, 13, 3

// Pictures show two moves on the same rows, unless they lie too far apart for a small picture. They
// take in the cells that a reason is about, if those are near.
func Pictures(b *rules.Board, about rules.Board, played, better rules.Move) (first, second []string) {
	bottom, top := rowsAround(b, about, played, better)
	if top-bottom < mostRows {
		return picture(b, played, bottom, top), picture(b, better, bottom, top)
	}
	alone := func(m rules.Move) []string {
		bottom := max(int(m.Cells()[0].Y)-rowsBelow, 0)
		return picture(b, m, bottom, bottom+leastRows-1)
	}
	return alone(played), alone(better)
}

// rowsAround is the rows that show some moves, with what lies under and beside them, and some
// other cells unless they lie too deep for a small picture.
func rowsAround(b *rules.Board, cells rules.Board, moves ...rules.Move) (bottom, top int) {
	const above = 2
	bottom = rules.Rows
	for _, m := range moves {
		bottom, top = min(bottom, int(m.Cells()[0].Y)), max(top, int(m.Cells()[3].Y))
	}
	top = max(top, min(b.Top()-1, top+above))
	bottom = max(min(bottom-rowsBelow, top+1-leastRows), 0)
	for _, column := range cells {
		if y := bits.TrailingZeros64(column); top-y < mostRows {
			bottom = min(bottom, y)
		}
	}
	return bottom, max(top, bottom+leastRows-1)
}

func picture(b *rules.Board, m rules.Move, bottom, top int) (rows []string) {
	cells := m.Cells()
	for y := top; y >= bottom; y-- {
		row := make([]byte, b.Width())
		for x := range row {
			switch {
			case slices.Contains(cells[:], rules.Cell{X: int8(x), Y: int8(y)}):
				row[x] = m.Piece.String()[0]
			case b.Filled(x, y):
				row[x] = 'G'
			default:
				row[x] = '.'
			}
		}
		rows = append(rows, string(row))
	}
	return rows
}
