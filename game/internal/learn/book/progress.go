package book

import (
	"cmp"
	"context"
	"slices"

	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// Progress is how far a player has come in an opener: every form of it that their pieces fit. All
// that follow from one Start share what they have found, so only one goroutine at a time may use them.
type Progress struct {
	Opener *Opener
	nodes  []*node
	// finish is set once the pieces have made all the steps of some route.
	finish *finish
}

// Start is an empty field.
func (o *Opener) Start(r rules.Ruleset) Progress {
	p := Progress{Opener: o}
	for _, route := range o.routes() {
		p.nodes = append(p.nodes, route.start(&r))
	}
	return p
}

// Built reports whether all the steps are down, and only a finish may be left.
func (p Progress) Built() bool { return p.finish != nil }

// Done reports whether the opener has given all its clears.
func (p Progress) Done() bool { return p.finish != nil && p.finish.done }

// Step is the first that is not all down, counted from 0. It is the number of steps once they are.
func (p Progress) Step() (step int) {
	if p.Built() {
		return len(p.Opener.Steps)
	}
	for _, n := range p.nodes {
		step = max(step, n.step())
	}
	return step
}

// After is the progress after a placement, on a field with no garbage. It reports false for one
// that is no part of the opener. Whether the pieces to come can finish it is a question for Line.
func (p Progress) After(placed rules.Placement) (Progress, bool) {
	next := Progress{Opener: p.Opener}
	if p.finish != nil {
		if f, ok := p.finish.after(placed); ok {
			next.finish = &f
		}
	}
	for _, n := range p.nodes {
		for _, e := range n.next(placed.Piece) {
			if e.Cells() != placed.Cells() || !e.spot.takes(placed) {
				continue
			}
			if !e.to.complete() {
				next.nodes = append(next.nodes, e.to)
			} else if next.finish == nil {
				next.finish = newFinish(e.to)
			}
		}
	}
	return next, next.finish != nil || next.nodes != nil
}

// Line is the line that gets furthest with the pieces, and of those the easiest.
func (p Progress) Line(ctx context.Context, pieces Pieces) (best Line, err error) {
	var lines []Line
	if p.finish != nil {
		lines = []Line{{}}
	}
	orders, err := p.orders(ctx, orderSearch{pieces: pieces, steps: len(p.Opener.Steps), hopeful: true})
	if err != nil {
		return Line{}, err
	}
	tried := map[rules.Board]bool{}
	for _, l := range append(lines, orders...) {
		f := p.finish
		if l.end != nil && l.end.complete() {
			f = newFinish(l.end)
		} else if l.end != nil {
			f, l.Reach = nil, Hopeful
		}
		if f != nil && !tried[f.stack] {
			tried[f.stack] = true
			if err := l.addFinish(ctx, f, pieces, len(p.Opener.Steps)); err != nil {
				return Line{}, err
			}
		}
		if l.Reach > best.Reach {
			best = l
		}
		if best.Reach == Finished {
			break
		}
	}
	return best, nil
}

// Furthest is the line that a game's first pieces finish the opener with. Failing that, it is the one
// that builds the most steps whole, which may be none.
func (o *Opener) Furthest(ctx context.Context, r rules.Ruleset, queue []rules.Piece) (l Line, steps int, err error) {
	start, pieces := o.Start(r), Pieces{List: queue}
	if l, err = start.Line(ctx, pieces); err != nil {
		return Line{}, 0, err
	}
	if l.Reach == Finished {
		return l, len(o.Steps), nil
	}
	for steps = len(o.Steps); steps > 0; steps-- {
		lines, err := start.orders(ctx, orderSearch{pieces: pieces, steps: steps})
		if err != nil {
			return Line{}, 0, err
		}
		if len(lines) > 0 {
			return lines[0], steps, nil
		}
	}
	return Line{}, 0, nil
}

// orders has a line for each form that the pieces can build, the easiest first.
func (p Progress) orders(ctx context.Context, s orderSearch) (lines []Line, err error) {
	err = schedule.InSlices(ctx, func(pause func() error) error {
		s.pause = pause
		for _, n := range p.nodes {
			if l, found := s.from(n); found {
				lines = append(lines, l)
			}
		}
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(lines, func(a, b Line) int { return cmp.Compare(a.Cost, b.Cost) })
	return lines, nil
}

func (l *Line) addFinish(ctx context.Context, f *finish, pieces Pieces, step int) error {
	if l.Reach = Finished; f.done {
		return nil
	}
	for _, p := range l.Placements {
		pieces = pieces.Without(p.Piece)
	}
	rest, enough, err := f.line(ctx, pieces)
	switch {
	case !enough:
		l.Reach = Hopeful
	case rest == nil:
		l.Reach = NoFinish
	}
	l.Placements = append(l.Placements, rest...)
	l.Steps = append(l.Steps, slices.Repeat([]int{step}, len(rest))...)
	return err
}

// Best is the line that gets furthest in any of several openers, and which of them it is for. Of
// two that get as far it takes the first.
func Best(ctx context.Context, openers []Progress, pieces Pieces) (best Line, which int, err error) {
	for i := 0; i < len(openers) && best.Reach < Finished; i++ {
		l, err := openers[i].Line(ctx, pieces)
		if err != nil {
			return Line{}, 0, err
		}
		if l.Reach > best.Reach {
			best, which = l, i
		}
	}
	return best, which, nil
}
