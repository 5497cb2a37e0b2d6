package play_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
)

// figure is the text drawn after a label.
func figure(d *apptest.Driver, label string) string {
	d.T.Helper()
	for i, shown := range slices.Backward(d.Texts) {
		if shown.Text == label {
			return d.Texts[i+1].Text
		}
	}
	d.T.Fatalf("%q is not shown: %v", label, d.Texts)
	return ""
}

func TestSplitsAreAgainstTheBestOfThatLength(t *testing.T) {
	short := app.Options{Mode: "sprint", Length: 20}
	d := apptest.Start(t, apptest.Desktop, store.Memory(), short)
	d.Wait(d.Playing().Countdown())
	d.SendAfter(6*apptest.Tick, input.Frame{})
	if d.Shows("SPLIT") {
		t.Error("a first game has splits")
	}
	d.FinishByHand()
	d = apptest.Start(t, apptest.Desktop, d.Store, app.Options{Mode: "sprint"})
	if d.Shows("SPLIT") {
		t.Error("40 lines are set against 20")
	}

	d = apptest.Start(t, apptest.Desktop, d.Store, short)
	for d.State().Lines < 10 { // the same moves, six ticks sooner
		d.PlayByHand(1)
	}
	if got := figure(d, "SPLIT 10"); got != "−0.10" {
		t.Errorf("the split is %s", got)
	}
	d.Keys(ebiten.KeyEscape)
	own := d.Playing().Game.Race.Own
	d = apptest.Start(t, apptest.Desktop, d.Store, short)
	if got := d.Playing().Game.Race.Own; !slices.Equal(got, own) {
		t.Errorf("the splits were %v, and after a reload are %v", own, got)
	}
	d.Click("Resume")
	d.FinishByHand()
	if !d.Shows("New personal best: −0.") || !d.Shows("15 LINES") {
		t.Errorf("the results are %v", d.Texts)
	}
}

func TestKeysPerPieceAndFinesseShare(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "dig", Length: 10})
	d.Wait(d.Playing().Countdown())
	d.Tap(apptest.LeftKey, apptest.RightKey, apptest.SpaceKey, apptest.SpaceKey, apptest.LeftKey, apptest.SpaceKey)
	if got := fmt.Sprint(figure(d, "KEYS/PIECE"), " ", figure(d, "FINESSE")); got != "2.00 66%" {
		t.Errorf("six keys for three pieces, of which one has a fault, show as %s", got)
	}
}

func TestTheModesBotPlaysToTheChosenLength(t *testing.T) {
	for mode, length := range map[engine.Mode]int{engine.Sprint: 20, engine.Dig: 10} {
		d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: mode.String(), Length: length, Watch: true})
		d.WatchUntil(150)
		if done, total := d.Engine().Goal(); d.Engine().Status() != engine.Finished || total != int64(length) || d.Bots.Chosen != "ghost-"+mode.String() {
			t.Errorf("%v: %s is %s at %d of %d", mode, d.Bots.Chosen, d.Engine().Status(), done, total)
		}
	}
}
