package game

import (
	"fmt"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/input"
	"ghostdrop/game/internal/paint"
	"ghostdrop/game/internal/ui"
	"ghostdrop/game/internal/view"
	"ghostdrop/game/rules"
)

// testField is a short field on which to feel the handling. While it is active, the keys are its own.
type testField struct {
	*field
	active bool
	thumbs thumbs
}

// instantDrop is the place past the fastest factor on the soft drop's slider.
const instantDrop = 41

func (s *settings) drawHandling(room paint.Rect) {
	u, t := &s.ui, &s.test
	var side paint.Rect
	if u.Portrait() {
		side = room.CutTop(pick(t.active, room.H*0.62, 230), 12)
	} else {
		side = room.CutRight(room.W*0.4, 24)
	}
	wasActive := t.active
	s.runTestField()
	button := side.CutBottom(ui.RowHeight, ui.Gap)
	if t.thumbs.keys = t.thumbs.keys[:0]; t.active && u.Device == input.Touch {
		left, right := cutThumbRoom(&room, true)
		t.thumbs.draw(u.Canvas, left, right, t.field)
	} else {
		u.List(&s.scroll, room, s.drawHandlingRows)
	}
	area := side.Inset(0, 4)
	area.CutTop(area.H/7, 0) // pieces spawn above the field
	t.effects.Advance(t.game, s.elapsed)
	stage := view.Stage{Well: view.NewWell(u.Canvas, s.look(), area.Inset(8, 0), rules.Columns, t.game.Position().Rules.Height)}
	stage.Draw(t.game, &t.effects, &t.overlay)
	if u.Option(button, pick(t.active, "Done"+s.keyNote(input.Pause), "Try it here"), t.active) || wasActive && (s.pressed(input.Pause) || s.input.Blurred) {
		t.active, t.thumbs = !t.active, thumbs{}
		t.game.ReleaseAll()
	}
}

func (s *settings) runTestField() {
	t := &s.test
	if t.field == nil {
		short := rules.Guideline()
		short.Height = 10
		t.field = &field{game: engine.New(engine.Config{Mode: engine.Zen, Rules: short}), speaker: &speaker{}}
		t.game.OnEvent = t.observer(s.app)
	}
	t.game.SetHandling(s.profile.Handling)
	if !t.active {
		return
	}
	for _, c := range t.thumbs.appendCommands(s.commands, s.input.Pointers) {
		if b, ok := c.Action.Button(); ok && c.Down {
			t.game.Press(b)
		} else if ok {
			t.game.Release(b)
		}
	}
	for range s.ticks {
		t.game.Tick()
	}
}

func (s *settings) drawHandlingRows(rows *paint.Rect) {
	h := &s.profile.Handling
	span := func(ms int) string {
		return fmt.Sprintf("%d ms · %.1f frames", ms, float64(ms)*engine.TicksPerSecond/1000)
	}
	const halfFrame = 1000.0 / engine.TicksPerSecond / 2
	s.slider(rows, "Auto-shift delay (DAS)", span(h.ShiftDelay), &h.ShiftDelay, ui.Range{Max: 40 * halfFrame, Step: halfFrame / 2})
	s.slider(rows, "Repeat rate (ARR)", pick(h.ShiftRepeat == 0, "instant", span(h.ShiftRepeat)), &h.ShiftRepeat, ui.Range{Max: 12 * halfFrame, Step: halfFrame / 5})
	factor := pick(h.SoftDrop == 0, instantDrop, min(h.SoftDrop, instantDrop-1))
	shown := factor
	s.slider(rows, "Soft drop speed", pick(h.SoftDrop == 0, "instant", fmt.Sprint(h.SoftDrop, "×")), &factor, ui.Range{Min: 1, Max: instantDrop, Step: 1})
	if factor != shown {
		h.SoftDrop = factor % instantDrop
	}
	s.slider(rows, "Auto-shift cut", pick(h.ShiftCut == 0, "off", span(h.ShiftCut)), &h.ShiftCut, ui.Range{Max: 20 * halfFrame, Step: 2 * halfFrame})
	s.toggle(rows, "Turn on spawn, if held", &h.TurnOnSpawn)
	s.toggle(rows, "Hold on spawn, if held", &h.HoldOnSpawn)
	if s.ui.Button(rows.CutTop(ui.RowHeight, ui.Gap), "Reset handling") {
		*h, s.changed = engine.DefaultHandling(), true
	}
}
