package app_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/storage/store"
)

// expectReloadStays reloads twice, and compares the place and the position each time.
func expectReloadStays(t *testing.T, d *apptest.Driver, address app.Options) *apptest.Driver {
	t.Helper()
	d.Wait(1)
	was, scene := d.Board().Timeline, d.State().Scene
	for range 2 {
		d = d.Reload(address)
		d.Await("the board", func() bool { return d.State().Scene != "opening" })
		d.Wait(1)
		d.Expect(scene)
		now := d.Board().Timeline
		samePlace := now.Chosen == was.Chosen && now.Index() == was.Index() && len(now.Sides) == len(was.Sides)
		if !samePlace || !slices.Equal(now.Cursor.Moves(), was.Cursor.Moves()) || now.Playing {
			t.Fatalf("side %d, piece %d has become side %d, piece %d", was.Chosen, was.Index(), now.Chosen, now.Index())
		}
		if got, want := now.Cursor.Moment().Position, was.Cursor.Moment().Position; got != want {
			t.Fatalf("the position\n%+v has become\n%+v", want, got)
		}
	}
	return d
}

func TestAReloadStaysOnAGameOfOursUntilTheBoardIsLeft(t *testing.T) {
	address := app.Options{Mode: "versus", Rules: "league"}
	d := apptest.Start(t, apptest.Desktop, store.Memory(), address)
	d.Wait(d.Playing().Countdown() + 400)
	d.PlayByHand(3)
	d.OpenReview(d.Playing().Game.Replay())
	d.Keys(ebiten.KeyS, ebiten.KeyHome, ebiten.KeyArrowRight, ebiten.KeyT, ebiten.KeySpace, ebiten.KeyEscape)
	if line := d.Board().Timeline; line.Chosen != 1 || line.Index() != 1 || line.Made() != 1 {
		t.Fatalf("the board is at %+v", line)
	}
	d = expectReloadStays(t, d, address)
	d.Click("☰")
	d.Reload(address).Expect("review")
	d.Click("Play on")
	if scene := d.Reload(app.Options{}).State().Scene; scene != "title" {
		t.Errorf("a reload of the game above the board leads to %q", scene)
	}
	d.Leave(d.Playing())
	d.Wait(1)
	d.Click("←")
	d.Reload(app.Options{}).Expect("title")
}

func TestAReloadStaysOnPagesWithTheEditorUnderThem(t *testing.T) {
	address := app.Options{Fumen: apptest.SampleFumen(t)}
	d := apptest.Start(t, apptest.Phone, store.Memory(), address)
	d.Click("Analyse", "Step ›")
	d = expectReloadStays(t, d, address)
	d.Click("←")
	d.ExpectTexts("Editor", "/2")
}

func TestAPausedMatchIsAnalysedWithBothFieldsAndOutlastsAReload(t *testing.T) {
	d := apptest.Start(t, apptest.Phone, store.Memory(), app.Options{Mode: "versus"})
	d.Wait(d.Playing().Countdown() + 400)
	d.PlayByHand(2)
	game := d.Playing().Game
	d.Click("☰", "Analyse")
	for i, name := range []string{"You", game.Setup.Rival.Name} {
		d.Click(name)
		d.Inspect("paused-match", false)
		want := game.Match.Sides[i].Engine().Position()
		if got := d.Cursor().Moment().Position; !reflect.DeepEqual(&got, want) || want.Board.Top() == 0 {
			t.Errorf("%s's field has %+v", name, got)
		}
	}
	expectReloadStays(t, d, app.Options{Mode: "versus"})
}

func TestADamagedNoteLeadsToTheTitleWithAMessage(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.OpenPosition(apptest.SlotStart(t))
	for name, text := range d.System.Notes {
		d.System.Notes[name] = text[:len(text)/2]
		after := d.Reload(app.Options{})
		after.Expect("title")
		after.ExpectTexts("cannot be opened again")
		d.System.Notes[name] = text
	}
	if len(d.System.Notes) == 0 {
		t.Error("the board left no note")
	}
}
