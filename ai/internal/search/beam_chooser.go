package search

import (
	"math"
	"math/bits"
	"slices"
)

// surplus is how many offers are kept for each place in the beam, since many
// turn out to be transpositions.
const surplus = 3

// offer is a move that competes for a place in the next layer.
type offer struct {
	total         float32
	parent, child int32
}

// before is a total order, so that the beam does not depend on how offers are sorted.
func (o offer) before(other offer) bool {
	if o.total != other.total {
		return o.total > other.total
	}
	return o.parent < other.parent || o.parent == other.parent && o.child < other.child
}

func compareOffers(a, b offer) int {
	if a.before(b) {
		return -1
	}
	return 1
}

type champion struct {
	offer
	option int32
}

// chooser finds the best offers for one layer.
type chooser struct {
	width     int
	floor     float32 // an offer must beat this to have a chance
	offers    []offer
	champions []champion // each option's best offer
	states    []uint64   // an open-addressed set of hashes
}

func (c *chooser) begin(width int) {
	c.width, c.floor = width, -math.MaxFloat32
	c.offers, c.champions = c.offers[:0], c.champions[:0]
}

func (c *chooser) offer(total float32, parent, child int32) {
	if c.offers = append(c.offers, offer{total, parent, child}); len(c.offers) == 2*surplus*c.width {
		c.trim()
	}
}

func (c *chooser) trim() {
	if keep := surplus * c.width; len(c.offers) > keep {
		partition(c.offers, keep-1)
		c.offers, c.floor = c.offers[:keep], c.offers[keep-1].total
	}
}

// close ends the offers and arranges them as a heap, which costs less than
// sorting and can be interrupted. It reports whether any were dropped.
func (c *chooser) close() (dropped bool) {
	c.trim()
	for i := len(c.offers)/2 - 1; i >= 0; i-- {
		c.sink(i)
	}
	size := 2 << bits.Len(uint(c.width))
	c.states = slices.Grow(c.states[:0], size)[:size]
	clear(c.states)
	return c.floor > -math.MaxFloat32
}

func (c *chooser) takeBest() offer {
	best, last := c.offers[0], len(c.offers)-1
	c.offers[0] = c.offers[last]
	c.offers = c.offers[:last]
	c.sink(0)
	return best
}

// sink is container/heap's step, without its allocation for each element.
func (c *chooser) sink(i int) {
	for heap := c.offers; 2*i+1 < len(heap); {
		child := 2*i + 1
		if child+1 < len(heap) && heap[child+1].before(heap[child]) {
			child++
		}
		if heap[i].before(heap[child]) {
			return
		}
		heap[i], heap[child], i = heap[child], heap[i], child
	}
}

func (c *chooser) champion(option int32, total float32, parent, child int32) {
	i := slices.IndexFunc(c.champions, func(old champion) bool { return old.option == option })
	if i < 0 {
		i, c.champions = len(c.champions), append(c.champions, champion{})
	}
	c.champions[i] = champion{offer{total, parent, child}, option}
}

func (c *chooser) bestChampions(count int) []champion {
	slices.SortFunc(c.champions, func(a, b champion) int { return compareOffers(a.offer, b.offer) })
	return c.champions[:min(count, len(c.champions))]
}

// firstVisit adds a state to the set, and reports whether it is new.
func (c *chooser) firstVisit(hash uint64) bool {
	mask := uint64(len(c.states) - 1)
	hash |= 1 << 63 // zero marks a free slot
	for i := hash & mask; c.states[i] != hash; i = (i + 1) & mask {
		if c.states[i] == 0 {
			c.states[i] = hash
			return true
		}
	}
	return false
}

// partition puts the offer of a given rank in its sorted place, with the better ones before it.
func partition(offers []offer, rank int) {
	for low, high := 0, len(offers)-1; low < high; {
		pivot, i, j := offers[rank], low, high
		for i <= j {
			for offers[i].before(pivot) {
				i++
			}
			for pivot.before(offers[j]) {
				j--
			}
			if i <= j {
				offers[i], offers[j] = offers[j], offers[i]
				i, j = i+1, j-1
			}
		}
		if j < rank {
			low = i
		}
		if rank < i {
			high = j
		}
	}
}
