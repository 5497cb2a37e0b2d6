package book

import (
	"slices"

	"ghostdrop/game/rules"
)

// Pieces is what a player has to build with.
type Pieces struct {
	// List has the held piece, if there is one, then the piece in play and those that follow. With
	// hold, each turn places one of the first two, so it does not matter which of them is held.
	List []rules.Piece
	// Forced tells that hold has been used, so that the first of the list must be placed now.
	Forced bool
}

// PiecesOf is the pieces in sight, and then any more that are known. It adds the last piece of a
// bag, which anyone can tell from the others.
func PiecesOf(p *rules.Position, more ...rules.Piece) Pieces {
	list := slices.Concat(p.Queue[:p.Queue.Len()], more)
	if len(more) == 0 && p.Rules.Randomizer == rules.SevenBag && p.Bag.Len() == 1 {
		list = append(list, members(p.Bag)...)
	}
	if p.Hold != rules.NoPiece && len(list) > 0 {
		list = slices.Insert(list, 1, p.Hold)
	}
	return Pieces{List: list, Forced: p.HoldUsed}
}

func members(set rules.PieceSet) (pieces []rules.Piece) {
	for piece := rules.I; piece <= rules.Z; piece++ {
		if set.Has(piece) {
			pieces = append(pieces, piece)
		}
	}
	return pieces
}

// choices is the pieces that can be placed now.
func (p Pieces) choices() []rules.Piece {
	n := min(len(p.List), 2)
	if n == 2 && (p.Forced || p.List[0] == p.List[1]) {
		n = 1
	}
	return p.List[:n]
}

// Without is the pieces after one of the choices has been placed.
func (p Pieces) Without(piece rules.Piece) Pieces {
	if p.List[0] == piece {
		return Pieces{List: p.List[1:]}
	}
	return Pieces{List: append([]rules.Piece{p.List[0]}, p.List[2:]...)}
}

// What makes one order of moves harder to learn than another.
const (
	holdCost    = 1
	undrawnCost = 4 // of a piece that is not where the diagram has it
	earlyCost   = 4 // of a piece that comes before the step under it is done
	tuckCost    = 8
	formCost    = 3 // for each route that the file has before it
	impossible  = 1 << 20
)

// orderSearch finds the easiest order in which a queue builds the first steps of a route.
type orderSearch struct {
	pieces Pieces
	steps  int
	// hopeful takes an order that lasts as long as the pieces do, if others could finish it.
	hopeful bool
	pause   func() error

	best map[orderKey]choice
}

// orderKey is a moment of the search. The node tells how many pieces have gone, and so which is next.
type orderKey struct {
	node  *node
	spare rules.Piece // the one that was passed over, or else the next
}

type choice struct {
	cost int
	edge *edge // nil at the end
}

// from reports false if there is no such order.
func (s *orderSearch) from(n *node) (l Line, found bool) {
	s.best = map[orderKey]choice{}
	at, next := orderKey{n, s.piece(0)}, 1
	c := s.search(at, next)
	if c.cost >= impossible {
		return Line{}, false
	}
	l = Line{Cost: c.cost + n.graph.rank*formCost, Mirrored: n.graph.mirrored}
	for ; c.edge != nil; c = s.search(at, next) {
		l.Placements, l.Steps = append(l.Placements, c.edge.Placement), append(l.Steps, c.edge.spot.step)
		at, next = s.after(at, next, c.edge), next+1
	}
	l.end = at.node
	return l, true
}

// piece is NoPiece past the end of the list.
func (s *orderSearch) piece(i int) rules.Piece {
	if i < len(s.pieces.List) {
		return s.pieces.List[i]
	}
	return rules.NoPiece
}

func (s *orderSearch) after(at orderKey, next int, e *edge) orderKey {
	if e.Piece == at.spare {
		return orderKey{e.to, s.piece(next)}
	}
	return orderKey{e.to, at.spare}
}

func (s *orderSearch) search(at orderKey, next int) choice {
	n := at.node
	if n.graph.has(&n.built, s.steps) {
		return choice{}
	}
	best, seen := s.best[at]
	if seen {
		return best
	}
	best.cost = impossible
	if s.pause() != nil || !n.open() {
		return best
	}
	if s.hopeful && next >= len(s.pieces.List) {
		best.cost = 2 * tuckCost // so that the last piece in sight is placed if it can be
		if at.spare == rules.NoPiece {
			best.cost = 0
		}
	}
	for i, piece := range [2]rules.Piece{at.spare, s.piece(next)} {
		mayHold := n.graph.rules.Hold && (next > 1 || !s.pieces.Forced)
		if piece == rules.NoPiece || i == 1 && (!mayHold || piece == at.spare) {
			continue
		}
		edges := n.next(piece)
		for j := range edges {
			if e := &edges[j]; e.spot.step < s.steps {
				if cost := i*holdCost + n.costOf(e) + s.search(s.after(at, next, e), next+1).cost; cost < best.cost {
					best = choice{cost, e}
				}
			}
		}
	}
	s.best[at] = best
	return best
}

func (n *node) costOf(e *edge) (cost int) {
	if e.spot.fillings&1 == 0 {
		cost += undrawnCost
	}
	if e.spot.step > n.step() {
		cost += earlyCost
	}
	if e.tucked {
		cost += tuckCost
	}
	return cost
}
