package book

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/rules"
)

// Each route is given queues of its own, so that no form and no mirror image hides behind another.
func TestEveryFormGivesItsPromisedClearsInARealGame(t *testing.T) {
	for _, r := range bothSets {
		for _, o := range Builtin().Openers {
			for _, n := range o.Start(r).nodes {
				name := fmt.Sprintf("%s, %s, route %d, mirror %v", o.Name, r.Name, n.graph.rank, n.graph.mirrored)
				want, only := o.Clears(), Progress{Opener: o, nodes: []*node{n}}
				last := n.graph.forms[len(o.Steps)-1]
				// A few forms are for the queues that cannot build a better one, and end with their T-spin.
				if slices.Contains(endsEarly[o.Name], last.Rows[0]) {
					want, n.graph.route = want[:len(want)-1], withoutFinish(n.graph.route)
				}
				queue, line := textbook(t, only, 1)
				g := newGame(t, r, queue)
				var got []catalogue.Clear
				for i, p := range line.Placements {
					c := catalogue.ClearOf(p.Piece, g.play(p).Clear)
					if c.Piece != rules.T { // the league's rules may count another piece's tuck as a spin
						c.Spin, c.Piece = rules.NoSpin, rules.NoPiece
					}
					switch {
					case c.Perfect:
						got = append(got, o.Finish)
					case c.Lines > 0 && (line.Steps[i] < len(o.Steps) || !o.Finish.Perfect):
						got = append(got, c)
					}
				}
				if !slices.Equal(got, want) {
					t.Errorf("%s gives %v, want %v", name, got, want)
				}
			}
		}
	}
}

// endsEarly has the top row of each form that leaves no perfect clear.
var endsEarly = map[string][]string{
	"Hachispin": {".......L..", ".......I.."}, "Mountainous Stacking 2": {".SS......."}, "Honey Cup": {"........L."},
}

func withoutFinish(r *route) *route {
	short, o := *r, *r.opener
	o.Finish, short.opener = catalogue.Clear{}, &o
	return &short
}

func TestTheBookHasTheBestKnownOpeners(t *testing.T) {
	const names = "TKI, DT cannon, BT cannon, PCO, Grace System, MKO, Albatross, Hachispin, Gamushiro, " +
		"Mountainous Stacking, stickspin, SDPC"
	for name := range strings.SplitSeq(names, ", ") {
		if _, err := Builtin().Find(name); err != nil {
			t.Error(err)
		}
	}
	for _, o := range Builtin().Openers {
		if o.About == "" {
			t.Errorf("%s has no words", o.Name)
		}
	}
	if n := len(Builtin().Openers); n < 24 {
		t.Errorf("the book has %d openers", n)
	}
}

// The figures are those of Ivan's Comprehensive Opener Database.
func TestSharesAndChancesAreThePublishedOnes(t *testing.T) {
	for _, want := range []struct {
		name         string
		oneSide, any int
		chance       string
	}{
		{"PCO", 4872, 5004, "84.64"},
		{"Grace System", 3472, 3472, "88.57"},
		{"MKO", 2184, 2184, ""},
		{"BT cannon", 4288, 5040, ""},
		{"Albatross", 2324, 3612, ""},
		{"Hachispin", 2184, 3416, "69.33"},
		{"Gamushiro", 3360, 5040, "99.09"},
		{"Mountainous Stacking", 1680, 2688, "98.85"},
		{"SDPC", 3360, 3780, "97.18"},
		{"Antifate", 4522, 4956, ""},
		{"Number One", 848, 1436, ""},
	} {
		o := named(want.name)
		if got := must(o.Share(ctx, rules.Guideline())); got.OneSide != want.oneSide || got.Any != want.any {
			t.Errorf("%s is built by %+v, want %+v", o.Name, got, want)
		}
		if want.chance != "" {
			c := must(o.Chance(ctx, rules.Guideline(), o.Steps[len(o.Steps)-1].Forms[0]))
			if got := fmt.Sprintf("%.2f", 100*float64(c.Solved)/float64(c.Total)); got != want.chance {
				t.Errorf("%s clears %s%%, want %s%%", o.Name, got, want.chance)
			}
		}
	}
}

// The quick count and the search for moves are written apart.
func TestTheShareCountsTheBagsThatHaveMoves(t *testing.T) {
	o, built := named("Number One"), 0
	start := o.Start(rules.League())
	for _, bag := range orders(members(rules.AllPieces)) {
		if lines := must(start.orders(ctx, orderSearch{pieces: Pieces{List: bag}, steps: 1})); lines != nil {
			built++
		}
	}
	if share := must(o.Share(ctx, rules.League())); share.Any != built {
		t.Errorf("the share is %d, and %d bags have moves", share.Any, built)
	}
}

func TestAttackIsThatOfARealGame(t *testing.T) {
	for _, r := range bothSets {
		for _, name := range []string{"TKI", "DT cannon", "Stickspin"} {
			queue, line := textbook(t, named(name).Start(r), 3)
			g, rows, combo := newGame(t, r, queue), 0, false
			for _, p := range line.Placements {
				o := g.play(p)
				rows, combo = rows+o.Attack(), combo || o.Combo > 0
			}
			if sure, _ := named(name).Attack(r); rows < sure || rows > sure && !combo {
				t.Errorf("%s sends %d rows under %s, and promises %d", name, rows, r.Name, sure)
			}
		}
	}
	if sure, all := named("Gamushiro").Attack(rules.Guideline()); sure != 6 || all != 16 {
		t.Errorf("a triple and a perfect clear send %d and %d, want 6 and 16", sure, all)
	}
}

func TestAQueuesMovesSayWhenToHold(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for _, o := range Builtin().Openers {
		queue := members(rules.AllPieces)
		random.Shuffle(len(queue), func(i, j int) { queue[i], queue[j] = queue[j], queue[i] })
		line, steps, err := o.Furthest(ctx, rules.Guideline(), queue)
		if err != nil || steps == 0 {
			continue
		}
		g := newGame(t, rules.Guideline(), queue)
		for _, m := range line.Moves(queue) {
			if _, err := g.Play(m); err != nil {
				t.Fatalf("%s with %v: %v", o.Name, queue, err)
			}
		}
	}
}

func TestWithoutHoldOnlyTheQueuesOwnOrderBuilds(t *testing.T) {
	r := rules.Guideline()
	for _, r.Hold = range []bool{true, false} {
		// The T comes too soon for its spin, and has to wait.
		if _, steps, _ := named("TKI").Furthest(ctx, r, piecesOf("TILOSZJ")); (steps == 1) != r.Hold {
			t.Errorf("with hold %v, it builds %d steps", r.Hold, steps)
		}
	}
}

func TestAnUnknownNameGetsTheNearest(t *testing.T) {
	for typed, want := range map[string]string{
		"dt-cannon": "DT cannon", "pco": "Perfect-clear opener", "dt canon": "DT cannon",
		"mountain": "Mountainous Stacking", "albatros": "Albatross", "hachi spin": "Hachispin",
	} {
		if o, _ := Builtin().Find(typed); o.Name != want {
			t.Errorf("%q finds %s, want %s", typed, o.Name, want)
		}
	}
	if _, err := Builtin().Find("gamoshiro"); err == nil || !strings.Contains(err.Error(), `"Gamushiro"`) {
		t.Errorf("a misspelt name gives %v", err)
	}
}

func BenchmarkShares(b *testing.B) {
	for b.Loop() {
		for _, o := range Builtin().Openers {
			must(o.Share(ctx, rules.Guideline()))
		}
	}
}
