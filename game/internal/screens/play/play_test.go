package play_test

import (
	"reflect"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/internal/storage/store"
)

func TestKeysDoNotStickAfterLosingFocus(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "marathon"})
	d.Hold(apptest.LeftKey, true)
	d.Send(input.Frame{Blurred: true})
	d.Keys(ebiten.KeyEscape)
	before := d.State().Active
	d.Wait(30)
	if d.State().Paused || !reflect.DeepEqual(d.State().Active, before) {
		t.Errorf("the piece went from %v to %v", before, d.State().Active)
	}
}

func TestCountdownHoldsTheGameAndKeepsAHeldDirection(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "sprint"})
	d.Hold(apptest.RightKey, true)
	d.Tap(apptest.SpaceKey)
	if !d.Shows("3") || d.State().Pieces != 0 || d.Engine().Ticks() != 0 {
		t.Error("the game began before its countdown")
	}
	d.Wait(d.Playing().Countdown() + 25)
	if d.Engine().Piece().X < 7 {
		t.Error("the direction held through the countdown did not act")
	}
}

func TestControlPassesBetweenPersonAndAI(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "marathon", Bot: apptest.Bot("tetrjs")})
	d.Hold(apptest.LeftKey, true)
	d.Keys(ebiten.KeyI)
	d.Expect("watch")
	d.WatchUntil(10)
	d.Keys(ebiten.KeyB, ebiten.KeyI)
	d.Expect("play")
	pieces := d.State().Pieces
	d.Tap(apptest.SpaceKey)
	if d.State().Pieces != pieces+1 || d.State().Plan != nil || d.Bots.Chosen == "tetrjs" {
		t.Errorf("the person is not in control, or the bot did not change: %+v", d.State())
	}
	if r := d.Playing().Game.Replay(); r.Verify() != nil || !r.Assisted {
		t.Error("the shared game's replay is wrong")
	}
}

func TestEveryModeCanBeWatchedAndPlayed(t *testing.T) {
	for _, choice := range profile.RulesChoices() {
		t.Run(string(choice), func(t *testing.T) { watchAndPlayEveryMode(t, string(choice)) })
	}
}

func watchAndPlayEveryMode(t *testing.T, rules string) {
	for _, mode := range engine.Modes() {
		d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: mode.String(), Rules: rules, Watch: true, Bot: apptest.Bot("tetrjs")})
		d.WatchUntil(12)
		if d.State().Over || d.State().Lines == 0 || d.State().Rules != rules {
			t.Errorf("%v: the AI got to %+v", mode, d.State())
		}
		d = apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: mode.String(), Rules: rules})
		d.Wait(d.Playing().Countdown())
		for range 30 {
			d.Tap(apptest.SpaceKey)
		}
		d.Wait(70)
		if (d.State().Scene == "results") == (mode == engine.Zen) {
			t.Errorf("%v: a pile in the middle leads to %q", mode, d.State().Scene)
		}
		d.Keys(ebiten.KeyR)
		if d.State().Scene != "play" || d.State().Pieces != 0 || d.State().Rules != rules {
			t.Errorf("%v: restart leads to %+v", mode, d.State())
		}
	}
}

func TestHintIsForOnePieceUnlessKeptOn(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "marathon"})
	d.Keys(ebiten.KeyH)
	if d.State().Plan == nil || !d.Shows("⤓") {
		t.Error("the hint shows no landing or no buttons")
	}
	d.Tap(apptest.SpaceKey)
	if d.State().Plan != nil {
		t.Error("the hint outlasted its piece")
	}
	d.Click("☰", "Settings", "Sound", "Always show", "←", "Resume")
	d.Tap(apptest.SpaceKey)
	if d.State().Plan == nil {
		t.Error("the setting does not keep hints on")
	}
}
