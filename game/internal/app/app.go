// Package app is the frame loop and the stack of screens. It hands each screen what it needs, in open.go.
package app

import (
	"io"
	"math/rand/v2"
	"slices"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/match/retry"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/platform/sound"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/internal/screens/lab"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/internal/storage/store"
)

// System is what the app needs of the machine, besides input and storage.
type System interface {
	Copy(text string) error
	RequestPaste()
	Export(name string, write func(io.Writer) error) (where string, err error)
	PickFile()
	PickFolder()
	Link(fumen string) string
	LeaveNote(name, text string) error
	Note(name string) string
	ReducedMotion() bool
	TouchScreen() bool
	Label(input.Control) string
	Fullscreen() bool
	SetFullscreen(on bool)
}

// plannerWait is how much of a frame a fast AI may spend waiting for its next plans.
const plannerWait = 7 * time.Millisecond

// App is the whole game apart from the window, so that tests can run it frame by frame.
type App struct {
	Frame   *screens.Frame
	Profile *profile.Profile
	Bots    *setup.Bots
	Library *library.Library
	// ReviewsLibrary has the library reviewed in the background. Most tests have no use for that.
	ReviewsLibrary bool
	// ReviewEffort multiplies a review's searches. Tests lower it.
	ReviewEffort float64
	// GameSeed deals a game for which no seed was chosen. Tests make it repeat.
	GameSeed func() uint64

	stack
	system         System
	network        Network
	store          *store.Store
	lab            *lab.Screen // kept once it has been opened, with its edits
	starter        setup.Starter
	ownGamesReader ownGamesReader
	clock          clock
	mapper         input.Mapper
	held           [input.ActionCount]screens.Hold
}

// New makes an app with no screen yet: see Start.
func New(system System, s *store.Store, newPlanner func(ai.Spec) setup.Planner) *App {
	a := &App{Profile: profile.Open(s), Bots: setup.NewBots(s, newPlanner), ReviewEffort: 1, system: system, store: s}
	a.Library = library.Open(s)
	a.Profile.OnKeep = a.Library.Keep
	a.ui = &ui.UI{Canvas: new(paint.Canvas)}
	if system.TouchScreen() {
		a.ui.Device = input.Touch
	}
	a.Frame = &screens.Frame{UI: a.ui, Bindings: &a.Profile.Bindings, KeyName: system.Label, NewSeed: rand.Uint64}
	a.starter = setup.Starter{Profile: a.Profile, Bots: a.Bots, Now: func() float64 { return a.Frame.Seconds }}
	a.starter.Retries = retry.LogIn(s)
	a.starter.NewSeed = func() uint64 { return a.GameSeed() }
	a.GameSeed = func() uint64 { return uint64(rand.Uint32()) } // short enough to type into a link
	return a
}

// Update runs and draws one frame, on a canvas that has begun.
func (a *App) Update(in *input.Frame, elapsed time.Duration) {
	f := a.Frame
	a.beginFrame(in, elapsed)
	if a.ui.Typing() {
		in.Typed, in.Pasted, f.KeysTaken = in.Typed+in.Pasted, "", true
	}
	f.Toasts.Answer(f)
	before := a.topLayer()
	a.handleGlobalInput()
	a.runCovered()

	top := a.topLayer()
	a.ui.Begin(in, f.Elapsed)
	view.Backdrop(a.ui.Canvas, f.Look, f.Seconds, f.Danger)
	f.Danger, f.KeysTaken = 0, false
	a.shareVerdicts()
	top.screen.Update()
	a.ui.End()
	if a.topLayer() != before {
		f.Toasts.WithdrawOffers()
	}
	f.Toasts.Draw(a.ui, f.Elapsed)
	a.playMenuSounds()
	if a.topLayer() != top {
		a.ui.Reset(a.topLayer().focus)
	}
}

func (a *App) beginFrame(in *input.Frame, elapsed time.Duration) {
	f, p := a.Frame, a.Profile
	f.Span = span(elapsed, in, slices.Contains(f.Held[:input.Pause], true))
	f.Now, f.Passed = f.Now+f.Span, elapsed
	f.Ticks, f.Deadline = a.clock.advance(elapsed), time.Now().Add(plannerWait)
	f.Elapsed = float32(min(elapsed, longestFrame).Seconds())
	f.Seconds += float64(f.Elapsed)

	f.HeldBefore, a.mapper.DiagonalDrop = a.held, p.DiagonalDrop
	f.Input, f.Commands = in, a.mapper.AppendCommands(f.Commands[:0], in, &p.Bindings)
	for _, c := range f.Commands {
		f.Held[c.Action], a.held[c.Action] = c.Down, screens.Hold{Down: c.Down, Since: f.Now - c.Age}
	}

	reduced := p.Motion == profile.ReducedMotion || p.Motion == profile.AutoMotion && a.system.ReducedMotion()
	f.Look = view.LookOf(&p.Settings, reduced)
}

// handleGlobalInput deals with the input that means the same on every screen.
func (a *App) handleGlobalInput() {
	f := a.Frame
	pressed := ui.Pick(a.ui.HasKeys(), f.PressedInMenu, f.Pressed)
	if pressed(input.Mute) && !f.KeysTaken {
		a.Profile.Mute = !a.Profile.Mute
		a.Profile.SaveSettings()
		f.Toasts.Show(ui.Pick(a.Profile.Mute, "Sound off", "Sound on"))
	}
	if pressed(input.Fullscreen) && !f.KeysTaken {
		a.system.SetFullscreen(!a.system.Fullscreen())
	}
	for _, notice := range slices.Concat(f.Input.Notices, a.store.Notices()) {
		f.Toasts.Show(notice)
	}
	a.closeMovedGame()
	a.openReceived(f.Input)
}

func (a *App) playMenuSounds() {
	volume := ui.Pick(a.Profile.Mute, 0, 0.01)
	a.Frame.Sound.SetVolumes(float64(a.Profile.Effects)*volume, float64(a.Profile.Music)*volume)
	a.Frame.Sound.SetMusic(true)
	if a.ui.Chose {
		a.Frame.Sound.Play(sound.MenuSelect)
	} else if a.ui.Moved {
		a.Frame.Sound.Play(sound.MenuMove)
	}
}

// Close closes every screen, and waits until everything is stored.
func (a *App) Close() {
	for len(a.layers) > 0 {
		a.closeTop()
	}
	a.Bots.Close()
	a.Library.Close()
	a.store.Close()
}
