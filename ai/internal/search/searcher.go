package search

import (
	"cmp"
	"slices"

	"ghostdrop/ai/internal/feature"
	"ghostdrop/ai/internal/network"
	"ghostdrop/game/rules"
)

// rootMove is a move from the root, as far as the search has judged it.
type rootMove struct {
	child
	total float32 // the score of its best line
	depth int     // the length of that line
	index int     // its place in the order of generation
}

// compareRootMoves puts the better root move first: alive, judged deeper, scoring more.
func compareRootMoves(a, b rootMove) int {
	switch {
	case a.dead != b.dead && a.dead:
		return 1
	case a.dead != b.dead:
		return -1
	case a.depth != b.depth:
		return b.depth - a.depth
	case a.total > b.total:
		return -1
	case a.total < b.total:
		return 1
	}
	return a.index - b.index
}

// strategy is one kind of search.
type strategy interface {
	// deepen improves on the root moves' one-placement scores, in any order.
	deepen(rootMoves []rootMove)
	// explain retraces how a root move got its total, and returns its line through the known pieces.
	explain(o *rootMove, parts []Part) []rules.Move
	// appendLine appends that line alone, as far as the search keeps it.
	appendLine(dst []rules.Move, o *rootMove) []rules.Move
	// forgetScores drops the scores kept from earlier decisions, as after a change of weights.
	forgetScores()
	// reset forgets all that earlier decisions left behind.
	reset()
}

// Searcher decides moves for one bot. It reuses its buffers, so it serves one caller at a time.
type Searcher struct {
	decision
	expander  expander
	budget    budget
	threads   int
	strategy  strategy
	evolver   *evolver
	futures   *futures
	children  []child
	line      [maxDepth]rules.Move // for Walk
	rootMoves []rootMove
}

// New makes a searcher from valid settings.
func New(settings Settings, terms []Term, net *network.Network) *Searcher {
	settings.Depth, settings.Discount = max(settings.Depth, 1), cmp.Or(settings.Discount, 1)
	s := &Searcher{decision: decision{Settings: settings, eval: newEvaluator(terms, &settings, net), net: net}}
	switch settings.Kind {
	case Beam:
		s.strategy = &beam{Searcher: s}
		if settings.Futures > 0 {
			s.futures = newFutures(s, terms)
		}
	case MCTS:
		s.strategy = &monteCarlo{Searcher: s}
	default:
		s.strategy = &lookahead{expander: &s.expander, budget: &s.budget, width: settings.Width}
	}
	if settings.Evolve {
		s.evolver = newEvolver(s)
	}
	return s
}

// FilterRoot applies Settings.Filter to first moves too, for a caller that needs only the best.
func (s *Searcher) FilterRoot(on bool) { s.filterRoot = on }

// Analysing accepts every move of Limit.Only that fits, even if the move generator does not find it.
// It also has a beam look for a perfect clear.
func (s *Searcher) Analysing(on bool) { s.analysing = on }

// Reset forgets earlier decisions.
func (s *Searcher) Reset() {
	s.rootMoves = s.rootMoves[:0]
	s.strategy.reset()
}

// Choose searches a position. It reports false if there is no move.
func (s *Searcher) Choose(pos *rules.Position, limit *Limit) (rules.Move, bool) {
	s.budget.begin(&s.Settings, limit)
	s.threads = max(limit.Threads, 1)
	s.setRoot(pos, limit.Only)
	s.watch(pos, limit.Opponent)
	s.plain = limit.Plain
	s.expander.begin(&s.decision)
	if s.evolver != nil {
		s.evolver.adapt()
	}
	s.children = s.expander.expandRoot(s.children[:0])
	s.budget.nodes += s.expander.takeNodes()
	s.rootMoves = slices.Grow(s.rootMoves[:0], len(s.children))[:len(s.children)]
	if len(s.rootMoves) == 0 {
		return rules.Move{}, false
	}
	for i := range s.children {
		o := &s.rootMoves[i]
		o.child = s.children[i]
		o.total, o.depth, o.index = s.children[i].score(), 1, i
	}
	if s.samplesFutures() {
		s.budget.share = beamShare
	}
	if s.plies() > 1 {
		s.strategy.deepen(s.rootMoves)
	}
	best := &s.rootMoves[0]
	for i := range s.rootMoves {
		o := &s.rootMoves[i]
		mayBeat := o.total >= best.total || o.depth > best.depth || best.dead // cheaper than the comparison
		if mayBeat && compareRootMoves(*o, *best) < 0 {
			best = o
		}
	}
	if s.samplesFutures() {
		s.budget.useRest()
		best = s.futures.choose(s, pos, best)
	}
	if s.LowestFallback && best.depth == 1 && s.plies() > 1 {
		best = s.lowest()
	}
	*best, s.rootMoves[0] = s.rootMoves[0], *best
	return s.rootMoves[0].move, true
}

// lowest is the root move that leaves the lowest peak, then the least area.
func (s *Searcher) lowest() *rootMove {
	var after position
	best, least := 0, 0
	for i, o := range s.rootMoves {
		s.expander.play(&after, &s.root, s.queue[0], o.move)
		height := after.Board.Top()<<10 + int(after.Area)
		if o.dead {
			height <<= 10
		}
		if i == 0 || height < least {
			best, least = i, height
		}
	}
	return &s.rootMoves[best]
}

// Ranked is a move of the last decision.
type Ranked struct {
	Move  rules.Move
	Score float64
	Depth int
	Line  []rules.Move
	Parts []Part // one for each of Terms
}

// Terms lists the features behind the last decision, with the weights that it used.
func (s *Searcher) Terms() []Term { return s.eval.terms }

// Score is the last decision's score for its move.
func (s *Searcher) Score() float64 { return float64(s.rootMoves[0].total) }

// Nodes counts the placements that the last decision scored.
func (s *Searcher) Nodes() int { return s.budget.nodes }

// Ranking lists the moves of the last decision, the chosen one first. The
// first few, as many as `explained`, have their line and parts.
func (s *Searcher) Ranking(explained int) []Ranked {
	if len(s.rootMoves) == 0 {
		return nil
	}
	spent := s.budget
	s.budget = spent.unlimited()
	defer func() { s.budget, s.expander.nodes = spent, 0 }()

	slices.SortFunc(s.rootMoves[1:], compareRootMoves)
	ranking := make([]Ranked, len(s.rootMoves))
	for i := range s.rootMoves {
		o := &s.rootMoves[i]
		r := Ranked{Move: o.move, Score: float64(o.total), Depth: o.depth}
		if i < explained {
			r.Parts = make([]Part, len(s.eval.terms))
			if o.depth > 1 {
				r.Line = s.strategy.explain(o, r.Parts)
			} else {
				r.Line = []rules.Move{o.move}
				s.explainLine(r.Line, true, r.Parts)
			}
		}
		ranking[i] = r
	}
	return ranking
}

// explainLine adds up a line through known pieces. It returns the position at its
// end, and the share that a further placement would have.
func (s *Searcher) explainLine(line []rules.Move, endsThere bool, parts []Part) (position, float64) {
	at, share := s.root, 1.0
	for i, m := range line {
		s.expander.play(&at, &at, s.pieceAt(at.next), m)
		s.eval.explain(&s.expander.node, share, endsThere && i == len(line)-1, parts)
		share *= s.Discount
	}
	return at, share
}

// Walk plays out the best line of the last decision, as far as the search keeps
// it. It calls visit with each placement and its reward. The node lasts until the next.
func (s *Searcher) Walk(visit func(n *feature.Node, reward float64)) {
	best := &s.rootMoves[0]
	line := append(s.line[:0], best.move)
	if best.depth > 1 {
		line = s.strategy.appendLine(line[:0], best)
	}
	at := s.root
	for _, m := range line {
		s.expander.play(&at, &at, s.pieceAt(at.next), m)
		reward, _ := s.eval.score(&s.expander.node)
		visit(&s.expander.node, float64(reward))
	}
}

// Outcome sums up Walk: the line's last node, its length, and what it earns on the way there.
func (s *Searcher) Outcome() (last *feature.Node, length int, earned float64) {
	share := 1.0
	s.Walk(func(_ *feature.Node, reward float64) {
		earned, share, length = earned+share*reward, share*s.Discount, length+1
	})
	return &s.expander.node, length, earned
}
