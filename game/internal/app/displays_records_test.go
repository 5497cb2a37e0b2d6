package app_test

import (
	"math/rand/v2"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/internal/storage/store"
)

var displays = []apptest.Display{apptest.Desktop, apptest.Small, apptest.Phone, apptest.Sideways}

// asPlayed undoes what playing by the keys does to a touch screen.
func asPlayed(d *apptest.Driver) {
	d.Frame.UI.Device = ui.Pick(d.Display.Touch, input.Touch, input.Keyboard)
}

func TestRacesAndRecordsFitEveryDisplay(t *testing.T) {
	race := app.Options{Mode: "dig", Length: 18, Rules: "league"}
	first := apptest.Start(t, apptest.Desktop, store.Memory(), race)
	first.FinishByHand()
	random := rand.New(rand.NewPCG(1, 2))
	for day := range int64(40) {
		r := first.Playing().Game.Replay()
		r.Time -= (40 - day) * 24 * 3600
		r.Result.Ticks += 1500 - 30*day + random.Int64N(700)
		first.Profile.Keep(r, "")
	}
	backup, err := first.Profile.Export()
	if err != nil {
		t.Fatal(err)
	}
	for _, on := range displays {
		t.Run(on.Name, func(t *testing.T) {
			s := store.Memory()
			if _, err := profile.Open(s).Import(backup); err != nil {
				t.Fatal(err)
			}
			d := apptest.Start(t, on, s, race)
			d.PlayByHand(25)
			d.Wait(20)
			asPlayed(d)
			d.Inspect("race", false)
			d.FinishByHand()
			asPlayed(d)
			d.Inspect("race-results", true)
			d.Click("Again")
			d.PlayByHand(3)
			d.Click("☰", "Save and leave", "My games")
			d.Inspect("records-lists", false)
			d.Click("Bests")
			best := d.Find("PERSONAL BESTS")
			best.Y += 40
			d.ClickAt(best)
			d.Inspect("records-top", false)
		})
	}
}

func TestMatchesFitEveryDisplay(t *testing.T) {
	for _, on := range displays {
		t.Run(on.Name, func(t *testing.T) {
			d := apptest.Start(t, on, store.Memory(), app.Options{Mode: "versus", Rules: "league", Wins: 2})
			d.PlayByHand(30)
			d.EndRound(true)
			asPlayed(d)
			d.Inspect("round-results", true)
			d.Click("Next round")
			d.PlayByHand(30)
			d.Engine().Receive(3)
			asPlayed(d)
			d.Inspect("match", false)
			d.EndRound(true)
			asPlayed(d)
			d.Inspect("match-results", true)

			d.Click("Leave", "Settings", "Backup")
			d.Inspect("backup", false)
			d.Click("Touch")
			d.Inspect("touch", false)
			d.Click("Medium", "Right thumb")
			d.Inspect("touch-large-left", false)
			d.Keys(ebiten.KeyEscape)
			d.Wait(1)
			d.Click("Play")
			for range 3 {
				d.Send(input.Frame{Wheel: 1000, Pointers: []input.Pointer{{ID: input.Mouse, Phase: input.Moved, At: d.Frame.UI.Bounds().Center()}}})
			}
			d.Inspect("modes-end", false)
			d.FightBot("dellacherie")
			d.PlayByHand(8)
			asPlayed(d)
			d.Inspect("versus-large-left", false)
		})
	}
}
