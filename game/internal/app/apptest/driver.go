// Package apptest runs the whole app with no window, for the tests of its screens.
package apptest

import (
	"bytes"
	"io"
	"maps"
	"math/rand/v2"
	"net/url"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/match/pilot/pilottest"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
)

// Tick is the length of a frame at the engine's rate.
const Tick = engine.TickTime

// The keys that tests use most.
var (
	LeftKey  = input.Key(ebiten.KeyArrowLeft)
	RightKey = input.Key(ebiten.KeyArrowRight)
	SpaceKey = input.Key(ebiten.KeySpace)
)

// Bot chooses a built-in bot.
func Bot(name string) setup.BotChoice { return setup.BotChoice{Name: name} }

// Display is a size in CSS pixels, and its density.
type Display struct {
	Name    string
	W, H    int
	Density float32
	Touch   bool
}

// The displays that every screen must fit.
var (
	Desktop  = Display{"desktop", 1280, 720, 1, false}
	Small    = Display{"small", 800, 600, 1, false}
	Phone    = Display{"phone", 390, 844, 2, true}
	Sideways = Display{"sideways", 844, 390, 2, true}

	Displays = []Display{Desktop, Small, Phone, Sideways}
)

// System keeps what the app hands to the machine.
type System struct {
	touch, full        bool
	WantsReducedMotion bool
	Copied             string
	Exported           []byte
	Address            string            // of the page, or "" on a desktop
	Notes              map[string]string // left for a reload
}

// Copy implements app.System.
func (f *System) Copy(text string) error { f.Copied = text; return nil }

// RequestPaste implements app.System.
func (*System) RequestPaste() {}

// PickFile implements app.System.
func (*System) PickFile() {}

// PickFolder implements app.System.
func (*System) PickFolder() {}

// Link implements app.System.
func (f *System) Link(fumen string) string {
	if f.Address == "" {
		return fumen
	}
	return f.Address + "?fumen=" + url.QueryEscape(fumen)
}

// LeaveNote implements app.System.
func (f *System) LeaveNote(name, text string) error {
	if f.Notes == nil {
		f.Notes = map[string]string{}
	}
	f.Notes[name] = text
	return nil
}

// Note implements app.System.
func (f *System) Note(name string) string { return f.Notes[name] }

// ReducedMotion implements app.System.
func (f *System) ReducedMotion() bool { return f.WantsReducedMotion }

// TouchScreen implements app.System.
func (f *System) TouchScreen() bool { return f.touch }

// Label implements app.System.
func (*System) Label(c input.Control) string { return c.Label() }

// Fullscreen implements app.System.
func (f *System) Fullscreen() bool { return f.full }

// SetFullscreen implements app.System.
func (f *System) SetFullscreen(on bool) { f.full = on }

// Export implements app.System.
func (f *System) Export(name string, write func(io.Writer) error) (string, error) {
	var data bytes.Buffer
	err := write(&data)
	f.Exported = data.Bytes()
	return name, err
}

// Driver runs the app frame by frame with no window, and acts on it as a player would.
type Driver struct {
	*app.App
	Store   *store.Store
	T       testing.TB
	Display Display
	System  *System
	Texts   []Text // of the last frame
	Nodes   int    // for each move of a bot that has a clock
}

// Start runs an app on a display and a store. Unless o has a seed, every game has the same.
func Start(t testing.TB, on Display, s *store.Store, o app.Options) *Driver {
	t.Helper()
	return start(t, on, s, o, map[string]string{})
}

// Reload is the app that follows when a browser reloads this one, at an address with these options.
func (d *Driver) Reload(o app.Options) *Driver {
	d.T.Helper()
	return start(d.T, d.Display, d.Store, o, maps.Clone(d.System.Notes))
}

func start(t testing.TB, on Display, s *store.Store, o app.Options, notes map[string]string) *Driver {
	t.Helper()
	d := &Driver{T: t, Display: on, Store: s, Nodes: 600, System: &System{touch: on.Touch, Notes: notes}}
	d.App = app.New(d.System, s, func(spec ai.Spec) setup.Planner {
		p := &pilottest.Planner{Nodes: &d.Nodes}
		p.SetBot(spec)
		return p
	})
	d.ReviewEffort = 0.01
	t.Cleanup(d.Close)
	d.Frame.UI.OnText = func(text string, box paint.Rect) { d.Texts = append(d.Texts, Text{text, box}) }
	d.Frame.NewSeed = rand.NewPCG(1, 2).Uint64
	d.GameSeed = func() uint64 { return 7 }
	if err := d.Start(o); err != nil {
		t.Fatal(err)
	}
	d.inTask(d.Library.Settle)
	d.Wait(2)
	return d
}

// SendAfter runs a frame that comes so long after the last.
func (d *Driver) SendAfter(elapsed time.Duration, in input.Frame) {
	w, h := float32(d.Display.W)*d.Display.Density, float32(d.Display.H)*d.Display.Density
	d.Texts = d.Texts[:0]
	d.Frame.UI.Canvas.Begin(int(w), int(h), ui.Scale(w, h, d.Display.Density))
	d.Update(&in, elapsed)
}

// Send runs a frame of one tick.
func (d *Driver) Send(in input.Frame) { d.SendAfter(Tick, in) }

// Wait runs frames with no input.
func (d *Driver) Wait(frames int) {
	for range frames {
		d.Send(input.Frame{})
	}
}

// Until runs frames until the condition holds.
func (d *Driver) Until(what string, holds func() bool) {
	d.T.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); d.Wait(1) {
		if time.Now().After(deadline) {
			d.T.Fatalf("gave up waiting for %s on %q", what, d.State().Scene)
		}
	}
}

// Await is Until for work in the background: it rests between frames, which leaves the processor to that work.
func (d *Driver) Await(what string, holds func() bool) {
	d.T.Helper()
	d.Until(what, func() bool {
		time.Sleep(2 * time.Millisecond)
		return holds()
	})
}

// Hold presses or releases a control.
func (d *Driver) Hold(c input.Control, down bool) {
	d.Send(input.Frame{Presses: []input.Press{{Control: c, Down: down}}})
}

// Tap presses and releases each control.
func (d *Driver) Tap(controls ...input.Control) {
	for _, c := range controls {
		d.Hold(c, true)
		d.Hold(c, false)
	}
}

// Keys taps each key.
func (d *Driver) Keys(keys ...ebiten.Key) {
	for _, key := range keys {
		d.Tap(input.Key(key))
	}
}

// Point moves, presses or lifts the mouse, or a finger on a touch display.
func (d *Driver) Point(phase input.Phase, at paint.Point) {
	d.Send(input.Frame{Pointers: []input.Pointer{{ID: ui.Pick(d.Display.Touch, 1, input.Mouse), Phase: phase, At: at}}})
}

// ClickAt clicks or taps a point, late enough not to make a double tap of the last click.
func (d *Driver) ClickAt(at paint.Point) {
	for d.Frame.UI.Guarded(at) {
		d.Wait(1)
	}
	d.DoubleClickAt(at)
}

// DoubleClickAt clicks or taps a point at once, as the second half of a double tap does.
func (d *Driver) DoubleClickAt(at paint.Point) {
	d.Point(input.Down, at)
	d.Point(input.Up, at)
	d.Wait(2)
}

// Click clicks each label in turn.
func (d *Driver) Click(labels ...string) {
	d.T.Helper()
	for _, label := range labels {
		d.ClickAt(d.Find(label))
		if scene := d.State().Scene; scene == "records" || scene == "opening" {
			d.Settle()
		}
	}
}

// Expect ends the test unless the scene is this one.
func (d *Driver) Expect(scene string) {
	d.T.Helper()
	if got := d.State().Scene; got != scene {
		d.T.Fatalf("the scene is %q, want %q", got, scene)
	}
}
