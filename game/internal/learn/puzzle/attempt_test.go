package puzzle

import (
	"slices"
	"strings"
	"testing"

	"ghostdrop/game/rules"
)

func settled(t *testing.T, p *Puzzle, moves ...rules.Move) *Attempt {
	t.Helper()
	if err := p.Prove(nil); err != nil {
		t.Fatal(err)
	}
	a := NewAttempt(p)
	for a.Follow(moves); a.Standing == Checking || a.Tracing; a.Follow(moves) {
		<-a.task.Ended()
	}
	return a
}

func at(piece rules.Piece, facing rules.Facing, x, y int8) rules.Move {
	return rules.Move{Placement: rules.Placement{Piece: piece, Facing: facing, X: x, Y: y}}
}

func TestTheLossIsTracedBackToItsPiece(t *testing.T) {
	p := typed(Goal{Quad, 4, 0}, "-OOOI", slices.Repeat([]string{"GGGGGGG..."}, 4)...)
	good, aside, wrong := at(rules.O, 0, 7, 0), at(rules.O, 0, 0, 4), at(rules.O, 0, 0, 6)
	if a := settled(t, p, good, aside); a.Standing != Open || !p.solves(append([]rules.Move{good, aside}, a.Rest...)) {
		t.Errorf("with a piece to spare: %+v", a)
	}
	// All at once, as when the player is quicker than the search.
	a := settled(t, p, aside, wrong, good, at(rules.I, 0, 4, 4))
	if a.Standing != Lost || a.Loss() != "The goal was lost with piece 2, the O" || a.Sound != 1 {
		t.Errorf("%s: %+v", a.Loss(), a)
	}
	a.known[playedOf([]rules.Move{aside})] = finding{err: ErrUndecided}
	if a.Follow(a.moves); a.Loss() != "The goal was lost with piece 2, the O, or before" || a.Tracing {
		t.Errorf("where a search gave up: %s", a.Loss())
	}
}

func TestALossNamesItsCause(t *testing.T) {
	tall := slices.Repeat([]string{"GGGGGG...."}, 16)
	well := slices.Repeat([]string{"GGGGGGGGG."}, 4)
	for _, c := range []struct {
		want string
		p    *Puzzle
		move rules.Move
	}{
		{"no spin", typed(Goal{TSpinDouble, 2, 0}, "LTO", "JJJ...SSOO", "GGGG.GGGGG"), at(rules.T, rules.South, 4, 1)},
		{"spent the I", typed(Goal{Quad, 2, 0}, "OIO", well...), at(rules.I, 0, 1, 4)},
		{"too few pieces", typed(Goal{Combo, 2, 2}, "-II", tall...), at(rules.I, 0, 1, 16)},
		{"2 rows over the top", typed(Goal{Survive, 2, 5}, "-IO", tall...), at(rules.I, 0, 1, 16)},
	} {
		if a := settled(t, c.p, c.move); a.Standing != Lost || !strings.Contains(a.Cause(), c.want) {
			t.Errorf("want %q, got %q: %+v", c.want, a.Cause(), a)
		}
	}
}
