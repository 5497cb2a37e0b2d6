package rounds_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

var displays = []apptest.Display{apptest.Desktop, apptest.Small, apptest.Phone, apptest.Sideways}

func unpacked(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	text, err := gzip.NewReader(bytes.NewReader(data))
	if err == nil {
		data, err = io.ReadAll(text)
	}
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func sample(t *testing.T, name string) []byte {
	return unpacked(t, "../../formats/ttr/testdata/"+name+".gz")
}

func read(t *testing.T, data []byte) *imported.File {
	t.Helper()
	item, err := formats.ReadReplay(input.File{Data: data})
	if err != nil {
		t.Fatal(err)
	}
	return item.Imported
}

func drop(t *testing.T, on apptest.Display, name string, data []byte) *apptest.Driver {
	t.Helper()
	d := apptest.Start(t, on, store.Memory(), app.Options{Bot: apptest.Bot("tetrjs")})
	d.Send(input.Frame{Files: []input.File{{Name: name, Data: data}}})
	d.Until("the file", func() bool { return d.State().Scene != "opening" })
	d.Wait(2)
	return d
}

func TestAMatchOpensOnItsRoundsAndSeeksToItsLastPiece(t *testing.T) {
	data := sample(t, "match.ttrm")
	file := read(t, data)
	d := drop(t, apptest.Desktop, "download", data)
	d.Expect("rounds")
	for _, text := range []string{"League match", "★ ada", "2 – 1", "3 rounds match the file", "Round 3"} {
		if !d.Shows(text) {
			t.Errorf("%q is not among %v", text, d.Texts)
		}
	}
	d.Keys(ebiten.KeyArrowDown, ebiten.KeyEnter)
	d.Expect("replay")
	d.Click("Move")
	if !d.Shows("Round 2 of 3") || d.Find("ada").X > d.Find("bo").X {
		t.Errorf("the second round, with ada still on the left, shows %v", d.Texts)
	}
	for _, g := range file.Rounds[1] {
		d.Click(g.Player)
		d.Seek(1)
		if s := d.State(); s.Pieces != g.Stated.Pieces || s.Lines != g.Stated.Lines || !s.Over {
			t.Errorf("%s ends at %+v, want %+v", g.Player, s, g.Stated)
		}
		d.Keys(ebiten.KeyArrowLeft, ebiten.KeyArrowLeft)
		turns := g.Turns()
		if s := d.State(); !slices.Equal(s.Board, turns[len(turns)-2].Position.Board.Lines()) {
			t.Errorf("two pieces before %s's end: %+v", g.Player, s)
		}
	}
	d.Keys(ebiten.KeyEscape)
	d.Expect("rounds")
}

func TestEitherPlayersMomentIsPlayedOnAndEdited(t *testing.T) {
	data := sample(t, "match.ttrm")
	file := read(t, data)
	for _, g := range file.Rounds[0] {
		turns := g.Turns()
		piece := slices.IndexFunc(turns, func(turn imported.Turn) bool { return turn.Position.Garbage > 0 && turn.Position.Hold != rules.NoPiece })
		d := drop(t, apptest.Phone, "a.ttrm", data)
		d.Click("#1", "‹ Step", g.Player)
		for range piece {
			d.Click("Step ›")
		}
		want := turns[piece].Position
		d.Click("☰", "Play on")
		game := d.Playing().Game.Engine()
		got := *game.Position()
		got.Travelling, got.Goal, got.Opponent = want.Travelling, want.Goal, want.Opponent // a zen game has no rival
		if got != want || !slices.Equal(game.Tiles().Colors(), turns[piece].Tiles.Colors()) {
			t.Errorf("%s plays on from\n%+v, want\n%+v", g.Player, got, want)
		}
		d.Click("☰", "Leave", "☰", "Edit")
		d.Expect("editor")
		if !slices.Equal(d.State().Board, want.Board.Lines()) {
			t.Errorf("%s's editor has %q", g.Player, d.State().Board)
		}
	}
}

func TestHabitsAreSummedOverTheMatch(t *testing.T) {
	data := sample(t, "match.ttrm")
	file := read(t, data)
	d := drop(t, apptest.Desktop, "a.ttrm", data)
	d.Click("Habits")
	d.Until("the habits", func() bool { return !d.Shows("counting") })
	for side := range 2 {
		clears := 0
		for round := range file.Rounds {
			for _, turn := range file.BySide(round)[side].Turns() {
				clears += int(min(turn.Outcome.Lines, 1))
			}
		}
		if !d.Shows(fmt.Sprint(" ", clears, " clears")) {
			t.Errorf("side %d made %d clears in all, and the screen shows %v", side, clears, d.Texts)
		}
	}
}

// spoiled is the sample match with a wrong count in its first round, bombs in its last, and a long name.
func spoiled(t *testing.T) []byte {
	text := strings.Replace(string(sample(t, "match.ttrm")), `"piecesplaced":`, `"piecesplaced":1`, 2)
	last := strings.LastIndex(text, `"seed":`)
	text = text[:last] + `"usebombs":true,` + text[last:]
	return []byte(strings.ReplaceAll(text, `"bo"`, `"`+strings.Repeat("W", 500)+`"`))
}

func TestAMismatchSaysSoAndARefusalIsNamed(t *testing.T) {
	d := drop(t, apptest.Desktop, "a.ttrm", spoiled(t))
	for _, text := range []string{"1 round matches the file · 1 round does not match · 1 round cannot be played", "Does not match its file (pieces: ", "usebombs = true"} {
		if !d.Shows(text) {
			t.Errorf("%q is not among %v", text, d.Texts)
		}
	}
	d.Click("Round 3")
	d.Expect("rounds")
	d.Frame.Toasts = nil
	d.Click("Round 2")
	if d.Shows("not match") {
		t.Error("a good round is called a mismatch")
	}
	d.Click("←", "Round 1")
	if !d.Shows("does not match its file (pieces: ") {
		t.Errorf("the viewer shows %v", d.Texts)
	}
	d.Click("Edit")
	if !d.Shows("does not match its file, so") {
		t.Errorf("the editor shows %v", d.Texts)
	}
}

func TestASoloGameOpensInTheViewer(t *testing.T) {
	d := drop(t, apptest.Desktop, "a.ttr", sample(t, "sprint.ttr"))
	d.Expect("replay")
	d.Seek(1)
	if d.State().Lines < 40 || !d.Shows("40 lines · ada") || d.Shows("FAULTS") || d.Shows("Export") {
		t.Errorf("it ends at %+v, and shows %v", d.State(), d.Texts)
	}
}

func TestABadFileLeavesAMessageAndTheFormerScreen(t *testing.T) {
	data := sample(t, "match.ttrm")
	for want, data := range map[string][]byte{"a.ttrm: the replay is cut short": data[:len(data)/2], "a.ttrm: this is not a replay": []byte("hello")} {
		d := drop(t, apptest.Desktop, "a.ttrm", data)
		d.Expect("title")
		if !d.Shows(want) {
			t.Errorf("%q is not among %v", want, d.Texts)
		}
	}
}

func TestImportFitsEveryDisplay(t *testing.T) {
	files := map[string][]byte{"made": sample(t, "match.ttrm"), "spoiled": spoiled(t), "solo": sample(t, "sprint.ttr")}
	for _, name := range []string{"room-s1-a.ttrm", "league-s2-b.ttrm", "blitz.ttr", "custom-large-board.ttr"} {
		path := filepath.Join("../../../../../shared/replays", name+".gz")
		if os.Getenv("GHOSTDROP_SHOTS") != "" {
			if _, err := os.Stat(path); err == nil {
				files[name] = unpacked(t, path)
			}
		}
	}
	for _, on := range displays {
		for name, data := range files {
			d := drop(t, on, name, data)
			if d.State().Scene == "rounds" {
				d.Inspect(name+"-rounds", false)
				d.Click("Habits")
				d.Until("the habits", func() bool { return !d.Shows("counting") })
				d.Inspect(name+"-habits", false)
				d.Click("Rounds")
				d.Keys(ebiten.KeyEnter)
			}
			if d.State().Scene == "replay" {
				d.Wait(1)
				d.Seek(0.6)
				d.Inspect(name+"-viewer", false)
			}
		}
	}
}
