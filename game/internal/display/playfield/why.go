package playfield

import (
	"cmp"
	"fmt"
	"slices"

	"ghostdrop/ai"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/rules"
)

// WhyPanel is the panel that explains a plan. It keeps the last one while the next is being made, so that it does not flicker.
type WhyPanel struct {
	explained planKey
	advice    coach.Advice
	chosen    *coach.Reason // by a finger or a key, which cannot hover; it shows until the next plan
}

type planKey struct {
	position rules.Position
	move     rules.Move
	nodes    int
}

// Advice is what the panel shows.
func (w *WhyPanel) Advice() *coach.Advice { return &w.advice }

// Draw paints the panel for a plan, which is nil while there is none. It numbers the candidates on
// the field, which shows a reason's step in place of the game while that reason is pointed at.
func (w *WhyPanel) Draw(frame *screens.Frame, r paint.Rect, plan *ai.Plan, field *Live) {
	if plan != nil {
		if key := (planKey{plan.Position, plan.Candidates[0].Move, plan.Nodes}); key != w.explained {
			c := coach.Conditions{Level: field.Engine.Level(), Skill: frame.Skill.Or(skill.Engine)}
			*w = WhyPanel{explained: key, advice: coach.Explain(plan, c)}
		}
	}
	u, lines, tall := frame.UI, w.advice.Lines, r.H > 300
	ui.Panel(u.Canvas, r)
	r = r.Inset(14, ui.Pick[float32](tall, 14, 10))
	heading := r.CutTop(16, ui.Pick[float32](tall, 10, 6))
	u.Text("WHY THIS MOVE", heading, ui.Caption.In(ui.Mint))
	if len(lines) == 0 {
		u.Paragraph("Thinking…", r, ui.Note)
		return
	}
	effort := fmt.Sprintf("%s placements tried", wording.Count(int64(w.advice.Nodes)))
	if tall {
		u.Text(effort, r.CutBottom(18, 0), ui.Note)
		u.Paragraph("Point at a reason to see it.", r.CutBottom(ui.Note.LineHeight(), ui.Gap), ui.Note)
	} else if u.Width(effort, ui.Note.Sized(12)) <= heading.W-140 {
		u.Text(effort, heading, ui.Note.Sized(12).At(paint.Right))
	}
	pointed := w.drawMoves(u, r, tall)
	if plan == nil {
		return
	}
	for rank := 1; rank < len(lines); rank++ {
		field.Overlay.Alternatives = append(field.Overlay.Alternatives, lines[rank].Move().Placement)
	}
	if pointed != nil {
		field.Instead = &StepPicture{Line: &lines[pointed.Line], First: field.Engine.Tiles(), Step: pointed.Step, Cells: pointed.Cells, Color: view.RankColor(pointed.Line)}
	}
}

// indent is the room for a move's number.
const indent = 30

// drawMoves lists each move with its reasons under it, as far as they fit, and returns the reason
// that is pointed at. A short panel has only the moves that have reasons.
func (w *WhyPanel) drawMoves(u *ui.UI, r paint.Rect, tall bool) (pointed *coach.Reason) {
	style, note := ui.Body.Sized(ui.Pick[float32](tall, 15, 14)), ui.Note.Sized(13)
	for rank := range w.advice.Lines {
		about := func(reason coach.Reason) bool { return reason.Line == rank && !reason.General }
		spare := r.H > 100 && rank == 1 // the runner-up, which a general reason may speak of
		if r.H < 50 || !tall && !spare && !slices.ContainsFunc(w.advice.Reasons, about) {
			continue
		}
		line, top := &w.advice.Lines[rank], r.CutTop(22, 0)
		view.Badge(u.Canvas, top.CutLeft(22, indent-22), rank)
		u.Text(coach.MoveName(line.Move()), top, ui.Strong.Sized(15))
		if tall {
			r.CutTop(u.Paragraph(line.Summary.Text(), r.Inset(indent/2, 0).Move(indent/2, 0), note), 2)
		}
		for i := range w.advice.Reasons {
			if reason := &w.advice.Reasons[i]; about(*reason) && w.drawReason(u, &r, reason, style) {
				pointed = reason
			}
		}
		r.CutTop(ui.Pick[float32](tall, 12, 0), 0)
	}
	for _, reason := range w.advice.Reasons {
		if reason.General && r.H >= style.LineHeight() {
			r.CutTop(u.Paragraph(reason.Sentence(), r, style.In(ui.SoftInk)), 0)
		}
	}
	return cmp.Or(pointed, w.chosen)
}

// drawReason cuts a reason's row from r, if there is room, and reports whether the mouse is on it.
func (w *WhyPanel) drawReason(u *ui.UI, r *paint.Rect, reason *coach.Reason, style paint.Style) bool {
	const padding = 3
	text := reason.Sentence()
	height := u.ParagraphHeight(text, r.W-indent, style) + 2*padding
	if height > r.H {
		return false
	}
	row := r.CutTop(height, 0)
	t := u.Widget(row)
	if t.Chosen {
		w.chosen = ui.Pick(w.chosen == reason, nil, reason)
	}
	if t.Lit || w.chosen == reason {
		u.Round(row.Inset(-6, 0), 8, ui.Raised)
	}
	words := row.Inset(0, padding)
	bullet := words.CutLeft(22, indent-22)
	u.Dot(bullet.CutTop(style.LineHeight(), 0).Middle(5, 5), view.RankColor(reason.Line))
	u.Paragraph(text, words, style)
	// Focus alone is not pointing: it lingers, and would keep the game out of sight.
	return t.Lit && row.Contains(t.At)
}
