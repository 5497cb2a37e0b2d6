package search

import (
	"math/bits"
	"math/rand/v2"
)

// hash identifies a position's state. Its place in the queue is left out, because that changes from move to move.
func (s *position) hash() uint64 {
	b := &s.Board
	rest := uint64(s.Hold) | uint64(s.Bag)<<8 | uint64(s.Garbage)<<16 | uint64(s.Streak.Combo)<<32
	if s.Streak.BackToBack {
		rest |= 1 << 48
	}
	rest |= uint64(s.Streak.Chain) << 56
	rare := uint64(s.Travelling) | uint64(s.GarbageRows)<<8 | uint64(s.Opener.Pieces)<<16 | uint64(s.Opener.Sent)<<24 |
		uint64(s.Goal.Counts)<<32 | uint64(s.Goal.Left)<<40 | uint64(s.Goal.Pressure)<<48
	if rare != 0 {
		rest = mix(rest, rare)
		if p := &s.Goal.Path; p.Next > 0 {
			rest = mix(rest, uint64(p.Sent)|uint64(p.SentEarly)<<8|uint64(p.Quiet)<<16|uint64(p.Peak)<<24)
		}
	}
	return mix(mix(mix(b[0], b[1]), mix(b[2], b[3])), mix(mix(mix(b[4], b[5]), mix(b[6], b[7])), mix(mix(b[8], b[9]), rest)))
}

// seed starts a random search, so that it repeats on the same position, wherever its cells came from.
func (d *decision) seed(source *rand.PCG) {
	root := d.root
	root.GarbageRows = 0
	source.Seed(root.hash(), uint64(d.queue[0]))
}

// mix folds the 128-bit product of two words, each offset by an arbitrary odd constant.
func mix(a, b uint64) uint64 {
	high, low := bits.Mul64(a^0x9E3779B97F4A7C15, b^0xD1B54A32D192ED03)
	return high ^ low
}
