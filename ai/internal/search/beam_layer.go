package search

import (
	"cmp"
	"math"
	"sync"
	"unsafe"
)

const (
	// mostMoves is more than two pieces have on all but contrived boards.
	mostMoves  = 96
	blockMoves = 4096
	// autoWidth is as wide as a beam grows unless its file asks for more. Sorting a
	// wider one would keep an interrupt waiting for a millisecond.
	autoWidth = 8192
	// Entries that a thread handles between looks at the clock, alone and in company.
	soloBatch, teamBatch = 8, 48
)

// layer is the beam at one depth.
type layer struct {
	entries []entry
	// The scored moves of every position expanded at this depth. They are kept
	// in blocks, so that growing never stops the search to copy them.
	index  map[uint64][]child
	blocks [][]child
	used   int // blocks; the last of them is being filled
}

func (l *layer) forget() {
	l.used = 0
	clear(l.index)
}

// keep copies a position's moves into the blocks.
func (l *layer) keep(key uint64, moves []child) []child {
	if l.used == 0 || len(l.blocks[l.used-1])+len(moves) > blockMoves {
		if l.used == len(l.blocks) {
			l.blocks = append(l.blocks, make([]child, 0, blockMoves))
		}
		l.blocks[l.used] = l.blocks[l.used][:0]
		l.used++
	}
	block := &l.blocks[l.used-1]
	*block = append(*block, moves...)
	kept := (*block)[len(*block)-len(moves):]
	l.index[key] = kept
	return kept
}

// worker is one thread's share of a batch.
type worker struct {
	walker
	tail     lookahead
	endless  budget
	children []child
}

func (b *beam) hire() {
	for len(b.workers) < b.threads {
		w := &worker{}
		w.tail = lookahead{walker: &w.walker, budget: &w.endless, holdAhead: true}
		b.workers = append(b.workers, w)
	}
	for _, w := range b.workers {
		w.begin(&b.problem)
		w.endless = budget{maxNodes: math.MaxInt}
		w.nodes = 0
	}
}

// storeLimit is the most moves that one layer keeps. The layers get half of
// the memory cap: the rest covers entries and indexes.
func (b *beam) storeLimit() int {
	return b.memory() / 2 / len(b.layers) / int(unsafe.Sizeof(child{}))
}

func (b *beam) widest() int { return max(min(b.storeLimit()/mostMoves, cmp.Or(b.Width, autoWidth)), 1) }

// expandLayer gives each entry its moves, and counts those that were not in store.
func (b *beam) expandLayer(l *layer) (expansions int) {
	if l.index == nil {
		l.index = map[uint64][]child{}
	}
	if l.used*blockMoves+len(l.entries)*mostMoves > b.storeLimit() {
		l.forget()
	}
	for rest := l.entries; len(rest) > 0 && !b.budget.exhausted(); {
		b.missing = b.missing[:0]
		for looked := 0; len(rest) > 0 && len(b.missing) < b.batch() && looked < pollEntries; rest, looked = rest[1:], looked+1 {
			e := &rest[0]
			// The same state has other moves when other pieces are in hand.
			e.key = mix(e.key, uint64(b.pieceAt(e.next))|uint64(b.alternative(&e.spot))<<8)
			var stored bool
			if e.moves, stored = l.index[e.key]; !stored {
				b.missing = append(b.missing, e)
			}
		}
		b.share((*worker).expandEntries)
		for _, e := range b.missing {
			e.moves = l.keep(e.key, e.moves)
		}
		if expansions += len(b.missing); len(b.missing) < b.batch() && len(rest) > 0 {
			b.budget.poll() // time has passed with few nodes to show for it
		}
	}
	return expansions
}

func (w *worker) expandEntries(entries []*entry) {
	w.children = w.children[:0]
	for _, e := range entries {
		start := len(w.children)
		w.children = w.expand(w.children, &e.spot, w.pieceAt(e.next), true)
		e.moves = w.children[start:]
	}
}

// averageTails sets each entry's tail, unless the budget runs out.
func (b *beam) averageTails(l *layer) {
	for rest := l.entries; len(rest) > 0 && !b.budget.exhausted(); {
		b.missing = b.missing[:0]
		for ; len(rest) > 0 && len(b.missing) < b.batch()/tailShare; rest = rest[1:] {
			b.missing = append(b.missing, &rest[0])
		}
		b.share((*worker).averageEntries)
	}
}

func (w *worker) averageEntries(entries []*entry) {
	w.endless.nodes = 0
	for _, e := range entries {
		e.tail = w.tail.expect(&e.spot, 1)
	}
	w.nodes += w.endless.nodes
}

func (b *beam) batch() int {
	if b.threads == 1 {
		return soloBatch
	}
	return teamBatch * b.threads
}

func (b *beam) portion(thread int) []*entry {
	n := len(b.missing)
	return b.missing[thread*n/b.threads : (thread+1)*n/b.threads]
}

// share divides the missing entries among the threads.
func (b *beam) share(job func(*worker, []*entry)) {
	if b.threads == 1 {
		job(b.workers[0], b.missing)
	} else {
		var team sync.WaitGroup
		for i := 1; i < b.threads; i++ {
			team.Go(func() { job(b.workers[i], b.portion(i)) })
		}
		job(b.workers[0], b.portion(0))
		team.Wait()
	}
	for _, w := range b.workers {
		b.budget.nodes += w.take()
	}
}
