package title_test

import (
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/storage/store"
)

func TestKeysStartAGameFromTheTitle(t *testing.T) {
	const enter, right = ebiten.KeyEnter, ebiten.KeyArrowRight
	for _, way := range []struct {
		scene string
		keys  []ebiten.Key
	}{
		{"play", []ebiten.Key{ebiten.KeyP}}, {"play", []ebiten.Key{enter, enter}},
		{"watch", []ebiten.Key{ebiten.KeyW}}, {"watch", []ebiten.Key{right, enter, enter}},
	} {
		d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
		if d.State().Plan == nil {
			t.Error("the AI is not playing behind the title")
		}
		d.Keys(way.keys...)
		d.Expect(way.scene)
	}
}

func TestContinueHasTheFocus(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.Click("Lab", "←") // which leaves the focus on that door
	d.Keys(ebiten.KeyP)
	d.PlayByHand(3)
	d.Click("☰", "Save and leave")
	d.Keys(ebiten.KeyEnter)
	if s := d.State(); s.Scene != "play" || s.Pieces != 3 {
		t.Errorf("Enter leads to %+v", s)
	}
}

func TestADoubleTapOnADoorStartsNoGame(t *testing.T) {
	started := 0
	for height := 700; height <= 900; height += 20 {
		phone := apptest.Phone
		phone.H = height
		d := apptest.Start(t, phone, store.Memory(), app.Options{Bot: apptest.Bot("tetrjs")})
		at := d.Find("Watch")
		d.ClickAt(at)
		d.Wait(8)
		d.DoubleClickAt(at)
		d.Expect("modes")
		if d.ClickAt(at); d.State().Scene == "watch" {
			started++
		}
	}
	if started == 0 {
		t.Error("on no phone did a mode's button come under the finger")
	}
}
