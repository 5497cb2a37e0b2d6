package puzzles

import (
	"fmt"
	"slices"
	"time"

	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/puzzle"
	"ghostdrop/game/internal/screens/board"
	"ghostdrop/game/rules"
)

// A course says which puzzles a sitting sets, and keeps their results.
type course interface {
	title() string
	// next moves on to another puzzle, if there is one.
	next() (o puzzle.Order, more bool)
	// ahead is what next will likely order. If the puzzle in hand is not yet noted, it counts as solved.
	ahead(p *puzzle.Puzzle, noted bool) (o puzzle.Order, more bool)
	nextLabel() string
	// note takes the first try at a puzzle, and noteRetry a solution after that.
	note(p *puzzle.Puzzle, solved bool)
	noteRetry()
	// advises reports whether the theme's idea is given with no hint.
	advises(puzzle.Theme) bool
	status(*puzzle.Puzzle) string
	end(solved int)
}

const nextPuzzle = "Next"

// single is the course of one puzzle that counts for nothing. The others build on it.
type single struct{}

func (single) title() string                                   { return "Puzzle" }
func (single) next() (puzzle.Order, bool)                      { return puzzle.Order{}, false }
func (single) ahead(*puzzle.Puzzle, bool) (puzzle.Order, bool) { return puzzle.Order{}, false }
func (single) nextLabel() string                               { return "Done" }
func (single) note(*puzzle.Puzzle, bool)                       {}
func (single) noteRetry()                                      {}
func (single) advises(puzzle.Theme) bool                       { return false }
func (single) status(*puzzle.Puzzle) string                    { return "" }
func (single) end(int)                                         {}

// NewSingle sets one puzzle, such as a link's.
func NewSingle(n Needs, p *puzzle.Puzzle) *board.Board {
	s := newSitting(n, single{})
	s.set(p)
	return s.board
}

// daily is the course of today's puzzle.
type daily struct {
	single
	memory   puzzle.Memory
	day      puzzle.Day
	progress *puzzle.Progress
	begun    bool
}

// NewDaily sets today's puzzle.
func NewDaily(n Needs) *board.Board {
	return newSitting(n, &daily{memory: n.Memory, day: puzzle.Today(), progress: n.Memory.Progress()}).start()
}

func (d *daily) title() string { return "Puzzle of " + d.day.Time().Format("2 January") }

func (d *daily) next() (puzzle.Order, bool) {
	more := !d.begun
	d.begun = true
	return d.day.Order(), more
}

func (d *daily) note(_ *puzzle.Puzzle, solved bool) { d.progress = d.memory.NoteDay(d.day, solved) }

func (d *daily) noteRetry() { d.note(nil, true) }

func (d *daily) status(*puzzle.Puzzle) string { return dayStatus(d.progress, d.day) }

func dayStatus(p *puzzle.Progress, day puzzle.Day) string {
	streak := wording.Plural(p.Streak(day), "day") + " in a row."
	switch p.Days[day] {
	case puzzle.SolvedAtOnce:
		return "Solved at the first try. " + streak
	case puzzle.SolvedLater:
		return "Solved. " + streak
	}
	return ui.Pick(p.Streak(day) > 0, streak+" Solve it to go on.", "The same puzzle for everybody today.")
}

// Series is puzzles at the player's rating.
type Series struct {
	Theme puzzle.Theme // "" for all of them in turn
	Count int          // 0 for no end
	Easy  bool         // from the very easiest up, whatever the rating
	// Done, if set, is told on closing how many were solved at the first try, of those that were gone through.
	Done func(solved, asked int)
}

type series struct {
	single
	Series
	n        Needs
	progress *puzzle.Progress
	own      ownBoards
	recent   []rules.Board
	seed     uint64
	number   int // of the puzzle in hand, from 1
	asked    int
	change   string // of the rating, by the puzzle in hand
}

// NewSeries sets rated puzzles.
func NewSeries(n Needs, s Series) *board.Board {
	return newSitting(n, &series{Series: s, n: n, progress: n.Memory.Progress(), seed: n.NewSeed()}).start()
}

func (s *series) title() string {
	name := ui.Pick(s.Theme == "", "Mixed", s.Theme.Title())
	if s.Count > 0 {
		return fmt.Sprintf("%s: %d of %d", name, s.number, s.Count)
	}
	return name + " puzzles"
}

func (s *series) isLast() bool { return s.Count > 0 && s.number == s.Count }

func (s *series) nextLabel() string { return ui.Pick(s.isLast(), "Finish", nextPuzzle) }

// order is for the puzzle after the one in hand.
func (s *series) order() puzzle.Order {
	o := puzzle.Order{Theme: s.Theme, League: s.n.league(), Seed: s.seed + uint64(s.number), Recent: s.recent}
	if own := s.own.latest(s.n.Library, s.seed); s.number%2 == 0 && !s.Easy { // by turns with the ranks'
		o.Own = own
	}
	if o.Theme == "" {
		themes := puzzle.ThemesUnder(o.League)
		o.Theme = themes[o.Seed%uint64(len(themes))]
	}
	if o.Rating = s.progress.Skill(o.Theme).Target(); s.Easy {
		const perPuzzle = 60
		o.Rating = min(puzzle.MinRating+perPuzzle*s.number, puzzle.Easiest)
	}
	return o
}

func (s *series) next() (puzzle.Order, bool) {
	if s.asked = s.number; s.isLast() {
		return puzzle.Order{}, false
	}
	o := s.order()
	s.number, s.change = s.number+1, ""
	return o, true
}

func (s *series) ahead(p *puzzle.Puzzle, noted bool) (puzzle.Order, bool) {
	const remembered = 40
	if !noted {
		s.recent = slices.Concat(s.recent[max(len(s.recent)-remembered, 0):], []rules.Board{p.Start().Position.Board})
	}
	o := s.order()
	if !noted && !s.Easy && o.Theme == p.Theme {
		o.Rating = s.progress.Skill(p.Theme).After(p.Rating, true).Target()
	}
	return o, !s.isLast()
}

func (s *series) note(p *puzzle.Puzzle, solved bool) {
	before := s.progress.Skill(p.Theme).Rating
	s.progress, s.asked = s.n.Memory.Note(p, solved, time.Now()), s.number
	s.change = fmt.Sprintf(" (%+d)", s.progress.Skill(p.Theme).Rating-before)
}

func (s *series) advises(t puzzle.Theme) bool { return s.Easy || s.progress.Skill(t).Solved < 3 }

func (s *series) status(p *puzzle.Puzzle) string {
	return fmt.Sprintf("%s: your rating is %d%s", p.Theme.Title(), s.progress.Skill(p.Theme).Rating, s.change)
}

func (s *series) end(solved int) {
	s.own.stop()
	if s.Done != nil {
		s.Done(solved, s.asked)
	}
}
