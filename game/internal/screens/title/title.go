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
	Top() screens.Screen
	OpenGame(setup.Setup)
	ResumeGame(saved *engine.Replay)
	OpenModes(watch bool)
	OpenTrain()
	DueDrills() int
	OpenRecords()
	OpenLab()
	OpenSettings()
}

// Screen is the first screen, with the AI playing behind the menu.
type Screen struct {
	Needs
	demo       *playfield.Live
	pilot      *pilot.Pilot        // nil until the screen shows, as another may want the planner
	unfinished *profile.Unfinished // the game to continue, or nil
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
		t.findUnfinished()
		t.dueDrills = t.Nav.DueDrills()
	}
	for range t.Ticks {
		t.pilot.Tick(t.demo.Engine, time.Time{})
	}
	t.demo.ShowPlan(&t.pilot.Advisor, 1)

	t.draw()
	t.takeShortcuts()
}

// findUnfinished gives Continue the focus whenever it offers another game, or more of the same.
func (t *Screen) findUnfinished() {
	former := t.continueLabel()
	t.unfinished = t.Profile.Unfinished()
	if t.continueLabel() != former {
		t.UI.Focus = 0
	}
}

func (t *Screen) continueLabel() string {
	if t.unfinished == nil {
		return ""
	}
	game := profile.Summarize(t.unfinished.Replay, t.unfinished.Fingerprint)
	return "Continue " + game.Category().Name() + game.Rules.Suffix() + " · " + view.Progress(t.unfinished)
}

const settingsWidth = 104

func (t *Screen) draw() {
	u := t.UI
	room := u.Bounds().Inset(ui.Margin, ui.Margin)
	settings := paint.Rect{X: room.Right() - settingsWidth, Y: room.Y, W: settingsWidth, H: ui.RowHeight}
	if u.Portrait() {
		head := room.CutTop(92, ui.Gap)
		t.drawLogo(head.CutLeft(min(head.W-settingsWidth-ui.Gap, 330), 0), 15)
		menu := room.CutBottom(t.menuHeight(), 10).Middle(420, room.H)
		t.demo.Draw(t.Frame, room, view.Compact)
		t.drawMenu(menu)
	} else {
		between := min(90, u.Bounds().W/14)
		if room.W < 400+between+view.Compact.Width(room.H)+2*settingsWidth {
			room.CutRight(settingsWidth, ui.Gap)
		}
		room = room.Middle(400+between+view.Compact.Width(min(room.H, 700)), 700)
		left := room.CutLeft(400, between)
		t.demo.Draw(t.Frame, room, view.Compact)
		left = left.Middle(left.W, 160+t.menuHeight())
		t.drawLogo(left.CutTop(left.H-t.menuHeight(), 0), 18)
		t.drawMenu(left)
	}
	if u.Button(settings, "Settings") {
		t.Nav.OpenSettings()
	}
}

func (t *Screen) drawLogo(r paint.Rect, size float32) {
	view.Logo(t.UI.Canvas, t.Look, r.CutTop(r.W*0.22, 0), t.Seconds)
	t.UI.Text("Play, watch an AI think, and learn.", r.CutTop(30, 0), ui.Body.In(ui.SoftInk).Sized(size))
}

const bigButton, shortcutsHeight = 56, 26

func (t *Screen) showsShortcuts() bool { return t.UI.Device == input.Keyboard && !t.UI.Portrait() }

func (t *Screen) menuHeight() float32 {
	bigRows := ui.Pick[float32](t.unfinished != nil, 2, 1)
	return bigRows*(bigButton+ui.Gap) + ui.RowHeight + ui.Pick[float32](t.showsShortcuts(), shortcutsHeight+ui.Margin, 0)
}

// door is a button that leads to a part of the game.
type door struct {
	place        paint.Rect
	label, about string
	open         func()
}

// drawMenu paints the doors. The first is the one that the screen is for.
func (t *Screen) drawMenu(r paint.Rect) {
	u, doors := t.UI, []door(nil)
	if t.unfinished != nil {
		resume := func() { t.Nav.ResumeGame(t.unfinished.Replay) }
		doors = append(doors, door{r.CutTop(bigButton, ui.Gap), t.continueLabel(), "", resume})
	}
	big, small := r.CutTop(bigButton, ui.Gap), r.CutTop(ui.RowHeight, ui.Margin)
	train := small.Column(0, 3, ui.Gap)
	doors = append(doors,
		door{big.Column(0, 2, ui.Gap), "Play", "Play alone, or against a bot.", func() { t.Nav.OpenModes(false) }},
		door{big.Column(1, 2, ui.Gap), "Watch", "See where the AI puts each piece, and why.", func() { t.Nav.OpenModes(true) }},
		door{train, "Train", "Today's practice, puzzles, lessons and your own mistakes.", t.Nav.OpenTrain},
		door{small.Column(1, 3, ui.Gap), "My games", "Your records and games, and files to open.", t.Nav.OpenRecords},
		door{small.Column(2, 3, ui.Gap), "Lab", "Change how a bot plays, or evolve a new one.", t.Nav.OpenLab},
	)
	for i, d := range doors {
		u.Explain(d.place, d.about)
		if ui.Pick(i == 0, u.Primary, u.Button)(d.place, d.label) {
			d.open()
		}
	}
	if t.dueDrills > 0 {
		seal := paint.Rect{X: train.Right() - 16, Y: train.Y - 7, W: 22, H: 22}
		view.Seal(u.Canvas, seal, strconv.Itoa(t.dueDrills), ui.Gold)
		u.Explain(train, "Drills are due: mistakes of yours that it is time to try again.")
	}
	if t.showsShortcuts() {
		t.drawShortcut(r.Column(0, 2, ui.Gap), playKey, "Play "+t.lastGame().Category().Name()+" now")
		t.drawShortcut(r.Column(1, 2, ui.Gap), watchKey, "Watch now")
	}
}

// These keys start a game with no menu.
var playKey, watchKey = input.Key(ebiten.KeyP), input.Key(ebiten.KeyW)

func (t *Screen) drawShortcut(r paint.Rect, key input.Control, label string) {
	ui.Keycap(t.UI.Canvas, r.CutLeft(shortcutsHeight, ui.Gap), t.KeyName(key), 0)
	t.UI.Text(label, r, ui.Note)
}

func (t *Screen) lastGame() *setup.Setup {
	return new(setup.ForMode(&t.Profile.Settings, t.Profile.Mode, false))
}

func (t *Screen) takeShortcuts() {
	switch {
	case t.Nav.Top() != t:
	case t.Input.Pressed(playKey):
		t.Nav.OpenGame(*t.lastGame())
	case t.Input.Pressed(watchKey):
		t.Nav.OpenGame(setup.ForMode(&t.Profile.Settings, engine.Endless, true))
	}
}
