// Package insight tells from many games whether a player is improving, why they lose, and what to
// practise. Each side of a round is summed up once, and all else is counted from those summaries. It
// draws nothing and stores nothing. docs/maintainers/insights.md has the method.
package insight

import (
	"time"

	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// Match is one stored game or match, from the side of the player whose insights are wanted.
type Match struct {
	ID       string // whatever finds it again
	Played   time.Time
	Opponent string // "" if there was none
	// Assisted tells that the AI, hints, undo, a set position or a known seed helped.
	Assisted bool
	Rounds   []Round
}

// Round is one of a match's rounds. A game played alone is a match of one.
type Round struct {
	Index int // among the match's, from 0
	Own   *Summary
	Rival *Summary // nil if there was none. It needs no verdicts.
}

// Summary is one player's side of one round. Summarize fills it with no search, and WithVerdicts adds
// the rest.
type Summary struct {
	Goal   rules.GoalKind
	Target int32 // the rows to clear in a sprint or a dig
	Family skill.Family
	// Won is for a round against a rival, and Finished for a sprint or a dig.
	Won, ToppedOut, Finished bool

	// Cause is that of the player's own top-out, and CausePiece is where it shows, from 0.
	Cause      Cause
	CausePiece int32

	Opener         string // of the book, or ""
	OpenerFinished bool

	Phases [phaseCount]PhaseCounts
	Counts [countKinds]int32
	Habits [habitCount]HabitCounts
	// spots stay packed, as they are a third of a summary and a report reads none.
	spots []byte

	// Reviewed tells that the verdicts are in, as given at Level.
	Reviewed bool
	Level    skill.Level
	// FatalMisdrop tells that the top-out goes back to a misdrop, whatever Cause followed.
	FatalMisdrop bool
	// Examples has the round's clearest case of each habit that cost anything.
	Examples []Example
}

// Phase is a part of a round.
type Phase uint8

// The phases.
const (
	Opening  Phase = iota // the first two bags of a match
	Building              // with little or no garbage in the field
	Digging
	phaseCount
)

// PhaseCounts is the sums over a phase's placements.
type PhaseCounts struct {
	Pieces, Ticks, Attack, Dug int32
	Accuracy                   int32 // of the verdicts, each from 0 to 100
}

// Count names one of a summary's Counts. Summaries store them in this order.
type Count uint8

// The counts.
const (
	Singles Count = iota
	Doubles
	Triples
	Quads
	TSpinSingles
	TSpinDoubles
	TSpinTriples
	OtherSpins // minis, and spins of other pieces
	PerfectClears
	Ts // pieces placed
	Is
	Cancelled // rows
	Risen
	DiggingPieces // those that cleared garbage
	Surges
	SurgeRows
	countKinds
)

// HabitCounts is how a habit showed in one round.
type HabitCounts struct {
	Chances, Shown int32 // by the coach's signs
	Blamed         int32
	Cost           int32 // in hundredths of the unit of the game's goal
}

// costScale is how many of a stored cost make one of its unit.
const costScale = 100

// Example is a placement that shows a habit.
type Example struct {
	Habit Habit
	Piece int32 // how many had locked before it
	Cost  int32 // as in HabitCounts
	// Clarity is how well it teaches, up to clearest.
	Clarity uint8
	Board   rules.Board
	// Marked is the empty cells that the played move spoilt.
	Marked rules.Board
	// Better is the place that was meant, for a misdrop. It is Played for a habit that costs seconds.
	Played, Better rules.Placement
}

// Whole is the sums over every phase.
func (s *Summary) Whole() (sum PhaseCounts) {
	for _, p := range s.Phases {
		sum.Pieces, sum.Ticks, sum.Dug = sum.Pieces+p.Pieces, sum.Ticks+p.Ticks, sum.Dug+p.Dug
		sum.Attack, sum.Accuracy = sum.Attack+p.Attack, sum.Accuracy+p.Accuracy
	}
	return sum
}

// Record is what a level is estimated from.
func (s *Summary) Record() skill.Record {
	w := s.Whole()
	return skill.Record{Pieces: int64(w.Pieces), Attack: int64(w.Attack), Ticks: int64(w.Ticks)}
}
