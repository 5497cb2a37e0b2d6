package app

import (
	"time"

	"ghostdrop/game/internal/learn/basics"
	"ghostdrop/game/internal/learn/book"
	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/learn/insight/journal"
	"ghostdrop/game/internal/learn/puzzle"
	"ghostdrop/game/internal/learn/today"
	"ghostdrop/game/internal/learn/trainer"
	"ghostdrop/game/internal/screens/drills"
	"ghostdrop/game/internal/screens/openers"
	todayscreen "ghostdrop/game/internal/screens/today"
)

// The methods here are the Nav that leads to today's practice, and to each of its steps.

// Diary is what is remembered of each day's practice.
func (a *App) Diary() today.Diary { return today.DiaryIn(a.store) }

// OpenToday opens today's practice.
func (a *App) OpenToday() {
	a.Push(todayscreen.New(todayscreen.Needs{Frame: a.Frame, Nav: a, Diary: a.Diary(), Facts: a.practiceFacts}))
}

func (a *App) practiceFacts() (facts today.Facts, known bool) {
	games := a.ownGames()
	if games == nil {
		return facts, false
	}
	facts = today.Facts{Pieces: games.pieces, Habits: games.habits, FinesseFaults: games.faults}
	facts.DueDrills = a.DueDrills()
	if records := trainer.MemoryIn(a.store).Records(); len(records) > 0 { // or else the book need not be read
		for _, o := range records.Learning(book.InUse(), time.Now()) {
			facts.Openers = append(facts.Openers, o.Name)
		}
	}
	return facts, true
}

// RunStep implements the Nav of today's practice.
func (a *App) RunStep(step today.Step) bool {
	below, left := a.Top(), step.Count-step.Asked
	done := func(right, asked int) {
		if asked > 0 {
			a.Diary().Note(step, right, min(asked, left))
		}
		if habit, named := insight.HabitNamed(step.Habit); named && asked > 0 {
			journal.In(a.store).Note(habit, time.Now())
		}
	}
	switch step.Kind {
	case today.Lesson:
		if lesson, found := basics.Find(step.Subject); found {
			a.OpenLesson(lesson)
		}
	case today.Finesse:
		a.practiseFinesse(left, done)
	case today.Drills:
		due := a.Drills().Due(time.Now())
		due = due[:min(len(due), left)]
		sitting := drills.NewSitting(a.drillsNeeds(), due, func(right, asked int) {
			if done(right, asked); asked < left && asked >= len(due) { // the rest were solved elsewhere
				a.Diary().Skip(step)
			}
		})
		if sitting != nil {
			a.Push(sitting)
		}
	case today.Puzzles:
		if theme, err := puzzle.ParseTheme(step.Subject); err == nil {
			a.RunPuzzles(theme, left, step.Easy, done)
		}
	case today.Opener:
		if o, err := book.InUse().Find(step.Subject); err == nil {
			a.Push(openers.NewSitting(a.openersNeeds(), o, left, done))
		}
	}
	return a.Top() != below
}
