package engine

import (
	"slices"

	"ghostdrop/game/rules"
)

// Step is one press of a route.
type Step struct {
	Button Button
	Slide  bool // a direction that is held until the piece stops
}

// The steps that a search may take. Among routes of one length, it prefers those listed first.
var (
	tapSteps     = []Step{{Button: Clockwise}, {Button: Counterclockwise}, {Button: Left}, {Button: Right}, {Button: SonicDrop}, {Button: StepDown}}
	finesseSteps = append(slices.Clone(tapSteps[:4]), Step{Left, true}, Step{Right, true})
	handSteps    = append(slices.Clone(finesseSteps), tapSteps[4:]...)
)

// apply is where a step takes a piece that falls sinkRows after each shift or turn.
func (s Step) apply(b *rules.Board, at rules.Placement, sinkRows int) rules.Placement {
	switch s.Button {
	case SonicDrop, HardDrop:
		return b.Drop(at)
	case StepDown:
		return sink(b, at, 1)
	}
	for {
		next, moved := steered(b, at, s.Button)
		if !moved {
			return at
		}
		if at = sink(b, next, sinkRows); !s.Slide {
			return at
		}
	}
}

// router searches, breadth first, the places that a piece can be steered to within one tick.
type router struct {
	seen  [3][4][rules.Columns]uint64 // by spin, facing and column, a bit for each row
	nodes []node
}

type node struct {
	at     rules.Placement
	step   Step
	parent int16
}

// routerNodes is room for every place of a piece with no spin, and for as many spins as a field can offer.
const routerNodes = 4*rules.Columns*rules.Rows + 448

func (r *router) visit(at rules.Placement, step Step, parent int) bool {
	column := &r.seen[at.Spin][at.Facing][at.X]
	if *column>>at.Y&1 != 0 {
		return false
	}
	*column |= 1 << at.Y
	r.nodes = append(r.nodes, node{at, step, int16(parent)})
	return true
}

// search stops at the first node from which a hard drop lands on target, and reports whether there was one.
func (r *router) search(b *rules.Board, from, target rules.Placement, sinkRows int, steps []Step) bool {
	r.seen, r.nodes = [3][4][rules.Columns]uint64{}, r.nodes[:0]
	target = target.Canonical()
	lands := func(at rules.Placement) bool {
		c := at.Canonical()
		return c.X == target.X && c.Facing == target.Facing && b.Drop(c) == target
	}
	if r.visit(from, Step{}, -1); lands(from) {
		return true
	}
	for i := 0; i < len(r.nodes); i++ {
		for _, step := range steps {
			if at := step.apply(b, r.nodes[i].at, sinkRows); r.visit(at, step, i) && lands(at) {
				return true
			}
		}
	}
	return false
}

// length counts the steps to the node that a search stopped at.
func (r *router) length() (n int) {
	for i := len(r.nodes) - 1; i > 0; i = int(r.nodes[i].parent) {
		n++
	}
	return n
}

func (r *router) appendSteps(dst []Step) []Step {
	start := len(dst)
	for i := len(r.nodes) - 1; i > 0; i = int(r.nodes[i].parent) {
		dst = append(dst, r.nodes[i].step)
	}
	slices.Reverse(dst[start:])
	return dst
}
