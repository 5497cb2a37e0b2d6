package train

import (
	"slices"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/learn/basics"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/rules"
)

// lessonList is the screen that lists the lessons for newcomers.
type lessonList struct {
	Needs
	passed []string
	scroll ui.Scroll
}

func (s *Screen) openLessons() { s.Nav.Push(&lessonList{Needs: s.Needs, passed: s.progress.Passed}) }

func (l *lessonList) Resume() { l.passed = l.Diary.Progress().Passed }

func (l *lessonList) Report(state *host.State) { *state = host.State{Scene: "lessons"} }

func (l *lessonList) Update() {
	pictures := [...]rules.Piece{rules.L, rules.I, rules.T}
	room, leave := l.UI.Page("First steps", 640)
	l.UI.List(&l.scroll, room, func(rows *paint.Rect) {
		for i, lesson := range basics.Lessons() {
			news := ui.Pick(slices.Contains(l.passed, lesson.ID), "passed", "")
			w := way{pictures[i%len(pictures)], lesson.Name, lesson.About, news, func() { l.Nav.OpenLesson(lesson) }}
			w.draw(l.Frame, rows.CutTop(max(w.height(l.Frame, rows.W), 72), ui.Gap))
		}
	})
	if leave {
		l.Nav.Leave(l)
	}
}
