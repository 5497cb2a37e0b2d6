package search

import (
	"slices"

	"ghostdrop/ai/internal/feature"
	"ghostdrop/game/rules"
)

// problem is one decision: what the walkers share and do not change.
type problem struct {
	Settings
	eval  *evaluator
	net   *feature.Network
	rules rules.Ruleset
	root  spot
	queue rules.Queue
	known int // pieces in the queue
	// bags[i] is the bag that queue[i] was drawn from; bags[known] is the bag now.
	bags    [len(rules.Queue{}) + 1]rules.PieceSet
	canHold bool
	calm    bool
	only    []rules.Move
}

// spot is a point in a line of play.
type spot struct {
	feature.State
	next int // the index in the queue of the piece to play
}

// child is a scored move.
type child struct {
	reward, value float32
	move          rules.Move
	dead          bool
}

// score is the child's worth if its line ends with it.
func (c *child) score() float32 { return c.reward + c.value }

func (p *problem) pose(pos *rules.Position, only []rules.Move) {
	p.rules, p.queue, p.known = pos.Rules, pos.Queue, pos.Queue.Len()
	p.canHold, p.calm = pos.CanHold(), p.CalmBelow > 0 && pos.Board.Top() < p.CalmBelow
	p.eval.slide(p.Window, pos)
	p.only = p.only[:0]
	for _, m := range only {
		m.Placement = m.Canonical()
		p.only = append(p.only, m)
	}
	p.bags[p.known] = pos.Bag
	for i := p.known - 1; i >= 0; i-- {
		p.bags[i] = p.bags[i+1]
		if pos.Rules.Randomizer == rules.SevenBag {
			if p.bags[i] == rules.AllPieces {
				p.bags[i] = 0 // queue[i] was the last of its bag
			}
			p.bags[i] |= 1 << p.queue[i]
		}
	}
	p.root = spot{State: feature.State{Board: pos.Board, Streak: pos.Streak, Hold: pos.Hold, Bag: p.bags[0]}}
	p.root.Measure(pos.Rules.Width)
	if p.Garbage {
		p.root.Garbage = int16(min(pos.Garbage, rules.Rows))
	}
}

// plies is the length of the lines to search.
func (p *problem) plies() int {
	switch {
	case p.calm:
		return 1
	case p.PreviewsOnly:
		return min(p.Depth, p.known)
	}
	return p.Depth
}

// pieceAt is NoPiece past the previews.
func (p *problem) pieceAt(index int) rules.Piece {
	if index < p.known {
		return p.queue[index]
	}
	return rules.NoPiece
}

// alternative is the piece that a hold would bring into play.
func (p *problem) alternative(s *spot) rules.Piece {
	if s.Hold != rules.NoPiece {
		return s.Hold
	}
	return p.pieceAt(s.next + 1)
}

// draw takes the pieces that a move uses out of the queue and the hold.
func (p *problem) draw(s *spot, current rules.Piece, hold bool) {
	s.next++
	if hold {
		if s.Hold == rules.NoPiece {
			s.next++
		}
		s.Hold = current
	}
	if s.next <= p.known {
		s.Bag = p.bags[s.next]
	} else if p.rules.Randomizer == rules.SevenBag {
		s.Bag = s.Bag.Without(current)
	}
}

// walker generates and scores moves. Each thread has its own.
type walker struct {
	*problem
	node     feature.Node
	drawn    spot // the spot being expanded, after its draw
	landings []rules.Placement
	drops    feature.Drops
	nodes    int // scored since the last call of take
}

func (w *walker) begin(p *problem) {
	w.problem, w.node.Rules, w.node.Net, w.node.Before = p, p.rules, p.net, &w.drawn.State
}

func (w *walker) take() (nodes int) {
	nodes, w.nodes = w.nodes, 0
	return nodes
}

// expandRoot appends the moves that the caller allows.
func (w *walker) expandRoot(dst []child) []child {
	return w.expandSome(dst, &w.root, w.queue[0], w.canHold, w.only)
}

// expand appends the moves from a spot where current is the piece to play.
func (w *walker) expand(dst []child, s *spot, current rules.Piece, hold bool) []child {
	return w.expandSome(dst, s, current, hold && w.rules.Hold, nil)
}

func (w *walker) expandSome(dst []child, s *spot, current rules.Piece, hold bool, only []rules.Move) []child {
	start := len(dst)
	for maxNewHoles := w.PruneHoles; ; maxNewHoles = 0 {
		dst = w.appendMoves(dst[:start], s, current, false, maxNewHoles, only)
		// Swapping a piece for its double changes nothing, unless the caller rules out the plain move.
		if hold && (s.Hold != current || len(only) > 0) {
			dst = w.appendMoves(dst, s, current, true, maxNewHoles, only)
		}
		// Pruning must never leave the bot without a way to play on.
		if maxNewHoles == 0 || slices.ContainsFunc(dst[start:], func(c child) bool { return !c.dead }) {
			return dst
		}
	}
}

func (w *walker) appendMoves(dst []child, s *spot, current rules.Piece, hold bool, maxNewHoles int, only []rules.Move) []child {
	piece := current
	if hold {
		piece = w.alternative(s)
	}
	w.landings = w.rules.AppendLandings(w.landings[:0], &s.Board, piece)
	start := len(dst)
	dst = slices.Grow(dst, len(w.landings))
	if maxNewHoles == 0 && len(only) == 0 && w.canScoreDrops(s) {
		dst = dst[:start+len(w.landings)]
		w.scoreDrops(dst[start:], s, piece, hold)
		w.nodes += len(w.landings)
		return dst
	}
	w.drawn = *s
	w.draw(&w.drawn, current, hold)
	n := &w.node
	n.Move.Hold = hold
	for i := range w.landings {
		n.Move.Placement = w.landings[i]
		if len(only) > 0 && !slices.Contains(only, n.Move) {
			continue
		}
		if n.Play(); maxNewHoles > 0 && n.Holes()-s.Holes() > maxNewHoles {
			continue
		}
		dst = dst[:len(dst)+1]
		c := &dst[len(dst)-1]
		c.reward, c.value = w.eval.score(n)
		c.move.Placement = w.landings[i] // reading n.Move back would stall on its fresh stores
		c.move.Hold, c.dead = hold, n.Dead
	}
	w.nodes += len(dst) - start
	return dst
}

// play sets `to` to the spot after a move, and leaves the move's node in w.node.
func (w *walker) play(to, from *spot, current rules.Piece, m rules.Move) {
	w.drawn = *from
	w.draw(&w.drawn, current, m.Hold)
	w.node.Move = m
	w.node.Play()
	to.State, to.next = w.node.State, w.drawn.next
}

// bestChild is the index of the first child with the top score, or -1 if there are none.
func bestChild(children []child) int {
	best, top := -1, float32(0)
	for i := range children {
		if score := children[i].score(); best < 0 || score > top {
			best, top = i, score
		}
	}
	return best
}

// keepBest moves the top children to the front, in order, and returns them.
func keepBest(children []child, count int) []child {
	count = min(count, len(children))
	for i := range count {
		best := i + bestChild(children[i:])
		children[i], children[best] = children[best], children[i]
	}
	return children[:count]
}
