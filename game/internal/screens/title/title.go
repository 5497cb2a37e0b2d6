// Package title is the first screen.
package title

import (
	"strconv"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/match/pilot"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/internal/storage/profile"
)

// Needs is all that the screen can reach.
type Needs struct {
	*screens.Frame
	Nav     Nav
	Profile *profile.Profile
	Bots    *setup.Bots
}

// Nav opens other screens.
type Nav interface {
	OpenGame(setup.Setup)
	ResumeGame(saved *engine.Replay)
	OpenModes()
	OpenRecords()
	PickFile()
	OpenDrills()
	DueDrills() int
	OpenEditor()
	OpenLab()
	OpenSettings()
}

// Screen is the first screen, with the AI playing behind the menu.
type Screen struct {
	Needs
	demo       *playfield.Live
	pilot      *pilot.Pilot // nil until the screen shows, as another may want the planner
	unfinished *engine.Replay
	dueDrills  int
}

// New makes the screen.
func New(n Needs) *Screen { return &Screen{Needs: n, demo: playfield.NewDemo(n.Frame, ai.DefaultBot)} }

// Resume implements screens.Resumer.
func (t *Screen) Resume() {
	t.pilot = nil
	t.Bots.ChooseDefault(engine.Zen)
}

// Report implements screens.Screen.
func (t *Screen) Report(s *host.State) { t.demo.Report(s, "title") }

// Update implements screens.Screen.
func (t *Screen) Update() {
	if t.demo.Effects.Ended() {
		t.demo, t.pilot = playfield.NewDemo(t.Frame, ai.DefaultBot), nil
	}
	if t.pilot == nil {
		t.pilot = t.Bots.Pilot(0, ai.DefaultBot, pilot.Pace{Speed: 1.4})
		t.unfinished, _ = t.Profile.Unfinished()
		t.dueDrills = t.Nav.DueDrills()
	}
	for range t.Ticks {
		t.pilot.Tick(t.demo.Engine, time.Time{})
	}
	t.demo.ShowPlan(&t.pilot.Advisor, 1)

	u := t.UI
	room := u.Bounds().Inset(ui.Margin, ui.Margin)
	if u.Portrait() {
		t.drawLogo(room.CutTop(124, 0).Middle(330, 116), paint.Center)
		menu := room.CutBottom(t.menuHeight(), 10).Middle(420, room.H)
		t.demo.Draw(t.Frame, room, view.Compact)
		t.drawMenu(menu)
		return
	}
	room = room.Middle(400+min(90, room.W/14)+view.Compact.Width(min(room.H, 700)), 700)
	left := room.CutLeft(400, min(90, u.Bounds().W/14))
	t.demo.Draw(t.Frame, room, view.Compact)
	left = left.Middle(left.W, 160+t.menuHeight())
	t.drawLogo(left.CutTop(left.H-t.menuHeight(), 0), paint.Left)
	t.drawMenu(left)
}

func (t *Screen) drawLogo(r paint.Rect, align paint.Align) {
	view.Logo(t.UI.Canvas, t.Look, r.CutTop(r.W*0.22, 0), t.Seconds)
	t.UI.Text("Play, watch an AI think, and learn.", r.CutTop(30, 0), ui.Body.In(ui.SoftInk).Sized(18).At(align))
}

const bigButton = 56

func (t *Screen) menuHeight() float32 {
	bigRows := ui.Pick[float32](t.UI.Portrait(), 1, 2)
	return bigRows*(bigButton+ui.Gap) + 2*ui.RowHeight + ui.Gap + ui.Pick[float32](t.unfinished != nil, ui.RowHeight+ui.Gap, 0)
}

func (t *Screen) drawMenu(r paint.Rect) {
	u := t.UI
	main := r.CutTop(ui.Pick[float32](u.Portrait(), bigButton, 2*bigButton+ui.Gap), ui.Gap)
	play, watch := main.Row(0, 2, ui.Gap), main.Row(1, 2, ui.Gap)
	if u.Portrait() {
		play, watch = main.Column(0, 2, ui.Gap), main.Column(1, 2, ui.Gap)
	}
	last := setup.ForMode(&t.Profile.Settings, t.Profile.Mode, false)
	if u.Primary(play, "Play "+last.Category().Name()+t.Profile.Rules.Suffix()) || t.shortcut(play, ebiten.KeyP) {
		t.Nav.OpenGame(last)
	} else if u.Button(watch, "Watch the AI") || t.shortcut(watch, ebiten.KeyW) {
		t.Nav.OpenGame(setup.ForMode(&t.Profile.Settings, engine.Endless, true))
	}
	if saved := t.unfinished; saved != nil {
		label := "Continue " + profile.CategoryOf(&saved.Config, "", "").Name() + profile.RulesOf(&saved.Config).Suffix() + " · " + view.Clock(saved.Result.Ticks, false)
		if u.Option(r.CutTop(ui.RowHeight, ui.Gap), label, true) {
			t.Nav.ResumeGame(saved)
		}
	}
	upper, lower := r.Row(0, 2, ui.Gap), r.Row(1, 2, ui.Gap)
	drills := upper.CutRight(upper.W*0.2, ui.Gap)
	file := upper.CutRight(upper.W*0.37, ui.Gap)
	for _, item := range []struct {
		place paint.Rect
		label string
		open  func()
	}{
		{upper.Column(0, 2, ui.Gap), "Modes", t.Nav.OpenModes},
		{upper.Column(1, 2, ui.Gap), "Records", t.Nav.OpenRecords},
		{file, "Open a file", t.Nav.PickFile},
		{drills, "Drills", t.Nav.OpenDrills},
		{lower.Column(0, 3, ui.Gap), "Editor", t.Nav.OpenEditor},
		{lower.Column(1, 3, ui.Gap), "Lab", t.Nav.OpenLab},
		{lower.Column(2, 3, ui.Gap), "Settings", t.Nav.OpenSettings},
	} {
		if u.Button(item.place, item.label) {
			item.open()
		}
	}
	if t.dueDrills > 0 {
		view.Seal(u.Canvas, paint.Rect{X: drills.Right() - 16, Y: drills.Y - 7, W: 22, H: 22}, strconv.Itoa(t.dueDrills), ui.Gold)
	}
}

// shortcut marks a button with a key, and reports whether that was pressed.
func (t *Screen) shortcut(button paint.Rect, key ebiten.Key) bool {
	if t.UI.Device == input.Keyboard && !t.UI.Portrait() {
		ui.Keycap(t.UI.Canvas, button.CutRight(bigButton, 0).Middle(26, 26), t.KeyName(input.Key(key)), 0)
	}
	return t.Input.Pressed(input.Key(key))
}
