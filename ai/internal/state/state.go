// Package state holds the small part of a position that a search copies at
// every node, and plays moves on it.
package state

import (
	"math/bits"

	"ghostdrop/game/rules"
)

// State is the part of a position that a search changes as it looks ahead.
type State struct {
	Board   rules.Board
	Heights [16]uint8 // 0 past the last column; padded so that the state copies in whole vectors
	Cells   int16     // filled cells
	Area    int16     // the sum of the heights
	Garbage int16     // rows waiting to rise
	Streak  rules.Streak
	Hold    rules.Piece
	Bag     rules.PieceSet // the bag that the next piece is drawn from
	// As in rules.Position:
	Travelling, GarbageRows uint8
	Opener                  rules.Opener
	Goal                    Goal // zero unless the bot heeds it
}

// Of is the state of a position. Its Bag is the position's: what can follow the queue.
func Of(p *rules.Position) State {
	s := State{Board: p.Board, Streak: p.Streak, Hold: p.Hold, Bag: p.Bag, GarbageRows: uint8(p.GarbageRows), Opener: p.Opener}
	// More than a field of garbage is no worse than a field of it.
	s.Garbage = int16(min(p.Garbage, rules.Rows))
	s.Travelling = uint8(max(int(s.Garbage)-(p.Garbage-p.Travelling), 0))
	s.Measure(p.Rules.Width)
	return s
}

// Measure recomputes what the state keeps about its board.
func (s *State) Measure(width int) {
	cells, area := 0, 0
	for x, column := range s.Board[:width] {
		height := bits.Len64(column)
		s.Heights[x] = uint8(height)
		cells += bits.OnesCount64(column)
		area += height
	}
	s.Cells, s.Area = int16(cells), int16(area)
}

// Holes counts the empty cells that have a filled one above.
func (s *State) Holes() int { return int(s.Area - s.Cells) }

// Top is the height of the tallest column of a board of the given width.
func (s *State) Top(width int) int {
	b := &s.Board
	if width == rules.Columns {
		return bits.Len64(b[0] | b[1] | b[2] | b[3] | b[4] | b[5] | b[6] | b[7] | b[8] | b[9])
	}
	return s.Board.Top()
}

// SpawnHeight is the height of the tallest of the four columns where pieces enter.
func (s *State) SpawnHeight(width int) int {
	h, middle := &s.Heights, (width-1)/2&7
	return int(max(h[(middle-1)&15], h[middle], h[middle+1], h[middle+2]))
}

// Lowest is the height of the lowest column. A narrow board's walls count as tall.
func (s *State) Lowest() int {
	b := &s.Board
	return bits.Len64(min(b[0], b[1], b[2], b[3], b[4], b[5], b[6], b[7], b[8], b[9]))
}

// RowGaps sorts the rows by how many empty cells they have: bit y of AtLeast3
// is set if row y has three or more.
type RowGaps struct{ AtLeast2, AtLeast3, AtLeast4 uint64 }

// RowGaps sorts every row at once.
func (s *State) RowGaps() RowGaps {
	empty := s.EmptyCells()
	four := empty.fours | empty.eights
	return RowGaps{four | empty.twos, four | empty.twos&empty.ones, four}
}

// RowCounts is a number for each row, in binary: bit y of each word is a digit of row y's.
type RowCounts struct{ ones, twos, fours, eights uint64 }

// Between2And4 is the rows whose number is 2, 3 or 4.
func (c *RowCounts) Between2And4() uint64 {
	return (c.twos&^c.fours | c.fours&^(c.twos|c.ones)) &^ c.eights
}

// In adds up the numbers of some rows.
func (c *RowCounts) In(rows uint64) int {
	return bits.OnesCount64(rows&c.ones) + 2*bits.OnesCount64(rows&c.twos) + 4*bits.OnesCount64(rows&c.fours) + 8*bits.OnesCount64(rows&c.eights)
}

// EmptyCells counts them in every row at once, with a tree of adders.
func (s *State) EmptyCells() RowCounts {
	// Of three cells, the empty ones number 3 less the filled ones: the same two bits, complemented.
	// So the adders can take the columns as they are.
	b := &s.Board
	onesA, twosA := add(b[0], b[1], b[2])
	onesB, twosB := add(b[3], b[4], b[5])
	onesC, twosC := add(b[6], b[7], b[8])
	onesD, twosD := add(onesA, onesB, onesC)
	twosE, foursA := add(twosA, twosB, twosC)
	twos, foursB := add(twosD, twosE, onesD|b[9])
	return RowCounts{onesD ^ b[9], ^twos, foursA ^ foursB, ^(foursA | foursB)}
}

// add sums three bits in each place.
func add(a, b, c uint64) (sum, carry uint64) { return a ^ b ^ c, a&b | (a^b)&c }
