package app_test

import (
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

func TestPressShowsInTheNextFrameEvenWithoutATick(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "marathon"})
	before := d.State().Active.Cells[0][0]
	d.SendAfter(time.Millisecond, input.Frame{Presses: []input.Press{{Control: apptest.LeftKey, Down: true}}})
	if got := d.State().Active.Cells[0][0]; d.Frame.Ticks != 0 || got != before-1 {
		t.Errorf("after %d ticks the piece is in column %d, from %d", d.Frame.Ticks, got, before)
	}
}

func TestGameRunsAtOneSpeedOnEveryScreen(t *testing.T) {
	for _, hertz := range []int{24, 30, 50, 60, 75, 120, 144, 240} {
		d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "marathon"})
		start := d.Engine().Ticks()
		for range 2 * hertz {
			d.SendAfter(time.Second/time.Duration(hertz), input.Frame{})
		}
		if ticks := d.Engine().Ticks() - start; ticks < 119 || ticks > 121 {
			t.Errorf("%d ticks in two seconds at %d Hz", ticks, hertz)
		}
	}
}

func TestHiddenTabPausesAndIsNotMadeUp(t *testing.T) {
	for _, watch := range []bool{false, true} {
		d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "marathon", Watch: watch})
		start := d.Engine().Ticks()
		d.SendAfter(time.Minute, input.Frame{Blurred: true})
		if ticks := d.Engine().Ticks() - start; ticks > 1 || d.State().Paused == watch {
			t.Errorf("watching %v: %d ticks ran, and paused is %v", watch, ticks, d.State().Paused)
		}
	}
}

func TestShiftAndDropInOneFrame(t *testing.T) {
	board := func(drop, shift input.Control) []string {
		d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "zen"})
		d.Send(input.Frame{Presses: []input.Press{{Control: drop, Down: true}, {Control: shift, Down: true}}})
		return d.State().Board
	}
	keys, pad := board(apptest.SpaceKey, apptest.RightKey), board(input.PadUp, input.StickRight)
	if len(keys) == 0 || pad[0] != "."+keys[0][:9] {
		t.Errorf("keys act in their order, giving %q, and a pad, whose order is unknown, shifts first, giving %q", keys, pad)
	}
}

func TestBadOptionsAreNamed(t *testing.T) {
	for want, o := range map[string]app.Options{
		"spritn": {Mode: "spritn"}, "leaque": {Rules: "leaque"}, "tetrsj": {Bot: apptest.Bot("tetrsj")}, "-2": {Speed: -2}, "replay": {Replay: []byte("{}")}, "fumen": {Fumen: "hello"},
	} {
		a := app.New(&apptest.System{}, store.Memory(), nil)
		if err := a.Start(o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error naming %q", err, want)
		}
	}
}

func TestDamagedStorageGetsANoticeAndTheGamePlaysOn(t *testing.T) {
	for _, name := range []string{"settings.json", "records.json", "unfinished.replay.json", "bot.json"} {
		s := store.At(t.TempDir())
		s.Write(name, []byte(`{"version": 1, "handl`))
		s.Close()
		d := apptest.Start(t, apptest.Desktop, s, app.Options{})
		d.Click("Play")
		if !d.Shows(name) {
			t.Errorf("no notice of a damaged %s", name)
		}
		d.Keys(ebiten.KeyEnter)
		d.Tap(apptest.SpaceKey)
		if d.State().Pieces != 1 {
			t.Errorf("a damaged %s stops play", name)
		}
	}
}

// Arrows must be able to reach whatever a pointer can.
func TestDirectionsReachEveryWidget(t *testing.T) {
	for _, path := range [][]string{{}, {"Play"}, {"My games"}, {"Watch"}, {"Lab"}, {"Settings"}, {"Settings", "Keys"}, {"Settings", "Sound"}, {"Settings", "Touch"}, {"Settings", "Backup"}, {"Train"}, {"Lab", "All bots"}, {"Play", "Play", "☰"}} {
		d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Bot: apptest.Bot("tetrjs")})
		d.Click(path...)
		d.Frame.UI.Focus = 1 << 20
		d.Wait(1)
		count := d.Frame.UI.Focus + 1
		reached := map[int]bool{0: true}
		for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
			for _, direction := range []input.Control{input.PadUp, input.PadDown, input.PadLeft, input.PadRight} {
				d.Frame.UI.Focus = queue[0]
				d.Send(input.Frame{Presses: []input.Press{{Control: direction, Down: true}, {Control: direction}}})
				if !reached[d.Frame.UI.Focus] {
					reached[d.Frame.UI.Focus], queue = true, append(queue, d.Frame.UI.Focus)
				}
			}
		}
		if len(reached) < count {
			t.Errorf("%v: arrows reach %d of %d widgets", path, len(reached), count)
		}
	}
}

func TestGamepadPlaysAndWorksTheMenus(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.Tap(input.PadDown, input.StickUp, input.PadA)
	d.Expect("modes")
	d.Tap(input.PadLeft, input.PadA, input.PadA, input.PadRight, input.PadA)
	d.Expect("play")
	g := d.Engine()
	d.Tap(input.StickLeft, input.PadB)
	if g.Level() != 3 || g.Piece().X != 3 || g.Piece().Facing != rules.East {
		t.Errorf("level %d, piece %+v", g.Level(), g.Piece())
	}
	d.Tap(input.PadL1, input.PadUp, input.PadStart)
	if g.Stats().Pieces != 1 || g.Position().Hold == rules.NoPiece || !d.State().Paused {
		t.Errorf("hold, drop and pause gave %+v", d.State())
	}
	d.Tap(input.PadUp, input.PadA, input.PadB)
	d.Expect("title")
}

// BenchmarkFrame is the work of one frame up to the draw call, with the AI's thinking left out.
func BenchmarkFrame(b *testing.B) {
	for _, mode := range []string{"dig", "versus"} {
		b.Run(mode, func(b *testing.B) {
			d := apptest.Start(b, apptest.Desktop, store.Memory(), app.Options{Mode: mode, Watch: true, Bot: apptest.Bot("tetrjs")})
			d.Keys(ebiten.KeyW)
			d.WatchUntil(30)
			d.Keys(ebiten.KeyPeriod)
			d.Frame.UI.OnText = nil
			b.ReportAllocs()
			for b.Loop() {
				d.Wait(1)
			}
		})
	}
}
