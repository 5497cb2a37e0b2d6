package solver

import (
	"cmp"
	"math/bits"
	"slices"

	"ghostdrop/game/rules"
)

// A tiling covers the empty cells with pieces, whether or not they can be got there. Rows clear on
// the way, so a piece may lie in any rows, with gaps between them. Every solution is a tiling, and
// tilings are much quicker to rule out than orders of moves.

// tile is a piece as it can lie in a tiling, from column 0.
type tile struct {
	shape uint32
	rows  uint8
	piece rules.Piece
}

// tiles lists, for each row, the tiles whose first cell is in it, those in the lowest rows first.
var tiles = func() (all [MaxLines][]tile) {
	for piece := rules.I; piece <= rules.Z; piece++ {
		for _, o := range outlines[piece] {
			for rows := range 1 << MaxLines {
				if bits.OnesCount(uint(rows)) != o.top-o.bottom+1 {
					continue
				}
				t := tile{spread(o.shape, uint8(rows)), uint8(rows), piece}
				if first := bits.TrailingZeros32(t.shape); !slices.Contains(all[first], t) {
					all[first] = append(all[first], t)
				}
			}
		}
	}
	for _, list := range all {
		slices.SortStableFunc(list, func(a, b tile) int { return cmp.Compare(a.rows, b.rows) })
	}
	return all
}()

// spread moves the rows of a shape, from the lowest, into the given rows.
func spread(shape uint32, rows uint8) (moved uint32) {
	for ; rows != 0; rows, shape = rows&(rows-1), shape>>1 {
		moved |= shape & 0x01010101 << bits.TrailingZeros8(rows)
	}
	return moved
}

// mix stands for some pieces in any order. It is the sum of their codes, which is four sums at
// once, of 16 bits each.
type mix uint64

// codes are arbitrary, but for giving few small mixes the same sums modulo 64.
var codes = [8]mix{
	rules.I: 0x0000_0000_0000_0000, rules.O: 0x0001_0007_0013_0029, rules.T: 0x0005_001D_0030_000B,
	rules.L: 0x0010_0032_0005_001F, rules.J: 0x0017_0003_003A_0034, rules.S: 0x0029_002C_001C_0002,
	rules.Z: 0x0036_0014_0027_0012,
}

// mixes is a Bloom filter of mixes: a word for each sum, with a bit for its value modulo 64.
// Adding one piece to every mix in the set is then a rotation.
type mixes [4]uint64

var anyMix = mixes{^uint64(0), ^uint64(0), ^uint64(0), ^uint64(0)}

// mayHave is false only of a mix that is not in the set.
func (s *mixes) mayHave(m mix) bool {
	return s[0]>>(m&63)&(s[1]>>(m>>16&63))&(s[2]>>(m>>32&63))&(s[3]>>(m>>48&63))&1 != 0
}

func (s *mixes) mayHaveAny(wanted []mix) bool {
	if s[0] == 0 {
		return false
	}
	for _, m := range wanted {
		if s.mayHave(m) {
			return true
		}
	}
	return false
}

// addWith adds each mix of another set, with one more piece.
func (s *mixes) addWith(other *mixes, piece rules.Piece) {
	code := codes[piece&7]
	s[0] |= bits.RotateLeft64(other[0], int(code&63))
	s[1] |= bits.RotateLeft64(other[1], int(code>>16&63))
	s[2] |= bits.RotateLeft64(other[2], int(code>>32&63))
	s[3] |= bits.RotateLeft64(other[3], int(code>>48&63))
}

// tilingDepth is, for each number of rows, the most pieces for which tilings are worked out. With
// more of either, there are too many tilings, and nearly every mix has one.
var tilingDepth = [MaxLines + 1]int{6, 6, 6, 6, 6, 5, 5, 3, 3}

// tiler finds the mixes that tile a set of cells.
type tiler struct{ known table[mixes] }

func (t *tiler) mixesOf(empty cells) mixes {
	switch pieces := empty.count() / 4; {
	case pieces > 1 && empty.walledOff() >= 0:
		return mixes{}
	case pieces > tilingDepth[bits.OnesCount8(empty.rows())]:
		return anyMix
	default:
		return t.tile(empty, pieces)
	}
}

// tile tries each tile on the first empty cell. What is left of the cells is often the same.
func (t *tiler) tile(empty cells, pieces int) (found mixes) {
	if pieces == 0 {
		return mixes{1, 1, 1, 1}
	}
	empty = empty.shiftedLeft(empty.firstCell() &^ 7).cleared() // so that more sets are alike
	if pieces > 1 {
		if known, ok := t.known.get(key{cells: empty}); ok {
			return *known
		}
	}
	near, rows := uint32(empty.first), empty.rows()
	for _, next := range tiles[bits.TrailingZeros32(near)&7] {
		if next.rows > rows {
			break
		}
		if near&next.shape == next.shape {
			rest := t.tile(cells{empty.first &^ uint64(next.shape), empty.last}, pieces-1)
			found.addWith(&rest, next.piece)
		}
	}
	if pieces > 1 {
		t.known.put(key{cells: empty}, found)
	}
	return found
}
