package rounds

import (
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/formats/ttr"
	"ghostdrop/game/internal/learn/coach"
)

// tally is one player's placements over a match, and then the habits in them.
type tally struct {
	player string
	left   []*ttr.Game // the rounds yet to add
	rounds int         // added
	all    coach.Game
	habits []coach.Habit
	done   bool
}

func newTallies(f *ttr.File, players []string) (tallies []*tally) {
	for _, player := range players {
		t := &tally{player: player}
		for _, round := range f.Rounds {
			for _, g := range round {
				if g.Player == player && g.Verdict == ttr.Matches {
					t.left = append(t.left, g)
				}
			}
		}
		tallies = append(tallies, t)
	}
	return tallies
}

// work adds one round, which is as much as a frame has time for.
func (t *tally) work() {
	if len(t.left) == 0 || len(t.all.Turns) >= coach.MaxTurns {
		t.habits, t.all, t.done = t.all.Habits(), coach.Game{}, true
		return
	}
	round, _ := coach.ImportedGame(t.left[0]) // it matches its file
	t.all.Turns, t.left, t.rounds = append(t.all.Turns, round.Turns...), t.left[1:], t.rounds+1
}

// drawHabits paints a card for each player: side by side, or on a narrow screen one under the other.
func (s *Screen) drawHabits(rows *paint.Rect) {
	for _, t := range s.tallies {
		if !t.done {
			t.work()
			break
		}
	}
	top, bottom := *rows, rows.Y
	for i, t := range s.tallies {
		column := rows
		if !s.UI.Portrait() {
			column = new(top.Column(i, len(s.tallies), ui.Gap))
		}
		s.drawTally(column, t)
		bottom = max(bottom, column.Y)
	}
	rows.Y = bottom
}

func (s *Screen) drawTally(rows *paint.Rect, t *tally) {
	u, style := s.UI, ui.Body.Sized(15)
	heading := rows.CutTop(28, 2).Inset(4, 0)
	over := ui.Pick(len(t.left) > 0, "first ", "") + wording.Plural(t.rounds, "round")
	u.Text(ui.Pick(t.done, over, "counting…"), heading.CutRight(110, ui.Gap), ui.Note.At(paint.Right))
	u.Text(t.player, heading, ui.Strong.In(ui.Mint))
	for _, habit := range t.habits {
		height := u.ParagraphHeight(habit.Text(), rows.W-24, style)
		r := rows.CutTop(height+14, 4)
		u.WidgetBackground(r, u.Widget(r)) // a widget, so that keys can scroll to it
		u.Paragraph(habit.Text(), r.Inset(12, 7), style)
	}
	rows.CutTop(ui.Gap, 0)
}
