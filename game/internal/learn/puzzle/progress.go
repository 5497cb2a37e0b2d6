package puzzle

import (
	"cmp"
	"math"
	"slices"
	"time"

	"ghostdrop/assets/datafile"
	"ghostdrop/game/internal/storage/store"
)

// Skill is a player's record in one theme.
type Skill struct {
	Rating        int
	Tried, Solved int
	Time          int64 // of the last try, in Unix seconds
}

const (
	firstRating = 850
	// margin is how far below their rating a player solves three puzzles in four: 400 × log10(3).
	margin = 191
)

// Target is the rating of the puzzles to set.
func (s Skill) Target() int { return s.Rating - margin }

// After is the record after a puzzle, by Elo's rule. Its steps start long, and shorten to a floor.
func (s Skill) After(puzzleRating int, solved bool) Skill {
	const firstStep, halvedAfter, leastStep = 300, 8, 48
	step := max(firstStep*halvedAfter/float64(halvedAfter+s.Tried), leastStep)
	expected := 1 / (1 + math.Pow(10, float64(puzzleRating-s.Rating)/400))
	s.Rating += int(math.Round(step * (float64(oneIf(solved)) - expected)))
	s.Rating = min(max(s.Rating, MinRating), MaxRating+margin)
	s.Tried, s.Solved = s.Tried+1, s.Solved+oneIf(solved)
	return s
}

// DayResult is how far a player came with a day's puzzle.
type DayResult uint8

// The results. A day's never goes back to an earlier one.
const (
	Untried DayResult = iota
	Missed
	SolvedLater // after a miss, or with help
	SolvedAtOnce
)

// RushRecord is one rush.
type RushRecord struct {
	Score int
	Time  int64 // in Unix seconds
}

const keptRushes = 10

// Progress is all that is kept of a player's puzzles.
type Progress struct {
	Skills map[Theme]Skill
	Days   map[Day]DayResult
	Rushes []RushRecord // the best first
}

// Skill is the record in a theme. One that was never tried starts a little below the others.
func (p *Progress) Skill(t Theme) Skill {
	if s, tried := p.Skills[t]; tried {
		return s
	}
	sum := 2 * firstRating
	for _, s := range p.Skills {
		sum += s.Rating
	}
	return Skill{Rating: sum / (2 + len(p.Skills))}
}

// Streak counts the days in a row whose puzzle was solved, up to today, or yesterday if today's still waits.
func (p *Progress) Streak(today Day) (days int) {
	for day := today - Day(oneIf(p.Days[today] < SolvedLater)); p.Days[day] >= SolvedLater; day-- {
		days++
	}
	return days
}

// BestRush is the highest score, or 0.
func (p *Progress) BestRush() int {
	if len(p.Rushes) == 0 {
		return 0
	}
	return p.Rushes[0].Score
}

func (p *Progress) addRushes(more ...RushRecord) {
	p.Rushes = append(p.Rushes, more...)
	slices.SortFunc(p.Rushes, func(a, b RushRecord) int { return cmp.Or(b.Score-a.Score, cmp.Compare(a.Time, b.Time)) })
	p.Rushes = slices.Compact(p.Rushes)
	p.Rushes = p.Rushes[:min(len(p.Rushes), keptRushes)]
}

// Memory is the stored progress. It holds nothing itself, so it sees what other tabs have done.
type Memory struct{ store *store.Store }

// MemoryIn is the progress in a store.
func MemoryIn(s *store.Store) Memory { return Memory{s} }

// Progress reads the store, so it is not for every frame.
func (m Memory) Progress() *Progress {
	var file fileV1
	m.store.Load(fileName, newestVersion, &file)
	return file.live()
}

func (m Memory) update(change func(*Progress)) *Progress {
	file := store.Update(m.store, fileName, newestVersion, func(file *fileV1) {
		p := file.live()
		change(p)
		*file = newFileV1(p)
	})
	return file.live()
}

// Note rates the player's first try at a puzzle.
func (m Memory) Note(tried *Puzzle, solved bool, now time.Time) *Progress {
	theme, rating := tried.Theme, tried.Rating
	return m.update(func(p *Progress) {
		s := p.Skill(theme).After(rating, solved)
		s.Time = now.Unix()
		p.Skills[theme] = s
	})
}

// NoteDay keeps a try at a day's puzzle. Only the first can solve it at once.
func (m Memory) NoteDay(day Day, solved bool) *Progress {
	if solved { // a streak is lost if Safari clears an idle site
		m.store.AskOnceToKeep()
	}
	return m.update(func(p *Progress) {
		result := Missed
		if solved {
			result = SolvedLater + DayResult(oneIf(p.Days[day] == Untried))
		}
		p.Days[day] = max(p.Days[day], result)
	})
}

// NoteRush keeps a rush's score, if it is among the best.
func (m Memory) NoteRush(r RushRecord) *Progress {
	return m.update(func(p *Progress) { p.addRushes(r) })
}

// FileName implements profile.Merger.
func (Memory) FileName() string { return fileName }

// Merge takes in a backup's days and rushes, and in each theme the record that has more tries.
func (m Memory) Merge(backups store.File) error {
	var file fileV1
	if err := datafile.Decode(backups.Data, store.MaxBackupSize, newestVersion, &file); err != nil {
		return err
	}
	theirs := file.live()
	m.update(func(p *Progress) {
		for theme, s := range theirs.Skills {
			if ours := p.Skills[theme]; cmp.Or(s.Tried-ours.Tried, cmp.Compare(s.Time, ours.Time)) > 0 {
				p.Skills[theme] = s
			}
		}
		for day, result := range theirs.Days {
			p.Days[day] = max(p.Days[day], result)
		}
		p.addRushes(theirs.Rushes...)
	})
	return nil
}
