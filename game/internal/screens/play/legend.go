package play

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/platform/input"
)

func (p *Screen) legendActions() []input.Action {
	actions := playfield.MovingActions()
	if p.Game.Setup.Config.Mode == engine.Zen {
		actions = append(actions, input.Of(engine.Undo), input.Of(engine.Redo))
	}
	if p.retrying() {
		return append(actions, input.Hint, input.Restart, input.Pause)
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
