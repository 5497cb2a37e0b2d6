package hands_test

import (
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/coach/coachtest"
	"ghostdrop/game/internal/learn/hands"
	"ghostdrop/game/internal/learn/hands/handstest"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// usual is a player of one and a half pieces a second.
var usual = hands.Usual{Piece: 40, Pause: 15, Look: 10}

func position(t *testing.T, queue string, rows ...string) *rules.Position {
	t.Helper()
	p := rules.NewPosition(rules.League())
	board, err := rules.ParseBoard(strings.Join(rows, "\n"))
	if err != nil {
		t.Fatal(err)
	}
	pieces, _ := rules.ParsePieces(queue)
	for _, piece := range pieces {
		p.Reveal(piece)
	}
	p.Board, p.Goal.Kind = board, rules.WinGoal
	return &p
}

// keys reads < > as taps, [ ] as held to the wall, x z as turns, and v as a fall to the floor.
func keys(text string) (presses []handstest.Press) {
	for _, key := range text {
		presses = append(presses, map[rune]handstest.Press{
			'<': {Button: engine.Left, Columns: 1}, '>': {Button: engine.Right, Columns: 1},
			'[': {Button: engine.Left, Columns: handstest.ToWall},
			']': {Button: engine.Right, Columns: handstest.ToWall},
			'x': {Button: engine.Clockwise}, 'z': {Button: engine.Counterclockwise}, 'v': {Button: engine.SonicDrop},
		}[key])
	}
	return presses
}

func judged(t *testing.T, p *rules.Position, pressed string, wait int) (*coach.Turn, *coach.Verdict) {
	t.Helper()
	turn, ok := handstest.Play(p, false, keys(pressed), wait)
	if !ok {
		t.Fatalf("%q cannot be played", pressed)
	}
	turn.Usual = usual
	verdicts, err := coach.Game{Turns: []coach.Turn{turn}}.Review(schedule.Screen, 1).Wait()
	if err != nil {
		t.Fatal(err)
	}
	return &turn, verdicts[0]
}

var (
	notchForO = []string{"######..#.", "######..#.", "#########.", "#########."}
	nearNotch = []string{"#####..##.", "#####..##.", "#########."}
	wellForI  = []string{"#########.", "#########.", "#########.", "#########."}
	stepForL  = []string{"###..####.", "####.####.", "####.####.", "#########."}
)

func TestEachSlipIsNamedWithThePlaceThatWasMeant(t *testing.T) {
	for _, c := range []struct {
		queue, pressed string
		rows           []string
		wait           int
		says, meant    string
	}{
		{"OSZLJT", ">", notchForO, 6, "one press of → too few", "O in columns 7–8"},
		{"OSZLJT", ">>>", notchForO, 6, "one press of → too many", "O in columns 7–8"},
		{
			"OSZLJT", "", notchForO, 3,
			"a hard drop came 0.05 s after the last piece, with no other key", "O in columns 7–8",
		},
		{"OSZLJT", "]", nearNotch, 6, "auto-shift carried it 3 columns too far", "O in columns 6–7"},
		{"ISZLJT", "]", wellForI, 6, "one press of ↻ too few", "I in column 10"},
		{"ISZLJT", "x>", wellForI, 6, "→ was not held until the piece stopped", "I in column 10"},
		{"LSZOJT", "x", stepForL, 6, "↻ was the wrong turn", "L in columns 4–5"},
	} {
		turn, v := judged(t, position(t, c.queue, c.rows...), c.pressed, c.wait)
		m := v.Misdrop
		if m == nil {
			t.Errorf("%s %q is %v, and no misdrop", c.queue, c.pressed, v.Label)
			continue
		}
		if m.Text() != "Misdrop: "+c.says || coach.MoveName(m.Intended) != c.meant || v.Drill {
			t.Errorf("%s %q: %q, meant as %s; drill: %v",
				c.queue, c.pressed, m.Text(), coach.MoveName(m.Intended), v.Drill)
		}
		if err := handstest.Check(turn, m); err != nil {
			t.Error(err)
		}
	}
}

func TestADecisionIsNoMisdrop(t *testing.T) {
	p := position(t, "OSZLJT", notchForO...)
	// The same cells as a misdrop, but the player saw them; and cells that no one slip explains.
	for pressed, wait := range map[string]int{">": 60, "": 40, "]<>": 40} {
		if _, v := judged(t, p, pressed, wait); pressed != "" && !v.Label.Blamed() || v.Misdrop != nil {
			t.Errorf("%q, slowly, is %v, with the misdrop %v", pressed, v.Label, v.Misdrop)
		}
	}
	if _, v := judged(t, p, ">>", 6); v.Misdrop != nil {
		t.Errorf("the right keys are a misdrop: %s", v.Misdrop.Text())
	}
}

func TestAMoveThatIsRepeatedIsMeant(t *testing.T) {
	for times := 1; times <= 2; times++ {
		start := engine.Start{Position: *position(t, "OSZLJT", notchForO...)}
		e := engine.New(engine.Config{Mode: engine.Zen, Start: &start})
		for range times {
			e.Tap(engine.Right)
			e.Tap(engine.HardDrop)
			e.Tap(engine.Undo)
		}
		game, _ := coach.GameOf(e.Replay())
		verdicts, err := game.Review(schedule.Screen, 1).Wait()
		if err != nil || len(verdicts) != times || (verdicts[0].Misdrop != nil) != (times == 1) {
			t.Errorf("made %d times, it has the misdrop %v (%v)", times, verdicts[0].Misdrop, err)
		}
	}
}

func TestTheCheckRefusesAFalseSentence(t *testing.T) {
	turn, v := judged(t, position(t, "OSZLJT", notchForO...), ">", 6)
	for _, lie := range []catalogue.Message{
		catalogue.MisdropMissedPress.With(catalogue.Values{Keys: "←"}),
		catalogue.MisdropExtraPress.With(catalogue.Values{Keys: "→"}),
		catalogue.MisdropUndershoot.With(catalogue.Values{Keys: "→"}),
		catalogue.MisdropOvershoot.With(catalogue.Values{Count: 1}),
		catalogue.MisdropDoubleDrop.With(catalogue.Values{Seconds: 0.2}),
	} {
		if handstest.Check(turn, &coach.Misdrop{Misdrop: v.Misdrop.Misdrop, Message: lie}) == nil {
			t.Errorf("%q passes", lie.Text())
		}
	}
}

// Whatever slip is planted in a bot's game, the true place must be among those that are considered.
func TestThePlaceOfAPlantedSlipIsAmongItsAccounts(t *testing.T) {
	games, err := coachtest.Player{Bot: "dellacherie"}.Play(engine.Config{Mode: engine.Zen, Seed: 5}, 80)
	if err != nil {
		t.Fatal(err)
	}
	random, planted := rand.New(rand.NewPCG(1, 2)), 0
	for _, played := range games[0].Turns {
		keyed, _ := handstest.PlayMove(&played.Position, played.Move)
		for _, slip := range handstest.Plantable {
			turn, ok := handstest.Plant(&keyed, slip, random)
			if !ok || turn.Move.Piece != played.Move.Piece {
				continue
			}
			planted++
			meant := func(m hands.Misdrop) bool { return m.Intended.Cells() == played.Move.Cells() }
			if !slices.ContainsFunc(hands.Accounts(turn.Hands(), usual), meant) {
				t.Errorf("after %v, %v has no account for %v on\n%s", slip, turn.Keys.Actions, played.Move,
					strings.Join(played.Position.Board.Lines(), "\n"))
			}
		}
	}
	if planted < 200 {
		t.Errorf("only %d slips were planted", planted)
	}
}

func TestVersusReportsHesitationAndFinesse(t *testing.T) {
	e := engine.New(engine.Config{Mode: engine.Versus, Seed: 1, Handling: engine.DefaultHandling()})
	for piece, route := range [][]engine.Button{
		{engine.SlideLeft}, {engine.SlideRight}, {engine.Left, engine.Right}, {engine.SlideLeft}, {engine.SlideRight},
	} {
		for range 10 + 90*min(piece/4, 1) {
			e.Tick()
		}
		for _, b := range append(route, engine.HardDrop) {
			e.Tap(b)
		}
	}
	game, err := coach.GameOf(e.Replay())
	if err != nil {
		t.Fatal(err)
	}
	r := game.KeyTime()
	if h := r.Summary[0]; h.Text() != "Hesitated once, for 1.5 s more than usual." || !slices.Equal(h.Turns, []int{4}) {
		t.Errorf("%q, at %v", h.Text(), h.Turns)
	}
	h := r.Summary[1]
	if h.Kind != catalogue.FinesseFaults || h.Values.Presses != 2 || !slices.Equal(h.Turns, []int{2}) {
		t.Errorf("%q, at %v", h.Text(), h.Turns)
	}
}

func importedGame(t testing.TB, path string) coach.Game {
	t.Helper()
	data, err := os.ReadFile("../../formats/" + path)
	if err != nil {
		t.Fatal(err)
	}
	item, err := formats.ReadReplay(files.File{Data: data})
	if err != nil {
		t.Fatal(err)
	}
	game, err := coach.ImportedGame(item.Imported.Rounds[0][0])
	if err != nil {
		t.Fatal(err)
	}
	return game
}

// A turn has accounts only if its keys, played again, give its placement.
func TestTheKeysOfImportedGamesExplainTheirPlacements(t *testing.T) {
	for _, path := range []string{"ttr/testdata/match.ttrm.gz", "ttr/testdata/sprint.ttr.gz", "jstris/testdata/cheese.txt"} {
		game := importedGame(t, path)
		for i := range game.Turns {
			if turn := &game.Turns[i]; len(hands.Accounts(turn.Hands(), turn.Usual)) == 0 {
				t.Errorf("%s: the keys %v of piece %d explain nothing", path, turn.Keys.Presses(), i+1)
			}
		}
	}
}

func BenchmarkGuesses(b *testing.B) {
	game := importedGame(b, "ttr/testdata/match.ttrm.gz")
	for i := 0; b.Loop(); i++ {
		turn := &game.Turns[i%len(game.Turns)]
		hands.Guesses(turn.Hands(), turn.Usual)
	}
}

func BenchmarkKeyTime(b *testing.B) {
	game := importedGame(b, "ttr/testdata/match.ttrm.gz")
	for b.Loop() {
		game.KeyTime()
	}
	b.ReportMetric(float64(len(game.Turns)), "pieces")
}
