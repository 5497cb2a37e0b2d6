package insight

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/match"
)

// measure is one figure of a player's games.
type measure struct {
	kind   string // for programs; it never changes
	name   string
	phrase string // the name in a sentence, if it is ever in one
	format Format
	better int // 1 if more is better, -1 if less is, and otherwise 0
	of     func(*Summary) tally
	// rank is a rank's figure. It is nil if the ranks have none.
	rank func(*match.Rank) float64
}

func tallyOf(part, whole int32) tally { return tally{float64(part), float64(whole)} }

func secondsOf(ticks int32) float64 { return float64(ticks) / engine.TicksPerSecond }

func (p PhaseCounts) pace() tally   { return tally{float64(p.Pieces), secondsOf(p.Ticks)} }
func (p PhaseCounts) attack() tally { return tallyOf(p.Attack, p.Pieces) }

// accuracyOf is empty for a round that is not yet reviewed.
func (s *Summary) accuracyOf(p PhaseCounts) tally {
	if !s.Reviewed {
		return tally{}
	}
	return tally{float64(p.Accuracy) / 100, float64(p.Pieces)}
}

func (s *Summary) rateOf(h Habit) tally { return tallyOf(s.Habits[h].Shown, s.Habits[h].Chances) }

func (s *Summary) lost() bool { return s.Cause != NoCause }

// wins leaves out a round that nobody won.
func (s *Summary) wins() tally {
	return tally{float64(oneIf(s.Won)), float64(oneIf(s.Won || s.lost()))}
}

// perFinish is a figure of a race, for one that was finished.
func perFinish(of func(*Summary) float64) func(*Summary) tally {
	return func(s *Summary) tally {
		if !s.Finished {
			return tally{}
		}
		return tally{of(s), 1}
	}
}

func secondsLostTo(h Habit) func(*Summary) float64 {
	return func(s *Summary) float64 { return float64(s.Habits[h].Cost) / costScale }
}

var (
	paceMeasure = measure{
		kind: "pace", name: "Pieces a second", phrase: "pace", format: hundredths, better: 1,
		of:   func(s *Summary) tally { return s.Whole().pace() },
		rank: func(r *match.Rank) float64 { return r.Speed },
	}
	attackMeasure = measure{
		kind: "attack_per_piece", name: "Attack a piece", phrase: "attack a piece", format: hundredths, better: 1,
		of:   func(s *Summary) tally { return s.Whole().attack() },
		rank: func(r *match.Rank) float64 { return r.Attack },
	}
	attackRateMeasure = measure{
		kind: "attack_per_minute", name: "Attack a minute", phrase: "attack a minute", format: tenths, better: 1,
		of:   func(s *Summary) tally { return tally{float64(s.Whole().Attack), secondsOf(s.Whole().Ticks) / 60} },
		rank: func(r *match.Rank) float64 { return 60 * r.Speed * r.Attack },
	}
	accuracyMeasure = measure{
		kind: "accuracy", name: "Accuracy", phrase: "accuracy", format: finePercent, better: 1,
		of: func(s *Summary) tally { return s.accuracyOf(s.Whole()) },
	}
	finesseMeasure = measure{
		kind: "finesse", name: "Pieces with no needless press", phrase: "finesse", format: finePercent, better: 1,
		of: func(s *Summary) tally {
			faults := s.rateOf(ExtraPresses)
			return tally{faults.whole - faults.part, faults.whole}
		},
	}
	winsMeasure = measure{
		kind: "wins", name: "Rounds won", phrase: "rounds won", format: percent, better: 1, of: (*Summary).wins,
	}
	timeMeasure = measure{
		kind: "seconds", name: "Time to finish", phrase: "time", format: inSeconds, better: -1,
		of: perFinish(func(s *Summary) float64 { return secondsOf(s.Whole().Ticks) }),
	}
	piecesMeasure = measure{
		kind: "pieces", name: "Pieces to finish", phrase: "pieces used", format: tenths, better: -1,
		of: perFinish(func(s *Summary) float64 { return float64(s.Whole().Pieces) }),
	}
	pausesMeasure = measure{
		kind: "pauses", name: "Time lost to pauses", phrase: "pauses", format: inSeconds, better: -1,
		of: perFinish(secondsLostTo(Pauses)),
	}
)
