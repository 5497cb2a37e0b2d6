// Package today makes about ten minutes of practice from what a player needs most, and remembers
// how far they have come. It draws nothing.
package today

import (
	"slices"
	"time"

	"ghostdrop/game/internal/learn/basics"
	"ghostdrop/game/internal/learn/finesse"
	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/learn/puzzle"
)

// Kind is a way to practise. Its value is stored.
type Kind string

// The kinds, in the order in which a plan has them.
const (
	Lesson  Kind = "lesson"
	Finesse Kind = "finesse"
	Drills  Kind = "drills"
	Puzzles Kind = "puzzles"
	Opener  Kind = "opener"
)

// Step is one part of a plan.
type Step struct {
	Kind    Kind
	Subject string // a lesson's ID, a theme or an opener's name
	Habit   string // the name of the insight.Habit that it is for, if any
	Count   int    // of drills, puzzles, targets or runs; 1 for a lesson
	Easy    bool   // its puzzles are for a newcomer

	Asked, Right int
	Skipped      bool
}

// Left is how much of the step is still to do.
func (s *Step) Left() int {
	if s.Skipped {
		return 0
	}
	return max(s.Count-s.Asked, 0)
}

// secondsEach is a guess at one of each kind, with the time to read its answer.
var secondsEach = map[Kind]int{Finesse: 4, Drills: 20, Puzzles: 25, Opener: 40}

// Seconds is about how long so many of the step's drills, puzzles, targets or runs take.
func (s *Step) Seconds(count int) int {
	if lesson, found := basics.Find(s.Subject); s.Kind == Lesson && found {
		return count * lesson.Seconds
	}
	return count * secondsEach[s.Kind]
}

// Plan is one day's steps.
type Plan struct {
	Day   Day
	Steps []Step
}

// Next is the first step with something left to do, or -1 once there is none.
func (p *Plan) Next() int {
	return slices.IndexFunc(p.Steps, func(s Step) bool { return s.Left() > 0 })
}

// Seconds is about how long the plan takes, and how much of that is left.
func (p *Plan) Seconds() (left, all int) {
	for _, s := range p.Steps {
		left, all = left+s.Seconds(s.Left()), all+s.Seconds(s.Count)
	}
	return left, all
}

// Practised reports whether any step was done to its end.
func (p *Plan) Practised() bool {
	return slices.ContainsFunc(p.Steps, func(s Step) bool { return s.Asked >= s.Count })
}

// Facts is what a plan is made from.
type Facts struct {
	Pieces        int64           // that the player has placed in their games
	Habits        []insight.Habit // the costliest first
	FinesseFaults int             // in their latest games
	DueDrills     int
	Openers       []string // those that are due, and then those that are being learnt
}

const (
	planSeconds = 600
	// Somebody who has placed fewer pieces, which is a few short games, is a newcomer.
	newcomerPieces = 500
	leastFaults    = 10 // for finesse to be worth a step
	mostDrills     = 10
	mostOpeners    = 2
	openerRuns     = 2
	leastPuzzles   = 3 // for a theme to be worth a step
)

// Make plans a day. met is the lessons that the player has passed or skipped.
func Make(day Day, facts Facts, met []string) Plan {
	p, newcomer := Plan{Day: day}, facts.Pieces < newcomerPieces
	for _, lesson := range basics.Lessons() {
		if newcomer && !slices.Contains(met, lesson.ID) {
			p.Steps = append(p.Steps, Step{Kind: Lesson, Subject: lesson.ID, Count: 1})
		}
	}
	byFingers := slices.IndexFunc(facts.Habits, func(h insight.Habit) bool { return h.Theme() == insight.FinesseTheme })
	if byFingers >= 0 {
		p.add(Step{Kind: Finesse, Habit: facts.Habits[byFingers].String(), Count: finesse.SetSize}, finesse.SetSize)
	} else if facts.FinesseFaults >= leastFaults && !newcomer {
		p.add(Step{Kind: Finesse, Count: finesse.SetSize}, finesse.SetSize)
	}
	p.add(Step{Kind: Drills, Count: min(facts.DueDrills, mostDrills)}, 1)
	puzzlesAt := len(p.Steps)
	for _, name := range facts.Openers[:min(len(facts.Openers), mostOpeners)] {
		p.add(Step{Kind: Opener, Subject: name, Count: openerRuns}, openerRuns)
	}
	puzzles := share(themesFor(day, facts.Habits, newcomer), p.room(&Step{Kind: Puzzles}))
	p.Steps = slices.Insert(p.Steps, puzzlesAt, puzzles...)
	return p
}

// room is how many of a step's kind the plan still has time for.
func (p *Plan) room(s *Step) int {
	_, planned := p.Seconds()
	return max(planSeconds-planned, 0) / s.Seconds(1)
}

// add cuts a step down to the time that is left, and leaves it out if that is less than least.
func (p *Plan) add(s Step, least int) {
	if s.Count = min(s.Count, p.room(&s)); s.Count >= least {
		p.Steps = append(p.Steps, s)
	}
}

// themesFor has a step for each theme of the habits. Other themes make that up to three, in turn by the day.
func themesFor(day Day, habits []insight.Habit, newcomer bool) (steps []Step) {
	const most = 3
	add := func(theme, habit string) {
		known := slices.ContainsFunc(steps, func(s Step) bool { return s.Subject == theme })
		if !known && len(steps) < most && theme != insight.FinesseTheme {
			steps = append(steps, Step{Kind: Puzzles, Subject: theme, Habit: habit, Easy: newcomer})
		}
	}
	for _, h := range habits {
		add(h.Theme(), h.String())
	}
	if newcomer { // what the lessons have taught, and then what needs no lesson
		for _, theme := range []puzzle.Theme{puzzle.Quad, puzzle.TSpinDouble, puzzle.Dig} {
			add(string(theme), "")
		}
	}
	others := puzzle.Themes()
	for i := range others {
		add(string(others[(max(day.number(), 0)*most+i)%len(others)]), "")
	}
	return steps
}

// share deals so many puzzles out among themes, in rounds. Beside a habit's theme, another sits some out.
func share(themes []Step, puzzles int) []Step {
	if puzzles < 2 {
		return nil
	}
	themes = themes[:min(len(themes), max(puzzles/leastPuzzles, 1))]
	for dealt, round := 0, 0; dealt < puzzles; round++ {
		for i := range themes {
			waits := round >= leastPuzzles && round%2 == 1 && themes[i].Habit == "" && themes[0].Habit != ""
			if dealt < puzzles && !waits {
				themes[i].Count++
				dealt++
			}
		}
	}
	return themes
}

// Day is a date on the player's own calendar, such as "2026-12-25". Days sort as text.
type Day string

// DayOf is the day of a time, where that time is.
func DayOf(t time.Time) Day { return Day(t.Format(time.DateOnly)) }

// Time is the day's start in UTC, where every day is as long as any other.
func (d Day) Time() time.Time {
	t, _ := time.Parse(time.DateOnly, string(d)) // a damaged day is one long ago
	return t
}

// Plus is so many days later.
func (d Day) Plus(days int) Day { return DayOf(d.Time().AddDate(0, 0, days)) }

func (d Day) number() int { return int(d.Time().Unix() / (24 * 3600)) }
