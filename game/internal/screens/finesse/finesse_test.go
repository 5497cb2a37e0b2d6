package finesse_test

import (
	"slices"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/learn/finesse"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

func open(d *apptest.Driver) {
	d.Click("Train")
	d.Await("the games", func() bool { return d.Shows("minutes:") })
	d.Click("Finesse")
	d.Expect("finesse")
}

func TestExtraPressesComeBackWithTheShorterKeysOnEveryDisplay(t *testing.T) {
	for _, on := range apptest.Displays {
		d := apptest.Start(t, on, store.Memory(), app.Options{})
		open(d)
		d.Inspect("finesse", false)
		target := d.Solo().Overlay.Move
		route, _ := d.Solo().Engine.Route(nil, target)
		d.Steer(slices.Concat([]engine.Button{engine.Left, engine.Right}, route)...)
		d.Wait(20)
		d.Inspect("finesse-fault", false)
		cameBack := d.Solo().Overlay.Move == target && d.Solo().Engine.Position().Board == rules.Board{}
		if s := d.State(); !cameBack || s.Score != 0 {
			t.Errorf("after extra presses: %+v", s)
		}
		d.ExpectTexts("That took", "⤓")
		for !d.State().Over {
			d.FollowGhost()
		}
		d.Wait(40)
		d.Inspect("finesse-ending", false)
		d.ExpectTexts("19 of 20 clean", "TO REMEMBER")
		if r := finesse.MemoryIn(d.Store).Records()[finesse.TargetOf(target.Placement)]; r.Missed != 1 {
			t.Errorf("the missed target's record is %+v", r)
		}
		d.Click("Another set")
		d.ExpectTexts("0 of 20")
	}
}

func TestASetIsPlayedByPadAlone(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	open(d)
	d.Frame.UI.Device = input.Pad
	for !d.State().Over {
		d.FollowGhost()
	}
	d.Wait(1)
	d.ExpectTexts("20 of 20 clean")
	if d.Frame.UI.Device != input.Pad {
		t.Error("that was not the pad")
	}
}

func TestItAsksForWhatThePlayersOwnGameGotWrong(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "sprint"})
	d.Wait(d.Playing().Countdown())
	wrong := map[finesse.Target]bool{}
	for g := d.Engine(); !g.Over(); {
		wrong[finesse.TargetOf(g.Piece())] = true
		d.Keys(ebiten.KeyArrowLeft, ebiten.KeyArrowRight, ebiten.KeySpace)
	}
	d.Until("results", func() bool { return d.State().Scene == "results" })
	d.Wait(70)
	d.Click("Leave")
	d.Await("the game's summary", func() bool {
		entries := d.Library.Index().Entries
		return len(entries) == 1 && entries[0].Sides[0].Summary != nil
	})
	open(d)
	asked, told := 0, false
	for !d.State().Over {
		if move := d.Solo().Overlay.Move; move.Facing == rules.North && wrong[finesse.TargetOf(move.Placement)] {
			asked, told = asked+1, told || d.Shows("In your games") || d.Shows("extra presses")
		}
		d.FollowGhost()
	}
	if asked < 8 || !told { // by chance it would be about 1
		t.Errorf("%d of 20 targets are those of the game; it says so: %v", asked, told)
	}
}
