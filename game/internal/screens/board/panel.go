package board

import (
	"fmt"
	"slices"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/study"
)

// tab is what the panel shows.
type tab int

const (
	moveTab tab = iota
	linesTab
	gameTab
	tabCount
)

// linesHaveTab reports whether the top lines stand apart from the verdict, for lack of room.
func (b *Screen) linesHaveTab() bool { return b.recorded() && !b.roomy() }

func (b *Screen) tabs() []tab {
	switch {
	case b.linesHaveTab():
		return []tab{moveTab, linesTab, gameTab}
	case b.recorded():
		return []tab{moveTab, gameTab}
	}
	return []tab{moveTab}
}

func (b *Screen) turnTo(t tab) {
	if t != gameTab {
		b.pause()
	}
	b.tab, b.following = t, false
}

// wantsAdvice reports whether the top lines can be seen.
func (b *Screen) wantsAdvice() bool {
	return !b.hidden() && b.tab != gameTab
}

func (b *Screen) drawTabs(r paint.Rect) {
	tabs := b.tabs()
	if !slices.Contains(tabs, b.tab) {
		b.tab = moveTab
	}
	for i, t := range tabs {
		if r.W > 0 && b.UI.Option(r.Column(i, len(tabs), gap), [...]string{"Move", "Lines", "Game"}[t], t == b.tab) {
			b.turnTo(t)
		}
	}
}

func (b *Screen) drawPanel(r paint.Rect) {
	u, shown := b.UI, b.tab
	ui.Panel(u.Canvas, r)
	u.List(&b.scroll[shown], r.Inset(11, 8), func(rows *paint.Rect) {
		b.drawMismatches(rows)
		switch {
		case shown == gameTab:
			b.drawSummary(rows)
		case shown == linesTab:
			b.drawTopLines(rows, true)
		case b.drills != nil && b.drawDrillPrompt(rows):
		default:
			b.drawMove(rows)
		}
		rows.CutTop(4, 0)
	})
}

// drawNote is a paragraph of the panel.
func (b *Screen) drawNote(rows *paint.Rect, text string, style paint.Style) {
	if text != "" {
		b.UI.Paragraph(text, rows.CutTop(b.UI.ParagraphHeight(text, rows.W-4, style), gap).Inset(2, 0), style)
	}
}

// drawSection is a heading in the panel, with a remark at its right.
func (b *Screen) drawSection(rows *paint.Rect, heading, remark string) {
	u, r := b.UI, rows.CutTop(22, 2).Inset(2, 0)
	u.Text(heading, r.CutLeft(min(u.Width(heading, ui.Caption)+2, r.W), 10), ui.Caption.In(ui.Mint))
	if remark != "" {
		u.Text(remark, r, ui.Note.Sized(13).At(paint.Right))
	}
}

func (b *Screen) drawMismatches(rows *paint.Rect) {
	for _, s := range b.sides {
		if s.mismatch != "" {
			b.drawNote(rows, s.name+"'s game does not match its file ("+s.mismatch+"), so it is not judged, and its positions may not be the real ones.", ui.Note.In(ui.Alarm))
		}
	}
}

func (b *Screen) drawMove(rows *paint.Rect) {
	s, j := b.side(), b.judged()
	if made, _ := b.cursor.Tries(); s.Pages != nil && made == 0 {
		b.drawNote(rows, s.Pages[b.cursor.Index].Comment, b.rowText())
	}
	if j != nil {
		list := b.verdictLines(j)
		b.drawVerdict(rows, j)
		b.drawReasons(rows, &list)
		b.drawTimeNote(rows, j)
		b.drawLines(rows, &list)
	}
	if !b.hidden() && (j == nil || !b.linesHaveTab()) {
		b.drawTopLines(rows, j == nil)
	}
}

// drawVerdict paints the label, whose move it is about, and what the move cost in the goal's unit.
func (b *Screen) drawVerdict(rows *paint.Rect, j *study.Judged) {
	u, v, r := b.UI, j.Verdict, rows.CutTop(46, 4).Inset(2, 0)
	seal, whose := r.CutLeft(36, 10).Middle(36, 36), b.whose(j)
	if v == nil {
		view.Seal(u.Canvas, seal, "…", ui.Edge.Mix(ui.SoftInk, 0.5))
		u.Text(ui.Pick(j.Final, "Not judged", "Judging…"), r.CutTop(26, 0), ui.Strong.Sized(21).In(ui.SoftInk))
		u.Text(whose, r, ui.Note)
		return
	}
	view.Seal(u.Canvas, seal, labelLooks[v.Label].sign, verdictColor(v))
	heading, style := r.CutTop(26, 0), ui.Strong.Sized(21).In(verdictColor(v))
	u.Text(v.Label.String(), heading.CutLeft(u.Width(v.Label.String(), style)+2, 10), style)
	u.Text(whose, heading, ui.Note.Sized(13).At(paint.Right))
	u.Text(costText(v), r, ui.Note.In(ui.Ink))
}

func (b *Screen) whose(j *study.Judged) string {
	switch piece := j.Move.Piece.String() + " piece"; {
	case j.Turn < 0 && !b.revealed():
		return "your " + piece
	case j.Made && j.Turn >= 0:
		return "the last piece"
	default:
		return piece + ", as played"
	}
}

func costText(v *coach.Verdict) string {
	text := "Costs no " + v.Unit.Name()
	if v.Unit.Short(v.Loss) != v.Unit.Short(0) {
		text = "Costs " + v.Unit.Amount(v.Loss)
	}
	if v.Unit == coach.Chances {
		text += fmt.Sprintf(", leaving %.0f%%", 100*v.Chance)
	}
	return text
}

// drawTimeNote says where a sprint's piece lost time.
func (b *Screen) drawTimeNote(rows *paint.Rect, j *study.Judged) {
	report := b.side().time
	if report == nil || j.Turn < 0 {
		return
	}
	took := report.Turns[j.Turn]
	b.drawNote(rows, took.FullNote().Text(), ui.Note.In(ui.Pick(len(took.Note) > 0, ui.Violet, ui.SoftInk)))
}

// drawTopLines paints the search's best lines from the cursor, and the state that it was told of.
func (b *Screen) drawTopLines(rows *paint.Rect, withReasons bool) {
	m, list, advice := b.cursor.Moment(), b.topLines(), b.advice()
	if m.Ending != "" {
		b.drawSection(rows, "TOP LINES", "")
		b.drawNote(rows, m.Ending+", so no move follows.", ui.Note)
		return
	}
	effort := "searching…"
	if advice.Nodes > 0 {
		effort = wording.Count(int64(advice.Nodes)) + " positions" + ui.Pick(b.cursor.Searching, "…", "")
	}
	made, _ := b.cursor.Tries()
	b.drawSection(rows, ui.Pick(made > 0, "TOP LINES AFTER IT", "TOP LINES"), effort)
	b.drawLines(rows, &list)
	if withReasons && len(list.reasons) > 0 {
		b.drawSection(rows, "WHY MOVE 1", "")
		b.drawReasons(rows, &list)
	}
	if len(list.lines) > 1 {
		b.drawNote(rows, "Figures are "+list.unit.Name()+", against move 1.", ui.Note.Sized(13))
	}
	b.drawNote(rows, view.StateText(&m.Position), ui.Note.Sized(13))
}
