package play

import (
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/platform/input"
)

func (p *Screen) legendActions() []input.Action {
	var actions []input.Action
	for _, b := range [...]engine.Button{engine.Left, engine.Right, engine.SoftDrop, engine.HardDrop, engine.Counterclockwise, engine.Clockwise, engine.HalfTurn, engine.Hold} {
		actions = append(actions, input.Of(b))
	}
	if p.Game.Setup.Config.Mode == engine.Zen {
		actions = append(actions, input.Of(engine.Undo), input.Of(engine.Redo))
	}
	return append(actions, input.Hint, input.Autopilot, input.Restart, input.Pause)
}

// drawLegend lists the controls from the bottom of r up. Each key lights while it is down.
func (p *Screen) drawLegend(r paint.Rect) {
	actions := p.legendActions()
	height := min(r.H/float32(len(actions)), 33)
	for i := len(actions) - 1; i >= 0; i-- {
		labels := p.KeyLabels(actions[i], 2)
		if len(labels) == 0 {
			continue
		}
		row := r.CutBottom(height, 0).Inset(0, height*0.12)
		keys := row.CutLeft(min(row.W*0.5, 92), 10)
		for _, label := range labels {
			if width := ui.KeycapWidth(p.UI.Canvas, label); width <= keys.W {
				ui.Keycap(p.UI.Canvas, keys.CutRight(width, 4), label, ui.Pick[float32](p.Held[actions[i]], 1, 0))
			}
		}
		p.UI.Text(actions[i].Label(), row, ui.Note)
	}
}

// drawKeyLines is the legend for a screen with no room at the side. It takes its lines off the bottom of room.
func (p *Screen) drawKeyLines(room *paint.Rect) {
	const height, gap = 20, 12
	type entry struct {
		action      input.Action
		key         string
		keycap, all float32 // widths
	}
	u, style := p.UI, ui.Note.Sized(13)
	lines, widths := [][]entry{nil}, []float32{0}
	for _, action := range p.legendActions() {
		for _, key := range p.KeyLabels(action, 1) {
			e := entry{action: action, key: key, keycap: ui.KeycapWidth(u.Canvas, key)}
			e.all = e.keycap + 6 + u.Width(action.Label(), style)
			if widths[len(widths)-1]+e.all > room.W {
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
			ui.Keycap(u.Canvas, place.CutLeft(e.keycap, 5), e.key, ui.Pick[float32](p.Held[e.action], 1, 0))
			u.Text(e.action.Label(), place, style)
		}
	}
}
