package game

import (
	"reflect"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/input"
	"ghostdrop/game/internal/store"
)

// playByHand places pieces with the keys, as a person who thinks like a bot would.
func (d *driver) playByHand(pieces int) {
	d.t.Helper()
	spec, _ := ai.Builtin("tetrjs")
	bot, err := ai.New(spec)
	if err != nil {
		d.t.Fatal(err)
	}
	keys := map[engine.Button]ebiten.Key{engine.SlideLeft: ebiten.KeyQ, engine.SlideRight: ebiten.KeyE, engine.SonicDrop: ebiten.KeyS, engine.StepDown: ebiten.KeyD}
	for b, key := range keys {
		d.profile.Bindings.Add(input.Of(b), input.Key(key))
	}
	d.wait(d.playing().countdown)
	for g := d.playing().game(); pieces > 0 && !g.Over(); pieces-- {
		move, _ := bot.Choose(g.Position(), ai.Limit{Only: g.Reachable()})
		route, _ := g.Route(nil, move)
		frame := input.Frame{Ordered: true}
		for _, b := range route {
			key := d.profile.Bindings[b][0]
			frame.Presses = append(frame.Presses, input.Press{Control: key, Down: true}, input.Press{Control: key})
		}
		d.sendAfter(10*tickTime, frame)
	}
}

func (d *driver) finishByHand() {
	d.playByHand(1000)
	d.until("results", func() bool { return d.state().Scene == "results" })
	d.wait(1)
}

func TestOnlyUnaidedGamesSetRecords(t *testing.T) {
	for name, help := range map[string]func(*driver){
		"none":     func(*driver) {},
		"the AI":   func(d *driver) { d.keys(ebiten.KeyI, ebiten.KeyI) },
		"a hint":   func(d *driver) { d.keys(ebiten.KeyH) },
		"analysis": func(d *driver) { d.click("☰", "Analyse", "←", "Resume") },
		"a hint before a reload": func(d *driver) {
			d.keys(ebiten.KeyH)
			*d = *drive(t, desktop, d.store, Options{Mode: "sprint"})
			d.keys(ebiten.KeyEscape)
		},
	} {
		d := drive(t, desktop, store.Memory(), Options{Mode: "sprint"})
		d.playByHand(5)
		help(d)
		d.finishByHand()
		records := d.profile.Records()
		if best := records.BestOf(engine.Sprint, ""); (best != nil) != (name == "none") || len(records.Recent) != 1 || d.state().Lines < 40 {
			t.Errorf("help from %s: %+v", name, records)
		}
		if _, unfinished := d.profile.Unfinished(); unfinished {
			t.Error("the finished game can still be resumed")
		}
	}
}

func TestUnfinishedGameSurvivesACrash(t *testing.T) {
	for _, mode := range []string{"marathon", "zen", "versus"} {
		folder := t.TempDir()
		d := drive(t, desktop, store.At(folder), Options{Mode: mode})
		d.playByHand(25)
		d.wait(30)
		d.store.Close() // lets the writes finish, but tells the game nothing
		before := d.state()

		d = drive(t, desktop, store.At(folder), Options{})
		d.click("Continue " + mode)
		if after := d.state(); !after.Paused || after.Pieces != 25 || after.Score != before.Score || !reflect.DeepEqual(after.Board, before.Board) {
			t.Fatalf("%s: was %+v, is %+v", mode, before, after)
		}
		d.click("Resume")
		if d.playByHand(5); d.state().Pieces != 30 || d.playing().replay().Verify() != nil {
			t.Errorf("%s: the resumed game does not go on", mode)
		}
	}
}

func TestANewGameKeepsTheOneItReplaces(t *testing.T) {
	d := drive(t, desktop, store.Memory(), Options{Mode: "marathon"})
	d.playByHand(15)
	d.click("☰", "Save and leave", "Play marathon")
	d.playByHand(2)
	if recent := d.profile.Records().Recent; len(recent) != 1 || recent[0].Status != engine.Playing {
		t.Errorf("recent games: %+v", recent)
	}
}

func TestExportedReplayPlaysWhenDropped(t *testing.T) {
	d := drive(t, desktop, store.Memory(), Options{Mode: "sprint"})
	d.finishByHand()
	end := d.state()
	d.click("Export")
	file := d.machine.exported

	d = drive(t, phone, store.Memory(), Options{})
	if d.send(input.Frame{Files: []input.File{{Name: "cut.json", Data: file[:len(file)/2]}}}); !d.shows("cut short") {
		t.Error("a cut file gets no message")
	}
	d.send(input.Frame{Files: []input.File{{Name: "game.json", Data: file}}})
	d.expect("replay")
	d.keys(ebiten.KeyEqual, ebiten.KeyEqual, ebiten.KeyEqual, ebiten.KeyEqual)
	d.until("the end", func() bool { return d.state().Over })
	if got := d.state(); got.Score != end.Score || !reflect.DeepEqual(got.Board, end.Board) {
		t.Errorf("the game ended at %+v, and its replay at %+v", end, got)
	}
	if d.keys(ebiten.KeyArrowLeft, ebiten.KeyArrowLeft, ebiten.KeyArrowRight); d.state().Pieces != end.Pieces-1 || !d.state().Paused {
		t.Errorf("two pieces back and one on from %d is %d", end.Pieces, d.state().Pieces)
	}
	timeline := d.find("⏭")
	timeline.Y -= 46
	if d.clickAt(timeline); d.state().Pieces < end.Pieces/4 || d.state().Pieces > end.Pieces*3/4 {
		t.Errorf("the middle of the timeline is piece %d of %d", d.state().Pieces, end.Pieces)
	}
	paused := d.state().Pieces
	d.keys(ebiten.KeySpace)
	if d.wait(3); d.state().Pieces <= paused {
		t.Error("Space does not play on")
	}
}

func TestDamagedStorageGetsANoticeAndTheGamePlaysOn(t *testing.T) {
	for _, name := range []string{"settings.json", "records.json", "unfinished.replay.json", "bot.json"} {
		s := store.At(t.TempDir())
		s.Write(name, []byte(`{"version": 1, "handl`))
		s.Close()
		d := drive(t, desktop, s, Options{})
		if d.click("Modes"); !d.shows(name) {
			t.Errorf("no notice of a damaged %s", name)
		}
		d.keys(ebiten.KeyEnter)
		if d.tap(spaceKey); d.state().Pieces != 1 {
			t.Errorf("a damaged %s stops play", name)
		}
	}
}
