package play

import (
	"strings"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/skill"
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
		h.advisor = p.Bots.Advisor(p.Game.Setup.Config.Mode)
		h.advisor.Narrow = func(position *rules.Position, reachable []rules.Move) []rules.Move {
			position.Travelling = 0 // it will have arrived by the time that a hint is read and followed
			return coach.HintMoves(position, hintLevel(p), reachable)
		}
	}
	h.advisor.Hint(p.engine())
	p.ShowError(h.advisor.Err())
	if plan := h.advisor.Plan(p.engine()); plan != nil && (plan.Candidates[0].Move != h.move || p.engine().Spawns() != h.spawn) {
		h.move, h.spawn = plan.Candidates[0].Move, p.engine().Spawns()
		hint, ahead := coach.HintFor(plan, coach.Conditions{Level: p.engine().Level(), Skill: hintLevel(p)})
		h.text, h.ahead = hint.Text(), ahead
	}
	return h.advisor, h.ahead
}

// hintLevel is the player's, or else what this game shows so far. A bot that was asked for by name is not held back.
func hintLevel(p *Screen) skill.Level {
	if p.Bots.HintBot != "" {
		return skill.Engine
	}
	return p.Skill.Or(skill.RecordOf(p.engine()).Level())
}

// draw paints the buttons and the reason across the upper field.
func (h *hints) draw(p *Screen, stage *view.Stage) {
	if !h.shown || h.advisor == nil || h.advisor.Plan(p.engine()) == nil {
		return
	}
	signs := coach.RouteSigns(h.advisor.Route())
	const keysHeight, gap, padding = 30, 6, 4
	u, text, style := p.UI, h.text, ui.Strong.Sized(13).At(paint.Center).In(ui.Mint)
	if bot := p.Bots.HintBot; bot != "" {
		text = strings.TrimSpace(text + "\nHint by " + bot)
	}
	box := paint.Rect{X: stage.X + gap, Y: stage.Y + 2.6*stage.Cell, W: stage.W - 2*gap, H: keysHeight}
	if text != "" {
		box.H += gap + u.ParagraphHeight(text, box.W-2*padding, style) + 2*padding
	}
	box = p.clearOfPiece(stage, box)
	keys := box.CutTop(keysHeight, gap).Middle(stage.Cell*1.5*float32(len(signs)), keysHeight)
	u.Opacity = 0.88
	for i, sign := range signs {
		ui.Keycap(u.Canvas, keys.Column(i, len(signs), 3), sign, ui.Pick[float32](i == 0, 1, 0))
	}
	if text != "" {
		u.Round(box, 8, ui.Night.Fade(0.8))
		u.Paragraph(text, box.Inset(padding, padding), style)
	}
	u.Opacity = 1
}
