package game

import (
	"strconv"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/paint"
	"ghostdrop/game/internal/pilot"
	"ghostdrop/game/internal/ui"
	"ghostdrop/game/internal/view"
)

// hints shows a person the AI's landing, and the buttons that reach it.
type hints struct {
	advisor *pilot.Advisor
	asked   bool
	pieces  int64 // that had been placed when the hint was asked for
	shown   bool
}

// toggle asks for a hint for the piece in play, or puts it away.
func (h *hints) toggle(g *engine.Engine) { h.asked, h.pieces = !h.asked, g.Stats().Pieces }

// advise returns the advisor to show, or nil.
func (h *hints) advise(p *play) *pilot.Advisor {
	h.asked = h.asked && h.pieces == p.game().Stats().Pieces
	if h.shown = h.asked != p.profile.Hints && p.top().scene == p; !h.shown {
		return nil
	}
	if h.advisor == nil {
		h.advisor = p.bots.advisor(0)
	}
	h.advisor.Hint(p.game())
	p.complain(h.advisor.Err())
	return h.advisor
}

// routeSigns writes a route as the buttons to press, with a run of steps down as one.
func routeSigns(route []engine.Button) (signs []string) {
	run := 1
	for i, b := range route {
		if b == engine.StepDown && route[i+1] == b {
			run++
			continue
		}
		signs, run = append(signs, buttonSigns[b]+pick(run > 1, strconv.Itoa(run), "")), 1
	}
	return signs
}

// draw paints the buttons across the upper field.
func (h *hints) draw(p *play, stage *view.Stage) {
	if !h.shown || h.advisor == nil || h.advisor.Plan(p.game()) == nil {
		return
	}
	signs := routeSigns(h.advisor.Route())
	width := min(stage.Cell*1.5, (stage.W-8)/float32(len(signs)))
	r := paint.Rect{X: stage.X, Y: stage.Y + 2.6*stage.Cell, W: stage.W, H: 30}.Middle(width*float32(len(signs)), 30)
	p.ui.Opacity = 0.88
	for i, sign := range signs {
		ui.Keycap(p.ui.Canvas, r.Column(i, len(signs), 3), sign, pick[float32](i == 0, 1, 0))
	}
	p.ui.Opacity = 1
}
