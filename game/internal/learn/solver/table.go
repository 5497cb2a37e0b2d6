package solver

import "unsafe"

// table is a hash table that forgets everything when it outgrows its share of memory. The search
// spends most of its time here, and a Go map takes several times as long in WebAssembly.
type table[V any] struct {
	slots    []slot[V]
	used     int
	maxBytes int
}

// key is never zero, as a state with no cells to fill is not looked up.
type key struct {
	cells
	extra uint64
}

type slot[V any] struct {
	key   key
	value V
}

const firstSlots = 1 << 10

// find returns the key's slot, or the empty one where it would go.
func (t *table[V]) find(k key) *slot[V] {
	if t.slots == nil {
		t.slots = make([]slot[V], firstSlots)
	}
	const odd = 0x9E3779B97F4A7C15
	h := (k.first ^ (k.last+k.extra<<16)*odd>>7) * odd
	for i := int(h >> 36); ; i++ {
		s := &t.slots[i&(len(t.slots)-1)]
		if s.key == k || s.key.cells == (cells{}) {
			return s
		}
	}
}

func (t *table[V]) get(k key) (value *V, ok bool) {
	s := t.find(k)
	return &s.value, s.key.cells != cells{}
}

// put adds a key that is not there.
func (t *table[V]) put(k key, value V) {
	if 3*t.used >= 2*len(t.slots) {
		t.makeRoom()
	}
	*t.find(k) = slot[V]{k, value}
	t.used++
}

func (t *table[V]) makeRoom() {
	old := t.slots
	if 2*len(old)*int(unsafe.Sizeof(slot[V]{})) > t.maxBytes && len(old) > 0 {
		t.forget()
		return
	}
	t.slots = make([]slot[V], max(2*len(old), firstSlots))
	for i := range old {
		if old[i].key.cells != (cells{}) {
			*t.find(old[i].key) = old[i]
		}
	}
}

func (t *table[V]) forget() {
	clear(t.slots)
	t.used = 0
}
