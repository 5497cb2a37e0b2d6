package rules

import "math/bits"

// random is SplitMix64. It is spelt out here because stored replays depend on
// every bit of it, and because a game must copy by assignment.
type random uint64

func (r *random) next() uint64 {
	*r += 0x9E3779B97F4A7C15
	z := uint64(*r)
	z = (z ^ z>>30) * 0xBF58476D1CE4E5B9
	z = (z ^ z>>27) * 0x94D049BB133111EB
	return z ^ z>>31
}

// below is uniform on [0, n), to within n in 2⁶⁴.
func (r *random) below(n int) int {
	high, _ := bits.Mul64(r.next(), uint64(n))
	return int(high)
}

func (r *random) pick(from PieceSet) Piece {
	for skip := r.below(from.Len()); skip > 0; skip-- {
		from &= from - 1
	}
	return Piece(bits.TrailingZeros8(uint8(from)))
}
