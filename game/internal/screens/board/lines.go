package board

import (
	"cmp"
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
	text := fmt.Sprintf("%s · step %d of %d", v.name, v.step+1, len(v.Steps))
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

// reasonView is the step that one of the list's reasons speaks of, with its cells.
func (l *lineList) reasonView(i int) *lineView {
	reason := &l.reasons[i]
	v := l.lines[reason.Line]
	v.goTo(reason.Step)
	v.cells, v.reason = reason.Cells, i+1
	return &v
}

// Lines is the coach's lines from the cursor, and the one of them that is on the field.
type Lines struct {
	b       *Board
	pinned  *lineView // it is being stepped through
	pointed *lineView // in this frame; it shows in place of the pinned one
	known   knownPresses
}

func (l *Lines) onField() *lineView { return cmp.Or(l.pointed, l.pinned) }

// ofVerdict is the line after the judged move, and the better one if the coach may show it.
func (l *Lines) ofVerdict() (list lineList) {
	j, view := l.b.Timeline.Judged(), &l.b.view
	if j == nil || j.Verdict == nil || view.Coach == NoCoach {
		return list
	}
	v := j.Verdict
	add := func(index int, name string, col paint.Color) {
		list.lines = append(list.lines, lineView{
			Line: v.Lines[index], id: lineID{false, index}, name: name, color: col, first: j.Tiles, behind: j.Made,
		})
	}
	list.unit = v.Unit
	add(coach.Played, ui.Pick(j.Turn < 0, cmp.Or(view.TryName, "Yours"), "Played"), verdictColor(v))
	if v.Label != coach.Best && view.Coach == FullCoach {
		add(coach.Better, "Better", ui.Mint)
	}
	if v.BookNote.Kind != "" {
		list.reasons = append(list.reasons, coach.Reason{Message: v.BookNote, General: true})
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

// top is the search's best lines. Their reasons go by line, with those of no line last.
func (l *Lines) top() lineList {
	advice, first := l.Advice(), &l.b.Timeline.Cursor.Moment().Tiles
	list := lineList{reasons: slices.Clone(advice.Reasons), unit: advice.Unit}
	order := func(r coach.Reason) int { return ui.Pick(r.General, len(advice.Lines), r.Line) }
	slices.SortStableFunc(list.reasons, func(a, b coach.Reason) int { return order(a) - order(b) })
	for rank, line := range advice.Lines {
		list.lines = append(list.lines, lineView{
			Line: line, id: lineID{true, rank}, name: fmt.Sprint("Move ", rank+1), color: view.RankColor(rank),
			first: first, advice: advice,
		})
	}
	return list
}

// Advice is the top lines as they are shown. They stand still while one of them is stepped through.
func (l *Lines) Advice() coach.Advice {
	switch {
	case l.b.view.Coach != FullCoach:
		return coach.Advice{}
	case l.pinned != nil && l.pinned.id.top:
		return l.pinned.advice
	}
	return l.b.Timeline.Cursor.Advice
}

func (l *Lines) pin(v *lineView) {
	l.pinned, l.pointed = v, nil
	l.b.Hand.PutDown()
}

func (l *Lines) pinTop(rank int) {
	panel := &l.b.Panel
	panel.turnTo(ui.Pick(panel.linesHaveTab(), linesTab, moveTab))
	if list := l.top(); rank < len(list.lines) {
		l.pin(&list.lines[rank])
	}
}

// PinVerdict puts a line of the judged move's verdict on the field: coach.Played or coach.Better.
func (l *Lines) PinVerdict(which int) {
	l.b.view = l.b.activity.View() // which may just have changed what is shown
	l.b.Panel.turnTo(moveTab)
	if list := l.ofVerdict(); len(list.lines) > 0 {
		l.pin(&list.lines[min(which, len(list.lines)-1)])
	}
}

// Show puts moves of the activity's own on the field, such as an answer, as a line from the cursor
// that the player can step through.
func (l *Lines) Show(name string, moves []rules.Move) error {
	from := l.b.Timeline.Cursor.Moment()
	line, err := study.LineOf(from, moves)
	if err == nil {
		l.pin(&lineView{Line: line, id: lineID{index: -1}, name: name, color: ui.Mint, first: &from.Tiles})
	}
	return err
}

// pinNextReason goes through the verdict's reasons, or with no verdict those of the best line, and then lets go.
func (l *Lines) pinNextReason() {
	l.b.Panel.turnTo(moveTab)
	list, next := l.ofVerdict(), 0
	if len(list.lines) == 0 {
		list = l.top()
	}
	if l.pinned != nil {
		next = l.pinned.reason
	}
	l.pinned = nil
	for next < len(list.reasons) && list.reasons[next].General {
		next++
	}
	if next < len(list.reasons) {
		l.pin(list.reasonView(next))
	}
}

// offer shows a view while its row is pointed at, and pins it when the row is chosen. Choosing it again lets go.
func (l *Lines) offer(t ui.Interaction, v *lineView) {
	p, u := l.pinned, l.b.UI
	sameLine := p != nil && p.id == v.id
	same := sameLine && p.reason == v.reason && (p.step == v.step || !t.Clicked)
	switch by := u.Sideways(t); {
	case by != 0 && sameLine:
		p.goTo(p.step + by)
	case by != 0:
		v.goTo(v.step + by)
		l.pin(v)
	case t.Chosen && same:
		l.pinned = nil
	case t.Chosen:
		l.pin(v)
	case t.Lit && (!t.Focused || !sameLine || u.Moved):
		l.pointed = v
		if t.Focused && sameLine {
			l.pinned = nil
		}
	}
}
