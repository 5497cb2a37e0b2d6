package book

import (
	"ghostdrop/game/rules"
)

// graph is the ways to build one route under one set of rules. It grows as it is searched, so only
// one goroutine at a time may use it.
type graph struct {
	*route
	rules    *rules.Ruleset
	nodes    map[built]*node
	landings []rules.Placement
}

// node is a part of the route that can be built.
type node struct {
	built
	graph *graph
	edges [8][]edge      // by piece
	known rules.PieceSet // the pieces whose edges have been found
	// Whether some order of pieces builds the rest, once that has been asked.
	asked, leadsOn bool
}

// edge is one placement, on the field as it then stands.
type edge struct {
	rules.Placement
	spot *spot
	to   *node
	// tucked tells that the piece has to slide or turn in under something, and is no T-spin.
	tucked bool
}

// start is the node of the empty field.
func (r *route) start(ruleset *rules.Ruleset) *node {
	g := &graph{route: r, rules: ruleset, nodes: map[built]*node{}}
	return g.node(built{})
}

func (g *graph) node(b built) *node {
	n := g.nodes[b]
	if n == nil {
		n = &node{built: b, graph: g}
		g.nodes[b] = n
	}
	return n
}

func (n *node) complete() bool { return n.graph.has(&n.built, len(n.graph.forms)) }

// next lists the spots that a player can put the piece on now.
func (n *node) next(piece rules.Piece) []edge {
	if n.known.Has(piece) {
		return n.edges[piece]
	}
	n.known |= 1 << piece
	g, stack, cleared := n.graph, n.stack(), n.cleared()
	g.landings = g.landings[:0]
	for i := range g.spots {
		s := &g.spots[i]
		if s.piece != piece || !n.free(s) {
			continue
		}
		at, whole := s.lowered(cleared).placement()
		if _, falls := stack.Shift(at, 0, -1); !whole || falls {
			continue
		}
		after, ok := g.put(n.built, s)
		if !ok {
			continue
		}
		if len(g.landings) == 0 {
			g.landings = g.rules.AppendLandings(g.landings, &stack, piece)
		}
		if p, found := s.among(g.landings, at); found {
			tucked := s.spin == rules.NoSpin && covered(&stack, p)
			n.edges[piece] = append(n.edges[piece], edge{Placement: p, spot: s, to: g.node(after), tucked: tucked})
		}
	}
	return n.edges[piece]
}

// among finds the landing at the spot's place, with no more spin than it needs.
func (s *spot) among(landings []rules.Placement, at rules.Placement) (best rules.Placement, found bool) {
	for _, p := range landings {
		if at.Spin = p.Spin; p == at && s.takes(p) && (!found || p.Spin < best.Spin) {
			best, found = p, true
		}
	}
	return best, found
}

// covered reports whether the stack has a cell above one of the piece's.
func covered(stack *rules.Board, p rules.Placement) bool {
	for _, c := range p.Cells() {
		if stack[c.X]>>c.Y != 0 {
			return true
		}
	}
	return false
}

// step is the first that is not all down.
func (n *node) step() (step int) {
	for step < len(n.graph.forms) && n.graph.has(&n.built, step+1) {
		step++
	}
	return step
}

// open reports whether some order of pieces builds the rest of the route, one step after another.
func (n *node) open() bool {
	if !n.asked {
		n.asked, n.leadsOn = true, n.complete()
		for piece := rules.I; piece <= rules.Z && !n.leadsOn; piece++ {
			for _, e := range n.next(piece) {
				n.leadsOn = n.leadsOn || e.spot.step == n.step() && e.to.open()
			}
		}
	}
	return n.leadsOn
}

// check names a diagram that no order of pieces builds.
func (o *Opener) check(r rules.Ruleset) error {
	for _, route := range o.routes() {
		start := route.start(&r)
		if route.mirrored || start.open() {
			continue
		}
		steps := 0 // the most that can be built
		for _, n := range start.graph.nodes {
			steps = max(steps, n.step())
		}
		what := "a piece hangs in the air or cannot get to its place"
		if o.Steps[steps].Clear.Spin != rules.NoSpin {
			what += ", or the T makes no " + clearName(o.Steps[steps].Clear)
		}
		return route.forms[steps].mistake("%s, in any order", what)
	}
	return nil
}
