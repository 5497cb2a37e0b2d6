package skill

import (
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/imported"
)

// Record is what a level is estimated from: one player's counts, of any number of games.
type Record struct{ Pieces, Attack, Ticks int64 }

// Plus is two records together.
func (r Record) Plus(other Record) Record {
	return Record{r.Pieces + other.Pieces, r.Attack + other.Attack, r.Ticks + other.Ticks}
}

// Pace is the pieces placed in a second.
func (r Record) Pace() float64 {
	return float64(r.Pieces*engine.TicksPerSecond) / float64(max(r.Ticks, 1))
}

// AttackPerMinute is in rows, before any cancelling.
func (r Record) AttackPerMinute() float64 {
	return float64(r.Attack*60*engine.TicksPerSecond) / float64(max(r.Ticks, 1))
}

// Level estimates how well the player plays.
func (r Record) Level() Level {
	// A short game says little, so it is taken together with some pieces of an intermediate.
	r = r.Plus(Record{Pieces: 20, Attack: 7, Ticks: 18 * engine.TicksPerSecond})
	perPiece := float64(r.Attack) / float64(r.Pieces)
	// Taking one's time in a game with no clock is no lack of skill.
	perMinute := perPiece * min(max(r.Pace(), 0.9), 3) * 60
	switch {
	case perMinute >= 65:
		return Expert
	case perMinute >= 36 || perPiece >= 0.45: // quads alone seldom give that much
		return Advanced
	case perMinute >= 18:
		return Intermediate
	}
	return Beginner
}

// RecordIn counts all of a player's rounds in a match, which tell more than any one of them.
func RecordIn(f *imported.File, player string) (r Record) {
	for _, g := range slices.Concat(f.Rounds...) {
		if g.Player == player && g.Verdict == imported.Matches {
			r = r.Plus(Record{g.Counted.Pieces, g.Counted.Attack, g.Frames})
		}
	}
	return r
}

// RecordOf counts a game of ours so far.
func RecordOf(g *engine.Engine) Record {
	return Record{g.Stats().Pieces, g.Stats().Attack, g.Ticks()}
}

// Standing is the level of the person who is playing here, for as long as the game stays open. The
// zero value knows none.
type Standing struct {
	level         Level
	known, chosen bool
}

// Or is the level, or an estimate while there is none.
func (s *Standing) Or(estimate Level) Level {
	if s.known {
		return s.level
	}
	return estimate
}

// Note takes the estimate from a whole game, unless a level has been chosen, and returns the level.
func (s *Standing) Note(estimate Level) Level {
	if !s.chosen {
		s.level, s.known = estimate, true
	}
	return s.level
}

// Choose sets the level, which no estimate then changes.
func (s *Standing) Choose(l Level) { *s = Standing{l, true, true} }
