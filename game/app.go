package game

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/internal/host"
	"ghostdrop/game/internal/input"
	"ghostdrop/game/internal/paint"
	"ghostdrop/game/internal/profile"
	"ghostdrop/game/internal/sound"
	"ghostdrop/game/internal/store"
	"ghostdrop/game/internal/ui"
	"ghostdrop/game/internal/view"
)

// system is what the app needs of the machine, besides input and storage.
type system interface {
	Copy(text string) error
	RequestPaste()
	Export(name string, data []byte) (where string, err error)
	PickFile()
	Link(fumen string) string
	ReducedMotion() bool
	TouchScreen() bool
	Label(input.Control) string
	Fullscreen() bool
	SetFullscreen(on bool)
}

// scene is one screen. It may also have suspend() and resume(), for when another opens and closes
// above it, and close().
type scene interface {
	// frame handles the app's input and draws.
	frame()
	// report fills in what pages and tests can see, over what the scenes below have put.
	report(*host.State)
}

type layer struct {
	scene
	focus int // the widget to return to
}

// plannerWait is how much of a frame a fast AI may spend waiting for its next plans.
const plannerWait = 7 * time.Millisecond

// app is the whole game, apart from the window, so that tests can run it frame by frame.
type app struct {
	ui      ui.UI
	system  system
	store   *store.Store
	profile *profile.Profile
	sound   *sound.Player
	bots    roster
	seed    *uint64
	speed   float64 // of the AI, when it is watched
	layers  []*layer
	toasts  toasts
	clock   clock
	mapper  input.Mapper
	alarm   float32 // how red the backdrop is

	// About this frame:
	input    *input.Frame
	commands []input.Command
	held     [input.ActionCount]bool
	ticks    int
	elapsed  float32
	seconds  float64
	deadline time.Time
	grabbed  bool // a scene wants every key for itself
}

func newApp(sys system, s *store.Store, newPlanner func(ai.Spec) planner) *app {
	a := &app{system: sys, store: s, profile: profile.Open(s), bots: roster{newPlanner: newPlanner, store: s}, speed: defaultSpeed}
	a.ui.Canvas = new(paint.Canvas)
	if sys.TouchScreen() {
		a.ui.Device = input.Touch
	}
	return a
}

// frame runs and draws one frame, on a canvas that has begun.
func (a *app) frame(in *input.Frame, elapsed time.Duration) {
	a.input, a.ticks, a.deadline = in, a.clock.advance(elapsed), time.Now().Add(plannerWait)
	a.elapsed = float32(min(elapsed, longestFrame).Seconds())
	a.seconds += float64(a.elapsed)
	a.commands = a.mapper.AppendCommands(a.commands[:0], in, &a.profile.Bindings)
	for _, c := range a.commands {
		a.held[c.Action] = c.Down
	}
	a.handleAnywhere()

	top := a.top()
	a.ui.Begin(in, a.elapsed)
	view.Backdrop(a.ui.Canvas, a.look(), a.seconds, a.alarm)
	a.alarm, a.grabbed = 0, false
	top.frame()
	a.ui.End()
	a.toasts.draw(a.ui.Canvas, a.elapsed)
	a.playMenuSounds()
	if a.top() != top {
		a.ui.Reset(a.top().focus)
	}
}

// handleAnywhere deals with the input that means the same on every screen.
func (a *app) handleAnywhere() {
	if a.pressed(input.Mute) && !a.grabbed {
		a.profile.Mute = !a.profile.Mute
		a.profile.SaveSettings()
		a.toasts.show(pick(a.profile.Mute, "Sound off", "Sound on"))
	}
	if a.pressed(input.Fullscreen) && !a.grabbed {
		a.system.SetFullscreen(!a.system.Fullscreen())
	}
	for _, notice := range slices.Concat(a.input.Notices, a.store.Notices()) {
		a.toasts.show(notice)
	}
	if p, ok := a.top().scene.(*play); ok && !p.watching() && (len(a.input.Files) > 0 || a.input.Pasted != "") {
		p.pause()
	}
	for _, file := range a.input.Files {
		if err := a.openFile(file.Data); err != nil {
			a.toasts.show(fmt.Sprintf("%.60s: %v", file.Name, err))
		}
	}
	if a.input.Pasted != "" {
		a.complain(a.openFumen(a.input.Pasted))
	}
}

// openFile opens a replay, a bot file or a fumen, whichever it is.
func (a *app) openFile(data []byte) error {
	head := bytes.ToLower(bytes.ReplaceAll(data[:min(len(data), 4096)], []byte{0}, nil)) // UTF-16 too
	switch {
	case bytes.Contains(head, []byte("ghostdrop-replay")):
		return a.openReplay(data)
	case bytes.Contains(head, []byte("{")):
		return a.openBot(data)
	case bytes.Contains(head, []byte("115")):
		return a.openFumen(string(data))
	}
	return errors.New("this is not a replay, a bot file or a fumen")
}

func (a *app) complain(err error) {
	if err != nil {
		a.toasts.show(err.Error())
	}
}

func (a *app) export(name string, data []byte) {
	if where, err := a.system.Export(name, data); err != nil {
		a.complain(err)
	} else {
		a.toasts.show("Saved: " + where)
	}
}

// pressed reports whether an action began in this frame.
func (a *app) pressed(action input.Action) bool {
	return slices.Contains(a.commands, input.Command{Action: action, Down: true})
}

func (a *app) look() view.Look {
	p := a.profile
	calm := p.Motion == profile.ReducedMotion || p.Motion == profile.AutoMotion && a.system.ReducedMotion()
	return view.Look{SafeColors: p.SafeColors, Patterns: p.Patterns, Calm: calm}
}

func (a *app) top() *layer { return a.layers[len(a.layers)-1] }

func (a *app) push(s scene) {
	if len(a.layers) > 0 {
		a.top().focus = a.ui.Focus
		if covered, ok := a.top().scene.(interface{ suspend() }); ok {
			covered.suspend()
		}
	}
	a.layers = append(a.layers, &layer{scene: s})
	a.ui.Reset(0)
}

func (a *app) drop() {
	if s, ok := a.top().scene.(interface{ close() }); ok {
		s.close()
	}
	a.layers = slices.Delete(a.layers, len(a.layers)-1, len(a.layers))
}

// dropThrough closes a scene and all above it.
func (a *app) dropThrough(s scene) {
	for last := false; !last; a.drop() {
		last = a.top().scene == s
	}
}

// leave closes a scene and all above it, and returns to the one below.
func (a *app) leave(s scene) {
	a.dropThrough(s)
	if below, ok := a.top().scene.(interface{ resume() }); ok {
		below.resume()
	}
	a.ui.Reset(a.top().focus)
}

// replace closes a scene and all above it, and opens another in its place.
func (a *app) replace(s scene, open func() scene) {
	a.dropThrough(s)
	a.ui.Focus = a.top().focus
	a.push(open())
}

func (a *app) state() (s host.State) {
	for _, l := range a.layers {
		l.report(&s)
	}
	return s
}

func (a *app) shutDown() {
	for len(a.layers) > 0 {
		a.drop()
	}
	a.bots.close()
	a.store.Close()
}

func pick[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}

// cycle steps through n choices, around the ends.
func cycle(index, step, n int) int { return ((index+step)%n + n) % n }
