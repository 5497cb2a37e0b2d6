package search

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"ghostdrop/game/rules"
)

// A beam picks the one best line through the previews, though the bot will see more pieces long
// before that line ends. A move that leaves several good ways on is worth more than its best line.
// So where the best moves are close, each is searched again in futures that are drawn at random,
// the same for all, and the best on average is played.

const (
	futurePieces  = 4    // dealt past the previews
	futureWidth   = 12   // of the beam in each future
	futureGarbage = 9    // the rows that a digging game is refilled to, with holes at random
	closeScores   = 0.35 // the most by which a contender trails
	contenders    = 3
	beamShare     = 0.25 // of the budget; the futures get the rest
	beamVotes     = 4.0  // the beam's own score counts as this many futures
)

type futures struct {
	searcher   *Searcher
	source     rand.PCG
	rng        *rand.Rand
	contenders []contender
	// The search under way, and the nodes that the decision had spent before it.
	only  [1]rules.Move
	limit Limit
	spent int
}

type contender struct {
	index       int // among the root moves
	sum, latest float64
}

func newFutures(s *Searcher, terms []Term) *futures {
	settings := s.Settings
	settings.Futures, settings.ThinkMS, settings.Nodes, settings.Evolve = 0, 0, 0, false
	settings.Width, settings.Depth, settings.PreviewsOnly = futureWidth, maxDepth, true
	f := &futures{searcher: New(settings, terms, s.net)}
	f.rng = rand.New(&f.source)
	f.limit = Limit{Only: f.only[:], Interrupt: func() bool {
		s.budget.nodes = f.spent + f.searcher.Nodes()
		s.budget.poll()
		return s.budget.stopped
	}}
	return f
}

// samplesFutures is false in an analysis, whose moves must be ranked by the scores that it shows.
func (s *Searcher) samplesFutures() bool {
	return s.futures != nil && !s.analysing && s.known+futurePieces <= len(s.queue)
}

// choose returns the root move to play, given the best by the beam.
func (f *futures) choose(s *Searcher, pos *rules.Position, best *rootMove) *rootMove {
	f.findContenders(s.rootMoves, best)
	if len(f.contenders) < 2 || s.budget.stopped {
		return best
	}
	s.seed(&f.source)
	for range s.Futures {
		if !f.try(s, pos) {
			break
		}
	}
	winner := slices.MaxFunc(f.contenders, func(a, b contender) int { return cmp.Compare(a.sum, b.sum) })
	return &s.rootMoves[winner.index]
}

func (f *futures) findContenders(moves []rootMove, best *rootMove) {
	f.contenders = f.contenders[:0]
	for i := range moves {
		if o := &moves[i]; o.depth == best.depth && !o.dead && float64(best.total-o.total) < closeScores {
			f.contenders = append(f.contenders, contender{index: i, sum: beamVotes * float64(o.total)})
		}
	}
	slices.SortFunc(f.contenders, func(a, b contender) int { return compareRootMoves(moves[a.index], moves[b.index]) })
	f.contenders = f.contenders[:min(len(f.contenders), contenders)]
}

// try searches every contender in one more future. It counts for none unless all can be finished.
func (f *futures) try(s *Searcher, pos *rules.Position) bool {
	future := *pos
	for range futurePieces {
		future.Reveal(RandomPiece(f.rng, future.Bag))
	}
	risen := refill(&future, f.rng)
	for i := range f.contenders {
		c := &f.contenders[i]
		f.only[0], f.limit.Plain, f.spent = s.rootMoves[c.index].move, s.plain, s.budget.nodes
		f.only[0].Y += int8(risen)
		_, ok := f.searcher.Choose(&future, &f.limit)
		s.budget.nodes = f.spent + f.searcher.Nodes()
		if !ok || s.budget.stopped {
			return false
		}
		c.latest = f.searcher.Score()
	}
	for i := range f.contenders {
		f.contenders[i].sum += f.contenders[i].latest
	}
	return true
}

// refill gives a digging game the rows that are still to come, as far as there is room, and counts them.
func refill(p *rules.Position, rng *rand.Rand) (risen int) {
	if p.Goal.Kind != rules.DigGoal {
		return 0
	}
	const room = 6
	width := p.Rules.Width
	hole := max(slices.IndexFunc(p.Board[:width], func(column uint64) bool { return column&1 == 0 }), 0)
	for p.GarbageRows < min(futureGarbage, cmp.Or(p.Goal.Rows, futureGarbage)) && p.Board.Top()+room < p.Rules.Height {
		hole = (hole + 1 + rng.IntN(width-1)) % width
		p.Raise(hole)
		risen++
	}
	return risen
}
