package playfield

import (
	"fmt"

	"ghostdrop/ai"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/coach"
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
			*w = WhyPanel{explained: key, advice: coach.Explain(plan, coach.Conditions{Level: field.Engine.Level()})}
		}
	}
	u, lines, tall := frame.UI, w.advice.Lines, r.H > 380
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
		for rank := range lines {
			drawCandidate(frame, r.CutTop(58, 4), rank, &lines[rank])
		}
		r.CutTop(6, 0)
	} else if u.Width(effort, ui.Note.Sized(12)) <= heading.W-140 {
		u.Text(effort, heading, ui.Note.Sized(12).At(paint.Right))
	}
	pointed := w.drawReasons(u, r, ui.Body.Sized(ui.Pick[float32](tall, 15, 14)))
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

func drawCandidate(frame *screens.Frame, r paint.Rect, rank int, line *coach.Line) {
	u, move := frame.UI, line.Move()
	top := r.CutTop(24, 0)
	view.Badge(u.Canvas, top.CutLeft(22, 8).Middle(22, 22), rank)
	u.Text(coach.MoveName(move), top, ui.Strong.Sized(15))
	r.CutLeft(30, 0)
	u.Paragraph(line.Summary.Text(), r, ui.Note.Sized(13))
}

// drawReasons lists as many as fit, each with the number of its move, and returns the one that is pointed at.
func (w *WhyPanel) drawReasons(u *ui.UI, r paint.Rect, style paint.Style) (pointed *coach.Reason) {
	const badge, gap, padding = 18, 8, 4
	for i := range w.advice.Reasons {
		reason := &w.advice.Reasons[i]
		height := u.ParagraphHeight(reason.Text()+".", r.W-badge-gap, style) + 2*padding
		if height > r.H {
			break
		}
		row := r.CutTop(height, 0)
		if reason.General {
			u.Paragraph(reason.Text()+".", row.Inset(0, padding), style.In(ui.SoftInk))
			continue
		}
		t := u.Widget(row)
		if t.Chosen {
			w.chosen = ui.Pick(w.chosen == reason, nil, reason)
		}
		// Focus alone is not pointing: it lingers, and would keep the game out of sight.
		if t.Lit && row.Contains(t.At) || w.chosen == reason && pointed == nil {
			pointed = reason
		}
		if t.Lit || w.chosen == reason {
			u.Round(row.Inset(-6, 0), 8, ui.Raised)
		}
		row = row.Inset(0, padding)
		number := row.CutLeft(badge, gap)
		view.Badge(u.Canvas, number.CutTop(style.LineHeight(), 0).Middle(badge, badge), reason.Line)
		u.Paragraph(reason.Text()+".", row, style)
	}
	return pointed
}
