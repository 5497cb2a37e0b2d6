package search

import (
	"cmp"
	"slices"

	"ghostdrop/game/rules"
)

const (
	defaultBeamWidth = 32
	firstWidth       = 2
	widening         = 5 // the most that one pass multiplies the width by
	// rivals is how many root moves a wide beam follows to the end, so that
	// the best can be compared with them at equal depth.
	rivals      = 4
	rivalsWidth = 16
	// One in this many of the last positions is searched over the bag.
	tailShare = 4
)

// beam keeps the best positions after each placement, through all the previews
// and then one piece further, averaged over the bag. Given a budget it makes
// ever wider passes, so it has an answer at any moment. The moves that it has
// scored stay in its layers, for later passes and for later decisions.
type beam struct {
	*Searcher
	layers  []*layer // layers[d] holds the positions after d+1 placements
	workers []*worker
	chooser chooser
	missing []*entry // the batch being expanded
	leads   []lead   // by option index, for the pass under way
	results []lead   // the same, for the last finished pass
	// What the last decision was about, to line its layers up with this one's.
	lastRoot  uint64
	lastRules rules.Ruleset
}

// entry is a position in the beam.
type entry struct {
	spot
	key    uint64  // its state's hash
	earned float32 // the discounted rewards of the line that leads here
	parent int32
	option int32
	move   rules.Move
	moves  []child
	tail   float32 // its worth over the bag, in the last layer
}

// lead is the best line found for one option.
type lead struct {
	total  float32
	depth  int
	parent int32 // the entry from which its last move is made
	length int
	line   [maxDepth]rules.Move
}

func (b *beam) reset() {
	for _, l := range b.layers {
		l.forget()
	}
	b.lastRoot = 0
}

func (b *beam) deepen(options []option) {
	b.prepare()
	widest := b.widest()
	width := min(cmp.Or(b.Width, defaultBeamWidth), widest)
	if b.budget.limited {
		width = min(firstWidth, width)
	}
	expansions := 0
	for {
		work, full := b.pass(options, width)
		if b.budget.stopped {
			break
		}
		b.finishPass(options)
		expansions += work
		wider := min(b.nextWidth(width, expansions), widest)
		if !b.budget.limited || !full || wider <= width {
			break
		}
		width = wider
	}
}

// nextWidth is the widest pass that the rest of the budget should pay for.
func (b *beam) nextWidth(width, expansions int) int {
	const (
		reuse  = 0.6  // about this share of a pass serves the next
		margin = 0.95 // a pass that the budget cuts short is of no use to this decision
		worthy = 1.1  // a smaller step would hardly change the result
	)
	spent := b.budget.spent()
	next := float64(widening * width)
	if expansions > 0 && spent > 0 {
		affordable := float64(expansions) * (1 - spent) / spent / float64(min(b.plies(), b.known+1)-1)
		next = min(next, margin*affordable+reuse*float64(width))
	}
	if next < worthy*float64(width) {
		return width
	}
	return int(next)
}

// prepare lines the layers up with the new position, assuming that one piece has been played.
func (b *beam) prepare() {
	for len(b.layers) < min(b.plies(), b.known) {
		b.layers = append(b.layers, &layer{})
	}
	if b.rules != b.lastRules {
		b.reset()
	}
	if root := b.root.hash(); root != b.lastRoot {
		oldest := b.layers[0]
		oldest.forget()
		b.layers = append(b.layers[:0], b.layers[1:]...)
		b.layers = append(b.layers, oldest)
		b.lastRoot, b.lastRules = root, b.rules
	}
	b.hire()
}

// pass runs one beam. It counts the positions that it had to expand, and
// reports whether the width left any out.
func (b *beam) pass(options []option, width int) (expansions int, full bool) {
	b.leads = slices.Grow(b.leads[:0], len(options))[:len(options)]
	b.chooser.begin(width)
	for i := range options {
		c := &b.children[i]
		b.leads[i] = lead{total: c.score(), depth: 1, parent: -1, length: 1}
		b.leads[i].line[0] = c.move
		if !c.dead {
			b.chooser.offer(c.score(), -1, int32(i))
		}
	}
	placed, share := min(b.plies(), b.known), float32(1)
	for depth := 1; depth < placed; depth++ {
		full = b.fill(depth, width, share) || full
		share *= float32(b.Discount)
		if expansions += b.expandLayer(b.layers[depth-1]); b.budget.stopped {
			return expansions, full
		}
		b.chooser.begin(width)
		if !b.offerChildren(depth, share) {
			return expansions, full // every line dies here
		}
	}
	if b.plies() > placed {
		full = b.fill(placed, (width+tailShare-1)/tailShare, share) || full
		expansions += b.searchTails(placed, share*float32(b.Discount))
	}
	return expansions, full
}

// offerChildren puts the moves from one layer up for the next. It reports whether there are any.
func (b *beam) offerChildren(depth int, share float32) (alive bool) {
	l := b.layers[depth-1]
	for i := range l.entries {
		e := &l.entries[i]
		best, top := int32(-1), float32(0)
		for j := range int32(len(e.moves)) {
			c := &e.moves[j]
			if c.dead {
				continue
			}
			total := e.earned + float32(share*c.score())
			if total > b.chooser.floor {
				b.chooser.offer(total, int32(i), j)
			}
			if best < 0 || total > top {
				best, top = j, total
			}
		}
		if lead := &b.leads[e.option]; best >= 0 && (lead.depth <= depth || top > lead.total) {
			lead.total, lead.depth, lead.length, lead.parent = top, depth+1, depth+1, int32(i)
			lead.line[depth] = e.moves[best].move
			b.chooser.champion(e.option, top, int32(i), best)
			alive = true
		}
		if i%pollEntries == pollEntries-1 {
			if b.budget.poll(); b.budget.stopped {
				return false
			}
		}
	}
	return alive
}

// pollEntries is the bookkeeping between looks at the clock.
const pollEntries = 256

// fill makes the layer after `depth` placements from the best offers, one for
// each state. It reports whether it left any out.
func (b *beam) fill(depth, width int, share float32) (full bool) {
	l := b.layers[depth-1]
	l.entries = l.entries[:0]
	full = b.chooser.close()
	for i := 0; len(b.chooser.offers) > 0; i++ {
		if len(l.entries) == width {
			full = true
			break
		}
		if !b.chooser.firstVisit(b.enter(depth, b.chooser.takeBest(), share).key) {
			l.entries = l.entries[:len(l.entries)-1]
		}
		if i%pollEntries == pollEntries-1 {
			if b.budget.poll(); b.budget.stopped {
				return full
			}
		}
	}
	if b.chooser.width >= rivalsWidth {
		for _, rival := range b.chooser.bestChampions(rivals) {
			if !slices.ContainsFunc(l.entries, func(e entry) bool { return e.option == rival.option }) {
				b.enter(depth, rival.offer, share)
			}
		}
	}
	return full
}

func (b *beam) enter(depth int, o offer, share float32) *entry {
	l := b.layers[depth-1]
	l.entries = append(l.entries, entry{parent: o.parent})
	e := &l.entries[len(l.entries)-1]
	from := &b.root
	var c *child
	if depth == 1 {
		c, e.option = &b.children[o.child], o.child
	} else {
		parent := &b.layers[depth-2].entries[o.parent]
		from, c, e.option, e.earned = &parent.spot, &parent.moves[o.child], parent.option, parent.earned
	}
	b.walker.play(&e.spot, from, b.pieceAt(from.next), c.move)
	e.earned += float32(share * c.reward)
	e.move, e.key = c.move, e.hash()
	return e
}

// searchTails averages the last layer's best replies over the bag.
func (b *beam) searchTails(depth int, share float32) (expansions int) {
	l := b.layers[depth-1]
	b.averageTails(l)
	for i := range l.entries {
		e := &l.entries[i]
		expansions += e.Bag.Len()
		total := e.earned + float32(share*e.tail)
		if lead := &b.leads[e.option]; lead.depth <= depth || total > lead.total {
			lead.total, lead.depth, lead.parent = total, depth+1, e.parent
			lead.line[depth-1] = e.move
		}
	}
	return expansions
}

// finishPass takes the lines out of the layers, which the next pass overwrites.
func (b *beam) finishPass(options []option) {
	for i := range b.leads {
		lead := &b.leads[i]
		for depth, parent := lead.length-1, lead.parent; depth > 0; depth-- {
			e := &b.layers[depth-1].entries[parent]
			lead.line[depth-1], parent = e.move, e.parent
		}
		options[i].total, options[i].depth = lead.total, lead.depth
	}
	b.leads, b.results = b.results, b.leads
}

func (b *beam) explain(o *option, parts []Part) []rules.Move {
	lead := &b.results[o.index]
	line := slices.Clone(lead.line[:lead.length])
	end, share := b.explainLine(line, lead.depth == lead.length, parts)
	if lead.depth > lead.length {
		b.workers[0].tail.explainReplies(end, 1, share, parts)
	}
	return line
}
