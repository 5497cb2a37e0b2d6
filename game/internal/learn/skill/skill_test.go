package skill

import (
	"slices"
	"strings"
	"testing"

	"ghostdrop/game/rules"
)

func board(t testing.TB, rows ...string) rules.Board {
	b, err := rules.ParseBoard(strings.Join(rows, "\n"))
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func TestTheWeightsAreThoseOfTodaysInputs(t *testing.T) {
	var written strings.Builder
	for l := Beginner; l <= Expert; l++ {
		l.Model().Write(&written)
	}
	if written.String() != weightsFile {
		t.Error("weights.txt does not match the groups of inputs: fit it again")
	}
}

func TestEachLevelKnowsItsRepertoire(t *testing.T) {
	league, slot := rules.League(), board(t, "##........", "#...######", "##.#######")
	for name, c := range map[string]struct {
		board       rules.Board
		piece       rules.Piece
		lines       int
		spin        rules.Spin
		firstToKnow Level
	}{
		"a single":        {board(t, "....######"), rules.I, 1, rules.NoSpin, Beginner},
		"a T-spin double": {slot, rules.T, 2, rules.FullSpin, Intermediate},
		"a T-spin single": {board(t, "##........", "#...#####.", "##.#######"), rules.T, 1, rules.FullSpin, Expert},
		"an S-spin":       {board(t, "####..####", "###..#####"), rules.S, 2, rules.MiniSpin, Engine},
	} {
		landings := slices.DeleteFunc(league.AppendLandings(nil, &c.board, c.piece), func(p rules.Placement) bool {
			after := c.board
			return p.Spin != c.spin || count(after.Place(p)) != c.lines
		})
		if len(landings) == 0 {
			t.Fatalf("%s cannot be made", name)
		}
		for _, l := range Levels {
			if known := l.Knows(&c.board, landings[0]); known != l.AtLeast(c.firstToKnow) {
				t.Errorf("%v knows %s: %v", l, name, known)
			}
		}
	}
}

func TestALevelIsEstimatedFromAttackAndPace(t *testing.T) {
	const minute = 3600
	for record, want := range map[Record]Level{
		{}:                       Intermediate,
		{200, 50, 4 * minute}:    Beginner,
		{300, 95, 4 * minute}:    Intermediate,
		{300, 150, 3 * minute}:   Advanced,
		{200, 130, 20 * minute}:  Advanced, // slow, and skilled
		{450, 300, 3 * minute}:   Expert,
		{1000, 20, 100 * minute}: Beginner,
	} {
		if got := record.Level(); got != want {
			t.Errorf("%+v is %v, want %v", record, got, want)
		}
	}
}

func TestAChosenLevelOutlastsEstimates(t *testing.T) {
	var s Standing
	if s.Or(Advanced) != Advanced || s.Note(Beginner) != Beginner || s.Or(Advanced) != Beginner {
		t.Errorf("an estimate gave %+v", s)
	}
	if s.Choose(Engine); s.Note(Expert) != Engine || s.Or(Expert) != Engine {
		t.Errorf("a choice gave %+v", s)
	}
}

func TestAHigherLevelAttacksMoreAndPlayFollowsTheRules(t *testing.T) {
	const games, pieces = 15, 100
	attacks := map[Level]int{}
	for _, l := range []Level{Beginner, Advanced} {
		for seed := range uint64(games) {
			game := rules.NewGame(rules.League(), seed)
			for n := 0; n < pieces && !game.Over(); n++ {
				before := *game.Position()
				move := l.Model().Choices(&before, Moves(&before))[0].Move
				after, attack, alive := Play(&before, move)
				outcome, err := game.Play(move)
				same := alive != game.Over() && after.Board == game.Position().Board && attack == outcome.Attack()
				if err != nil || !same {
					t.Fatalf("%v played %v, with the outcome %+v: %v", l, move, outcome, err)
				}
				attacks[l] += attack
			}
		}
	}
	if attacks[Beginner] < games*pieces/10 || attacks[Advanced] <= attacks[Beginner] {
		t.Errorf("the levels attack with %v rows", attacks)
	}
}

func TestAHoleLowersABoardsWorthUnderEveryFamilyOfRules(t *testing.T) {
	worth := func(w Weights, rows ...string) float64 {
		p := rules.NewPosition(rules.Guideline())
		p.Board = board(t, rows...)
		d := NewDescriber(&p)
		return w.sum(d.AppendBoard(nil))
	}
	for l := Beginner; l <= Expert; l++ {
		for family, w := range l.Model().Worth {
			clean := worth(w, "####......", "#########.", "#########.")
			if holed := worth(w, "####......", "#########.", "#.#######."); holed > clean-1 {
				t.Errorf("%v, family %d: %.1f with a hole, and %.1f without", l, family, holed, clean)
			}
		}
	}
}

func BenchmarkFollow(b *testing.B) {
	game := rules.NewGame(rules.League(), 1)
	p := game.Position()
	p.Board = board(b, "##.....#..", "####..###.", "#########.")
	model := Advanced.Model()
	move := model.Choices(p, Moves(p))[0].Move
	for b.Loop() {
		model.Follow(p, move, Advanced.Sight())
	}
}
