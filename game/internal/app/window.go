package app

import (
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/ai"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/platform/network"
	"ghostdrop/game/internal/platform/sound"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/internal/schedule"
)

// Run opens the game and returns when its window closes. Call it once, from the main goroutine.
func Run(o Options) error {
	schedule.SetCores(schedule.SpareCores())
	h := host.New()
	w := &window{poller: input.Poller{Host: h}}
	w.app = New(machine{h, &w.poller}, store.Open(), func(spec ai.Spec) setup.Planner { return ai.NewPlanner(spec) })
	o.Network = realNetwork{}
	defer network.Drain()
	defer w.app.Close()
	w.app.ReviewsLibrary = true
	if err := w.app.Start(o); err != nil {
		return err
	}
	w.app.Frame.Sound = sound.New()
	h.Expose(w.app.State)

	ebiten.SetWindowTitle("Ghostdrop")
	ebiten.SetWindowIcon(host.Icons())
	ebiten.SetWindowSize(1280, 720)
	ebiten.SetWindowSizeLimits(320, 320, -1, -1)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	ebiten.SetScreenClearedEveryFrame(false) // the backdrop covers it
	// Input is read at the screen's rate, so a press shows in the next frame. The app has its own clock for ticks.
	ebiten.SetTPS(ebiten.SyncWithFPS)
	return ebiten.RunGame(h.Wrap(w))
}

// window connects the app to Ebitengine.
type window struct {
	app           *App
	poller        input.Poller
	width, height int
	scale         float32
}

func (w *window) Update() error {
	w.app.ui.Canvas.Begin(w.width, w.height, w.scale)
	w.app.Update(w.poller.Poll(w.app.ui.Bounds(), w.scale))
	w.app.Library.AnnounceGame(schedule.BackgroundHeld())
	schedule.LendKeptCores(len(w.app.layers) == 1) // the title's bot plays for show
	w.poller.Host.SetDepth(len(w.app.layers) - 1)
	w.poller.Host.ShowEntries(entries(w.app.ui))
	return nil
}

func entries(u *ui.UI) (all []host.Entry) {
	screen := u.Bounds()
	for _, e := range u.Entries() {
		all = append(all, host.Entry{
			Label: e.Label, Text: e.Text, Limit: e.Limit, Focused: e.Focused,
			X: e.Area.X / screen.W, Y: e.Area.Y / screen.H, W: e.Area.W / screen.W, H: e.Area.H / screen.H,
		})
	}
	return all
}

func (w *window) Draw(screen *ebiten.Image) { w.app.ui.Flush(screen) }

// Layout gives the screen one pixel for each of the display's, so that nothing is resampled.
func (w *window) Layout(width, height int) (int, int) {
	w.LayoutF(float64(width), float64(height))
	return w.width, w.height
}

func (w *window) LayoutF(width, height float64) (float64, float64) {
	density := 1.0
	if monitor := ebiten.Monitor(); monitor != nil {
		density = monitor.DeviceScaleFactor()
	}
	width, height = max(width*density, 1), max(height*density, 1)
	w.width, w.height = int(math.Ceil(width)), int(math.Ceil(height))
	w.scale = ui.Scale(float32(width), float32(height), float32(density))
	return width, height
}

// machine is the real System.
type machine struct {
	*host.Host
	poller *input.Poller
}

func (m machine) Label(c input.Control) string { return m.poller.Label(c) }
func (machine) Fullscreen() bool               { return ebiten.IsFullscreen() }
func (machine) SetFullscreen(on bool)          { ebiten.SetFullscreen(on) }
