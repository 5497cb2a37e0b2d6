package play_test

import (
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

// longRun is a sprint that is worth keeping.
func longRun(t *testing.T, on apptest.Display) *apptest.Driver {
	t.Helper()
	d := apptest.Start(t, on, store.Memory(), app.Options{Mode: "sprint", Bot: apptest.Bot("tetrjs")})
	d.PlayByHand(12)
	return d
}

func intact(d *apptest.Driver) bool {
	return d.State().Pieces >= 12 && !d.Playing().Game.Replay().Assisted
}

func TestBrushedKeySpoilsNoRunButAHeldOneActs(t *testing.T) {
	for key, prompt := range map[ebiten.Key]string{ebiten.KeyR: "Hold R to restart", ebiten.KeyH: "Hold H for a hint", ebiten.KeyI: "Hold I for the AI"} {
		d := longRun(t, apptest.Desktop)
		d.PlayTimed(apptest.Held(input.Key(key), 0, 450*ms), 900*ms, apptest.Steady(30))
		if !intact(d) || d.State().Paused || !d.Shows(prompt) {
			t.Errorf("a brush of %v: intact %v, and the screen says %v", key, intact(d), d.Texts)
		}
		d.PlayTimed(apptest.Held(input.Key(key), 0, 550*ms), 800*ms, apptest.Steady(5))
		d.Wait(2)
		if intact(d) || d.Shows("no longer counts") == (key == ebiten.KeyR) {
			t.Errorf("a held %v: intact %v, and the screen says %v", key, intact(d), d.Texts)
		}
	}
}

func TestShortRunRestartsAtOnceAndSaysWhenItIsHelped(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "sprint", Bot: apptest.Bot("tetrjs")})
	d.PlayByHand(3)
	d.Keys(ebiten.KeyH)
	if !d.Shows("no longer counts") || !d.Shows("NO RECORD") {
		t.Errorf("the screen says %v", d.Texts)
	}
	d.Keys(ebiten.KeyR)
	if d.State().Pieces != 0 || d.Shows("NO RECORD") {
		t.Errorf("restart leads to %+v", d.State())
	}
}

func TestButtonsAskBeforeTheySpoilARun(t *testing.T) {
	for answer, path := range map[string][]string{"Show it": {"Hint"}, "Restart": {"☰", "Restart (R)"}, "Let it play": {"☰", "Let the AI play"}, "Analyse": {"☰", "Analyse"}} {
		d := longRun(t, apptest.Desktop)
		d.Click(path...)
		d.Tap(apptest.SpaceKey)
		if !intact(d) {
			t.Errorf("%v, then Space, spoils the run", path)
		}
		d.Click(path[len(path)-1])
		d.Keys(ebiten.KeyArrowRight)
		if !d.Shows(answer) {
			t.Errorf("%v does not offer %q", path, answer)
		}
		d.Keys(ebiten.KeyEnter)
		d.Wait(d.Playing().Countdown() + 2)
		if intact(d) {
			t.Errorf("%v does nothing when confirmed", path)
		}
	}
}

// hidden reports whether the first field is drawn with no stack, piece or queue.
func hidden(d *apptest.Driver) bool {
	g := d.Playing().Fields()[0].Game
	return *g.Tiles() == engine.Tiles{} && g.Piece().Piece == rules.NoPiece && g.Position().Queue.Len() == 0 && g.Position().Hold == rules.NoPiece
}

func TestPauseHidesARunAndCountsItBackIn(t *testing.T) {
	for name, interruption := range map[string]input.Frame{
		"Esc":              {Presses: []input.Press{{Control: escape, Down: true}, {Control: escape}}},
		"losing the focus": {Blurred: true},
		"unplugging a pad": {Unplugged: true},
	} {
		d := longRun(t, apptest.Desktop)
		d.Send(interruption)
		ticks := d.Engine().Ticks()
		if !d.State().Paused || !hidden(d) || len(d.State().Board) == 0 {
			t.Fatalf("%s: hidden %v, with the state %+v", name, hidden(d), d.State())
		}
		d.Tap(escape, apptest.SpaceKey)
		d.Wait(d.Playing().Countdown() - 1)
		if !d.Shows("1") || !hidden(d) || d.Engine().Ticks() != ticks || d.State().Pieces != 12 {
			t.Errorf("%s: at the end of the count-in, hidden %v, and %d ticks have run", name, hidden(d), d.Engine().Ticks()-ticks)
		}
		d.Wait(3)
		if hidden(d) || d.Engine().Ticks() == ticks || !d.Playing().Game.CountsForRecord() {
			t.Errorf("%s: the run did not go on", name)
		}
	}
}

func TestWhatAPauseShows(t *testing.T) {
	for _, c := range []struct {
		options               app.Options
		pieces                int
		paused, lastCount, in bool // hidden while paused and at the count of 1; counted in
	}{
		{app.Options{Mode: "ultra"}, 0, true, true, true},
		{app.Options{Mode: "marathon"}, 12, true, false, true},
		{app.Options{Mode: "marathon"}, 2, true, false, false},
		{app.Options{Mode: "zen"}, 60, false, false, false},
		{app.Options{Mode: "sprint", Watch: true, Bot: apptest.Bot("tetrjs")}, 0, false, false, false},
	} {
		d := apptest.Start(t, apptest.Desktop, store.Memory(), c.options)
		d.PlayByHand(c.pieces)
		d.Tap(escape)
		paused := hidden(d)
		d.Tap(escape)
		in := d.Playing().Countdown() > 0
		d.Wait(d.Playing().Countdown() - 20)
		if paused != c.paused || hidden(d) != c.lastCount || in != c.in {
			t.Errorf("%+v: hidden %v, then %v; counted in %v", c.options, paused, hidden(d), in)
		}
	}
}

func TestResultsOutlastMashing(t *testing.T) {
	for name, mash := range map[string]func(*apptest.Driver){
		"Space": func(d *apptest.Driver) { d.Tap(apptest.SpaceKey) },
		"a pad": func(d *apptest.Driver) { d.Tap(input.PadUp, input.PadA, input.PadB) },
		"a finger": func(d *apptest.Driver) {
			if d.Shows("Again") {
				d.Click("Again")
			} else if d.State().Scene == "play" {
				d.ClickAt(touchButton(d, engine.HardDrop))
			}
		},
	} {
		on := apptest.Desktop
		if name == "a finger" {
			on = apptest.Phone
		}
		d := apptest.Start(t, on, store.Memory(), app.Options{Mode: "marathon"})
		g := d.Engine()
		for range 40 {
			mash(d)
			d.SendAfter(240*ms, input.Frame{})
		}
		if d.State().Scene != "results" || d.Engine() != g {
			t.Fatalf("%s dismissed the results", name)
		}
		d.Wait(60)
		if name == "a pad" {
			d.Tap(input.PadA)
		} else {
			mash(d)
		}
		if d.State().Scene != "play" {
			t.Errorf("after a rest, %s leads to %q", name, d.State().Scene)
		}
	}
}

func TestEnterLeavesTheResultsAtOnce(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "marathon"})
	for d.State().Scene != "results" {
		d.Tap(apptest.SpaceKey)
	}
	d.Keys(ebiten.KeySpace, ebiten.KeyEnter)
	d.Expect("play")
}

func TestGuardsFitEveryDisplay(t *testing.T) {
	for _, on := range []apptest.Display{apptest.Desktop, apptest.Phone, apptest.Sideways} {
		d := longRun(t, on)
		d.Hold(input.Key(ebiten.KeyI), true)
		d.Wait(15)
		d.Inspect("guard-held", true)
		d.Hold(input.Key(ebiten.KeyI), false)
		d.Frame.UI.Device = ui.Pick(on.Touch, input.Touch, input.Keyboard)
		d.Click("☰", "Let the AI play")
		d.Inspect("guard-question", true)
		d.Click("Keep my run", "Resume")
		d.Inspect("count-in", false)
		d.Click("Hint", "Show it")
		d.Wait(d.Playing().Countdown() + 1)
		d.Inspect("no-record", true)
	}
}
