package play_test

import (
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

func touchButton(d *apptest.Driver, b engine.Button) paint.Point {
	area := d.Playing().TouchArea(b)
	if area.W < 44 || area.H < 44 || area.Y < d.Frame.UI.Bounds().H/2 {
		d.T.Fatalf("button %d at %v is missing, too small or too high for a thumb", b, area)
	}
	return area.Center()
}

func TestTouchButtonsPlay(t *testing.T) {
	for _, on := range []apptest.Display{apptest.Phone, apptest.Sideways} {
		d := apptest.Start(t, on, store.Memory(), app.Options{Mode: "zen"})
		g, left, turn := d.Engine(), touchButton(d, engine.Left), touchButton(d, engine.Clockwise)
		d.Point(input.Down, left)
		d.Send(input.Frame{Pointers: []input.Pointer{{ID: 2, Phase: input.Down, At: turn}, {ID: 2, Phase: input.Up, At: turn}}})
		d.Wait(25)
		if g.Piece().X > 1 || g.Piece().Facing != rules.East {
			t.Errorf("one thumb held left while the other tapped within a frame, and the piece is at %+v", g.Piece())
		}
		d.Point(input.Moved, touchButton(d, engine.Right))
		d.Wait(35)
		if g.Piece().X < 8 {
			t.Errorf("the thumb slid to the right, and the piece is at %+v", g.Piece())
		}
		d.Point(input.Moved, touchButton(d, engine.HardDrop))
		if g.Stats().Pieces != 0 {
			t.Error("a thumb that strayed dropped the piece")
		}
		d.Point(input.Cancelled, left)
		if g.Holding(engine.Right) {
			t.Error("a cancelled touch stuck")
		}
		d.ClickAt(touchButton(d, engine.HardDrop))
		d.Click("↶")
		if g.Stats().Pieces != 0 || !g.Undone() {
			t.Error("the drop was not made and undone")
		}
	}
}
