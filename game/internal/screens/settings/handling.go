package settings

import (
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/rules"
)

// testField is a short field on which to feel the handling. While it is active, the keys are its own.
type testField struct {
	*playfield.Live
	active bool
	touch  playfield.TouchButtons
	clock  playfield.Clock
}

func (s *Screen) drawHandling(room paint.Rect) {
	u, t := s.UI, &s.test
	var side paint.Rect
	if u.Portrait() {
		side = room.CutTop(ui.Pick(t.active, room.H*0.62, 230), 12)
	} else {
		side = room.CutRight(room.W*0.4, 24)
	}
	wasActive := t.active
	s.runTestField()
	button := side.CutBottom(ui.RowHeight, ui.Gap)
	t.touch.Hide()
	if t.active && u.Device == input.Touch {
		t.touch.Draw(u.Canvas, playfield.CutTouchRoom(&room, true, &s.Profile.Settings), &t.Playfield)
	} else {
		u.List(&s.scroll, room, s.drawHandlingRows)
	}
	area := side.Inset(0, 4)
	area.CutTop(area.H/7, 0) // pieces spawn above the field
	t.Effects.Advance(t.Engine, s.Elapsed)
	stage := view.Stage{Field: view.NewField(u.Canvas, s.Look, area.Inset(8, 0), rules.Columns, t.Engine.Position().Rules.Height)}
	stage.Draw(t.Engine, &t.Effects, &t.Overlay)
	if u.Option(button, ui.Pick(t.active, "Done"+s.KeyNote(input.Pause), "Try it here"), t.active) || wasActive && (s.Pressed(input.Pause) || s.Input.Blurred) {
		t.active, t.touch = !t.active, playfield.TouchButtons{}
		t.Engine.ReleaseAll()
	}
}

func (s *Screen) runTestField() {
	t := &s.test
	if t.Live == nil {
		short := rules.Guideline()
		short.Height = 10
		t.Live = playfield.NewLive(engine.New(engine.Config{Mode: engine.Zen, Rules: short}))
		t.Audible = true
		t.Engine.OnEvent = t.Observer(s.Frame)
	}
	t.Engine.SetHandling(s.Profile.Handling)
	if !t.active {
		return
	}
	t.clock.Left = s.Span
	for _, c := range t.touch.AppendCommands(s.Commands, s.Input.Pointers) {
		t.runUntil(c.Age)
		if b, ok := c.Action.Button(); ok && c.Down {
			t.Engine.Press(b)
		} else if ok {
			t.Engine.Release(b)
		}
	}
	t.runUntil(0)
}

func (t *testField) runUntil(age time.Duration) {
	for t.clock.NextTick(age) {
		t.Engine.Tick()
	}
	t.Engine.Advance(t.clock.SinceTick)
}

func (s *Screen) drawHandlingRows(rows *paint.Rect) {
	h := &s.Profile.Handling
	s.changed = screens.HandlingSliders(s.UI, rows, h) || s.changed
	s.slider(rows, "Auto-shift cut", ui.Pick(h.ShiftCut == 0, "off", screens.HandlingTime(h.ShiftCut)), &h.ShiftCut, ui.Range{Max: 167, Step: 1})
	s.toggle(rows, "Turn on spawn, if held", &h.TurnOnSpawn)
	s.toggle(rows, "Hold on spawn, if held", &h.HoldOnSpawn)
	if s.UI.Button(rows.CutTop(ui.RowHeight, ui.Gap), "Reset handling") {
		s.offerUndo("Handling is back to its defaults")
		*h = engine.DefaultHandling()
	}
}
