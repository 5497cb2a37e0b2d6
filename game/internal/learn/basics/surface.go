package basics

import (
	"math/bits"

	"ghostdrop/game/rules"
)

const (
	wellColumn = rules.Columns - 1
	// A step this high is a cliff, and a pit this deep takes only an I.
	cliffRows, pitRows = 4, 3
)

func height(column uint64) int { return bits.Len64(column) }

// below is the cells of a column under a row.
func below(row int) uint64 { return 1<<row - 1 }

// holes is the empty cells with a filled one above.
func holes(b *rules.Board) (cells rules.Board) {
	for x, column := range b {
		cells[x] = ^column & below(height(column))
	}
	return cells
}

func count(cells rules.Board) (n int) {
	for _, column := range cells {
		n += bits.OnesCount64(column)
	}
	return n
}

// pits is the cells of the deep gaps, one column wide, among the first columns.
func pits(b *rules.Board, columns int) (cells rules.Board) {
	for x := range columns {
		rim := rules.Rows
		if x > 0 {
			rim = height(b[x-1])
		}
		if x+1 < columns {
			rim = min(rim, height(b[x+1]))
		}
		if floor := height(b[x]); rim-floor >= pitRows {
			cells[x] = below(rim) &^ below(floor)
		}
	}
	return cells
}

// cliffs is the empty cells at the foot of the high steps among the first columns.
func cliffs(b *rules.Board, columns int) (cells rules.Board) {
	for x := range columns - 1 {
		low, high := x, x+1
		if height(b[low]) > height(b[high]) {
			low, high = high, low
		}
		if height(b[high])-height(b[low]) >= cliffRows {
			cells[low] |= below(height(b[high])) &^ below(height(b[low]))
		}
	}
	return cells
}

// roughness is lower for a surface that is level and low.
func roughness(b *rules.Board, columns int) (sum int) {
	for x := range columns - 1 {
		step := height(b[x]) - height(b[x+1])
		sum += step * step
	}
	return sum + 2*b.Top()
}
