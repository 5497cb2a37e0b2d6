package book

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/rules"
)

// playAnyOrder finishes an opener by random moves from among those that keep it possible.
func playAnyOrder(g *game, p Progress, random *rand.Rand) {
	for pieces := (Pieces{List: g.queue}); !p.Done(); {
		options := must(p.Line(ctx, pieces)).Placements[:1]
		for _, n := range p.nodes {
			for _, piece := range pieces.choices() {
				for _, e := range n.next(piece) {
					options = append(options, e.Placement)
				}
			}
		}
		for _, i := range random.Perm(len(options)) {
			next, ok := p.After(options[i])
			if rest := pieces.Without(options[i].Piece); ok && must(next.Line(ctx, rest)).Reach == Finished {
				g.play(options[i])
				p, pieces = next, rest
				break
			}
		}
	}
}

func TestEveryOpenerIsRecognisedInAnyOrder(t *testing.T) {
	for _, o := range Builtin().Openers {
		for seed, r := range bothSets {
			start := o.Start(r)
			queue, _ := textbook(t, start, uint64(seed))
			g := newGame(t, r, queue)
			playAnyOrder(g, start, rand.New(rand.NewPCG(uint64(seed), 2)))
			run, notes := g.notes()
			if !slices.Contains(run.Openers, o) || run.Finished() == 0 {
				t.Errorf("%s with %v is taken for %s, finished in %d", o.Name, queue, run.Name(), run.Finished())
			}
			for i, n := range notes {
				isFiller := o.Finish.Spin != rules.NoSpin && i >= run.stray && i < len(notes)-1
				if !n.InBook && (!isFiller || n.Kind != "") {
					t.Errorf("%s with %v: piece %d is not in the book: %q", o.Name, queue, i+1, n.Text())
				}
			}
		}
	}
}

// begun is a game in which the first moves of an opener have been made.
func begun(t *testing.T, name, queue string, moves int) (*game, []rules.Placement) {
	t.Helper()
	g := newGame(t, rules.Guideline(), piecesOf(queue))
	line := must(named(name).Start(rules.Guideline()).Line(ctx, Pieces{List: g.queue}))
	for _, p := range line.Placements[:moves] {
		g.play(p)
	}
	return g, line.Placements[moves:]
}

const dtQueue = "LSJZOIT" + "JLOZISTIOLJSZT"

func TestAFewPiecesThatFitNameNothing(t *testing.T) {
	for moves := 1; moves <= leastFit; moves++ {
		g, _ := begun(t, "DT cannon", dtQueue, moves)
		if runs := Builtin().Recognise(g.turns); (runs != nil) != (moves == leastFit) {
			t.Errorf("%d pieces give %d openers", moves, len(runs))
		}
	}
}

func TestOpenersThatBeginAlikeAreAllNamedUntilTheyPart(t *testing.T) {
	for moves, want := range map[int]string{6: "Stickspin / SDPC / SDPC-spin", 7: "SDPC / SDPC-spin", 14: "SDPC"} {
		g, _ := begun(t, "SDPC", "IJLOZST"+"IOLJSZT", moves)
		if run, _ := g.notes(); run.Name() != want {
			t.Errorf("%d pieces are %s, want %s", moves, run.Name(), want)
		}
	}
}

func wantNote(t *testing.T, notes []Note, piece int, kind catalogue.Kind, words string) {
	t.Helper()
	for i, n := range notes[:piece-1] {
		if !n.InBook {
			t.Errorf("piece %d is not in the book: %q", i+1, n.Text())
		}
	}
	if n := notes[piece-1]; n.InBook || n.Kind != kind || !strings.Contains(n.Text(), words) {
		t.Errorf("piece %d has %+v, %q; want %s and %q", piece, n, n.Text(), kind, words)
	}
}

func TestLeavingTheBookSaysWhatWouldHaveFinishedIt(t *testing.T) {
	g, rest := begun(t, "DT cannon", dtQueue, 7)
	g.drop(rules.J, rules.North, 8)
	_, notes := g.notes()
	if !notes[7].Allows(rules.Move{Placement: rest[0]}) || notes[7].Allows(g.turns[7].Move) {
		t.Errorf("the book's move is taken to be %v", notes[7].instead)
	}
	wantNote(t, notes, 8, catalogue.BookLeft,
		"DT cannon: leaves the book. It could still have been finished, with the J in columns 1 and 2")
}

func TestAPerfectClearIsFollowedToThePieceThatLosesIt(t *testing.T) {
	g, rest := begun(t, "PCO", "LOJZSTI"+"TJLOSZI", 7)
	g.drop(rest[0].Piece, rules.North, 1)
	_, notes := g.notes()
	wantNote(t, notes, 8, catalogue.BookLosesFinish, "Its perfect clear was still there")
}

func TestPiecesThatHaveNoPerfectClearAreNotThePlayersFault(t *testing.T) {
	const queue = "JOLZSTI" + "OSZIJTL"
	g, rest := begun(t, "PCO", queue, 6)
	if len(rest) > 1 {
		t.Fatalf("%s has a perfect clear", queue)
	}
	g.drop(rules.O, rules.North, 1)
	_, notes := g.notes()
	wantNote(t, notes, 7, catalogue.BookImpossible, "could not have finished it")
}

func TestAPieceOnItsSpotCanComeTooSoon(t *testing.T) {
	g := newGame(t, rules.Guideline(), piecesOf("LSJOZIT"+"TLJIOZS"))
	line := must(named("DT cannon").Start(rules.Guideline()).Line(ctx, Pieces{List: g.queue}))
	p, pieces := named("DT cannon").Start(rules.Guideline()), Pieces{List: g.queue}
	for i, placement := range line.Placements {
		for _, n := range p.nodes {
			for _, piece := range pieces.choices() {
				for _, e := range n.next(piece) {
					next, _ := p.After(e.Placement)
					if i > 7 && must(next.Line(ctx, pieces.Without(piece))).Reach == Stuck {
						g.play(e.Placement)
						_, notes := g.notes()
						wantNote(t, notes, i+1, catalogue.BookTooSoon, "too soon")
						return
					}
				}
			}
		}
		g.play(placement)
		p, _ = p.After(placement)
		pieces = pieces.Without(placement.Piece)
	}
	t.Fatal("every order works with this queue")
}

func TestAStrayPieceDoesNotEndAnOpenerThatStillComesOff(t *testing.T) {
	g := newGame(t, rules.Guideline(), piecesOf("ILOSJZT"+"IOLJSZT"))
	g.drop(rules.I, rules.North, 4)
	g.drop(rules.L, rules.East, 1)
	g.drop(rules.O, rules.North, 9)
	g.drop(rules.S, rules.East, 7)
	g.drop(rules.J, rules.East, 9) // where no form has it
	g.drop(rules.Z, rules.North, 4)
	g.play(rules.Placement{Piece: rules.T, Facing: rules.South, X: 2, Y: 1, Spin: rules.FullSpin})
	run, notes := g.notes()
	wantNote(t, notes, 5, catalogue.BookDetour, "TKI")
	if run.Finished() != 7 || !notes[5].InBook || notes[6].Text() != "TKI: the book's T-spin double" {
		t.Errorf("it is finished in %d, with %+v", run.Finished(), notes[5:])
	}
}

func TestGarbageLiftsAnOpenerAndRulesOutAPerfectClear(t *testing.T) {
	lifted := func(name, queue string, before int) (*Run, []Note) {
		g, rest := begun(t, name, queue, before)
		g.RaiseRow(-1)
		g.RaiseRow(-1)
		for _, p := range rest {
			p.Y += 2
			g.play(p)
		}
		return g.notes()
	}
	if run, _ := lifted("DT cannon", dtQueue, 3); run.Name() != "DT cannon" || run.Finished() == 0 {
		t.Errorf("over garbage it is %s, finished in %d", run.Name(), run.Finished())
	}
	run, notes := lifted("PCO", "LOJZSTI"+"TJLOSZI", 6)
	i := slices.IndexFunc(notes, func(n Note) bool { return !n.InBook })
	if run.Finished() > 0 || i < 6 || notes[i].Kind != catalogue.BookGarbage {
		t.Errorf("a perfect clear over garbage is finished in %d, with %+v", run.Finished(), notes)
	}
}

func TestAnOpenerAfterAPerfectClearIsRecognisedToo(t *testing.T) {
	g, rest := begun(t, "Grace System", "JLOSZIT"+"TJLIOSZ", 0)
	for _, p := range rest {
		g.play(p)
	}
	second, _ := begun(t, "TKI", "ILOSZJT", 7)
	runs := Builtin().Recognise(append(g.turns, second.turns...))
	if len(runs) != 2 || runs[0].Finished() != 10 || runs[1].Name() != "TKI" || runs[1].First != 10 {
		t.Errorf("the openers are %+v", runs)
	}
}

func BenchmarkRecognise(b *testing.B) {
	p := rules.NewPosition(rules.Guideline())
	var turns []Turn
	for _, placement := range must(named("DT").Start(p.Rules).Line(ctx, Pieces{List: piecesOf(dtQueue)})).Placements {
		turns = append(turns, Turn{new(p), rules.Move{Placement: placement}})
		p.Board.Place(placement)
	}
	for b.Loop() {
		Builtin().Recognise(turns)
	}
}

func TestASpinBeforeItsRowsAreFullIsNoPartOfTheOpener(t *testing.T) {
	g, p := newGame(t, rules.Guideline(), piecesOf("ILSZTOJ")), named("TKI").Start(rules.Guideline())
	g.drop(rules.I, rules.North, 4)
	g.drop(rules.L, rules.East, 1)
	g.drop(rules.S, rules.East, 7)
	g.drop(rules.Z, rules.North, 4)
	g.play(rules.Placement{Piece: rules.T, Facing: rules.South, X: 2, Y: 1, Spin: rules.FullSpin}) // with no O
	for i, turn := range g.turns {
		var fits bool
		if p, fits = p.After(turn.Move.Placement); fits != (i < 4) {
			t.Errorf("piece %d fits: %v", i+1, fits)
		}
	}
}
