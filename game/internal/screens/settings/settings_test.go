package settings_test

import (
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens/settings"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

func TestRebindingPointsOutAClashAndLasts(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.Click("Settings", "Keys", "Space")
	d.Keys(ebiten.KeyM)
	if !d.Shows("M is on both “Hard drop” and “Mute”") || d.Profile.Mute {
		t.Error("the clash is not shown, or the key acted while it was being bound")
	}
	d.Click("M !")
	d.Keys(ebiten.KeyJ)
	if d.Shows("is on both") {
		t.Error("the clash is still shown")
	}
	d.Click("Gamepad", "B")
	d.Tap(input.PadR3)

	d = apptest.Start(t, apptest.Desktop, d.Store, app.Options{Mode: "zen"})
	d.Keys(ebiten.KeySpace, ebiten.KeyJ)
	d.Tap(input.PadR3)
	if d.State().Pieces != 1 || d.Engine().Piece().Facing != rules.East {
		t.Errorf("the new bindings did not last: %+v", d.State())
	}
}

func TestHandlingAppliesToTheTestFieldAndTheGame(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "marathon"})
	d.Keys(ebiten.KeyEscape)
	d.Click("Settings")
	d.ClickAt(paint.Point{X: d.Find("Repeat rate").X - 66, Y: d.Find("Repeat rate").Y})
	d.Hold(apptest.LeftKey, true)
	d.Wait(60)
	d.Hold(apptest.LeftKey, false)
	d.Click("Try it here")
	d.Hold(apptest.RightKey, true)
	d.Wait(11)
	if s := d.Top().(*settings.Screen); d.Profile.Handling.ShiftRepeat != 0 || s.TestGame().Piece().X < 7 {
		t.Errorf("handling %+v, and the test piece is at %+v", d.Profile.Handling, s.TestGame().Piece())
	}
	d.Hold(apptest.RightKey, false)
	d.Keys(ebiten.KeyEscape, ebiten.KeyEscape, ebiten.KeyEscape)
	d.Hold(apptest.RightKey, true)
	d.Wait(11)
	if d.Engine().Piece().X < 7 || d.Playing().Game.Replay().Verify() != nil {
		t.Errorf("the game's piece is at %+v", d.Engine().Piece())
	}
}

func TestReducedMotionFollowsTheSystem(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.Click("Settings", "Sound")
	changes := func() bool {
		d.Display.W, d.Display.H = 320, 180
		defer func() { d.Display = apptest.Desktop; d.Wait(2) }()
		d.Wait(2)
		before := d.Frame.UI.Snapshot()
		d.Wait(40)
		return string(before.Pix) != string(d.Frame.UI.Snapshot().Pix)
	}
	if !changes() {
		t.Error("the backdrop is still, with full motion")
	}
	d.System.WantsReducedMotion = true
	if changes() {
		t.Error("the screen moves, with reduced motion")
	}
	d.Click("›")
	if !changes() {
		t.Error("the setting does not override the system")
	}
}

func TestEscCancelsInPausesOwnSlotAndAClashWithTheMenusIsShown(t *testing.T) {
	d := apptest.Start(t, apptest.Display{Name: "tall", W: 1280, H: 1279, Density: 1}, store.Memory(), app.Options{})
	d.Click("Settings", "Keys")
	d.Send(input.Frame{Wheel: 400, Pointers: []input.Pointer{{ID: input.Mouse, At: d.Find("Hold")}}})
	d.Wait(1)
	d.Click("Esc")
	d.Keys(ebiten.KeyEscape)
	if keys := d.Profile.Bindings.Of(input.Pause, false); len(keys) != 1 || d.Shows("Cancel") {
		t.Errorf("Pause is on %v, and the screen shows %v", keys, d.Texts)
	}
	d.Click("R")
	d.Keys(ebiten.KeyEnter)
	if !d.Shows("Enter also works the menus") {
		t.Errorf("with Restart on Enter, the screen shows %v", d.Texts)
	}
}

func TestAResetCanBeUndone(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.Click("Settings", "Turn on spawn")
	chosen := d.Profile.Handling
	d.Click("Reset handling")
	if d.Profile.Handling == chosen {
		t.Fatal("nothing was reset")
	}
	d.Click("Undo")
	if got := apptest.Start(t, apptest.Desktop, d.Store, app.Options{}).Profile.Handling; got != chosen {
		t.Errorf("after undo the stored handling is %+v, want %+v", got, chosen)
	}
}
