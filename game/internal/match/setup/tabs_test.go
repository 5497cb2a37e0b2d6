package setup_test

import (
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
)

var marathon = app.Options{Mode: "marathon"}

func playAndPause(d *apptest.Driver, pieces int) {
	d.PlayByHand(pieces)
	d.Keys(ebiten.KeyEscape)
}

func TestEachTabKeepsItsOwnUnfinishedGame(t *testing.T) {
	storage := store.NewSimulated()
	one := apptest.Start(t, apptest.Desktop, storage.Tab(), marathon)
	playAndPause(one, 11)
	if title := apptest.Start(t, apptest.Desktop, storage.Tab(), app.Options{}); title.Shows("Continue") {
		t.Error("another tab offers the game that is open")
	}
	two := apptest.Start(t, apptest.Desktop, storage.Tab(), marathon)
	playAndPause(two, 3)
	for tab, pieces := range map[*apptest.Driver]int64{one: 11, two: 3} {
		if got := apptest.Start(t, apptest.Desktop, storage.Reload(tab.Store), marathon).State().Pieces; got != pieces {
			t.Errorf("a tab that had %d pieces has %d after a reload", pieces, got)
		}
	}
	one.Close()
	two.Click("Restart")
	playAndPause(two, 2)
	if got := apptest.Start(t, apptest.Desktop, storage.Tab(), marathon).State().Pieces; got != 11 {
		t.Errorf("the game of the closed tab had 11 pieces, and a new tab finds %d", got)
	}
}

func TestAReloadGivesNoTimeToThink(t *testing.T) {
	sprint := app.Options{Mode: "sprint"}
	d := apptest.Start(t, apptest.Desktop, store.Memory(), sprint)
	d.PlayByHand(3)
	for range 30 {
		d.SendAfter(10*apptest.Tick, input.Frame{})
	}
	if back := d.Engine().Ticks() - apptest.Start(t, apptest.Desktop, d.Store, sprint).Engine().Ticks(); back > 60 {
		t.Errorf("a reload takes %d ticks off the clock", back)
	}
}

func TestARunIsNeverPlayedTwice(t *testing.T) {
	sprint, storage := app.Options{Mode: "sprint", Length: 20}, store.NewSimulated()
	one := apptest.Start(t, apptest.Desktop, storage.Tab(), sprint)
	playAndPause(one, 11)
	two, three := apptest.Start(t, apptest.Desktop, storage.Tab(), app.Options{}), apptest.Start(t, apptest.Desktop, storage.Tab(), app.Options{})
	two.Click("My games")
	three.Click("My games")
	one.Click("Resume")
	playAndPause(one, 4)

	two.Click("Continue Sprint 20")
	if got := two.State().Pieces; got != 15 {
		t.Errorf("the second tab goes on from piece %d of 15", got)
	}
	for range 3 {
		one.SendAfter(20*apptest.Tick, input.Frame{})
	}
	if one.State().Scene != "title" || !one.Shows("another tab") {
		t.Errorf("the first tab is at %+v", one.State())
	}
	two.Click("Resume")
	two.FinishByHand()
	three.Click("Continue Sprint 20")
	if three.State().Scene != "records" || !three.Shows("has ended") {
		t.Errorf("the third tab is at %+v", three.State())
	}
	if r := one.Profile.Records(); len(r.Recent) != 1 || len(r.Best) != 1 || len(one.Profile.UnfinishedGames()) != 0 {
		t.Errorf("the records are %+v", r)
	}
}
