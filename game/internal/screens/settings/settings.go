// Package settings is the screen for handling, bindings, touch buttons, sound, look and backups.
package settings

import (
	"fmt"
	"slices"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/rules"
)

// Needs is all that the screen can reach.
type Needs struct {
	*screens.Frame
	Nav     Nav
	Profile *profile.Profile
	Window  Window

	ExportBackup, PickFile func()
}

// Nav opens other screens, and closes this one.
type Nav interface {
	Leave(screens.Screen)
}

// Window is the window or page that the game is in.
type Window interface {
	Fullscreen() bool
	SetFullscreen(on bool)
}

type settingsTab int

const (
	handlingTab settingsTab = iota
	keysTab
	padTab
	touchTab
	lookTab
	backupTab
)

var tabNames = [...]string{"Handling", "Keys", "Gamepad", "Touch", "Sound and look", "Backup"}

// Screen shows the player's choices. Each takes effect, and is saved, at once.
type Screen struct {
	Needs
	tab     settingsTab
	scroll  ui.Scroll
	test    testField
	capture capture
	changed bool
}

// New makes the screen.
func New(n Needs) *Screen {
	n.Profile.RefreshSettings()
	return &Screen{Needs: n}
}

// Report implements screens.Screen.
func (s *Screen) Report(state *host.State) { *state = host.State{Scene: "settings"} }

// Update implements screens.Screen.
func (s *Screen) Update() {
	u := s.UI
	busy := s.test.active || s.capture.active
	s.KeysTaken = busy
	if busy {
		u.Devices = ui.Pick(s.test.active, ui.PointerOnly, ui.Inert)
	}
	room, leave := u.Page("Settings", 920)
	s.drawTabs(&room)
	switch s.tab {
	case handlingTab:
		s.drawHandling(room)
	case touchTab:
		s.drawTouch(room)
	case backupTab:
		u.List(&s.scroll, room, s.drawBackup)
	case lookTab:
		u.List(&s.scroll, room, s.drawSoundAndLook)
	default:
		s.drawBindings(room, s.tab == padTab)
	}
	if s.changed && !u.Dragging() {
		s.Close()
	}
	if leave {
		s.Nav.Leave(s)
	}
}

func (s *Screen) drawTabs(room *paint.Rect) {
	const gap = 6
	rows := ui.Pick(room.W < 640, 2, 1)
	tabs, columns := room.CutTop(float32(rows)*(ui.RowHeight+gap)-gap, 12), len(tabNames)/rows
	for i, name := range tabNames {
		if s.UI.Option(tabs.Row(i/columns, rows, gap).Column(i%columns, columns, gap), name, s.tab == settingsTab(i)) {
			s.tab, s.scroll, s.test.active = settingsTab(i), ui.Scroll{}, false
		}
	}
}

// Close implements screens.Closer.
func (s *Screen) Close() {
	if s.changed {
		s.Profile.SaveSettings()
		s.changed = false
	}
}

// slider sets a whole number.
func (s *Screen) slider(rows *paint.Rect, label, shown string, value *int, limits ui.Range) {
	v := float64(*value)
	words := ui.SliderWords{Label: label, Shown: shown, About: meanings[label]}
	if s.UI.Slider(rows.CutTop(ui.SliderHeight, ui.Gap), words, &v, limits) {
		*value, s.changed = int(v+0.5), true
	}
}

func (s *Screen) toggle(rows *paint.Rect, label string, on *bool) {
	s.changed = s.UI.Toggle(s.explainedRow(rows, label), label, on) || s.changed
}

func (s *Screen) explainedRow(rows *paint.Rect, label string) paint.Rect {
	row := rows.CutTop(ui.RowHeight, ui.Gap)
	s.UI.Explain(row, meanings[label])
	return row
}

// offerUndo lets the player take back the change that is about to be made to the settings.
func (s *Screen) offerUndo(done string) {
	handling, bindings := s.Profile.Handling, s.Profile.Bindings // whose lists are replaced, never changed
	s.changed = true
	s.Toasts.OfferUndo(done, func() { s.Profile.Handling, s.Profile.Bindings, s.changed = handling, bindings, true })
}

// choose steps through a setting's choices.
func choose[T comparable](s *Screen, rows *paint.Rect, label, shown string, value *T, choices []T) {
	if step := s.UI.Stepper(s.explainedRow(rows, label), label, shown); step != 0 {
		*value, s.changed = choices[ui.Cycle(slices.Index(choices, *value), step, len(choices))], true
	}
}

// shown is a switch that is on while something is not hidden.
func (s *Screen) shown(rows *paint.Rect, label string, hidden *bool) {
	on := !*hidden
	s.toggle(rows, label, &on)
	*hidden = !on
}

// drawSoundAndLook has two columns where there is room.
func (s *Screen) drawSoundAndLook(rows *paint.Rect) {
	if rows.W < 720 {
		s.drawSoundAndWindow(rows)
		s.drawFieldLook(rows)
		return
	}
	left, right := rows.Column(0, 2, 2*ui.Gap), rows.Column(1, 2, 2*ui.Gap)
	s.drawSoundAndWindow(&left)
	s.drawFieldLook(&right)
	rows.CutTop(max(left.Y, right.Y)-rows.Y, 0)
}

func (s *Screen) drawFieldLook(rows *paint.Rect) {
	p := s.Profile
	s.shown(rows, "Ghost piece", &p.HideGhost)
	s.shown(rows, "Grid", &p.HideGrid)
	s.shown(rows, "Legend of keys", &p.HideLegend)
	s.toggle(rows, "Colour-blind palette", &p.SafeColors)
	s.toggle(rows, "Patterns on pieces", &p.Patterns)
	samples := rows.CutTop(52, ui.Gap).Middle(640, 52)
	for piece := rules.I; piece <= rules.Z; piece++ {
		view.Preview(s.UI.Canvas, s.Look, piece, samples.Column(int(piece-1), 7, 0), min(samples.W/29, 22), s.Look.Color(piece))
	}
}

func (s *Screen) drawSoundAndWindow(rows *paint.Rect) {
	u, p := s.UI, s.Profile
	s.slider(rows, "Effects", fmt.Sprint(p.Effects, "%"), &p.Effects, ui.Range{Max: 100, Step: 5})
	s.slider(rows, "Music", fmt.Sprint(p.Music, "%"), &p.Music, ui.Range{Max: 100, Step: 5})
	s.toggle(rows, "Mute"+s.KeyNote(input.Mute), &p.Mute)
	choose(s, rows, "Motion", ui.Pick(p.Motion == profile.AutoMotion, "As the system", wording.Capital(string(p.Motion))), &p.Motion, profile.Motions())
	full := s.Window.Fullscreen()
	if u.Toggle(rows.CutTop(ui.RowHeight, ui.Gap), "Full screen"+s.KeyNote(input.Fullscreen), &full) {
		s.Window.SetFullscreen(full)
	}
	s.toggle(rows, "Always show hints (sets no records)", &p.Hints)
}
