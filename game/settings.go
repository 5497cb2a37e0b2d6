package game

import (
	"fmt"
	"slices"

	"ghostdrop/game/internal/host"
	"ghostdrop/game/internal/input"
	"ghostdrop/game/internal/paint"
	"ghostdrop/game/internal/profile"
	"ghostdrop/game/internal/ui"
	"ghostdrop/game/internal/view"
	"ghostdrop/game/rules"
)

type settingsTab int

const (
	handlingTab settingsTab = iota
	keysTab
	padTab
	comfortTab
)

// settings is the screen of the player's choices. Each takes effect, and is saved, at once.
type settings struct {
	*app
	tab     settingsTab
	scroll  ui.Scroll
	test    testField
	capture capture
	changed bool
}

func newSettings(a *app) scene { return &settings{app: a} }

func (s *settings) report(state *host.State) { *state = host.State{Scene: "settings"} }

func (s *settings) frame() {
	u := &s.ui
	busy := s.test.active || s.capture.active
	if s.grabbed = busy; busy {
		u.Reach = pick(s.test.active, ui.PointerOnly, ui.Inert)
	}
	room, leave := u.Page("Settings", 920)
	tabs := room.CutTop(ui.RowHeight, 12)
	for i, name := range [...]string{"Handling", "Keys", "Gamepad", pick(u.Portrait(), "More", "Sound and look")} {
		if u.Option(tabs.Column(i, 4, 6), name, s.tab == settingsTab(i)) {
			s.tab, s.scroll, s.test.active = settingsTab(i), ui.Scroll{}, false
		}
	}
	switch s.tab {
	case handlingTab:
		s.drawHandling(room)
	case comfortTab:
		u.List(&s.scroll, room, s.drawComfort)
	default:
		s.drawBindings(room, s.tab == padTab)
	}
	if s.changed && !u.Dragging() {
		s.close()
	}
	if leave {
		s.leave(s)
	}
}

func (s *settings) close() {
	if s.changed {
		s.profile.SaveSettings()
		s.changed = false
	}
}

const sliderHeight = 52

// slider sets a whole number.
func (s *settings) slider(rows *paint.Rect, label, shown string, value *int, within ui.Range) {
	v := float64(*value)
	if s.ui.Slider(rows.CutTop(sliderHeight, ui.Gap), label, shown, &v, within) {
		*value, s.changed = int(v+0.5), true
	}
}

func (s *settings) toggle(rows *paint.Rect, label string, on *bool) {
	s.changed = s.ui.Toggle(rows.CutTop(ui.RowHeight, ui.Gap), label, on) || s.changed
}

func (s *settings) drawComfort(rows *paint.Rect) {
	u, p := &s.ui, s.profile
	s.slider(rows, "Effects", fmt.Sprint(p.Effects, "%"), &p.Effects, ui.Range{Max: 100, Step: 5})
	s.slider(rows, "Music", fmt.Sprint(p.Music, "%"), &p.Music, ui.Range{Max: 100, Step: 5})
	s.toggle(rows, "Mute"+s.keyNote(input.Mute), &p.Mute)
	s.toggle(rows, "Colour-blind palette", &p.SafeColors)
	s.toggle(rows, "Patterns on pieces", &p.Patterns)
	samples := rows.CutTop(52, ui.Gap).Middle(640, 52)
	for piece := rules.I; piece <= rules.Z; piece++ {
		view.Preview(u.Canvas, s.look(), piece, samples.Column(int(piece-1), 7, 0), min(samples.W/29, 22), s.look().Color(piece))
	}
	motions := profile.Motions()
	shown := pick(p.Motion == profile.AutoMotion, "As the system", capitalised(string(p.Motion)))
	if step := u.Stepper(rows.CutTop(ui.RowHeight, ui.Gap), "Motion", shown); step != 0 {
		p.Motion, s.changed = motions[cycle(slices.Index(motions, p.Motion), step, len(motions))], true
	}
	if full := s.system.Fullscreen(); u.Toggle(rows.CutTop(ui.RowHeight, ui.Gap), "Full screen"+s.keyNote(input.Fullscreen), &full) {
		s.system.SetFullscreen(full)
	}
	s.toggle(rows, "Always show hints (sets no records)", &p.Hints)
}
