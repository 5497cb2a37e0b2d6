package board

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/drill"
)

func isDrill(v *coach.Verdict) bool { return v.Drill }

func (s *side) drills() []drill.Drill { return drill.Of(s.Turns, s.Verdicts, s.source, time.Now()) }

func (b *Screen) learn() {
	drills := b.side().drills()
	b.Drills.Keep(drills...)
	b.Nav.Practise(drills)
}

// drawSummary is the game as a whole: accuracy, mistakes, drills and habits, and then the other side's.
func (b *Screen) drawSummary(rows *paint.Rect) {
	u, s := b.UI, b.side()
	b.drawScore(rows, b.chosen)
	if s.Err != nil && s.mismatch == "" {
		b.drawNote(rows, "The review stopped: "+s.Err.Error(), ui.Note.In(ui.Alarm))
	}
	if count := s.Count(isDrill); count > 0 {
		if u.Primary(rows.CutTop(barHeight, gap), "Learn from "+ui.Pick(s.own, "your", "the")+" mistakes · "+wording.Plural(count, "drill")) {
			b.learn()
		}
	}
	if s.Last > len(s.Turns) && len(s.Turns) > 0 {
		b.drawNote(rows, "Only the last "+wording.Count(int64(len(s.Turns)))+" pieces are judged.", ui.Note)
	}
	if s.time != nil {
		b.drawHabits(rows, "WHERE THE SECONDS WENT", b.chosen, s.time.Summary)
	}
	b.drawWorst(rows)
	b.drawHabits(rows, "HABITS", b.chosen, s.habits)
	for i, other := range b.sides {
		if other != s {
			rows.CutTop(12, 0)
			b.drawScore(rows, i)
			b.drawHabits(rows, "HABITS", i, other.habits)
		}
	}
}

// drawScore paints a side's accuracy and its count of each blamed label, which leads to the next such move.
func (b *Screen) drawScore(rows *paint.Rect, index int) {
	u, s := b.UI, b.sides[index]
	if len(b.sides) > 1 {
		stats := view.Stats(s.playback)
		var figures []string
		for _, stat := range [...]view.Stat{stats[0], stats[1], stats[4]} {
			figures = append(figures, stat.Value+" "+strings.ToLower(stat.Label))
		}
		r := rows.CutTop(20, 2).Inset(2, 0)
		u.Text(s.name, r.CutLeft(r.W*0.34, gap), ui.Strong.Sized(15).In(ui.Pick(index == b.chosen, ui.Mint, ui.Ink)))
		u.Text(strings.Join(figures, " · "), r, ui.Note.Sized(13).At(paint.Right))
	}
	r := rows.CutTop(50, gap)
	drawFigure := func(r paint.Rect, value, name string, col paint.Color) {
		r = r.Inset(3, 4)
		u.Text(value, r.CutTop(26, 0), ui.Strong.Sized(22).In(col).At(paint.Center))
		u.Text(name, r, ui.Note.Sized(12).At(paint.Center))
	}
	accuracy := ui.Pick(s.Judged > 0, fmt.Sprintf("%.0f%%", coach.ShownAccuracy(s.Verdicts, 0)), "–")
	drawFigure(r.Column(0, 4, 4), accuracy, ui.Pick(s.Done, "accuracy", "so far"), ui.Pick(s.Done, ui.Mint, ui.SoftInk))
	for i, name := range [...]string{"inaccuracies", "mistakes", "blunders"} {
		label, place := coach.Inaccuracy+coach.Label(i), r.Column(i+1, 4, 4)
		labelled := func(v *coach.Verdict) bool { return v.Label == label }
		t, count := u.Widget(place), s.Count(labelled)
		b.drawRowBackground(place, t, false, labelLooks[label].color)
		if count == 1 {
			name = strings.ToLower(label.String())
		}
		drawFigure(place, ui.Pick(s.Judged > 0, fmt.Sprint(count), "–"), name, ui.Pick(count > 0, labelLooks[label].color, ui.SoftInk))
		if t.Chosen && count > 0 {
			b.choose(index)
			next, found := s.Find(b.index(), 1, labelled)
			if !found {
				next, _ = s.Find(-1, 1, labelled)
			}
			b.look(next)
		}
	}
}

func (b *Screen) drawWorst(rows *paint.Rect) {
	s := b.side()
	worst := coach.Worst(s.Verdicts, 3)
	if len(worst) == 0 {
		if s.Done && s.Judged > 0 {
			b.drawNote(rows, "No move was a mistake.", ui.Note)
		}
		return
	}
	b.drawSection(rows, "WORST MOVES", "")
	for _, i := range worst {
		v, piece := s.Verdicts[i], int(s.Turns[i].Piece)
		text := fmt.Sprintf("Piece %d: %s, costs %s", piece+1, strings.ToLower(v.Label.String()), v.Unit.Amount(v.Loss))
		if b.drawTextRow(rows, "", text, !b.playing && piece == b.cursor.Index, verdictColor(v)).Chosen {
			b.look(piece)
		}
	}
}

// drawHabits lists sentences about a side. Choosing one marks its moves on the graph, and goes to the next of them.
func (b *Screen) drawHabits(rows *paint.Rect, heading string, index int, habits []coach.Habit) {
	if len(habits) > 0 {
		b.drawSection(rows, heading, "")
	}
	for _, habit := range habits {
		marked := index == b.chosen && b.habit != nil && b.habit.Message == habit.Message
		t := b.drawTextRow(rows, "", habit.Text(), marked, ui.Violet)
		if j := b.judged(); marked && !b.playing && j != nil && slices.Contains(habit.Turns, j.Turn) {
			b.drawTimeNote(rows, j)
		}
		if !t.Chosen || len(habit.Turns) == 0 {
			continue
		}
		b.choose(index)
		turns, inOrder := b.side().Turns, slices.Sorted(slices.Values(habit.Turns))
		next := slices.IndexFunc(inOrder, func(turn int) bool { return marked && int(turns[turn].Piece) > b.index() })
		b.playing, b.habit = false, &habit
		b.goTo(int(turns[inOrder[max(next, 0)]].Piece))
	}
}
