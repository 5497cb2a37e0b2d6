package game

import (
	"math"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/input"
	"ghostdrop/game/internal/store"
)

var (
	leftKey  = input.Key(ebiten.KeyArrowLeft)
	rightKey = input.Key(ebiten.KeyArrowRight)
	spaceKey = input.Key(ebiten.KeySpace)
)

func TestPlayAndWatchAreOnePressFromTheTitle(t *testing.T) {
	for key, scene := range map[ebiten.Key]string{ebiten.KeyEnter: "play", ebiten.KeyP: "play", ebiten.KeyW: "watch"} {
		d := drive(t, desktop, store.Memory(), Options{})
		if d.state().Plan == nil {
			t.Error("the AI is not playing behind the title")
		}
		d.keys(key)
		d.expect(scene)
	}
}

func TestPressShowsInTheNextFrameEvenWithoutATick(t *testing.T) {
	d := drive(t, desktop, store.Memory(), Options{Mode: "marathon"})
	before := d.state().Active.Cells[0][0]
	d.sendAfter(time.Millisecond, input.Frame{Presses: []input.Press{{Control: leftKey, Down: true}}})
	if got := d.state().Active.Cells[0][0]; d.ticks != 0 || got != before-1 {
		t.Errorf("after %d ticks the piece is in column %d, from %d", d.ticks, got, before)
	}
}

func TestGameRunsAtOneSpeedOnEveryScreen(t *testing.T) {
	for _, hertz := range []int{24, 30, 50, 60, 75, 120, 144, 240} {
		d := drive(t, desktop, store.Memory(), Options{Mode: "marathon"})
		start := d.playing().game().Ticks()
		for range 2 * hertz {
			d.sendAfter(time.Second/time.Duration(hertz), input.Frame{})
		}
		if ticks := d.playing().game().Ticks() - start; ticks < 119 || ticks > 121 {
			t.Errorf("%d ticks in two seconds at %d Hz", ticks, hertz)
		}
	}
}

func TestJitteryFramesGetOneTickEach(t *testing.T) {
	var c clock
	for frame := range 1000 {
		if ticks := c.advance(tickTime + time.Duration(frame%2*4-2)*time.Millisecond); ticks != 1 {
			t.Fatalf("frame %d got %d ticks", frame, ticks)
		}
	}
}

func TestHiddenTabPausesAndIsNotMadeUp(t *testing.T) {
	for _, watch := range []bool{false, true} {
		d := drive(t, desktop, store.Memory(), Options{Mode: "marathon", Watch: watch})
		start := d.playing().game().Ticks()
		d.sendAfter(time.Minute, input.Frame{Blurred: true})
		if ticks := d.playing().game().Ticks() - start; ticks > 1 || d.state().Paused == watch {
			t.Errorf("watching %v: %d ticks ran, and paused is %v", watch, ticks, d.state().Paused)
		}
	}
}

func TestKeysDoNotStickAfterLosingFocus(t *testing.T) {
	d := drive(t, desktop, store.Memory(), Options{Mode: "marathon"})
	d.hold(leftKey, true)
	d.send(input.Frame{Blurred: true})
	d.keys(ebiten.KeyEscape)
	before := d.state().Active
	if d.wait(30); d.state().Paused || !reflect.DeepEqual(d.state().Active, before) {
		t.Errorf("the piece went from %v to %v", before, d.state().Active)
	}
}

func TestShiftAndDropInOneFrame(t *testing.T) {
	both := []input.Press{{Control: spaceKey, Down: true}, {Control: rightKey, Down: true}}
	boards := map[bool][]string{}
	for _, ordered := range []bool{false, true} {
		d := drive(t, desktop, store.Memory(), Options{Mode: "zen"})
		d.send(input.Frame{Presses: both, Ordered: ordered})
		boards[ordered] = d.state().Board
	}
	if len(boards[true]) == 0 || boards[false][0] != "."+boards[true][0][:9] {
		t.Errorf("with the order unknown the shift must come first, and with it known, last: %v", boards)
	}
}

func TestCountdownHoldsTheGameAndKeepsAHeldDirection(t *testing.T) {
	d := drive(t, desktop, store.Memory(), Options{Mode: "sprint"})
	d.hold(rightKey, true)
	if d.tap(spaceKey); !d.shows("3") || d.state().Pieces != 0 || d.playing().game().Ticks() != 0 {
		t.Error("the game began before its countdown")
	}
	if d.wait(3*beatTicks + 25); d.playing().game().Piece().X < 7 {
		t.Error("the direction held through the countdown did not act")
	}
}

func TestControlPassesBetweenPersonAndAI(t *testing.T) {
	d := drive(t, desktop, store.Memory(), Options{Mode: "marathon", Bot: "tetrjs"})
	d.hold(leftKey, true)
	d.keys(ebiten.KeyI)
	d.expect("watch")
	d.watchUntil(10)
	d.keys(ebiten.KeyB, ebiten.KeyI)
	d.expect("play")
	pieces := d.state().Pieces
	if d.tap(spaceKey); d.state().Pieces != pieces+1 || d.state().Plan != nil || d.bots.chosen == "tetrjs" {
		t.Errorf("the person is not in control, or the bot did not change: %+v", d.state())
	}
	if r := d.playing().replay(); r.Verify() != nil || !r.Assisted {
		t.Error("the shared game's replay is wrong")
	}
}

func TestWatchingPausesAndStepsByOnePiece(t *testing.T) {
	for _, speed := range []float64{0.5, math.Inf(1)} {
		d := drive(t, desktop, store.Memory(), Options{Watch: true, Speed: speed, Bot: "tetrjs"})
		d.keys(ebiten.KeySpace)
		for range 3 {
			before := d.state()
			if d.wait(30); !before.Paused || before.Plan == nil || !reflect.DeepEqual(d.state(), before) {
				t.Fatalf("the paused game moved, or shows no plan: %+v", before)
			}
			d.keys(ebiten.KeyPeriod)
			if d.wait(40); d.state().Pieces != before.Pieces+1 {
				t.Errorf("speed %v: a step placed %d pieces", speed, d.state().Pieces-before.Pieces)
			}
		}
	}
}

func TestSpeedKeysCoverTheRange(t *testing.T) {
	d := drive(t, desktop, store.Memory(), Options{Watch: true, Speed: 0.7, Bot: "dt10"})
	if d.keys(ebiten.KeyEqual); d.speed != 1 {
		t.Errorf("faster than 0.7 is %v", d.speed)
	}
	if d.keys(ebiten.KeyMinus, ebiten.KeyMinus); d.speed != 0.5 {
		t.Errorf("the slowest is %v", d.speed)
	}
	for range speeds {
		d.keys(ebiten.KeyEqual)
	}
	if !d.shows("max") {
		t.Errorf("the fastest is %v", d.speed)
	}
}

func TestEveryModeCanBeWatchedAndPlayed(t *testing.T) {
	for _, mode := range engine.Modes() {
		d := drive(t, desktop, store.Memory(), Options{Mode: mode.String(), Watch: true, Bot: "tetrjs"})
		if d.watchUntil(12); d.state().Over || d.state().Lines == 0 {
			t.Errorf("%v: the AI got to %+v", mode, d.state())
		}
		d = drive(t, desktop, store.Memory(), Options{Mode: mode.String()})
		d.wait(3 * beatTicks)
		for range 30 {
			d.tap(spaceKey)
		}
		if d.wait(70); (d.state().Scene == "results") == (mode == engine.Zen) {
			t.Errorf("%v: a pile in the middle leads to %q", mode, d.state().Scene)
		}
		if d.keys(ebiten.KeyR); d.state().Scene != "play" || d.state().Pieces != 0 {
			t.Errorf("%v: restart leads to %+v", mode, d.state())
		}
	}
}

func TestVersusShowsOnlyWatchedBotsPlans(t *testing.T) {
	for _, watch := range []bool{false, true} {
		for i, f := range drive(t, desktop, store.Memory(), Options{Mode: "versus", Watch: watch}).playing().fields {
			if shown := f.overlay.Move.Piece != 0; shown != watch {
				t.Errorf("watching %v: field %d has an overlay: %v", watch, i, shown)
			}
		}
	}
}

func TestBadOptionsAreNamed(t *testing.T) {
	for want, o := range map[string]Options{
		"spritn": {Mode: "spritn"}, "tetrsj": {Bot: "tetrsj"}, "-2": {Speed: -2}, "replay": {Replay: []byte("{}")}, "fumen": {Fumen: "hello"},
	} {
		a := newApp(&fakeSystem{}, store.Memory(), nil)
		if err := a.start(o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error naming %q", err, want)
		}
	}
}

// BenchmarkFrame is the work of one frame up to the draw call, with the AI's thinking left out.
func BenchmarkFrame(b *testing.B) {
	for _, mode := range []string{"dig", "versus"} {
		b.Run(mode, func(b *testing.B) {
			d := drive(b, desktop, store.Memory(), Options{Mode: mode, Watch: true, Bot: "tetrjs"})
			d.keys(ebiten.KeyW)
			d.watchUntil(30)
			d.playing().frozen, d.ui.OnText = true, nil
			b.ReportAllocs()
			for b.Loop() {
				d.wait(1)
			}
		})
	}
}
