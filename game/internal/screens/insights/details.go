package insights

import (
	"fmt"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/library"
)

const (
	columnWidth = 360 // the least
	lineHeight  = 26
	// linesToAStop keeps each place for the focus short enough for a phone on its side.
	linesToAStop = 6
)

func (s *Screen) drawDetails(rows *paint.Rect) {
	r := s.report
	s.note(rows, r.Answers.Losing.Text+" "+r.Strengths)
	// Each part goes under the shorter column.
	columns := []paint.Rect{*rows}
	if rows.W >= 2*columnWidth {
		columns = []paint.Rect{rows.Column(0, 2, 2*ui.Gap), rows.Column(1, 2, 2*ui.Gap)}
	}
	first, last := &columns[0], &columns[len(columns)-1]
	s.drawEndings(first, "Why you lose", r.Deaths, false)
	s.drawEndings(last, "How you win", r.Kills, true)
	for _, t := range r.Tables {
		s.drawTable(ui.Pick(last.Y < first.Y, last, first), t)
	}
	if rows.Y = max(first.Y, last.Y); r.TablesNote() != "" {
		s.note(rows, r.TablesNote())
	}
}

// drawEndings has a card for each cause, which opens the latest such round on the loser's field.
func (s *Screen) drawEndings(rows *paint.Rect, title string, endings []insight.Ending, ofRivals bool) {
	if len(endings) == 0 {
		return
	}
	u, words := s.UI, ui.Note.Sized(13)
	u.Text(title, rows.CutTop(headingHeight, 4), ui.Strong)
	for i := range endings {
		e := &endings[i]
		height := u.ParagraphHeight(e.Text, rows.W-2*padding, words)
		r, t := s.card(rows.CutTop(height+32+2*padding, 4))
		line := r.CutTop(18, 4)
		u.Text(fmt.Sprintf("%d (%s)  ›", e.Count, e.Percent()), line.CutRight(130, 0), ui.Body.At(paint.Right))
		u.Text(e.Name, line, ui.Body)
		ui.Bar(u.Canvas, r.CutTop(5, 5), float32(e.Share), ui.Pick(ofRivals, ui.Mint, ui.Alarm))
		u.Paragraph(e.Text, r, words)
		if t.Chosen {
			s.open(e.Latest, s.loserOf(e.Latest, ofRivals))
		}
	}
	rows.CutTop(ui.Gap, 0)
}

func (s *Screen) loserOf(p insight.Place, rival bool) library.Person {
	if e := s.Library.Entry(library.ID(p.Match)); rival && e != nil && e.Find(s.who) >= 0 {
		if other := e.Opponent(e.Find(s.who)); other != nil {
			return library.Person{other.Name}
		}
	}
	return s.who
}

func (s *Screen) drawTable(rows *paint.Rect, t *insight.Table) {
	const markWidth = 12
	u, small := s.UI, ui.Note.Sized(12)
	headHeight := headingHeight + u.ParagraphHeight(t.Note, rows.W-2*padding, small) + 4 + lineHeight
	whole := rows.CutTop(headHeight+float32(len(t.Rows))*lineHeight+2*padding, ui.Gap)
	ui.Panel(u.Canvas, whole)
	for rest, from := whole, 0; from < len(t.Rows); from += linesToAStop {
		height := ui.Pick(from == 0, headHeight+padding, 0) + linesToAStop*lineHeight
		s.stop(rest.CutTop(ui.Pick(from+linesToAStop < len(t.Rows), height, rest.H), 0))
	}
	if !s.inView(whole) {
		return
	}
	r := whole.Inset(padding, padding)
	head := r.CutTop(headHeight, 0)
	u.Text(t.Title, head.CutTop(headingHeight, 0), ui.Strong)
	names := head.CutBottom(lineHeight, 0)
	u.Paragraph(t.Note, head, small)
	widths := make([]float32, len(t.Columns))
	for i := len(widths) - 1; i >= 0; i-- {
		widths[i] = max(u.Width(t.Columns[i], small)+2, 42)
		place := names.CutRight(widths[i]+markWidth, 0)
		u.Text(t.Columns[i], place.CutLeft(widths[i], 0), small.At(paint.Right))
	}
	for _, row := range t.Rows {
		line := r.CutTop(lineHeight, 0)
		u.Fill(paint.Rect{X: line.X, Y: line.Y, W: line.W, H: u.Hairline()}, ui.Edge.Fade(0.35))
		for i := len(widths) - 1; i >= 0; i-- {
			style := ui.Body.Sized(14).At(paint.Right)
			if row.Mark(i) != "" {
				style.Color = colorOf(row.Good)
			}
			u.Text(row.Mark(i), line.CutRight(markWidth, 0), style)
			u.Text(row.Cells[i].Text, line.CutRight(widths[i], 0), style)
		}
		u.Text(row.Name, line, ui.Body.Sized(14))
	}
}
