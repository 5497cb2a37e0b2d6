package board_test

import (
	"slices"
	"testing"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
)

func TestAGamepadAlonePlaysAndUndoesAMove(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.OpenPosition(apptest.SlotStart(t))
	d.Wait(1)
	before := d.State().Board
	d.Tap(input.PadA) // the focus starts on "Try a move"
	d.Tap(input.PadB, input.PadLeft, input.PadLeft)
	d.Hold(input.PadDown, true)
	d.Wait(90)
	d.Hold(input.PadDown, false)
	d.Tap(input.PadB, input.PadUp)
	if j, _ := d.Cursor().Judged(); j.Move != apptest.SpinIntoSlot {
		t.Fatalf("the move is %+v", j.Move)
	}
	if v := d.AwaitVerdict(); v.Label != coach.Best {
		t.Errorf("the move that finishes is a %v", v.Label)
	}
	d.Tap(input.PadL2)
	if !slices.Equal(d.State().Board, before) {
		t.Errorf("after undo the board is %q", d.State().Board)
	}
	d.Tap(input.PadR2)
	d.ExpectTexts("Best move")
}
