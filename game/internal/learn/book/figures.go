package book

import (
	"context"
	"slices"

	"ghostdrop/game/internal/learn/solver"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// Bags is the number of orders of a bag.
const Bags = 5040

// Share counts the first bags that build an opener's first step, with hold.
type Share struct {
	Drawn   int `json:"drawn"`    // the first diagram, piece for piece
	OneSide int `json:"one_side"` // any form, filled in any way
	Any     int `json:"any"`      // those, or their mirror images
}

// Share takes a few milliseconds.
func (o *Opener) Share(ctx context.Context, r rules.Ruleset) (s Share, err error) {
	var starts []*node
	for _, route := range o.routes() {
		twin := func(n *node) bool { return n.graph.forms[0] == route.forms[0] && n.graph.mirrored == route.mirrored }
		if !slices.ContainsFunc(starts, twin) {
			starts = append(starts, route.start(&r))
		}
	}
	err = schedule.InSlices(ctx, func(pause func() error) error {
		for i, bag := range orders(members(rules.AllPieces)) {
			if i%16 == 0 && pause() != nil {
				break
			}
			s.count(starts, bag)
		}
		return ctx.Err()
	})
	return s, err
}

func (s *Share) count(starts []*node, bag []rules.Piece) {
	builds := func(mirrored bool) bool {
		return slices.ContainsFunc(starts, func(n *node) bool {
			return n.graph.mirrored == mirrored && n.buildsFirstStep(bag[0], bag[1:], ^uint64(0))
		})
	}
	switch {
	case starts[0].buildsFirstStep(bag[0], bag[1:], 1):
		s.Drawn++
		fallthrough
	case builds(false):
		s.OneSide++
		fallthrough
	case builds(true):
		s.Any++
	}
}

// buildsFirstStep tries every order that hold allows, on the spots of certain fillings. It is
// orderSearch without costs, which makes it quick enough for thousands of bags.
func (n *node) buildsFirstStep(spare rules.Piece, queue []rules.Piece, fillings uint64) bool {
	if n.graph.has(&n.built, 1) {
		return true
	}
	places := func(piece, kept rules.Piece, rest []rules.Piece) bool {
		for _, e := range n.next(piece) {
			if e.spot.step == 0 && e.spot.fillings&fillings != 0 && e.to.buildsFirstStep(kept, rest, fillings) {
				return true
			}
		}
		return false
	}
	if len(queue) == 0 {
		return spare != rules.NoPiece && places(spare, rules.NoPiece, nil)
	}
	return places(spare, queue[0], queue[1:]) || n.graph.rules.Hold && places(queue[0], spare, queue[1:])
}

// orders lists every order of the pieces.
func orders(pieces []rules.Piece) (all [][]rules.Piece) {
	if len(pieces) == 0 {
		return [][]rules.Piece{nil}
	}
	for i, last := range pieces {
		for _, order := range orders(slices.Concat(pieces[:i], pieces[i+1:])) {
			all = append(all, append(order, last))
		}
	}
	return all
}

// Attack is the rows that the opener's clears send, back to back and with no combo. A perfect clear
// counts as one of a single line, which is the least; withPerfect has it, and sure does not.
func (o *Opener) Attack(r rules.Ruleset) (sure, withPerfect int) {
	var streak rules.Streak
	for _, c := range o.Clears() {
		streak.Combo = 0
		rows := r.Attack(r.Extend(&streak, c.Lines, c.Spin, c.Perfect, 0), 1)
		if withPerfect += rows; !c.Perfect {
			sure += rows
		}
	}
	return sure, withPerfect
}

// Chance is how many of the queues that can follow a form have a perfect clear.
type Chance struct {
	Solved int `json:"solved"`
	Total  int `json:"total"`
}

// Chance is that of a perfect clear after a form of the last step, for a player who knows the whole
// queue. It can take a second.
func (o *Opener) Chance(ctx context.Context, r rules.Ruleset, last *Form) (Chance, error) {
	routes := o.routes()
	route := routes[slices.IndexFunc(routes, func(r *route) bool { return r.forms[len(r.forms)-1] == last })]
	f := finish{rules: &r, stack: last.after, lines: linesToClear(&last.after)}
	if f.lines == 0 {
		return Chance{}, nil
	}
	pattern, err := solver.ParsePattern(route.piecesLeft())
	if err != nil {
		return Chance{}, err
	}
	queues, err := pattern.UpTo(f.problem().Reach()).Queues()
	if err != nil {
		return Chance{}, err
	}
	solved, err := solver.Solve(ctx, *f.problem(), queues)
	return Chance{solver.Count(solved), len(queues)}, err
}

// piecesLeft is a pattern for the pieces that follow a route's: those of its bags that it does not
// use, and then whole bags.
func (r *route) piecesLeft() (pattern string) {
	var used supply
	for _, f := range r.forms {
		for _, b := range f.drawn {
			used[b.piece]++
		}
	}
	for bag := range slices.Max(used[:]) {
		left := ""
		for _, piece := range members(rules.AllPieces) {
			if used[piece] <= bag {
				left += piece.String()
			}
		}
		if left != "" {
			pattern += "[" + left + "]!,"
		}
	}
	return pattern + "*!,*!"
}
