package search

import (
	"slices"

	"ghostdrop/ai/internal/feature"
	"ghostdrop/ai/internal/network"
	"ghostdrop/game/rules"
)

// Term is a feature and its weight.
type Term struct {
	*feature.Feature
	Weight float64
}

// Part is what one term contributes to a line of play.
type Part struct {
	Value, Score float64
}

// topOutWeight outweighs everything else, for bots that give topping out no weight of their own.
const topOutWeight = -1e12

// evaluator is a weighted sum of features.
type evaluator struct {
	terms    []Term // the bot's own, then those that its settings imply
	own      int
	dropRows []int // each term's row in feature.Drops
	// The terms with a weight, split for speed: scored at every placement, and at a line's end alone.
	moveTerms, leafTerms []weighted
	quietTerms           []weighted // those of moveTerms that a placement with no clear can have
	topOut               float64
	topOutTerm           int
	hold                 float64
	// See network.DeepSet.Explained.
	explained   map[*feature.Feature]float64
	learnedTerm int
	reweight    float64
	leavesOnly  bool
	inDrops     bool // every one of those terms has a vector version
	// For this decision: the rows hidden under the window, and its height, or 0 if there is none.
	hidden, window int
}

type weighted struct {
	value   func(*feature.Node) float64
	weight  float64
	dropRow int
}

var topOutFeature, holdFeature, learnedFeature = feature.Named("top_out"), feature.Named("hold"), feature.Named("learned")

func newEvaluator(terms []Term, s *Settings, net *network.Network) *evaluator {
	e := &evaluator{terms: slices.Clone(terms), own: len(terms), reweight: s.Reweight, leavesOnly: s.LeavesOnly}
	for _, implied := range []Term{{topOutFeature, topOutWeight}, {holdFeature, -s.HoldMargin}} {
		if implied.Weight != 0 && !slices.ContainsFunc(terms, func(t Term) bool { return t.Feature == implied.Feature }) {
			e.terms = append(e.terms, implied)
		}
	}
	if net != nil && net.Deep != nil {
		e.addExplained(net.Deep.Explained)
	}
	for _, t := range e.terms {
		e.dropRows = append(e.dropRows, t.DropRow())
	}
	e.splitTerms()
	return e
}

// addExplained notes the features that the network's value includes. One that the bot leaves out has a weight of 0.
func (e *evaluator) addExplained(weights map[string]float64) {
	termOf := func(f *feature.Feature) int {
		return slices.IndexFunc(e.terms, func(t Term) bool { return t.Feature == f })
	}
	e.learnedTerm = termOf(learnedFeature)
	if e.learnedTerm < 0 {
		return
	}
	e.explained = map[*feature.Feature]float64{}
	for i := range feature.Table {
		f := &feature.Table[i]
		if weights[f.Name] != 0 && f.OfBoard && f != learnedFeature {
			e.explained[f] = weights[f.Name]
			if termOf(f) < 0 {
				e.terms = append(e.terms, Term{f, 0})
			}
		}
	}
}

// splitTerms must follow any change of weights.
func (e *evaluator) splitTerms() {
	e.moveTerms, e.quietTerms, e.leafTerms, e.hold = e.moveTerms[:0], e.quietTerms[:0], e.leafTerms[:0], 0
	for i, t := range e.terms {
		if part, ok := e.explained[t.Feature]; ok {
			t.Weight -= float64(part * e.terms[e.learnedTerm].Weight)
		}
		switch {
		case t.Feature == topOutFeature:
			e.topOut, e.topOutTerm = t.Weight, i
		case t.Feature == holdFeature:
			e.hold = t.Weight
		case t.Weight == 0:
		case t.OfBoard && e.leavesOnly:
			e.leafTerms = append(e.leafTerms, weighted{t.Value, t.Weight, e.dropRows[i]})
		default:
			e.moveTerms = append(e.moveTerms, weighted{t.Value, t.Weight, e.dropRows[i]})
			if !t.NeedsClear() {
				e.quietTerms = append(e.quietTerms, e.moveTerms[len(e.moveTerms)-1])
			}
		}
	}
	scalar := func(w weighted) bool { return w.dropRow < 0 }
	e.inDrops = !slices.ContainsFunc(e.moveTerms, scalar) && !slices.ContainsFunc(e.leafTerms, scalar)
}

// moveWindow moves the window up with the stack, leaving room to build in.
func (e *evaluator) moveWindow(window int, pos *rules.Position) {
	const room = 2
	e.window, e.hidden = 0, 0
	if window > 0 && window < pos.Rules.Height {
		e.window, e.hidden = window, max(pos.Board.Top()+room-window, 0)
	}
}

// lost reports whether a placement ends the game or, for a bot with a window,
// leaves it. It crops the node to that window.
func (e *evaluator) lost(n *feature.Node) bool {
	return n.Dead || e.window > 0 && n.Crop(e.hidden) > e.window
}

// score returns what a placement earns, and what its board is worth if the line ends there.
func (e *evaluator) score(n *feature.Node) (reward, value float32) {
	if e.lost(n) {
		return float32(e.topOut), 0
	}
	terms := e.moveTerms
	if n.Rows == 0 {
		terms = e.quietTerms
	}
	each, last := sum(terms, n), 0.0
	if !n.Finished() { // the board of a finished game is worth nothing
		last = sum(e.leafTerms, n)
	}
	if n.Move.Hold {
		each += e.hold
	}
	if e.reweight != 0 {
		scale := e.scale(n)
		each, last = each*scale, last*scale
	}
	return float32(each), float32(last)
}

func sum(terms []weighted, n *feature.Node) (total float64) {
	for i := range terms {
		// The conversion forbids a fused multiply-add, which only some processors have.
		total += float64(terms[i].value(n) * terms[i].weight)
	}
	return total
}

func (e *evaluator) scale(n *feature.Node) float64 {
	return 1 + e.reweight*float64(n.Board.Top())/float64(n.Rules.Height)
}

// explain adds a share of what score counts to parts, term by term.
func (e *evaluator) explain(n *feature.Node, share float64, endsLine bool, parts []Part) {
	if e.lost(n) {
		parts[e.topOutTerm].Value += share
		parts[e.topOutTerm].Score += share * e.topOut
		return
	}
	scale := e.scale(n)
	for i, t := range e.terms {
		if t.OfBoard && e.leavesOnly && (!endsLine || n.Finished()) {
			continue
		}
		value := share * t.Value(n)
		parts[i].Value += value
		parts[i].Score += value * t.Weight * scale
		if part, ok := e.explained[t.Feature]; ok {
			rest := &parts[e.learnedTerm]
			rest.Value -= value * part
			rest.Score -= value * part * e.terms[e.learnedTerm].Weight * scale
		}
	}
}
