package board_test

import (
	"slices"
	"testing"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens/board"
	"ghostdrop/game/internal/storage/store"
)

func TestAGamepadAlonePlaysAndUndoesAMove(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.OpenPosition(slotStart(t), 1)
	d.Wait(1)
	before := d.State().Board
	d.Tap(input.PadA) // the focus starts on "Try a move"
	d.Tap(input.PadB, input.PadLeft, input.PadLeft)
	d.Hold(input.PadDown, true)
	d.Wait(90)
	d.Hold(input.PadDown, false)
	d.Tap(input.PadB, input.PadUp)
	if j, _ := top(d).Cursor().Judged(); j.Move != spinIntoSlot {
		t.Fatalf("the move is %+v", j.Move)
	}
	if v := awaitVerdict(d); v.Label != coach.Best {
		t.Errorf("the move that finishes is a %v", v.Label)
	}
	d.Tap(input.PadL2)
	if !slices.Equal(d.State().Board, before) {
		t.Errorf("after undo the board is %q", d.State().Board)
	}
	d.Tap(input.PadR2)
	expectTexts(d, "Best move")
}

func walkByGamepad(d *apptest.Driver, b *board.Screen, worst []int) {
	inOrder := afterTheStart(worst)
	for _, c := range []struct {
		button input.Control
		want   int
	}{{input.PadR1, inOrder[0]}, {input.PadRight, inOrder[0] + 1}, {input.PadL1, inOrder[0]}, {input.PadLeft, inOrder[0] - 1}} {
		d.Tap(c.button)
		if b.Cursor().Index != c.want {
			d.T.Errorf("%s went to %d, want %d", c.button.Label(), b.Cursor().Index, c.want)
		}
	}
}
