package play_test

import (
	"slices"
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/internal/storage/store"
)

var phones = []apptest.Display{apptest.Phone, apptest.Sideways}

func textsNamed(d *apptest.Driver, text string) []apptest.Text {
	return slices.DeleteFunc(slices.Clone(d.Texts), func(shown apptest.Text) bool { return shown.Text != text })
}

func TestAPhoneNamesTheRivalAndKeepsItsFiguresApart(t *testing.T) {
	for _, on := range phones {
		d := apptest.Start(t, on, store.Memory(), app.Options{Mode: "versus"})
		names, attacks := textsNamed(d, "Wisp"), textsNamed(d, "ATTACK")
		if len(names) != 1 || names[0].Box.H < 10 || len(attacks) != 2 {
			t.Fatalf("%s: %v", on.Name, d.Texts)
		}
		name, own, rival := names[0].Box, attacks[0].Box, attacks[1].Box
		if between := own.Right() < name.X && name.Right() < rival.X || own.Y < name.Y && name.Y < rival.Y; !between {
			t.Errorf("%s: the name at %v does not part the figures at %v and %v", on.Name, name, own, rival)
		}
	}
}

func TestNothingMisleadsOnAPhone(t *testing.T) {
	for _, on := range phones {
		d := apptest.Start(t, on, store.Memory(), app.Options{Mode: "marathon", Watch: true, Bot: apptest.Bot("tetrjs")})
		if len(textsNamed(d, "Play")) > 0 {
			t.Errorf("%s: Play stands beside pause", on.Name)
		}
		d.Click("Take over")
		d.Expect("play")
		nearDrop := d.Playing().TouchArea(engine.HardDrop).Inset(-60, -60)
		if len(textsNamed(d, "AI")) > 0 || nearDrop.Contains(d.Find("Hint")) {
			t.Errorf("%s: a button that ends a record is near the hard drop", on.Name)
		}
		d.Click("☰", "Let the AI play")
		d.Expect("watch")
	}
}

func TestTouchButtonsFollowTheirSettings(t *testing.T) {
	for _, on := range phones {
		d := apptest.Start(t, on, store.Memory(), app.Options{Mode: "zen"})
		for _, hand := range profile.Hands() {
			var smaller float32
			for _, size := range profile.TouchSizes() {
				d.Profile.TouchHand, d.Profile.TouchSize = hand, size
				d.Inspect("buttons-"+string(hand)+"-"+string(size), false)
				drop, left, right := d.Playing().TouchArea(engine.HardDrop), touchButton(d, engine.Left), touchButton(d, engine.Right)
				if min(drop.W, drop.H) < 44 || drop.W*drop.H < smaller*1.2 || left.X > right.X || (drop.X < left.X) != (hand == profile.LeftHand) {
					t.Errorf("%s, %s, %s: hard drop is at %v, left at %v and right at %v", on.Name, hand, size, drop, left, right)
				}
				smaller = drop.W * drop.H
			}
		}
	}
}

func TestZensUndoIsLargeEnoughForAThumb(t *testing.T) {
	for _, on := range phones {
		d := apptest.Start(t, on, store.Memory(), app.Options{Mode: "zen"})
		pixels := float32(on.W) / d.Frame.UI.Bounds().W
		for _, corner := range []paint.Point{{X: -1, Y: -1}, {X: 1, Y: 1}} {
			d.Wait(d.Playing().Countdown() + 1)
			d.Engine().Tap(engine.HardDrop)
			at, reach := d.Find("↶"), 20/pixels
			d.ClickAt(paint.Point{X: at.X + corner.X*reach, Y: at.Y + corner.Y*reach})
			if len(d.State().Board) > 0 {
				t.Errorf("%s: a tap 20 pixels from the middle of Undo misses it", on.Name)
			}
		}
	}
}
