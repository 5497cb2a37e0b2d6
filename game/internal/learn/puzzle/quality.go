package puzzle

import (
	"math/bits"
	"slices"

	"ghostdrop/game/internal/learn/puzzle/boards"
	"ghostdrop/game/rules"
)

// suits passes over the stacks that are too high or too low for the theme, or too broken to learn from.
func (t Theme) suits(b *boards.Board, rating int) bool {
	top, holes := b.Cells.Top(), covered(&b.Cells, b.GarbageRows)
	const forBeginners = 600
	if rating <= forBeginners && t != Survive && t != TSpinTriple && (top > 9 || holes > 2) {
		return false
	}
	switch t {
	case Survive: // a spire by a wall is no danger
		middle := bits.Len64(b.Cells[3] | b.Cells[4] | b.Cells[5] | b.Cells[6])
		return top >= 13 && top <= 19 && middle >= top-1 && holes <= 8
	case PerfectClear:
		return top <= 5 && holes <= 2
	case Dig:
		return top <= 16 && holes <= 4 && b.GarbageRows >= 2
	case Combo:
		return top <= 16 && holes <= 5
	case TSpinTriple:
		return top <= 14 && holes <= 6
	}
	return top <= 14 && holes <= 3
}

// teaches reports whether a solution from the root is one to learn from: every move is needed, and
// it leaves no more holes than its shape must.
func (s *search) teaches(line []rules.Move) bool {
	n := s.root
	for i, m := range line {
		last := i == len(line)-1
		if !last && (s.isReady(&n) || s.theme == Quad && m.Piece == rules.I) {
			return false
		}
		s.play(&n, m)
	}
	mostCovered := s.root.covered()
	switch s.theme {
	case TSpinTriple: // its roof stays
		mostCovered = 2
	case TSpinDouble, AllSpin:
		mostCovered = 0
	case Combo, Survive:
		mostCovered++
	}
	return n.covered() <= mostCovered && s.idleMoves(line) == 0
}

// hasSpire reports whether a column away from the walls stands far above both of its neighbours.
func hasSpire(b *rules.Board) bool {
	for x := 1; x < rules.Columns-1; x++ {
		if bits.Len64(b[x]) >= bits.Len64(b[x-1]|b[x+1])+3 {
			return true
		}
	}
	return false
}

// isReady reports whether the key piece would reach the goal at once.
func (s *search) isReady(n *node) bool {
	return slices.ContainsFunc(s.rules.AppendLandings(nil, &n.board, s.key), func(landing rules.Placement) bool {
		child := *n
		return s.play(&child, rules.Move{Placement: landing}) == reached
	})
}

// idleMoves has a bit for each move that only gets a piece out of the way: none of its cells clears,
// or is of the roof over a last spin.
func (s *search) idleMoves(line []rules.Move) uint64 {
	inRow, board := make([]uint64, len(s.root.gaps)), s.root.board // the moves that have a cell in each row
	last := len(line) - 1
	needed, nearLast := uint64(1)<<last, uint64(0)
	for i, m := range line {
		for _, c := range m.Cells() {
			inRow[c.Y] |= 1 << i
			nearLast |= uint64(oneIf(max(c.X-line[last].X, line[last].X-c.X) <= 1)) << i
		}
		if top := m.Cells()[3].Y; i == last && m.Spin != rules.NoSpin {
			needed |= nearLast & (inRow[top] | inRow[top+1] | inRow[top+2]*uint64(oneIf(s.theme == TSpinTriple)))
		}
		for rows := board.Place(m.Placement); rows != 0; {
			y := bits.Len64(rows) - 1
			needed, rows = needed|inRow[y], rows&^(1<<y)
			copy(inRow[y:], inRow[y+1:])
		}
	}
	return below(len(line)) &^ needed
}
