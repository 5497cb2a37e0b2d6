package board

import (
	"fmt"
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/rules"
)

// lineView is a line on the field, at one of its steps. It has its own copy of the line, which a
// deeper search therefore cannot change under the player's eyes.
type lineView struct {
	coach.Line
	id     lineID
	reason int // from 1, among those of its list, while the view is of a reason's cells
	name   string
	color  paint.Color
	first  *engine.Tiles
	behind bool // it starts one move before the cursor

	step  int
	cells rules.Board
	// advice is the top lines as they were when this one of them was chosen.
	advice coach.Advice
}

// lineID is a line's row in the panel.
type lineID struct {
	top   bool // among the top lines, and not the verdict's two
	index int
}

func (v *lineView) goTo(step int) {
	v.step, v.cells, v.reason = min(max(step, 0), len(v.Steps)), rules.Board{}, 0
}

func (v *lineView) caption() string {
	if v.step == len(v.Steps) {
		return v.name + " · at its end"
	}
	step := &v.Steps[v.step]
	text := fmt.Sprintf("%s · %d of %d", v.name, v.step+1, len(v.Steps))
	switch {
	case len(step.Note) > 0:
		return text + ": " + step.Note.Text()
	case step.Risen > 0:
		return moveName(text, step.Move) + ", then " + wording.Plural(step.Risen, "row") + " of garbage"
	}
	return moveName(text, step.Move)
}

// lineList is lines from one position, and the reasons that point into them.
type lineList struct {
	lines   []lineView
	reasons []coach.Reason
	unit    coach.Unit
}

// verdictLines is the line after the judged move, and the better one unless that is a drill's answer.
func (b *Screen) verdictLines(j *study.Judged) (list lineList) {
	if j == nil || j.Verdict == nil {
		return list
	}
	v := j.Verdict
	list.unit = v.Unit
	for i, name := range [...]string{coach.Played: ui.Pick(j.Turn < 0 && !b.revealed(), "Yours", "Played"), coach.Better: "Better"} {
		if i == coach.Played || v.Label != coach.Best && !b.hidden() {
			col := ui.Pick(i == coach.Played, verdictColor(v), ui.Mint)
			list.lines = append(list.lines, lineView{Line: v.Lines[i], id: lineID{false, i}, name: name, color: col, first: j.Tiles, behind: j.Made})
		}
	}
	for _, reason := range v.Reasons {
		if v.Label == coach.Best {
			reason.Line = coach.Played
		}
		if reason.Line < len(list.lines) {
			list.reasons = append(list.reasons, reason)
		}
	}
	return list
}

func (b *Screen) topLines() lineList {
	advice := b.advice()
	list := lineList{reasons: advice.Reasons, unit: advice.Unit}
	for rank, line := range advice.Lines {
		list.lines = append(list.lines, lineView{
			Line: line, id: lineID{true, rank}, name: fmt.Sprint("Move ", rank+1), color: view.RankColor(rank), first: &b.cursor.Moment().Tiles, advice: advice,
		})
	}
	return list
}

// advice stands still while one of its lines is stepped through.
func (b *Screen) advice() coach.Advice {
	if b.pinned != nil && b.pinned.id.top {
		return b.pinned.advice
	}
	return b.cursor.Advice
}

// reasonView is the step that one of the list's reasons speaks of, with its cells.
func (l *lineList) reasonView(i int) *lineView {
	reason := &l.reasons[i]
	v := l.lines[reason.Line]
	v.goTo(reason.Step)
	v.cells, v.reason = reason.Cells, i+1
	return &v
}

func (b *Screen) pin(v *lineView) {
	b.pinned, b.pointed, b.following = v, nil, false
	if !b.asking() {
		b.hand = nil
	}
}

func (b *Screen) pinTopLine(rank int) {
	b.pause()
	b.turnTo(ui.Pick(b.linesHaveTab(), linesTab, moveTab))
	if list := b.topLines(); rank < len(list.lines) {
		b.pin(&list.lines[rank])
	}
}

func (b *Screen) pinVerdictLine(which int) {
	b.turnTo(moveTab)
	if list := b.verdictLines(b.judged()); len(list.lines) > 0 {
		b.pin(&list.lines[min(which, len(list.lines)-1)])
	}
}

// pinNextReason goes through the verdict's reasons, or with no verdict those of the best line, and then lets go.
func (b *Screen) pinNextReason() {
	b.turnTo(moveTab)
	list, next := b.verdictLines(b.judged()), 0
	if len(list.lines) == 0 {
		list = b.topLines()
	}
	if b.pinned != nil {
		next = b.pinned.reason
	}
	b.pinned = nil
	for next < len(list.reasons) && list.reasons[next].General {
		next++
	}
	if next < len(list.reasons) {
		b.pin(list.reasonView(next))
	}
}

// offer shows a view while its row is pointed at, and pins it when the row is chosen. Choosing it again lets go.
func (b *Screen) offer(t ui.Interaction, v *lineView) {
	p := b.pinned
	sameLine := p != nil && p.id == v.id
	same := sameLine && p.reason == v.reason && (p.step == v.step || !t.Clicked)
	switch by := b.UI.Sideways(t); {
	case by != 0 && sameLine:
		p.goTo(p.step + by)
	case by != 0:
		v.goTo(v.step + by)
		b.pin(v)
	case t.Chosen && same:
		b.pinned = nil
	case t.Chosen:
		b.pin(v)
	case t.Lit && (!t.Focused || !sameLine || b.UI.Moved):
		b.pointed = v
		if t.Focused && sameLine {
			b.pinned = nil
		}
	}
}

// drawRowBackground shows that a row of the panel is pointed at, or pinned.
func (b *Screen) drawRowBackground(r paint.Rect, t ui.Interaction, pinned bool, col paint.Color) {
	u := b.UI
	u.Round(r, 8, ui.Raised.Fade(ui.Pick[float32](t.Lit || t.Held || pinned, 1, 0.45)))
	if pinned || t.Lit {
		u.Outline(r, 8, ui.Pick[float32](t.Lit && t.Focused, 2, 1), col.Fade(0.8))
	}
}

func (b *Screen) rowText() paint.Style { return ui.Body.Sized(ui.Pick[float32](b.roomy(), 15, 14)) }

// nameWidth is that of the names at the left of the panel's rows.
const nameWidth = 60

// drawTextRow is a sentence that can be pointed at, after the name of what it is about, if it needs one.
func (b *Screen) drawTextRow(rows *paint.Rect, name, text string, pinned bool, col paint.Color) ui.Interaction {
	u, indent := b.UI, ui.Pick[float32](name == "", 0, nameWidth)
	height := u.ParagraphHeight(text, rows.W-20-indent, b.rowText())
	r := rows.CutTop(max(height+10, 34), 4)
	t := u.Widget(r)
	b.drawRowBackground(r, t, pinned, col)
	r = r.Inset(10, (r.H-height)/2)
	u.Text(name, new(r.CutLeft(indent, 0)).CutTop(b.rowText().LineHeight(), 0), ui.Strong.Sized(14).In(col))
	u.Paragraph(text, r, b.rowText())
	return t
}

func (b *Screen) drawReasons(rows *paint.Rect, list *lineList) {
	for i, reason := range list.reasons {
		if reason.General {
			b.drawNote(rows, reason.Text(), b.rowText())
			continue
		}
		v := list.reasonView(i)
		pinned := b.pinned != nil && b.pinned.id == v.id && b.pinned.reason == v.reason
		b.offer(b.drawTextRow(rows, v.name, reason.Text(), pinned, v.color), v)
	}
}

// drawLines paints a row for each line: its name, what it achieves, what it loses, and a piece for each step.
func (b *Screen) drawLines(rows *paint.Rect, list *lineList) {
	const lossWidth, chipsHeight = 54, 28
	u, summaryStyle := b.UI, ui.Note.In(ui.Ink)
	for _, v := range list.lines {
		summary := v.Summary.Text()
		repeats := !v.id.top && slices.ContainsFunc(list.reasons, func(r coach.Reason) bool { return r.Line == v.id.index && r.Message == v.Summary })
		if repeats {
			summary = coach.MoveName(v.Move())
		}
		height := max(u.ParagraphHeight(summary, rows.W-20-nameWidth-lossWidth, summaryStyle), summaryStyle.LineHeight())
		r := rows.CutTop(height+chipsHeight+9, 4)
		t, pinned := u.Widget(r), b.pinned != nil && b.pinned.id == v.id
		b.drawRowBackground(r, t, pinned, v.color)
		r = r.Inset(10, 4)
		rest := r.CutBottom(chipsHeight, 0)
		chips := rest.CutLeft(min(rest.W, 42*float32(len(v.Steps))), gap)
		if !repeats {
			b.drawFirstMove(rest, &v)
		}
		firstLine := func(r paint.Rect) paint.Rect { return r.CutTop(summaryStyle.LineHeight(), 0) }
		u.Text(v.name, firstLine(r.CutLeft(nameWidth, 0)), ui.Strong.Sized(14).In(v.color))
		if loss := firstLine(r.CutRight(lossWidth, 0)); v.Loss > 0 {
			u.Text(list.unit.Short(v.Loss), loss, ui.Strong.Sized(14).In(ui.SoftInk).At(paint.Right))
		}
		u.Paragraph(summary, r, summaryStyle)
		if onChips := t.At.Y > chips.Y-6 && t.At.X < chips.Right(); onChips && (t.Clicked || t.Lit && !t.Focused) {
			v.goTo(min(int((t.At.X-chips.X)/chips.W*float32(len(v.Steps))), len(v.Steps)-1))
		}
		b.offer(t, &v)
		b.drawSteps(chips, &v)
	}
}

// drawFirstMove tells lines apart by where their first piece goes, or says that it is the game's move.
func (b *Screen) drawFirstMove(r paint.Rect, v *lineView) {
	text, style := coach.MoveName(v.Move()), ui.Note.Sized(12).At(paint.Right)
	if j := b.judged(); v.id.top && j != nil && !j.Made && study.SameMove(j.Move, v.Move()) {
		text, style.Color = "as played", ui.Ink
	}
	if b.UI.Width(text, style) <= r.W {
		b.UI.Text(text, r, style)
	}
}

// drawSteps paints a line's pieces, with a mark under each that clears rows.
func (b *Screen) drawSteps(r paint.Rect, v *lineView) {
	u, onField := b.UI, b.pinned
	if b.pointed != nil {
		onField = b.pointed
	}
	for i, step := range v.Steps {
		chip := r.Column(i, len(v.Steps), 2)
		if onField != nil && onField.id == v.id && onField.step == i {
			u.Round(chip, 6, v.color.Fade(0.25))
			u.Outline(chip, 6, 1, v.color)
		}
		view.Preview(u.Canvas, b.Look, step.Move.Piece, chip.Move(0, -1), min(chip.W/4.6, 8), b.Look.Color(step.Move.Piece))
		marks := chip.CutBottom(3, 0).Move(0, -2).Middle(5*float32(step.Outcome.Lines), 3)
		for line := range int(step.Outcome.Lines) {
			u.Round(marks.Column(line, int(step.Outcome.Lines), 2), 1.5, ui.White)
		}
	}
}
