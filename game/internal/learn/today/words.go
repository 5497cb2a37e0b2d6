package today

import (
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/basics"
	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/learn/puzzle"
)

// Name is the step in a few words.
func (s *Step) Name() string {
	switch s.Kind {
	case Lesson:
		lesson, _ := basics.Find(s.Subject)
		return lesson.Name
	case Drills:
		return wording.Plural(s.Count, "drill")
	case Puzzles:
		return puzzle.Theme(s.Subject).Title() + " · " + wording.Plural(s.Count, "puzzle")
	case Opener:
		return s.Subject + " · " + wording.Plural(s.Count, "run")
	}
	return wording.Capital(string(s.Kind))
}

// Reason says why the plan has the step.
func (s *Step) Reason() string {
	if habit, found := insight.HabitNamed(s.Habit); found {
		return "Among your costliest habits: " + habit.Title() + "."
	}
	switch s.Kind {
	case Lesson:
		lesson, _ := basics.Find(s.Subject)
		return lesson.About
	case Finesse:
		return "The placements that cost you extra presses in your games."
	case Drills:
		return "Mistakes from your games that it is time to try again."
	case Opener:
		return "An opener that you are learning."
	}
	if s.Easy {
		return "Short ones, of one or two moves."
	}
	return "Another theme each day, to keep them all fresh."
}

// Minutes is seconds as a rough time, such as "about 3 minutes".
func Minutes(seconds int) string { return "about " + wording.Plural(max((seconds+30)/60, 1), "minute") }
