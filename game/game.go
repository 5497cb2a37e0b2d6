// Package game is Ghostdrop on the screen: the Ebitengine loop and its scenes.
package game

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/host"
	"ghostdrop/game/internal/input"
	"ghostdrop/game/internal/sound"
	"ghostdrop/game/internal/store"
	"ghostdrop/game/internal/ui"
)

// Options says where the game starts. The zero value is the title screen.
type Options struct {
	Mode    string  // starts a game of this mode
	Watch   bool    // the AI plays it, in endless mode unless Mode is set
	Bot     string  // a built-in bot's name or a bot file's path; "" for the default
	Outside ai.Bot  // plays in place of that bot, under the name in Bot
	Seed    *uint64 // of every game; nil for a new one each time
	Speed   float64 // of the AI, in pieces a second; 0 for the default, +Inf for all it can
	Fumen   string  // opens this position
	Replay  []byte  // shows this replay file
}

// Run opens the game and returns when its window closes. Call it once, from the main goroutine.
func Run(o Options) error {
	h := host.New()
	w := &window{poller: input.Poller{Host: h}}
	w.app = newApp(machine{h, &w.poller}, store.Open(), func(spec ai.Spec) planner { return ai.NewPlanner(spec) })
	defer w.app.shutDown()
	if err := w.app.start(o); err != nil {
		return err
	}
	w.app.sound = sound.New()
	h.Expose(w.app.state)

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

// start opens the first screen.
func (a *app) start(o Options) error {
	if o.Speed < 0 || math.IsNaN(o.Speed) {
		return fmt.Errorf("the speed %v is not a number of pieces a second: use one above 0", o.Speed)
	}
	if a.seed = o.Seed; o.Speed > 0 {
		a.speed = o.Speed
	}
	mode, modeErr := engine.Endless, error(nil)
	if o.Mode != "" {
		mode, modeErr = engine.ParseMode(o.Mode)
	}
	if err := errors.Join(modeErr, a.bots.start(o.Bot, o.Outside)); err != nil {
		return err
	}
	a.push(newTitle(a))
	switch {
	case o.Replay != nil:
		return a.openReplay(o.Replay)
	case o.Fumen != "":
		return a.openFumen(o.Fumen)
	case o.Watch:
		a.push(newPlay(a, a.setup(mode, true)))
	case o.Mode != "":
		a.playOrResume(mode)
	}
	return nil
}

// window connects the app to Ebitengine.
type window struct {
	app           *app
	poller        input.Poller
	width, height int
	scale         float32
	last          time.Time
}

func (w *window) Update() error {
	now := time.Now()
	if w.last.IsZero() {
		w.last = now
	}
	w.app.ui.Canvas.Begin(w.width, w.height, w.scale)
	w.app.frame(w.poller.Poll(w.app.ui.Bounds(), w.scale), now.Sub(w.last))
	w.last = now
	return nil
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

// machine is the real system.
type machine struct {
	*host.Host
	poller *input.Poller
}

func (m machine) Label(c input.Control) string { return m.poller.Label(c) }
func (machine) Fullscreen() bool               { return ebiten.IsFullscreen() }
func (machine) SetFullscreen(on bool)          { ebiten.SetFullscreen(on) }
