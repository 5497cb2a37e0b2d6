package insights

import (
	"fmt"
	"strings"
	"time"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/learn/puzzle"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/rules"
)

func (s *Screen) drawHabits(rows *paint.Rect) {
	r := s.report
	if len(r.Habits) == 0 {
		s.drawReviewing(rows)
		s.note(rows, r.Answers.Practice.Text)
	}
	for i, h := range r.Habits {
		s.drawHabit(rows, fmt.Sprint(i+1, ". ", h.Title), h)
		s.drawExamples(rows, h.Examples)
		s.drawPracticeButtons(rows.CutTop(ui.RowHeight, 3*ui.Gap), h)
	}
	for _, h := range r.Practised {
		s.drawHabit(rows, "Practised before: "+h.Title, h)
	}
	if r.HabitsNote != "" {
		s.note(rows, r.HabitsNote)
	}
}

// drawHabit has the chart beside the words, or under them on a narrow screen.
func (s *Screen) drawHabit(rows *paint.Rect, title string, h *insight.HabitReport) {
	const chartWidth, captionHeight = 300, 16
	u, chart, beside := s.UI, s.charts[h.Trend], rows.W > 700
	sentences, heading := h.Sentences(), ui.Strong.Sized(19)
	styleOf := func(i int) paint.Style { // the advice comes first
		return ui.Pick(i == 0, ui.Body.In(ui.Mint), ui.Body.Sized(15))
	}
	width := rows.W - 2*padding - ui.Pick[float32](chart != nil && beside, chartWidth+2*padding, 0)
	height := u.ParagraphHeight(title, width, heading)
	for i, text := range sentences {
		height += ui.Gap + u.ParagraphHeight(text, width, styleOf(i))
	}
	if chart != nil && beside {
		height = max(height, captionHeight+chartHeight)
	} else if chart != nil {
		height += ui.Gap + captionHeight + chartHeight
	}
	r := s.panel(rows.CutTop(height+2*padding, ui.Gap))
	if chart != nil {
		var place paint.Rect
		if beside {
			place = r.CutRight(chartWidth, 2*padding)
		} else {
			place = r.CutBottom(captionHeight+chartHeight, 0)
		}
		u.Text(h.Trend.Name, place.CutTop(captionHeight, 0), ui.Note.Sized(13))
		s.drawChart(place.CutTop(chartHeight, 0), chart)
	}
	s.paragraph(&r, title, heading)
	for i, text := range sentences {
		s.paragraph(&r, text, styleOf(i))
	}
}

// drawExamples paints one row of them. Each opens on the board.
func (s *Screen) drawExamples(rows *paint.Rect, examples []insight.Case) {
	const leastWidth, margin, labelHeight = 165, 8, 15
	u, small := s.UI, ui.Note.Sized(11).At(paint.Center)
	across := min(int((rows.W+ui.Gap)/(leastWidth+ui.Gap)), 4)
	examples = examples[:min(len(examples), across)]
	width := rows.Column(0, across, ui.Gap).W
	cell := (width - 3*margin) / 2 / rules.Columns
	height := func(i int, _ float32) float32 {
		return float32(len(examples[i].Played))*cell + 2*labelHeight + 2*margin + 4
	}
	grid(rows, len(examples), width-1, height, func(i int, r paint.Rect) {
		e := &examples[i]
		if _, t := s.card(r); t.Chosen {
			s.open(e.Place, s.who)
		}
		if r = r.Inset(margin, margin); !s.inView(r) {
			return
		}
		u.Text(e.Caption, r.CutBottom(labelHeight, 0), small.Sized(12).In(ui.Ink))
		drawNamed := func(place paint.Rect, picture []string, name string, col paint.Color) {
			u.Text(name, place.CutBottom(labelHeight, 4), small.In(col))
			s.drawPicture(place.CutBottom(float32(len(picture))*cell, 0), picture)
		}
		if e.Better == nil {
			drawNamed(r, e.Played, "played", ui.SoftInk)
			return
		}
		drawNamed(r.Column(0, 2, margin), e.Played, "played", ui.SoftInk)
		drawNamed(r.Column(1, 2, margin), e.Better, e.BetterName, ui.Mint)
	})
}

// drawPicture outlines the marked cells.
func (s *Screen) drawPicture(r paint.Rect, picture []string) {
	plain := make([]string, len(picture))
	for y, row := range picture {
		plain[y] = strings.ReplaceAll(row, string(insight.MarkedCell), ".")
	}
	view.Picture(s.UI.Canvas, s.Look, r, plain)
	field := view.NewField(s.UI.Canvas, s.Look, r, rules.Columns, len(picture))
	for y, row := range picture {
		for x, letter := range row {
			if letter == insight.MarkedCell {
				cell := field.At(x, len(picture)-1-y)
				s.UI.Outline(cell, 1, 1.5, ui.Alarm)
			}
		}
	}
}

func (s *Screen) open(p insight.Place, who library.Person) {
	s.Nav.OpenPlace(library.ID(p.Match), p.Round-1, who, p.Piece-1)
}

// drawPracticeButtons lead to the player's own positions, and to the habit's theme.
func (s *Screen) drawPracticeButtons(r paint.Rect, h *insight.HabitReport) {
	u, drills := s.UI, h.Habit.IsChoice() && len(h.Examples) > 0
	r.W = min(r.W, 540)
	theme, button := r.Column(0, ui.Pick(r.W < 540, 1, 2), ui.Gap), u.Primary
	if drills {
		label := fmt.Sprint("Drill ", len(h.Examples), ui.Pick(len(h.Examples) == 1, " position", " positions"))
		if s.drills != nil && s.drilling == h.Habit {
			label = fmt.Sprintf("Reading… %.0f%%", 100*s.drills.Progress())
		}
		if u.Primary(r.Column(0, 2, ui.Gap), label) {
			s.startDrills(h)
		}
		theme, button = r.Column(1, 2, ui.Gap), u.Button
	}
	if h.Theme == insight.FinesseTheme {
		if button(theme, "Finesse practice") {
			s.notePractice(h.Habit)
			s.Nav.PractiseFinesse()
		}
	} else if button(theme, puzzle.Theme(h.Theme).Title()+" puzzles") {
		s.notePractice(h.Habit)
		s.Nav.OpenPuzzleTheme(puzzle.Theme(h.Theme))
	}
}

// notePractice leaves out a coach who tries somebody else's habit.
func (s *Screen) notePractice(h insight.Habit) {
	if s.isMe() {
		s.Journal.Note(h, time.Now())
	}
}
