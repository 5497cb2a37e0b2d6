package rounds

import (
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/internal/schedule"
)

// tally is one player's habits over the rounds that match their file.
type tally struct {
	player   string
	games    []*imported.Game
	counting *schedule.Task[[]coach.Habit] // nil until the habits are first shown
}

func newTallies(f *imported.File, players []string) (tallies []*tally) {
	for _, player := range players {
		t := &tally{player: player}
		for _, round := range f.Rounds {
			for _, g := range round {
				if g.Player == player && g.Verdict == imported.Matches {
					t.games = append(t.games, g)
				}
			}
		}
		tallies = append(tallies, t)
	}
	return tallies
}

func (t *tally) count(pause func(done float64) error) ([]coach.Habit, error) {
	var counter coach.HabitCounter
	for i, g := range t.games {
		round, err := coach.ImportedGame(g)
		if err != nil {
			return nil, err
		}
		for j := range round.Turns {
			if err := pause(float64(i) / float64(len(t.games))); err != nil {
				return nil, err
			}
			counter.Add(&round.Turns[j])
		}
	}
	return counter.Habits(), nil
}

// Close implements screens.Closer.
func (s *Screen) Close() {
	for _, t := range s.tallies {
		if t.counting != nil {
			t.counting.Stop()
		}
	}
}

// drawHabits paints a card for each player: side by side, or on a narrow screen one under the other.
func (s *Screen) drawHabits(rows *paint.Rect) {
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
	if t.counting == nil {
		t.counting = schedule.StartInSlices(schedule.Screen, t.count)
	}
	habits, done, err := t.counting.Latest()
	u, style := s.UI, ui.Body.Sized(15)
	heading := rows.CutTop(28, 2).Inset(4, 0)
	over := wording.Plural(len(t.games), "round")
	u.Text(ui.Pick(done, over, "counting…"), heading.CutRight(110, ui.Gap), ui.Note.At(paint.Right))
	u.Text(t.player, heading, ui.Strong.In(ui.Mint))
	if err != nil {
		rows.CutTop(u.Paragraph(err.Error(), *rows, style.In(ui.Alarm)), 4)
	}
	for _, habit := range habits {
		height := u.ParagraphHeight(habit.Text(), rows.W-24, style)
		r := rows.CutTop(height+14, 4)
		u.WidgetBackground(r, u.Widget(r)) // a widget, so that keys can scroll to it
		u.Paragraph(habit.Text(), r.Inset(12, 7), style)
	}
	rows.CutTop(ui.Gap, 0)
}
