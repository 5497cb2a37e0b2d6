package search

import (
	"cmp"
	"slices"

	"ghostdrop/ai/internal/feature"
	"ghostdrop/game/rules"
)

// option is a move from the root, as far as the search has judged it.
type option struct {
	child
	total float32 // the score of its best line
	depth int     // the length of that line
	index int     // its place in the order of generation
}

// compareOptions puts the better option first: alive, judged deeper, scoring more.
func compareOptions(a, b option) int {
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
	// deepen improves on the options' one-placement scores, in any order.
	deepen(options []option)
	// explain retraces how an option got its total, and returns its line through the known pieces.
	explain(o *option, parts []Part) []rules.Move
	// reset forgets what earlier decisions left behind.
	reset()
}

// Searcher decides moves for one bot. It reuses its buffers, so it serves one caller at a time.
type Searcher struct {
	problem
	walker   walker
	budget   budget
	threads  int
	strategy strategy
	evolver  *evolver
	children []child
	options  []option
}

// New makes a searcher from valid settings.
func New(settings Settings, terms []Term, net *feature.Network) *Searcher {
	settings.Depth, settings.Discount = max(settings.Depth, 1), cmp.Or(settings.Discount, 1)
	s := &Searcher{problem: problem{Settings: settings, eval: newEvaluator(terms, &settings), net: net}}
	switch settings.Kind {
	case Beam:
		s.strategy = &beam{Searcher: s}
	case MCTS:
		s.strategy = &monteCarlo{Searcher: s}
	default:
		s.strategy = &lookahead{walker: &s.walker, budget: &s.budget, width: settings.Width}
	}
	if settings.Evolve {
		s.evolver = newEvolver(s)
	}
	return s
}

// Reset forgets earlier decisions.
func (s *Searcher) Reset() {
	s.options = s.options[:0]
	s.strategy.reset()
}

// Choose searches a position. It reports false if there is no move.
func (s *Searcher) Choose(pos *rules.Position, limit *Limit) (rules.Move, bool) {
	s.budget.begin(&s.Settings, limit)
	s.threads = max(limit.Threads, 1)
	s.pose(pos, limit.Only)
	s.walker.begin(&s.problem)
	if s.evolver != nil {
		s.evolver.adapt()
	}
	s.children = s.walker.expandRoot(s.children[:0])
	s.budget.nodes += s.walker.take()
	s.options = slices.Grow(s.options[:0], len(s.children))[:len(s.children)]
	if len(s.options) == 0 {
		return rules.Move{}, false
	}
	for i := range s.children {
		o := &s.options[i]
		o.child = s.children[i]
		o.total, o.depth, o.index = s.children[i].score(), 1, i
	}
	if s.plies() > 1 {
		s.strategy.deepen(s.options)
	}
	best := &s.options[0]
	for i := range s.options {
		if o := &s.options[i]; (o.total >= best.total || o.depth > best.depth || best.dead) && compareOptions(*o, *best) < 0 {
			best = o
		}
	}
	if s.LowestFallback && best.depth == 1 && s.plies() > 1 {
		best = s.lowest()
	}
	*best, s.options[0] = s.options[0], *best
	return s.options[0].move, true
}

// lowest is the option that leaves the lowest peak, then the least area.
func (s *Searcher) lowest() *option {
	var after spot
	best, least := 0, 0
	for i, o := range s.options {
		s.walker.play(&after, &s.root, s.queue[0], o.move)
		height := after.Board.Top()<<10 + int(after.Area)
		if o.dead {
			height <<= 10
		}
		if i == 0 || height < least {
			best, least = i, height
		}
	}
	return &s.options[best]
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
func (s *Searcher) Score() float64 { return float64(s.options[0].total) }

// Nodes counts the placements that the last decision scored.
func (s *Searcher) Nodes() int { return s.budget.nodes }

// Ranking lists the moves of the last decision, the chosen one first. The
// first few, as many as `explained`, have their line and parts.
func (s *Searcher) Ranking(explained int) []Ranked {
	if len(s.options) == 0 {
		return nil
	}
	spent := s.budget
	s.budget = spent.endless()
	defer func() { s.budget, s.walker.nodes = spent, 0 }()

	slices.SortFunc(s.options[1:], compareOptions)
	ranking := make([]Ranked, len(s.options))
	for i := range s.options {
		o := &s.options[i]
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

// explainLine adds up a line through known pieces. It returns the spot at its
// end, and the share that a further placement would have.
func (s *Searcher) explainLine(line []rules.Move, endsThere bool, parts []Part) (spot, float64) {
	at, share := s.root, 1.0
	for i, m := range line {
		s.walker.play(&at, &at, s.pieceAt(at.next), m)
		s.eval.explain(&s.walker.node, share, endsThere && i == len(line)-1, parts)
		share *= s.Discount
	}
	return at, share
}

// Outcome plays out the best line of the last decision, which must have been a
// beam's or one placement deep. It returns the line's last node, valid until
// the next call, its length, and what it earns on the way there.
func (s *Searcher) Outcome() (last *feature.Node, length int, earned float64) {
	best := &s.options[0]
	line := []rules.Move{best.move}
	if b, ok := s.strategy.(*beam); ok && best.depth > 1 {
		line = b.results[best.index].line[:b.results[best.index].length]
	}
	at, share := s.root, 1.0
	for _, m := range line {
		s.walker.play(&at, &at, s.pieceAt(at.next), m)
		reward, _ := s.eval.score(&s.walker.node)
		earned, share = earned+share*float64(reward), share*s.Discount
	}
	return &s.walker.node, len(line), earned
}
