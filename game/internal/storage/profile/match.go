package profile

import (
	"fmt"
	"strconv"
	"strings"

	"ghostdrop/game/engine"
)

// MaxWins is the most wins that a match can be played to.
const MaxWins = 15

// ParseWins reads the wins that end a match, as typed.
func ParseWins(m engine.Mode, text string) (int, error) {
	if m != engine.Versus {
		return 0, fmt.Errorf("%s is not played to a number of wins: use it with the mode versus", m)
	}
	wins, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || wins < 1 || wins > MaxWins {
		return 0, fmt.Errorf("%.40q is not a number of wins: use 1 to %d", text, MaxWins)
	}
	return wins, nil
}

// Match is versus in rounds, until one side has won enough of them. The zero value is a single round.
type Match struct {
	Wins   int     // that end it
	Rounds []Round // that have ended
}

// Round is one game of a match. Side 0 is the player's, and side 1 the rival's.
type Round struct {
	Won   bool // by side 0
	Ticks int64
	Sides [2]Figures
}

// Figures is what one side did.
type Figures struct {
	Pieces, Lines, Attack, Sent, Quads, Spins, Perfects int64
	Combo, Chain                                        int64 // the longest
}

// FiguresOf picks them out of a game's count.
func FiguresOf(s engine.Stats) Figures {
	return Figures{s.Pieces, s.Lines, s.Attack, s.Sent, s.Quads, s.Spins, s.Perfects, s.Combo, s.Chain}
}

// Score is the rounds that each side has won.
func (m *Match) Score() (wins [2]int) {
	for _, r := range m.Rounds {
		if r.Won {
			wins[0]++
		} else {
			wins[1]++
		}
	}
	return wins
}

// Decided reports whether one side has won.
func (m *Match) Decided() bool {
	score := m.Score()
	return max(score[0], score[1]) >= max(m.Wins, 1)
}

// Total is the rounds taken as one, won by whoever won the last.
func (m *Match) Total() (all Round) {
	for _, r := range m.Rounds {
		all.Won, all.Ticks = r.Won, all.Ticks+r.Ticks
		for i, b := range r.Sides {
			a := all.Sides[i]
			all.Sides[i] = Figures{
				a.Pieces + b.Pieces, a.Lines + b.Lines, a.Attack + b.Attack, a.Sent + b.Sent,
				a.Quads + b.Quads, a.Spins + b.Spins, a.Perfects + b.Perfects, max(a.Combo, b.Combo), max(a.Chain, b.Chain),
			}
		}
	}
	return all
}
