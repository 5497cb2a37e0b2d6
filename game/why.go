package game

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"ghostdrop/ai"
	"ghostdrop/game/internal/paint"
	"ghostdrop/game/internal/ui"
	"ghostdrop/game/internal/view"
	"ghostdrop/game/rules"
)

const shownCandidates = 3

// difference is what one feature adds to the best move's lead over the next.
type difference struct {
	feature ai.Feature // "" for the rest together
	more    bool       // the best move has more of it
	score   float64
}

// why is the panel that explains a plan. It keeps the last one while the next is being made, so that it does not flicker.
type why struct {
	plan ai.Plan
}

// contenders is the best moves whose scores compare, each on different cells.
func contenders(plan *ai.Plan) (top []ai.Candidate) {
	for _, c := range plan.Candidates {
		repeats := slices.ContainsFunc(top, func(better ai.Candidate) bool { return better.Move.Cells() == c.Move.Cells() })
		if len(top) < shownCandidates && c.Depth == plan.Candidates[0].Depth && !repeats {
			top = append(top, c)
		}
	}
	return top
}

// differences splits one move's lead over another into at most so many parts, the largest first.
func differences(best, next *ai.Candidate, most int) (parts []difference) {
	for i, reason := range best.Reasons[:min(len(best.Reasons), len(next.Reasons))] {
		if other := next.Reasons[i]; math.Abs(reason.Score-other.Score) > 1e-9 {
			parts = append(parts, difference{reason.Feature, reason.Value > other.Value, reason.Score - other.Score})
		}
	}
	slices.SortStableFunc(parts, func(a, b difference) int { return cmp.Compare(math.Abs(b.score), math.Abs(a.score)) })
	if len(parts) > most {
		rest := difference{}
		for _, part := range parts[most-1:] {
			rest.score += part.score
		}
		parts = append(parts[:most-1], rest)
	}
	return parts
}

// scoreText writes a score to a precision that suits its size.
func scoreText(format string, score float64) string {
	return fmt.Sprintf(format, pick(math.Abs(score) >= 100, 0, pick(math.Abs(score) >= 10, 1, 2)), score)
}

// draw paints the panel for a plan, which is nil while there is none, and adds its numbered ghosts and marks to the overlay.
func (w *why) draw(a *app, r paint.Rect, plan *ai.Plan, overlay *view.Overlay) {
	if plan != nil {
		w.plan = *plan
	}
	u, top, tall := &a.ui, contenders(&w.plan), r.H > 380
	ui.Panel(u.Canvas, r)
	r = r.Inset(14, pick[float32](tall, 14, 10))
	heading := r.CutTop(16, pick[float32](tall, 10, 6))
	u.Text("WHY THIS MOVE", heading, ui.Caption.In(ui.Spirit))
	if len(top) == 0 {
		u.Paragraph("Thinking…", r, ui.Note)
		return
	}
	effort := fmt.Sprintf("depth %d · %s nodes", w.plan.Depth, view.Count(int64(w.plan.Nodes)))
	if tall {
		u.Text(effort, r.CutBottom(18, ui.Gap), ui.Note)
	} else {
		heading.CutLeft(130, 0)
		u.Text(effort, heading, ui.Note.Sized(12).At(paint.Right))
	}
	list := r.CutTop(pick[float32](tall, shownCandidates*36, 26), pick[float32](tall, 12, 4))
	for rank, c := range top {
		drawCandidate(a, pick(tall, list.Row(rank, shownCandidates, 0), list.Column(rank, shownCandidates, 10)), rank, &c, tall)
		if rank > 0 && plan != nil {
			overlay.Rivals = append(overlay.Rivals, c.Move.Placement)
		}
	}
	if len(top) < 2 {
		u.Paragraph("No other move looked good enough to search this deep.", r, ui.Note)
		return
	}
	if tall {
		u.Text("AGAINST MOVE 2, MOVE 1…", r.CutTop(16, 6), ui.Caption)
		u.Paragraph("Point at a reason to see its cells.", r.CutBottom(ui.Note.LineHeight(), 0), ui.Note)
	}
	if pointed, ok := drawDifferences(u, r, top, pick[float32](tall, 42, 30)); ok && plan != nil {
		overlay.Marks = pointed.feature.Marks(&plan.Position, top[pick(pointed.more, 0, 1)].Move)
	}
}

func drawCandidate(a *app, r paint.Rect, rank int, c *ai.Candidate, roomy bool) {
	u := &a.ui
	view.Badge(u.Canvas, r.CutLeft(22, 6).Middle(22, 22), rank)
	view.Preview(u.Canvas, a.look(), c.Move.Piece, r.CutLeft(pick[float32](roomy, 46, 28), 4), pick[float32](roomy, 11, 7), a.look().Color(c.Move.Piece))
	if roomy {
		note := pick(c.Move.Hold, "with hold", "")
		if c.Move.Spin != rules.NoSpin {
			note = pick(c.Move.Hold, "hold, spin", "spin")
		}
		u.Text(note, r.CutLeft(90, 0), ui.Note)
	}
	u.Text(scoreText("%.*f", c.Score), r, ui.Strong.Sized(pick[float32](roomy, 17, 14)).At(pick(roomy, paint.Right, paint.Left)).In(view.RivalColor(rank)))
}

// drawDifferences paints a bar for each part of the best move's lead, and returns the one that is pointed at.
func drawDifferences(u *ui.UI, r paint.Rect, top []ai.Candidate, height float32) (pointed difference, ok bool) {
	parts := differences(&top[0], &top[1], max(int(r.H/height), 2))
	if len(parts) == 0 {
		u.Paragraph("They score the same.", r, ui.Note)
	}
	var largest float64
	for _, part := range parts {
		largest = max(largest, math.Abs(part.score))
	}
	for _, part := range parts {
		row := r.CutTop(height, 0)
		if t := u.Widget(row); t.Lit || t.Focused {
			u.Round(row.Inset(-6, 0), 8, ui.Raised)
			pointed, ok = part, true
		}
		row = row.Inset(0, height*0.12)
		col := pick(part.score > 0, ui.Spirit, ui.Alarm)
		ui.Bar(u.Canvas, row.CutBottom(4, 2), float32(math.Abs(part.score)/largest), col)
		u.Text(scoreText("%+.*f", part.score), row.CutRight(48, 4), ui.Strong.Sized(14).In(col).At(paint.Right))
		u.Text(pick(part.feature == "", "all the rest", part.feature.Phrase(part.more)), row, ui.Body.Sized(15))
	}
	return pointed, ok
}
