package rules

import (
	"encoding/json"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func startOn(t *testing.T, queue string, rows ...string) Game {
	t.Helper()
	p := NewPosition(Guideline())
	p.Board = mustBoard(t, rows...)
	return Setup{Position: p, Script: mustPieces(t, queue)}.Start()
}

func mustPlay(t *testing.T, g *Game, p Placement) Outcome {
	t.Helper()
	o, err := g.Play(Move{Placement: p})
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func TestClearsScoreAndAttack(t *testing.T) {
	for _, c := range []struct {
		Clear
		points int64
		attack int
	}{
		{Clear{Lines: 1}, 100, 0},
		{Clear{Lines: 3}, 500, 2},
		{Clear{Lines: 4, BackToBack: true}, 1200, 5},
		{Clear{Spin: MiniSpin}, 100, 0},
		{Clear{Spin: FullSpin}, 400, 0},
		{Clear{Lines: 2, Spin: MiniSpin}, 400, 1},
		{Clear{Lines: 3, Spin: FullSpin, BackToBack: true, Combo: 2}, 2500, 8},
		{Clear{Lines: 1, Combo: 20}, 1100, 5},
		{Clear{Lines: 2, Perfect: true, Combo: 4}, 1700, 10},
		{Clear{Lines: 4, Perfect: true}, 2800, 10},
		{Clear{Lines: 4, Perfect: true, BackToBack: true}, 4400, 10},
	} {
		if points := c.Points(GuidelineScoring, 3); points != 3*c.points || c.Attack() != c.attack {
			t.Errorf("%+v: %d points at level 3, attack %d", c, points, c.Attack())
		}
	}
	if quad := (Clear{Lines: 4}); quad.Points(NarrowScoring, 9) != 1201 || quad.Points(LineScoring, 9) != 4 {
		t.Error("the sources' scores depend on the level, or are wrong")
	}
}

func TestImportedScorings(t *testing.T) {
	for _, c := range []struct {
		Clear
		blitz, flat int64 // at level 2
	}{
		{Clear{Lines: 1, Combo: 3}, 500, 250},
		{Clear{Lines: 2, Perfect: true}, 7600, 3300},
		{Clear{Lines: 4, Perfect: true, BackToBack: true}, 9400, 4200},
		{Clear{Lines: 2, Spin: MiniSpin}, 800, 1200},
		{Clear{Lines: 3, Spin: MiniSpin, BackToBack: true}, 2400, 2400},
	} {
		blitz, flat := League(), Guideline()
		blitz.Scoring, flat.Scoring = BlitzScoring, FlatScoring
		if a, b := blitz.Points(c.Clear, 2), flat.Points(c.Clear, 2); a != c.blitz || b != c.flat {
			t.Errorf("%+v: %d and %d points", c, a, b)
		}
	}
}

func TestOnlyAPlainClearBreaksBackToBack(t *testing.T) {
	var s Streak
	b := mustBoard(t, "#.........")
	for i, want := range []Clear{
		{Lines: 4}, {}, {Spin: FullSpin},
		{Lines: 1, Spin: MiniSpin, BackToBack: true}, {Lines: 3, Combo: 1}, {Lines: 4, Combo: 2},
	} {
		if got := s.Extend(int(want.Lines), want.Spin, &b); got != want {
			t.Errorf("step %d: got %+v, want %+v", i, got, want)
		}
	}
}

func TestBagIsWholeAndUnbiased(t *testing.T) {
	const games = 7000
	var counts [7][8]int
	for seed := range uint64(games) {
		r := Guideline()
		r.Previews = 13
		g := NewGame(r, seed)
		queue := g.Position().Queue
		for place, piece := range queue[7:14] {
			counts[place][piece]++
		}
		if first := slices.Sorted(slices.Values(queue[:7])); !slices.Equal(first, []Piece{I, O, T, L, J, S, Z}) {
			t.Fatalf("seed %d deals %v", seed, queue)
		}
	}
	for place := range counts {
		for _, n := range counts[place][1:] {
			if n < 880 || n > 1120 { // four standard deviations
				t.Errorf("place %d: %v", place, counts[place])
			}
		}
	}
}

func TestHoldWorksOncePerPiece(t *testing.T) {
	g := startOn(t, "TIO")
	if !g.Hold() || g.Hold() || g.Position().Hold != T || g.Position().Queue[0] != I || g.Position().Queue.Len() != 6 {
		t.Fatalf("after a hold: %+v", g.Position())
	}
	mustPlay(t, &g, Placement{Piece: I, X: 1})
	if !g.Hold() || g.Position().Hold != O || g.Position().Queue[0] != T {
		t.Errorf("after a swap: %+v", g.Position())
	}
}

func TestGarbageCancelsOldestFirstAndRisesByEight(t *testing.T) {
	g := startOn(t, "IOO", "#.........", "#########.", "#########.", "#########.", "#########.")
	g.Receive(3)
	g.Receive(4)
	g.Receive(7)
	if o := mustPlay(t, &g, Placement{Piece: I, Facing: East, X: 9, Y: 2}); o.Sent != 0 || o.Risen != 0 || g.Position().Garbage != 10 {
		t.Fatalf("the quad gave %+v, leaving %d", o, g.Position().Garbage)
	}
	o := mustPlay(t, &g, Placement{Piece: O, X: 4})
	if o.Risen != 8 || g.Position().Garbage != 2 || len(slices.Compact(o.Holes[:3:3])) != 1 || len(slices.Compact(o.Holes[3:])) != 1 {
		t.Errorf("got %+v, leaving %d", o, g.Position().Garbage)
	}
	if b := g.Position().Board; b.Top() != 10 || strings.Count(strings.Join(b.Lines()[2:], ""), ".") != 8 {
		t.Errorf("board %q", b.Lines())
	}
}

func TestEndings(t *testing.T) {
	tower := func(row string, height int) []string { return slices.Repeat([]string{row}, height) }
	g := startOn(t, "OO", tower("....#.....", 19)...)
	mustPlay(t, &g, Placement{Piece: O, X: 4, Y: 19})
	if g.Ending() != BlockedOut {
		t.Errorf("blocked spawn: %v", g.Ending())
	}
	g = startOn(t, "OO", tower("#...#.....", 20)...)
	if spawn, _ := g.Position().Rules.Spawn(&g.Position().Board, O); g.Over() || spawn.Y != 20 {
		t.Errorf("the second spawn row gives %+v", spawn)
	}
	mustPlay(t, &g, Placement{Piece: O, Y: 20})
	if g.Ending() != LockedOut {
		t.Errorf("lock above the field: %v", g.Ending())
	}
	g = startOn(t, "OO", tower("#.........", 40)...)
	g.Receive(1)
	mustPlay(t, &g, Placement{Piece: O, X: 4})
	if g.Ending() != Buried {
		t.Errorf("pushed out: %v", g.Ending())
	}
	classic10, _ := RulesetNamed(" Classic10")
	p := NewPosition(classic10)
	p.Board = mustBoard(t, append([]string{"..########"}, tower("#.########", 9)...)...)
	g = Setup{Position: p, Script: []Piece{O}}.Start()
	mustPlay(t, &g, Placement{Piece: O, Y: 9})
	if !g.Over() || g.Totals().Lines != 0 {
		t.Errorf("sticking out must lose before lines clear: %+v", g.Totals())
	}
}

func TestBadMovesChangeNothing(t *testing.T) {
	g := startOn(t, "TI", "####......")
	before := g
	for _, m := range []Move{
		{Placement: Placement{Piece: I, X: 5}},
		{Placement: Placement{Piece: T, X: 1}},
		{Placement: Placement{Piece: T, X: 120}},
		{Placement: Placement{Piece: T, X: 5}, Hold: true},
	} {
		if _, err := g.Play(m); err == nil || g != before || g.Position().Legal(m) {
			t.Errorf("%+v was accepted", m)
		}
	}
	if g.Position().Legal(Move{Placement: Placement{Piece: T, X: 5, Spin: FullSpin}}) {
		t.Error("a spin in the open is legal")
	}
}

func TestRandomGamesKeepCountOfCells(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for i := range 200 {
		r := Rulesets()[i%len(Rulesets())]
		r.Width = 4 + rng.IntN(7)
		for g := NewGame(r, rng.Uint64()); !g.Over(); {
			p := g.Position()
			cells := int64(strings.Count(strings.Join(p.Board.Lines(), ""), "#"))
			if want := 4*g.Totals().Pieces - int64(r.Width)*g.Totals().Lines; cells != want || p.Validate() != nil {
				t.Fatalf("%d cells, want %d; %v", cells, want, p.Validate())
			}
			moves := p.Moves()
			if _, err := g.Play(moves[rng.IntN(len(moves))]); err != nil {
				t.Fatal(err)
			}
		}
	}
}

func TestPositionSurvivesJSON(t *testing.T) {
	narrow, _ := RulesetNamed("narrow")
	g := NewGame(narrow, 1)
	var got Position
	if data, _ := json.Marshal(g.Position()); json.Unmarshal(data, &got) != nil || got != *g.Position() {
		t.Errorf("%s reads as %+v", data, got)
	}
}

func TestHalfTurnsReturnHome(t *testing.T) {
	var b Board
	for piece := I; piece <= Z; piece++ {
		start := Placement{Piece: piece, X: 4, Y: 9}
		quarter, _ := b.Turn(start, Clockwise)
		want, _ := b.Turn(quarter, Clockwise)
		half, _ := b.Turn(start, HalfTurn)
		if whole, _ := b.Turn(half, HalfTurn); half != want || whole != start {
			t.Errorf("%v: %+v, then %+v", piece, half, whole)
		}
	}
}

func TestParseBoard(t *testing.T) {
	if got := mustBoard(t, "", " t x________ \r", "", "#........G"); got != (Board{3, 2, 9: 1}) {
		t.Errorf("got %q", got.Lines())
	}
	for text, want := range map[string]string{
		"\n###":                            "line 2 has 3 cells",
		"?.........":                       "line 1 has the cell '?'",
		strings.Repeat("..........\n", 41): "line 41",
	} {
		if _, err := ParseBoard(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzParseBoard(f *testing.F) {
	f.Add("#...#.....\n##########")
	f.Fuzz(func(t *testing.T, text string) {
		b, err := ParseBoard(text)
		if err != nil {
			return
		}
		if again := mustBoard(t, b.Lines()...); again != b {
			t.Errorf("%q reads back as %q", b.Lines(), again.Lines())
		}
		r := Guideline()
		if got, want := r.AppendLandings(nil, &b, T), walk(&r, &b, T, Streak{}, 0); !slices.Equal(described(got), described(want)) {
			t.Errorf("got %v, want %v", got, want)
		}
	})
}
