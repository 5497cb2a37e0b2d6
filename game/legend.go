package game

import (
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/input"
	"ghostdrop/game/internal/paint"
	"ghostdrop/game/internal/ui"
)

// buttonSigns names the buttons, whatever keys they are on.
var buttonSigns = map[engine.Button]string{
	engine.Left: "←", engine.Right: "→", engine.SoftDrop: "↓", engine.HardDrop: "⤓", engine.Clockwise: "↻",
	engine.Counterclockwise: "↺", engine.HalfTurn: "180°", engine.Hold: "Hold", engine.SonicDrop: "⇊", engine.StepDown: "↓",
	engine.SlideLeft: "⇤", engine.SlideRight: "⇥",
}

// keyLabels names up to most controls of an action, on the device in use.
func (a *app) keyLabels(action input.Action, most int) (labels []string) {
	if a.ui.Device == input.Touch {
		return nil
	}
	for _, c := range a.profile.Bindings[action] {
		if c.OnPad() == (a.ui.Device == input.Pad) && c < input.StickUp && len(labels) < most {
			labels = append(labels, a.system.Label(c))
		}
	}
	return labels
}

// keyNote is an action's key, to put after a button's label.
func (a *app) keyNote(action input.Action) string {
	if labels := a.keyLabels(action, 1); len(labels) > 0 {
		return " (" + labels[0] + ")"
	}
	return ""
}

func (p *play) legendActions() []input.Action {
	var actions []input.Action
	for _, b := range [...]engine.Button{engine.Left, engine.Right, engine.SoftDrop, engine.HardDrop, engine.Counterclockwise, engine.Clockwise, engine.HalfTurn, engine.Hold} {
		actions = append(actions, input.Of(b))
	}
	if p.setup.config.Mode == engine.Zen {
		actions = append(actions, input.Of(engine.Undo), input.Of(engine.Redo))
	}
	return append(actions, input.Hint, input.Autopilot, input.Restart, input.Pause)
}

// drawLegend lists the controls from the bottom of r up. Each key lights while it is down.
func (p *play) drawLegend(r paint.Rect) {
	actions := p.legendActions()
	height := min(r.H/float32(len(actions)), 33)
	for i := len(actions) - 1; i >= 0; i-- {
		labels := p.keyLabels(actions[i], 2)
		if len(labels) == 0 {
			continue
		}
		row := r.CutBottom(height, 0).Inset(0, height*0.12)
		keys := row.CutLeft(min(row.W*0.5, 92), 10)
		for _, label := range labels {
			if width := ui.KeycapWidth(p.ui.Canvas, label); width <= keys.W {
				ui.Keycap(p.ui.Canvas, keys.CutRight(width, 4), label, pick[float32](p.held[actions[i]], 1, 0))
			}
		}
		p.ui.Text(actions[i].Label(), row, ui.Note)
	}
}

// drawKeyLines is the legend for a screen with no room at the side. It takes its lines off the bottom of room.
func (p *play) drawKeyLines(room *paint.Rect) {
	const height, gap = 20, 12
	type entry struct {
		action      input.Action
		key         string
		keycap, all float32 // widths
	}
	u, style := &p.ui, ui.Note.Sized(13)
	lines, widths := [][]entry{nil}, []float32{0}
	for _, action := range p.legendActions() {
		for _, key := range p.keyLabels(action, 1) {
			e := entry{action: action, key: key, keycap: ui.KeycapWidth(u.Canvas, key)}
			if e.all = e.keycap + 6 + u.Width(action.Label(), style); widths[len(widths)-1]+e.all > room.W {
				lines, widths = append(lines, nil), append(widths, 0)
			}
			lines[len(lines)-1] = append(lines[len(lines)-1], e)
			widths[len(widths)-1] += e.all + gap
		}
	}
	for i, line := range slices.Backward(lines) {
		row := room.CutBottom(height+6, 0).Middle(widths[i]-gap, height)
		for _, e := range line {
			place := row.CutLeft(e.all, gap)
			ui.Keycap(u.Canvas, place.CutLeft(e.keycap, 5), e.key, pick[float32](p.held[e.action], 1, 0))
			u.Text(e.action.Label(), place, style)
		}
	}
}
