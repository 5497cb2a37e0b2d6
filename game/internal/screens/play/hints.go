package play

import (
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/match/pilot"
	"ghostdrop/game/rules"
)

// hints shows a person the AI's landing, and the buttons that reach it.
type hints struct {
	coach.Hint
	advisor *pilot.Advisor
	shown   bool
	// The reason for the move that was hinted last.
	move  rules.Move
	spawn int64
	text  string
	ahead int
}

// advise returns the advisor to show, or nil, and how many more placements of its line the reason needs.
func (h *hints) advise(p *Screen) (advisor *pilot.Advisor, ahead int) {
	h.shown = h.Wanted(p.engine(), p.Profile.Hints) && p.onTop()
	if !h.shown {
		return nil, 0
	}
	if h.advisor == nil {
		h.advisor = p.Bots.Advisor(0)
	}
	h.advisor.Hint(p.engine())
	p.ShowError(h.advisor.Err())
	if plan := h.advisor.Plan(p.engine()); plan != nil && (plan.Candidates[0].Move != h.move || p.engine().Spawns() != h.spawn) {
		h.move, h.spawn = plan.Candidates[0].Move, p.engine().Spawns()
		hint, ahead := coach.HintFor(plan, coach.Conditions{Level: p.engine().Level()})
		h.text, h.ahead = hint.Text(), ahead
	}
	return h.advisor, h.ahead
}

// draw paints the buttons and the reason across the upper field.
func (h *hints) draw(p *Screen, stage *view.Stage) {
	if !h.shown || h.advisor == nil || h.advisor.Plan(p.engine()) == nil {
		return
	}
	signs := coach.RouteSigns(h.advisor.Route())
	width := min(stage.Cell*1.5, (stage.W-8)/float32(len(signs)))
	r := paint.Rect{X: stage.X, Y: stage.Y + 2.6*stage.Cell, W: stage.W, H: 30}.Middle(width*float32(len(signs)), 30)
	p.UI.Opacity = 0.88
	for i, sign := range signs {
		ui.Keycap(p.UI.Canvas, r.Column(i, len(signs), 3), sign, ui.Pick[float32](i == 0, 1, 0))
	}
	if h.text != "" {
		style := ui.Strong.Sized(13).At(paint.Center).In(ui.Mint)
		box := paint.Rect{X: stage.X + 6, Y: r.Bottom() + 6, W: stage.W - 12}
		box.H = p.UI.ParagraphHeight(h.text, box.W-8, style) + 8
		p.UI.Round(box, 8, ui.Night.Fade(0.8))
		p.UI.Paragraph(h.text, box.Inset(4, 4), style)
	}
	p.UI.Opacity = 1
}
