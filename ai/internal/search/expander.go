package search

import (
	"slices"

	"ghostdrop/ai/internal/feature"
	"ghostdrop/ai/internal/matchup"
	"ghostdrop/ai/internal/network"
	"ghostdrop/game/rules"
	"ghostdrop/internal/approach"
)

// expander generates and scores moves. Each thread has its own.
type expander struct {
	*decision
	node         feature.Node
	drawn        position // the position being expanded, after its draw
	landings     []rules.Placement
	drops        feature.Drops
	surface      network.Surface
	filterScores []int
	judge        *matchup.Judge // made on first use
	nodes        int            // scored since the last call of takeNodes
}

func (x *expander) begin(p *decision) {
	x.decision, x.node.Rules, x.node.Net, x.node.Before = p, p.rules, p.net, &x.drawn.State
	x.node.Multiplier, x.node.Deep = p.multiplier, p.deep
	if p.deep != nil {
		if x.node.Cache == nil {
			x.node.Cache = new(network.Cache)
		}
		x.node.Cache.Use(p.deep, p.rules.Width)
	}
	x.node.Matchup = nil
	if p.matchup.Weights != nil {
		if x.judge == nil {
			x.judge = new(matchup.Judge)
		}
		x.judge.Begin(&p.matchup)
		x.node.Matchup = x.judge
	}
}

func (x *expander) takeNodes() (nodes int) {
	nodes, x.nodes = x.nodes, 0
	return nodes
}

// expandRoot appends the moves that the caller allows.
func (x *expander) expandRoot(dst []child) []child {
	return x.expandSome(dst, &x.root, x.queue[0], x.canHold, x.only)
}

// expand appends the moves from a position where current is the piece to play.
func (x *expander) expand(dst []child, s *position, current rules.Piece, hold bool) []child {
	return x.expandSome(dst, s, current, hold && x.rules.Hold, nil)
}

func (x *expander) expandSome(dst []child, s *position, current rules.Piece, hold bool, only []rules.Move) []child {
	start := len(dst)
	for maxNewHoles := x.PruneHoles; ; maxNewHoles = 0 {
		dst = x.appendMoves(dst[:start], s, current, false, maxNewHoles, only)
		// Swapping a piece for another of its kind changes nothing, unless the caller rules out the plain move.
		if hold && (s.Hold != current || len(only) > 0) {
			dst = x.appendMoves(dst, s, current, true, maxNewHoles, only)
		}
		// Pruning must never leave the bot without a way to play on.
		if maxNewHoles == 0 || slices.ContainsFunc(dst[start:], func(c child) bool { return !c.dead }) {
			return dst
		}
	}
}

func (x *expander) appendMoves(dst []child, s *position, current rules.Piece, hold bool, maxNewHoles int, only []rules.Move) []child {
	piece := current
	if hold {
		piece = x.alternative(s)
	}
	// Moves that the caller lists are in reach, wherever the piece has got to.
	if len(only) > 0 {
		x.landings = x.rules.AppendLandingsAfter(x.landings[:0], &s.Board, piece, s.Streak)
	} else {
		x.landings = x.appendLandings(x.landings[:0], s, piece)
	}
	if x.plain.Has(piece) && s != &x.root && !x.rules.StraightDrop {
		x.landings = slices.DeleteFunc(x.landings, func(p rules.Placement) bool {
			return p.Spin != rules.NoSpin || approach.Of(&s.Board, p) == approach.Twisted
		})
	}
	if x.analysing {
		for _, m := range only {
			if m.Piece == piece && m.Hold == hold && s.Board.Fits(m.Placement) && !slices.Contains(x.landings, m.Placement) {
				x.landings = append(x.landings, m.Placement)
			}
		}
	}
	if x.filters(s, only) {
		x.filterLandings(s, hold) // the moves without hold come first
	}
	start := len(dst)
	dst = slices.Grow(dst, len(x.landings))
	if maxNewHoles == 0 && len(only) == 0 && x.canScoreDrops(s) {
		dst = dst[:start+len(x.landings)]
		x.scoreDrops(dst[start:], s, piece, hold)
		x.nodes += len(x.landings)
		return dst
	}
	x.drawn = *s
	x.draw(&x.drawn, current, hold)
	n := &x.node
	n.Move.Hold = hold
	for i := range x.landings {
		n.Move.Placement = x.landings[i]
		if len(only) > 0 && !slices.Contains(only, n.Move) {
			continue
		}
		x.playNode()
		if maxNewHoles > 0 && n.Holes()-s.Holes() > maxNewHoles {
			continue
		}
		dst = dst[:len(dst)+1]
		c := &dst[len(dst)-1]
		c.reward, c.value = x.eval.score(n)
		c.move.Placement = x.landings[i] // reading n.Move back would stall on its fresh stores
		c.move.Hold, c.dead, c.finished = hold, n.Dead, n.Finished()
	}
	x.nodes += len(dst) - start
	return dst
}

func (x *expander) playNode() {
	x.node.Play()
	if x.Goal != rules.NoGoal {
		x.node.AdvanceGoal()
	}
}

// play sets `to` to the position after a move, and leaves the move's node in x.node.
func (x *expander) play(to, from *position, current rules.Piece, m rules.Move) {
	x.drawn = *from
	x.draw(&x.drawn, current, m.Hold)
	x.node.Move = m
	x.playNode()
	to.State, to.next = x.node.State, x.drawn.next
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
