// Package imported is a replay from another game once it has been read and checked: the one form
// in which the screens, the commands and the coach meet it, whichever site it came from.
package imported

import (
	"slices"
	"strings"
	"time"
	"unicode"

	"ghostdrop/game/engine"
)

// File is an opened replay.
type File struct {
	Site   string // "TETR.IO" or "Jstris"
	Mode   Mode
	Played time.Time // zero if the file does not say
	Rounds []Round   // at least one
}

// Mode is what was played.
type Mode uint8

// The modes.
const (
	Custom Mode = iota // any solo game that is none of the others
	League
	Room
	FortyLines
	Blitz
	QuickPlay
	Sprint
	CheeseRace
	Ultra
)

var modeNames = [...]string{
	Custom: "Solo game", League: "League match", Room: "Match", FortyLines: "40 lines", Blitz: "Blitz",
	QuickPlay: "Quick Play", Sprint: "Sprint", CheeseRace: "Cheese race", Ultra: "Ultra",
}

// Kind names the file's mode for a person.
func (f *File) Kind() string { return modeNames[f.Mode] }

// BySide is a round with its players on the sides that they have in the first.
func (f *File) BySide(round int) Round {
	games, left := f.Rounds[round], f.Rounds[0][0].Player
	if len(games) == 2 && games[1].Player == left && games[0].Player != left {
		return Round{games[1], games[0]}
	}
	return games
}

// Players lists the names in the file, in the order in which they first appear.
func (f *File) Players() (names []string) {
	seen := map[string]bool{}
	for _, g := range slices.Concat(f.Rounds...) {
		if !seen[g.Player] {
			seen[g.Player], names = true, append(names, g.Player)
		}
	}
	return names
}

// Wins counts the rounds that a player won.
func (f *File) Wins(player string) (wins int) {
	for _, g := range slices.Concat(f.Rounds...) {
		if g.Player == player && g.Won {
			wins++
		}
	}
	return wins
}

// Unplayable reports whether every round is refused.
func (f *File) Unplayable() bool { return !slices.ContainsFunc(f.Rounds, Round.Playable) }

// Round has a game for each player, in the file's order, which changes from round to round.
type Round []*Game

// Verdict is the worst among the round's games, with its reason.
func (r Round) Verdict() (worst Verdict, reason string) {
	for _, g := range r {
		if g.Verdict > worst {
			worst, reason = g.Verdict, g.Reason
		}
	}
	return worst, reason
}

// Playable reports whether none of the round's games is refused.
func (r Round) Playable() bool {
	verdict, _ := r.Verdict()
	return verdict != Refused
}

// Verdict is how a game's simulation compares with its file.
type Verdict uint8

// The verdicts, from best to worst.
const (
	Matches Verdict = iota
	Differs         // it plays, but not as it was played
	Refused         // it cannot be played
)

// Game is one player's round.
type Game struct {
	Player    string      // safe to show
	Mode      engine.Mode // the one of ours that is most like it
	Won       bool
	ToppedOut bool // on its field; a round can also be lost by leaving it
	Frames    int64
	Stated    Counts // by the file, or as Counted if it states none
	Counted   Counts // by the simulation; zero if it was refused
	Verdict   Verdict
	Reason    string // for any verdict but Matches
	// Opening is a hash of the first OpeningPieces and their times, which tells a round of a match
	// from all others. It is 0 if there were fewer, and need not be set for a solo game.
	Opening uint64

	Recording // nil if it was refused
}

// OpeningPieces is how many placements a game's Opening is of.
const OpeningPieces = 10

// Refuse marks a game as one that cannot be played.
func (g *Game) Refuse(reason string) {
	g.Verdict, g.Reason, g.Counted, g.Recording = Refused, reason, Counts{}, nil
}

// Counts is a game's figures. A solo game has no attack.
type Counts struct {
	Pieces, Lines, Score int64
	Attack, Sent         int64 // rows, before and after cancelling
	Dug                  int64 // garbage rows cleared
	Combo, Chain         int64 // the longest runs of clears, and of difficult clears
}

const longestName = 32

// PlainText makes a file's text safe to show, on a screen or in a terminal: short, on one line,
// and with no character that steers the cursor or the direction of writing.
func PlainText(text string) string {
	var plain []rune
	for _, letter := range strings.TrimSpace(text) {
		if len(plain) == longestName {
			return string(plain[:longestName-1]) + "…"
		}
		if !unicode.IsPrint(letter) {
			letter = '?'
		}
		plain = append(plain, letter)
	}
	return string(plain)
}
