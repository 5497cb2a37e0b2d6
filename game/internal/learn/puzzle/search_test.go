package puzzle

import (
	"errors"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"ghostdrop/game/rules"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// typed is a puzzle whose pieces are the hold, or a dash, and then the queue. Its top row comes first.
func typed(goal Goal, pieces string, rows ...string) *Puzzle {
	p := &Puzzle{Goal: goal, League: goal.Theme == AllSpin, Rows: slices.Clone(rows)}
	p.Queue = must(rules.ParsePieces(pieces[1:]))
	if slices.Reverse(p.Rows); pieces[0] != '-' {
		p.Hold = must(rules.ParsePieces(pieces[:1]))[0]
	}
	return p
}

// plainSearch tries every move, with no bound and no table. It checks that possible holds wherever there is a way.
func plainSearch(t *testing.T, s *search, n *node) bool {
	found := false
	for _, m := range s.movesFrom(n) {
		child := *n
		if r := s.play(&child, m); r == reached || r == goesOn && plainSearch(t, s, &child) {
			found = true
		}
	}
	if found && !s.possible(n) {
		t.Fatalf("%s: a bound cuts off a way from\n%s\n%+v", s.theme, strings.Join(n.board.Lines(), "\n"), *n)
	}
	return found
}

// spoilt changes a few cells and pieces, which leaves a puzzle near the edge of what can be done.
func spoilt(p Puzzle, random *rand.Rand) *Puzzle {
	p.Rows, p.Queue = append(slices.Clone(p.Rows), ".........."), slices.Clone(p.Queue)
	for range random.IntN(4) {
		y := max(len(p.Rows)-1-random.IntN(6), 0)
		row := []byte(p.Rows[y])
		row[random.IntN(len(row))] = ".T"[random.IntN(2)]
		p.Rows[y] = string(row)
	}
	p.Queue[random.IntN(len(p.Queue))] = rules.I + rules.Piece(random.IntN(7))
	if random.IntN(4) == 0 {
		p.Hold, p.Queue = rules.NoPiece, append(p.Queue, p.Hold)
	}
	return &p
}

func TestTheProofAgreesWithAPlainSearch(t *testing.T) {
	random, seeds := rand.New(rand.NewPCG(1, 2)), uint64(6)
	if os.Getenv("GHOSTDROP_LONG") != "" {
		seeds = 120
	}
	for _, theme := range Themes() {
		var outcomes [2]int
		for seed := range seeds {
			made := must(Make(Order{Theme: theme, League: seed%2 == 0, Rating: 600 + 50*int(seed%6), Seed: seed}, nil))
			for range 12 {
				p := spoilt(*made, random)
				if p.Moves > 3 || p.check() != nil {
					continue
				}
				s := newSearch(p, nil)
				s.allow(proofBudget)
				line, err := s.solve()
				s.rules.HalfTurns = true
				want := plainSearch(t, s, &s.root)
				if outcomes[oneIf(want)]++; want != p.solves(line) || !want && !errors.Is(err, ErrNoSolution) {
					t.Fatalf("%+v: got %v and %v, but a plain search says %v", p, line, err, want)
				}
			}
		}
		if min(outcomes[0], outcomes[1]) < 3 {
			t.Errorf("%s: too few cases of one kind in %v", theme, outcomes)
		}
	}
}

func TestOddWaysCount(t *testing.T) {
	for name, p := range map[string]*Puzzle{
		"an I kicked under a roof": typed(Goal{Quad, 1, 0}, "-I",
			"GG........", "..........", ".GGGGGGGGG", ".GGGGGGGGG", ".GGGGGGGGG", ".GGGGGGGGG"),
		"a double around a row that stays": typed(Goal{TSpinDouble, 1, 0}, "-T",
			"GG........", "G.........", "G.GGGGGGGG", "G..GGGGGG.", "G.GGGGGGGG"),
	} {
		if s := newSearch(p, nil); !plainSearch(t, s, &s.root) || p.Prove(nil) != nil {
			t.Errorf("%s is not found", name)
		}
	}
}

func TestEachGoalIsExact(t *testing.T) {
	slot := []string{"GG........", "G...GGGGGG", "GG.GGGGGGG"}
	tall := slices.Repeat([]string{"GGGGGGGGG."}, 16)
	for _, c := range []struct {
		p        *Puzzle
		solvable bool
	}{
		{typed(Goal{TSpinDouble, 1, 0}, "-T", slot...), true},
		{typed(Goal{TSpinTriple, 1, 0}, "-T", slot...), false},
		{typed(Goal{Quad, 1, 0}, "-I", tall[:4]...), true},
		{typed(Goal{Quad, 1, 0}, "-I", tall[:3]...), false},
		{typed(Goal{AllSpin, 1, 1}, "-T", slot...), false},
		{typed(Goal{TSpinDouble, 1, 0}, "-T", slot[1:]...), false}, // no roof, so no spin
		{typed(Goal{TSpinDouble, 1, 0}, "-OT", slot...), true},
		{typed(Goal{TSpinDouble, 1, 0}, "OOT", slot...), false},
		{typed(Goal{AllSpin, 1, 2}, "-S", "GGGG..GGGG", "GGG..GGGGG"), true},
		{typed(Goal{AllSpin, 1, 3}, "-S", "GGGG..GGGG", "GGG..GGGGG"), false},
		{typed(Goal{Dig, 1, 2}, "-I", "OOOOOOOOO.", "GGGGGGGGG.", "GGGGGGGGG."), true},
		{typed(Goal{Dig, 1, 2}, "-J", "OOOOOOOO..", "GGGGGGGGG.", "GGGGGGGG.G"), false},
		{typed(Goal{Combo, 2, 2}, "-II", "GGGGGG....", "GGGGGG...."), true},
		{typed(Goal{Combo, 2, 2}, "-OO", "GGGGGG....", "GGGGGG...."), false},
		{typed(Goal{PerfectClear, 2, 0}, "-OO", "GGGGGG....", "GGGGGG...."), true},
		{typed(Goal{Survive, 1, 4}, "-I", tall...), true},  // a quad cancels it all
		{typed(Goal{Survive, 1, 5}, "-I", tall...), false}, // a row would still wait
		{typed(Goal{Survive, 1, 2}, "-O", tall...), true},  // 16, the O and 2 make 20
		{typed(Goal{Survive, 1, 3}, "-O", tall...), false},
	} {
		if err := c.p.Prove(nil); (err == nil) != c.solvable || err != nil && !errors.Is(err, ErrNoSolution) {
			t.Errorf("%+v: %v", c.p, err)
		}
	}
}

func TestAGoalThatCannotBeSetSaysWhy(t *testing.T) {
	for want, p := range map[string]*Puzzle{
		"3 pieces in the queue": typed(Goal{Quad, 3, 0}, "-I"),
		"2 rows of garbage":     typed(Goal{Dig, 1, 2}, "-I", "GGGGGGGGG."),
		"no room":               typed(Goal{Quad, 1, 0}, "-I", slices.Repeat([]string{"GGGGGGGGG."}, 23)...),
	} {
		if err := p.Prove(nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestASearchEndsAtItsBudgetAndWhenStopped(t *testing.T) {
	p := typed(Goal{TSpinTriple, 7, 0}, "TOOOOOOO", "GGG.......", "GGG.......", "GGG.......")
	s := newSearch(p, nil)
	s.allow(1000)
	if _, err := s.solve(); !errors.Is(err, ErrUndecided) {
		t.Errorf("with too small a budget: %v", err)
	}
	stop := errors.New("stop")
	_, made := Make(Order{Theme: TSpinTriple, Rating: MaxRating}, func() error { return stop })
	if proved := p.Prove(func() error { return stop }); !errors.Is(proved, stop) || !errors.Is(made, stop) {
		t.Errorf("when stopped: %v and %v", proved, made)
	}
}

func TestMovesToSpareDoNotHideAShortSolution(t *testing.T) {
	for _, theme := range []Theme{Dig, TSpinTriple, AllSpin} {
		p := must(Make(Order{Theme: theme, Rating: 1100}, nil))
		needed, pauses := p.Moves, 0
		p.Moves, p.Queue = MaxMoves, slices.Concat(p.Queue, slices.Repeat([]rules.Piece{rules.O}, MaxMoves-needed))
		err := p.Prove(func() error { pauses++; return nil })
		if err != nil || len(p.Solution) != needed || pauses*betweenPauses > surveyBudget {
			t.Errorf("%s: %v, with %d moves for %d, after %d pauses", theme, err, len(p.Solution), needed, pauses)
		}
	}
}

// The guideline's move generator has no half turn, but a person's keys have.
func TestAWayThatNeedsAHalfTurnCountsAndCanBeAimedAt(t *testing.T) {
	p := typed(Goal{Dig, 1, 1}, "-J", "GGG.GGGGG.", "G....GGGG.", "G....GGGG.", "..GGGGGGGG")
	before := p.Start().Position
	if err := p.Prove(nil); err != nil {
		t.Fatal(err)
	}
	after := p.Start().Position
	before.Queue[0], after.Queue[0] = rules.J, rules.J
	if before.Legal(p.Solution[0]) || !after.Legal(p.Solution[0]) {
		t.Errorf("%v needs no half turn, or the board does not offer it", p.Solution)
	}
}

// A search never comes to such a move, as its bounds end it first. A player does.
func TestATripleIsNoQuad(t *testing.T) {
	p := typed(Goal{Quad, 1, 0}, "-I", slices.Repeat([]string{"GGGGGGGGG."}, 3)...)
	if got := p.Judge([]rules.Move{at(rules.I, rules.East, 9, 2)}); got != Lost {
		t.Errorf("it stands as %v", got)
	}
}
