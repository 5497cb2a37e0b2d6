package review

import (
	"fmt"
	"slices"
	"strings"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/screens/board"
)

// drawSummary is the game as a whole: its lesson, accuracy, drills and habits, and then the other side's.
func (a *activity) drawSummary(rows *paint.Rect) {
	panel, p := &a.board.Panel, a.player()
	a.drawMismatches(rows)
	a.drawLesson(rows)
	a.drawScore(rows, p)
	if p.Err != nil && p.mismatch == "" {
		panel.Note(rows, "The review stopped: "+p.Err.Error(), ui.Note.In(ui.Alarm))
	}
	a.drawLearn(rows)
	a.board.Notes.DrawLevel(rows)
	if p.Last > len(p.Turns) && len(p.Turns) > 0 {
		panel.Note(rows, "Only the last "+wording.Count(int64(len(p.Turns)))+" pieces are judged.", ui.Note)
	}
	if p.Times != nil {
		a.drawHabits(rows, "WHERE THE SECONDS WENT", p, p.Times.Summary)
	}
	a.drawHabits(rows, "OPENER", p, p.Openers(p.Verdicts))
	if p.lesson == nil || len(p.lesson.Moments) == 0 {
		a.drawWorst(rows)
	}
	a.drawHabits(rows, "HANDS", p, p.hands())
	a.drawHabits(rows, "HABITS", p, p.habits)
	for _, other := range a.players {
		if other != p {
			rows.CutTop(12, 0)
			a.drawScore(rows, other)
			a.drawHabits(rows, "OPENER", other, other.Openers(other.Verdicts))
			a.drawHabits(rows, "HABITS", other, other.habits)
		}
	}
}

func (a *activity) choose(p *player) { a.board.Choose(slices.Index(a.players, p)) }

func (a *activity) drawLearn(rows *paint.Rect) {
	p := a.player()
	count := p.Count(func(v *coach.Verdict) bool { return v.Drill })
	label := "Learn from " + ui.Pick(p.Own, "your", "the") + " mistakes · " + wording.Plural(count, "drill")
	if count > 0 && a.board.UI.Primary(rows.CutTop(40, 6), label) {
		drills := p.drills()
		a.Drills.Keep(drills...)
		a.Nav.Practise(drills)
	}
}

// drawName paints a player's name, with their attack and pace.
func (a *activity) drawName(r paint.Rect, p *player) {
	u, stats := a.board.UI, view.Stats(p.Playback)
	var figures []string
	for _, stat := range [...]view.Stat{stats[0], stats[1], stats[4]} {
		figures = append(figures, stat.Value+" "+strings.ToLower(stat.Label))
	}
	u.Text(p.Name, r.CutLeft(r.W*0.34, 6), ui.Strong.Sized(15).In(ui.Pick(p == a.player(), ui.Mint, ui.Ink)))
	u.Text(strings.Join(figures, " · "), r, ui.Note.Sized(13).At(paint.Right))
	u.Explain(r, "Up to this moment: the rows of garbage made (attack), that attack per minute (apm), "+
		"and the pieces placed per second.")
}

// drawScore paints a player's accuracy and their count of each blamed label, which leads to the next such move.
func (a *activity) drawScore(rows *paint.Rect, p *player) {
	u := a.board.UI
	if len(a.players) > 1 {
		a.drawName(rows.CutTop(20, 2).Inset(2, 0), p)
	}
	r := rows.CutTop(50, 6)
	drawFigure := func(r paint.Rect, value, name string, col paint.Color) {
		r = r.Inset(3, 4)
		u.Text(ui.Pick(p.Judged > 0, value, "–"), r.CutTop(26, 0), ui.Strong.Sized(22).In(col).At(paint.Center))
		u.Text(name, r, ui.Note.Sized(12).At(paint.Center))
	}
	accuracy := fmt.Sprintf("%.0f%%", coach.ShownAccuracy(p.Verdicts, 0))
	drawFigure(r.Column(0, 4, 4), accuracy, ui.Pick(p.Done, "accuracy", "so far"), ui.Pick(p.Done, ui.Mint, ui.SoftInk))
	u.Explain(r.Column(0, 4, 4), "Accuracy is how near the moves came to the best ones: 100% if none lost anything.")
	for i, name := range [...]string{"inaccuracies", "mistakes", "blunders"} {
		label, place := coach.Inaccuracy+coach.Label(i), r.Column(i+1, 4, 4)
		labelled := func(v *coach.Verdict) bool { return v.Label == label }
		look, count := board.LabelLooks[label], p.Count(labelled)
		t := a.board.Panel.Card(place, false, look.Color)
		if count == 1 {
			name = strings.ToLower(label.String())
		}
		drawFigure(place, fmt.Sprint(count), name, ui.Pick(count > 0, look.Color, ui.SoftInk))
		u.Explain(place, look.Tip)
		if t.Chosen && count > 0 {
			a.choose(p)
			next, found := p.Find(a.board.Timeline.Index(), 1, labelled)
			if !found {
				next, _ = p.Find(-1, 1, labelled)
			}
			a.board.StopAt(next)
		}
	}
}

func (a *activity) drawWorst(rows *paint.Rect) {
	panel, t, p := &a.board.Panel, &a.board.Timeline, a.player()
	worst := coach.Worst(p.Verdicts, 3)
	if len(worst) == 0 {
		if p.Done && p.Judged > 0 {
			panel.Note(rows, "No move was a mistake.", ui.Note)
		}
		return
	}
	panel.Section(rows, "WORST MOVES", "The moves that cost the most. Choose one to see why.")
	for _, i := range worst {
		v, piece := p.Verdicts[i], int(p.Turns[i].Piece)
		text := fmt.Sprintf("Piece %d: %s, costs %s", piece+1, strings.ToLower(v.Label.String()), v.Unit.Amount(v.Loss))
		if panel.Row(rows, "", text, !t.Playing && piece == t.Index(), board.LabelLooks[v.Label].Color).Chosen {
			a.board.StopAt(piece)
		}
	}
}

// drawHabits lists sentences about a player. Choosing one marks its moves on the graph, and goes to the next of them.
func (a *activity) drawHabits(rows *paint.Rect, heading string, p *player, habits []coach.Habit) {
	b, t := a.board, &a.board.Timeline
	if len(habits) > 0 {
		b.Panel.Section(rows, heading, "Choose a sentence to mark its moves on the graph, and again to go to the next.")
	}
	for _, habit := range habits {
		marked := p == a.player() && a.habit.of == p && a.habit.Message == habit.Message
		chosen := b.Panel.Row(rows, "", habit.Text(), marked, ui.Violet).Chosen
		if j := t.Judged(); marked && !t.Playing && j != nil && slices.Contains(habit.Turns, j.Turn) {
			b.Notes.DrawTime(rows)
		}
		if !chosen || len(habit.Turns) == 0 {
			continue
		}
		a.choose(p)
		inOrder := slices.Sorted(slices.Values(habit.Turns))
		next := slices.IndexFunc(inOrder, func(turn int) bool { return marked && int(p.Turns[turn].Piece) > t.Index() })
		a.habit = markedHabit{habit, p}
		b.StopAt(int(p.Turns[inOrder[max(next, 0)]].Piece))
		b.Panel.ShowTab(0)
	}
}
