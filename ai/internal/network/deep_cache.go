package network

import "ghostdrop/ai/internal/state"

// Cache remembers a deep network's latest values, for one thread. A search reaches many a state
// by two orders of moves, and again in its next decision.
type Cache struct {
	net   *Deep
	width int
	slots [1 << cacheBits]struct {
		key   uint64
		value float64
	}
	inputs DeepInputs
}

const cacheBits = 14

// Use sets the network and the field's width, and forgets the values of any other.
func (c *Cache) Use(net *Deep, width int) {
	if c.net != net || c.width != width {
		*c = Cache{net: net, width: width}
	}
}

// Value is the network's value of a state.
func (c *Cache) Value(s *state.State) float64 {
	key := keyOf(s)
	slot := &c.slots[key>>(64-cacheBits)]
	if slot.key != key {
		c.inputs.Describe(s, c.width)
		slot.key, slot.value = key, c.net.Value(&c.inputs)
	}
	return slot.value
}

// keyOf hashes all of a state that the inputs depend on. It has no 128-bit product, which WebAssembly lacks.
func keyOf(s *state.State) uint64 {
	const a, b = 0x9E3779B97F4A7C15, 0xD1B54A32D192ED03
	play := uint64(s.Hold) | uint64(s.Bag)<<8 | uint64(uint8(s.Garbage))<<16 | uint64(s.Streak.Chain)<<24 |
		uint64(s.Streak.Combo)<<32 | uint64(s.Travelling)<<48 | uint64(s.GarbageRows)<<56
	goal := uint64(s.Goal.Counts) | uint64(s.Goal.Left)<<8 | uint64(s.Goal.Pressure)<<16 | 1<<32
	if s.Streak.BackToBack {
		goal |= 1 << 24
	}
	x, y := play*a, goal*b
	for i := 0; i < len(s.Board); i += 2 {
		x, y = (x^x>>32^s.Board[i])*a, (y^y>>32^s.Board[i+1])*b
	}
	return (x^x>>32)*b + (y^y>>32)*a
}
