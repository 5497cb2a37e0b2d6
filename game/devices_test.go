package game

import (
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/input"
	"ghostdrop/game/internal/paint"
	"ghostdrop/game/internal/store"
	"ghostdrop/game/rules"
)

func (d *driver) thumb(b engine.Button) paint.Point {
	for _, key := range d.playing().thumbs.keys {
		if key.button == b {
			if key.reach.W < 44 || key.reach.H < 44 || key.reach.Y < d.ui.Bounds().H/2 {
				d.t.Errorf("button %d at %v is too small or too high for a thumb", b, key.reach)
			}
			return key.reach.Center()
		}
	}
	d.t.Fatalf("button %d is not on the screen", b)
	return paint.Point{}
}

func TestThumbsPlay(t *testing.T) {
	for _, on := range []screen{phone, sideways} {
		d := drive(t, on, store.Memory(), Options{Mode: "zen"})
		g, left, turn := d.playing().game(), d.thumb(engine.Left), d.thumb(engine.Clockwise)
		d.point(input.Down, left)
		d.send(input.Frame{Pointers: []input.Pointer{{ID: 2, Phase: input.Down, At: turn}, {ID: 2, Phase: input.Up, At: turn}}})
		if d.wait(25); g.Piece().X > 1 || g.Piece().Facing != rules.East {
			t.Errorf("one thumb held left while the other tapped within a frame, and the piece is at %+v", g.Piece())
		}
		d.point(input.Moved, d.thumb(engine.Right))
		if d.wait(35); g.Piece().X < 8 {
			t.Errorf("the thumb rocked to the right, and the piece is at %+v", g.Piece())
		}
		if d.point(input.Moved, d.thumb(engine.HardDrop)); g.Stats().Pieces != 0 {
			t.Error("a thumb that strayed dropped the piece")
		}
		if d.point(input.Cancelled, left); g.Holding(engine.Right) {
			t.Error("a cancelled touch stuck")
		}
		d.clickAt(d.thumb(engine.HardDrop))
		if d.click("↶"); g.Stats().Pieces != 0 || !g.Undone() {
			t.Error("the drop was not made and undone")
		}
	}
}

func TestFingerScrollsAListWithoutChoosing(t *testing.T) {
	d := drive(t, phone, store.Memory(), Options{})
	d.click("Modes")
	at := d.find("Play")
	d.point(input.Down, at)
	for range 10 {
		at.Y -= 30
		d.point(input.Moved, at)
	}
	d.point(input.Up, at)
	if d.expect("modes"); !d.shows("Versus") || d.shows("Marathon") {
		t.Error("the list did not scroll")
	}
}

func TestGamepadPlaysAndWorksTheMenus(t *testing.T) {
	d := drive(t, desktop, store.Memory(), Options{})
	d.tap(input.PadDown, input.StickDown, input.PadA)
	d.expect("modes")
	d.tap(input.PadLeft, input.PadA, input.PadA, input.PadRight, input.PadA)
	d.expect("play")
	g := d.playing().game()
	if d.tap(input.StickLeft, input.PadB); g.Level() != 3 || g.Piece().X != 3 || g.Piece().Facing != rules.East {
		t.Errorf("level %d, piece %+v", g.Level(), g.Piece())
	}
	if d.tap(input.PadL1, input.PadUp, input.PadStart); g.Stats().Pieces != 1 || g.Position().Hold == rules.NoPiece || !d.state().Paused {
		t.Errorf("hold, drop and pause gave %+v", d.state())
	}
	d.tap(input.PadUp, input.PadA, input.PadB)
	d.expect("title")
}

// Arrows must be able to reach whatever a pointer can.
func TestDirectionsReachEveryWidget(t *testing.T) {
	for _, path := range [][]string{{}, {"Modes"}, {"Records"}, {"Watch the AI"}, {"Lab"}, {"Settings"}, {"Settings", "Keys"}, {"Settings", "Sound"}, {"Play", "☰"}} {
		d := drive(t, desktop, store.Memory(), Options{Bot: "tetrjs"})
		d.click(path...)
		d.ui.Focus = 1 << 20
		d.wait(1)
		count := d.ui.Focus + 1
		reached := map[int]bool{0: true}
		for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
			for _, direction := range []input.Control{input.PadUp, input.PadDown, input.PadLeft, input.PadRight} {
				d.ui.Focus = queue[0]
				d.send(input.Frame{Presses: []input.Press{{Control: direction, Down: true}, {Control: direction}}})
				if !reached[d.ui.Focus] {
					reached[d.ui.Focus], queue = true, append(queue, d.ui.Focus)
				}
			}
		}
		if len(reached) < count {
			t.Errorf("%v: arrows reach %d of %d widgets", path, len(reached), count)
		}
	}
}

func TestRebindingPointsOutAClashAndLasts(t *testing.T) {
	d := drive(t, desktop, store.Memory(), Options{})
	d.click("Settings", "Keys", "Space")
	if d.keys(ebiten.KeyM); !d.shows("M is on both “Hard drop” and “Mute”") || d.profile.Mute {
		t.Error("the clash is not shown, or the key acted while it was being bound")
	}
	d.click("M !")
	if d.keys(ebiten.KeyJ); d.shows("is on both") {
		t.Error("the clash is still shown")
	}
	d.click("Gamepad", "B")
	d.tap(input.PadR3)

	d = drive(t, desktop, d.store, Options{Mode: "zen"})
	d.keys(ebiten.KeySpace, ebiten.KeyJ)
	if d.tap(input.PadR3); d.state().Pieces != 1 || d.playing().game().Piece().Facing != rules.East {
		t.Errorf("the new bindings did not last: %+v", d.state())
	}
}

func TestHandlingAppliesToTheTestFieldAndTheGame(t *testing.T) {
	d := drive(t, desktop, store.Memory(), Options{Mode: "marathon"})
	d.keys(ebiten.KeyEscape)
	d.click("Settings")
	d.clickAt(paint.Point{X: d.find("Repeat rate").X - 66, Y: d.find("Repeat rate").Y})
	d.hold(leftKey, true)
	d.wait(60)
	d.hold(leftKey, false)
	d.click("Try it here")
	d.hold(rightKey, true)
	d.wait(10)
	if s := d.top().scene.(*settings); d.profile.Handling.ShiftRepeat != 0 || s.test.game.Piece().X < 7 {
		t.Errorf("handling %+v, and the test piece is at %+v", d.profile.Handling, s.test.game.Piece())
	}
	d.hold(rightKey, false)
	d.keys(ebiten.KeyEscape, ebiten.KeyEscape, ebiten.KeyEscape)
	d.hold(rightKey, true)
	if d.wait(10); d.playing().game().Piece().X < 7 || d.playing().replay().Verify() != nil {
		t.Errorf("the game's piece is at %+v", d.playing().game().Piece())
	}
}

func TestReducedMotionFollowsTheSystem(t *testing.T) {
	d := drive(t, desktop, store.Memory(), Options{})
	d.click("Settings", "Sound")
	changes := func() bool {
		d.screen.w, d.screen.h = 320, 180
		defer func() { d.screen = desktop; d.wait(2) }()
		d.wait(2)
		before := d.ui.Snapshot()
		d.wait(40)
		return string(before.Pix) != string(d.ui.Snapshot().Pix)
	}
	if !changes() {
		t.Error("the backdrop is still, with full motion")
	}
	if d.machine.calm = true; changes() {
		t.Error("the screen moves, with reduced motion")
	}
	if d.click("›"); !changes() {
		t.Error("the setting does not override the system")
	}
}
