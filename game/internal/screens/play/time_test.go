package play_test

import (
	"bytes"
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

const ms = time.Millisecond

var (
	escape  = input.Key(ebiten.KeyEscape)
	turnKey = input.Key(ebiten.KeyX)
	holdKey = input.Key(ebiten.KeyC)
)

// startWith starts a game with some handling and a starting level.
func startWith(t *testing.T, mode string, h engine.Handling, level int) *apptest.Driver {
	t.Helper()
	s := store.Memory()
	p := profile.Open(s)
	p.Handling, p.Level = h, level
	p.SaveSettings()
	return apptest.Start(t, apptest.Small, s, app.Options{Mode: mode})
}

// randomStrokes has every playing key tapped and held on its own, so that they overlap in every way.
// Esc pauses halfway, and resumes.
func randomStrokes(random *rand.Rand, length time.Duration) (strokes []apptest.Stroke) {
	upTo := func(d time.Duration) time.Duration { return time.Duration(random.Int64N(int64(d))) }
	for _, key := range []ebiten.Key{ebiten.KeyArrowLeft, ebiten.KeyArrowRight, ebiten.KeyArrowDown, ebiten.KeySpace, ebiten.KeyX, ebiten.KeyZ, ebiten.KeyC} {
		for at := upTo(400 * ms); at < length; at += upTo(600 * ms) {
			held := ms + upTo(200*ms)
			if pause := length / 2; at < pause-10*ms || at > pause+310*ms { // the menu would take the others
				strokes = append(strokes, apptest.Held(input.Key(key), at, held)...)
			}
			at += held
		}
	}
	strokes = slices.Concat(strokes, apptest.Held(escape, length/2, ms), apptest.Held(escape, length/2+300*ms, ms))
	slices.SortStableFunc(strokes, func(a, b apptest.Stroke) int { return cmp.Compare(a.At, b.At) })
	return strokes
}

func TestTimedKeysPlayTheSameAtEveryFrameRate(t *testing.T) {
	const length = 7 * time.Second
	for seed, c := range []struct {
		mode     string
		level    int
		handling engine.Handling
	}{
		{"marathon", 1, engine.Handling{ShiftDelay: 100, SoftDrop: 20}},
		{"marathon", 20, engine.Handling{ShiftDelay: 83, ShiftRepeat: 10, ShiftCut: 17, TurnOnSpawn: true, HoldOnSpawn: true}},
		{"sprint", 1, engine.DefaultHandling()},
		{"dig", 1, engine.Handling{ShiftDelay: 61, ShiftRepeat: 1, SoftDrop: 40, TurnOnSpawn: true}},
	} {
		random := rand.New(rand.NewPCG(uint64(seed), 14))
		strokes := randomStrokes(random, length)
		var first *engine.Replay
		for _, hertz := range []int{30, 60, 144, 240} {
			d := startWith(t, c.mode, c.handling, c.level)
			g := d.Engine()
			d.PlayTimed(strokes, length, func() time.Duration {
				if random.IntN(hertz) < 3 { // three stalls for a second of frames
					return time.Duration(random.Int64N(int64(200 * ms)))
				}
				return time.Second / time.Duration(hertz)
			})
			r, err := engine.ParseReplay(g.Replay().Marshal())
			if err != nil || r.Verify() != nil || r.Result.Pieces < 6 {
				t.Fatalf("seed %d at %d Hz: the replay is bad or too short: %v, %+v", seed, hertz, err, g.Stats())
			}
			// The hash covers the place and the tick of every lock.
			if first = cmp.Or(first, r); r.Result != first.Result || !bytes.Equal(r.Inputs, first.Inputs) {
				t.Errorf("seed %d: %+v at %d Hz, but %+v at 30", seed, r.Result, hertz, first.Result)
			}
		}
	}
}

func TestStallIsNotChargedToATap(t *testing.T) {
	for _, stall := range []time.Duration{130 * ms, 600 * ms, time.Minute} {
		for held, cells := range map[time.Duration]int8{40 * ms: 1, 99 * ms: 1, 101 * ms: 3} {
			d := startWith(t, "marathon", engine.Handling{ShiftDelay: 100}, 1)
			from := d.Engine().Piece().X
			d.PlayTimed(apptest.Held(apptest.RightKey, stall-120*ms, held), stall, func() time.Duration { return stall })
			if got := min(d.Engine().Piece().X-from, 3); got != cells {
				t.Errorf("a press of %v in a stall of %v moves %d cells, want %d", held, stall, got, cells)
			}
		}
	}
}

func TestLongStallDoesNotShortenAHold(t *testing.T) {
	d := startWith(t, "marathon", engine.Handling{ShiftDelay: 100}, 1)
	d.Hold(apptest.LeftKey, true)
	d.SendAfter(400*ms, input.Frame{Presses: []input.Press{{Control: apptest.LeftKey, Age: 5 * ms}}})
	if x := d.Engine().Piece().X; x > 1 {
		t.Errorf("the piece stopped in column %d", x)
	}
}

func TestKeysHeldThroughACountdownOrAPauseAreCharged(t *testing.T) {
	keys := []input.Control{apptest.LeftKey, turnKey, holdKey, apptest.SpaceKey}
	for _, onSpawn := range []bool{false, true} {
		for _, when := range []string{"start", "pause", "count-in"} {
			d := startWith(t, "sprint", engine.Handling{ShiftDelay: 300, TurnOnSpawn: onSpawn, HoldOnSpawn: onSpawn}, 1)
			if when != "start" {
				d.Wait(d.Playing().Countdown())
				d.Tap(escape)
			}
			if when == "count-in" {
				d.Tap(escape)
			}
			for _, key := range keys { // in the menu, Space resumes
				d.Hold(key, true)
			}
			d.Wait(d.Playing().Countdown())
			g := d.Engine()
			if g.Piece().X > 1 || g.Stats().Pieces != 0 || (g.Piece().Facing == rules.East) != onSpawn || g.Position().HoldUsed != onSpawn {
				t.Errorf("held since the %s, acting on spawn %v: the piece is %+v, hold used %v, %d dropped", when, onSpawn, g.Piece(), g.Position().HoldUsed, g.Stats().Pieces)
			}
		}
	}
}

func TestKeyHeldAcrossAPauseIsOnePress(t *testing.T) {
	for _, mode := range []string{"sprint", "zen"} {
		d := startWith(t, mode, engine.Handling{ShiftDelay: 300, TurnOnSpawn: true}, 1)
		d.Wait(d.Playing().Countdown())
		d.Hold(turnKey, true)
		d.Hold(apptest.RightKey, true)
		d.Tap(escape)
		d.Wait(20)
		d.Tap(escape)
		d.Wait(d.Playing().Countdown())
		if g := d.Engine(); g.Piece().X < 8 || g.Piece().Facing != rules.East || g.Stats().Presses != 2 {
			t.Errorf("%s: the piece is %+v after %d presses", mode, g.Piece(), g.Stats().Presses)
		}
	}
}

func TestPadButtonThatResumesDoesNotTurn(t *testing.T) {
	d := startWith(t, "zen", engine.Handling{TurnOnSpawn: true}, 1)
	d.Tap(input.PadStart, input.PadA)
	if d.State().Paused || d.Engine().Piece().Facing != rules.North {
		t.Errorf("paused %v, facing %v", d.State().Paused, d.Engine().Piece().Facing)
	}
}

func TestCtrlZUndoesInZen(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "zen"})
	d.Tap(apptest.SpaceKey, apptest.SpaceKey)
	d.Hold(input.Key(ebiten.KeyControlLeft), true)
	for i, step := range []struct {
		key    ebiten.Key
		pieces int64
	}{{ebiten.KeyZ, 1}, {ebiten.KeyZ, 0}, {ebiten.KeyY, 1}, {ebiten.KeyShiftLeft, 1}, {ebiten.KeyZ, 2}} {
		d.Hold(input.Key(step.key), true)
		if g := d.Engine(); g.Stats().Pieces != step.pieces || g.Piece().Facing != rules.North || g.Position().HoldUsed {
			t.Errorf("step %d: %d pieces, want %d; the piece is %+v", i, g.Stats().Pieces, step.pieces, g.Piece())
		}
	}
}

func TestSettingAllowsADiagonalDrop(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "zen"})
	for want := range int64(2) {
		d.Hold(input.PadLeft, true)
		d.Tap(input.PadUp)
		d.Hold(input.PadLeft, false)
		if d.State().Pieces != want {
			t.Errorf("with the setting %v, %d pieces are dropped", d.Profile.DiagonalDrop, d.State().Pieces)
		}
		d.Click("☰", "Settings", "Gamepad", "Hard drop on a diagonal")
		d.Tap(escape, escape)
	}
}
