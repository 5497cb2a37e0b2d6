package game

import (
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/ai"
	"ghostdrop/game/internal/input"
	"ghostdrop/game/internal/paint"
	"ghostdrop/game/internal/pilot/pilottest"
	"ghostdrop/game/internal/store"
	"ghostdrop/game/internal/ui"
)

// screen is a display's size in CSS pixels, and its density.
type screen struct {
	name    string
	w, h    int
	density float32
	touch   bool
}

var (
	desktop  = screen{"desktop", 1280, 720, 1, false}
	small    = screen{"small", 800, 600, 1, false}
	phone    = screen{"phone", 390, 844, 2, true}
	sideways = screen{"sideways", 844, 390, 2, true}
)

// fakeSystem keeps what the app hands to the machine.
type fakeSystem struct {
	touch, calm, full bool
	copied            string
	exported          []byte
}

func (f *fakeSystem) Copy(text string) error     { f.copied = text; return nil }
func (*fakeSystem) RequestPaste()                {}
func (*fakeSystem) PickFile()                    {}
func (*fakeSystem) Link(fumen string) string     { return fumen }
func (f *fakeSystem) ReducedMotion() bool        { return f.calm }
func (f *fakeSystem) TouchScreen() bool          { return f.touch }
func (*fakeSystem) Label(c input.Control) string { return c.Label() }
func (f *fakeSystem) Fullscreen() bool           { return f.full }
func (f *fakeSystem) SetFullscreen(on bool)      { f.full = on }
func (f *fakeSystem) Export(name string, data []byte) (string, error) {
	f.exported = data
	return name, nil
}

type shownText struct {
	text string
	box  paint.Rect
}

// driver runs the app frame by frame with no window, and acts on it as a player would.
type driver struct {
	*app
	t       testing.TB
	screen  screen
	machine *fakeSystem
	texts   []shownText // of the last frame
	nodes   int         // for each move of a bot that has a clock
}

func drive(t testing.TB, on screen, s *store.Store, o Options) *driver {
	t.Helper()
	d := &driver{t: t, screen: on, nodes: 600, machine: &fakeSystem{touch: on.touch}}
	d.app = newApp(d.machine, s, func(spec ai.Spec) planner {
		p := &pilottest.Planner{Nodes: &d.nodes}
		p.SetBot(spec)
		return p
	})
	t.Cleanup(d.shutDown)
	d.ui.OnText = func(text string, box paint.Rect) { d.texts = append(d.texts, shownText{text, box}) }
	if o.Seed == nil {
		o.Seed = new(uint64(7))
	}
	if err := d.start(o); err != nil {
		t.Fatal(err)
	}
	d.wait(2)
	return d
}

func (d *driver) sendAfter(elapsed time.Duration, in input.Frame) {
	w, h := float32(d.screen.w)*d.screen.density, float32(d.screen.h)*d.screen.density
	d.texts = d.texts[:0]
	d.ui.Canvas.Begin(int(w), int(h), ui.Scale(w, h, d.screen.density))
	d.frame(&in, elapsed)
}

func (d *driver) send(in input.Frame) { d.sendAfter(tickTime, in) }

func (d *driver) wait(frames int) {
	for range frames {
		d.send(input.Frame{})
	}
}

// until runs frames until the condition holds.
func (d *driver) until(what string, holds func() bool) {
	d.t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); d.wait(1) {
		if time.Now().After(deadline) {
			d.t.Fatalf("gave up waiting for %s on %q", what, d.state().Scene)
		}
	}
}

func (d *driver) hold(c input.Control, down bool) {
	d.send(input.Frame{Presses: []input.Press{{Control: c, Down: down}}, Ordered: true})
}

func (d *driver) tap(controls ...input.Control) {
	for _, c := range controls {
		d.hold(c, true)
		d.hold(c, false)
	}
}

func (d *driver) keys(keys ...ebiten.Key) {
	for _, key := range keys {
		d.tap(input.Key(key))
	}
}

// find is the place of the last text drawn that starts with label.
func (d *driver) find(label string) paint.Point {
	d.t.Helper()
	for _, exact := range []bool{true, false} {
		for _, shown := range slices.Backward(d.texts) {
			if shown.text == label || !exact && strings.HasPrefix(shown.text, label) {
				return shown.box.Center()
			}
		}
	}
	d.t.Fatalf("%q is not on the screen %q of the %s: %v", label, d.state().Scene, d.screen.name, d.texts)
	return paint.Point{}
}

func (d *driver) shows(part string) bool {
	return slices.ContainsFunc(d.texts, func(shown shownText) bool { return strings.Contains(shown.text, part) })
}

func (d *driver) point(phase input.Phase, at paint.Point) {
	d.send(input.Frame{Pointers: []input.Pointer{{ID: pick(d.screen.touch, 1, input.Mouse), Phase: phase, At: at}}})
}

func (d *driver) clickAt(at paint.Point) {
	d.point(input.Down, at)
	d.point(input.Up, at)
	d.wait(2)
}

func (d *driver) click(labels ...string) {
	d.t.Helper()
	for _, label := range labels {
		d.clickAt(d.find(label))
	}
}

func (d *driver) expect(scene string) {
	d.t.Helper()
	if got := d.state().Scene; got != scene {
		d.t.Fatalf("the scene is %q, want %q", got, scene)
	}
}

// playing is the uppermost game.
func (d *driver) playing() (p *play) {
	for _, l := range d.layers {
		if found, ok := l.scene.(*play); ok {
			p = found
		}
	}
	return p
}

// photograph saves the frame in the folder that GHOSTDROP_SHOTS names, if any, for a look by eye.
func (d *driver) photograph(name string) {
	folder := os.Getenv("GHOSTDROP_SHOTS")
	if folder == "" {
		return
	}
	file, err := os.Create(filepath.Join(folder, d.screen.name+"-"+name+".png"))
	if err != nil {
		d.t.Fatal(err)
	}
	defer file.Close()
	if err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(file, d.ui.Snapshot()); err != nil {
		d.t.Fatal(err)
	}
}
