// Package ttr opens TETR.IO's replay files: .ttr for a solo game and .ttrm for a match.
//
// A file holds keys and their times, not placements, so each player's round is simulated frame by
// frame and then checked against the counts and the final board that the file states. Kicks, spins,
// attack and cancelling are those of package rules; the bag, the holes and the handling are the
// format's own.
//
// The simulation is in float64, as the original is. Each product that feeds a sum is wrapped in
// float64(), which forbids a fused multiply-add and so keeps every platform in step.
package ttr

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"time"

	"ghostdrop/game/engine"
)

// MaxSize is the most bytes that a file may have, packed or unpacked.
const MaxSize = 32 << 20

// These keep a small file from asking for much time or memory.
const (
	framesPerHour = 3600 * engine.TicksPerSecond
	maxGameHours  = 2
	maxFileHours  = 48 // of all players together
	maxGames      = 4000
	maxEvents     = 1_000_000
	maxRows       = 1000 // of garbage, waiting at once
	maxPackets    = 100  // likewise
)

// File is an opened replay.
type File struct {
	Mode   string    // as the file names it: "league", "40l", "blitz", or "" for a room
	Played time.Time // zero if the file does not say
	Rounds []Round   // at least one
}

// Round has a game for each player, in the file's order, which changes from round to round.
type Round []*Game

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
	Player  string // safe to show
	Won     bool
	Frames  int64
	Stated  Counts // by the file
	Counted Counts // by the simulation; zero if it was refused
	Verdict Verdict
	Reason  string // for any verdict but Matches

	recorded recording
	settings settings
	rival    *Game // nil in a solo game
}

// Recognize reports whether a file is meant as a replay of this format, by its name or its start.
func Recognize(name string, data []byte) bool {
	name = strings.TrimSuffix(strings.ToLower(name), ".gz")
	if strings.HasSuffix(name, ".ttr") || strings.HasSuffix(name, ".ttrm") || bytes.HasPrefix(data, gzipMagic) {
		return true // no other file of the game's may be gzipped
	}
	head := bytes.ReplaceAll(data[:min(len(data), 4096)], []byte{0}, nil) // UTF-16 too
	return slices.ContainsFunc([]string{"gamemode", "gametype", "endcontext", "leaderboard", "replays", "events"}, func(key string) bool {
		return bytes.Contains(head, []byte(`"`+key+`":`))
	})
}

// Read opens a file, plain or gzipped, and checks each of its games.
func Read(data []byte) (*File, error) { return read(data, func(float64) error { return nil }) }

// readingShare is about how much of the time goes to the JSON, and not to the simulation.
const readingShare = 0.9

// read tells progress, every fraction of a millisecond, how far it is. An error from there stops it.
func read(data []byte, progress func(done float64) error) (*File, error) {
	s, err := newStream(data, func(done float64) error { return progress(done * readingShare) })
	if err != nil {
		return nil, err
	}
	r := reader{stream: s, file: new(File)}
	if err := r.readFile(); err != nil {
		return nil, err
	}
	var total, done int64
	for _, round := range r.file.Rounds {
		for side, g := range round {
			if err := progress(readingShare); err != nil {
				return nil, err
			}
			if len(round) == 2 {
				g.rival = round[1-side]
			}
			g.prepare(side, len(round), r.file.Played)
			if g.Verdict != Refused {
				total += g.Frames + 1
			}
		}
	}
	if total > maxFileHours*framesPerHour {
		return nil, fmt.Errorf("the replay is longer than the limit of %d hours: check that this is the right file", maxFileHours)
	}
	for _, g := range slices.Concat(r.file.Rounds...) {
		if g.Verdict == Refused {
			continue
		}
		err := g.check(func(frame int64) error {
			return progress(readingShare + (1-readingShare)*float64(done+frame)/float64(total))
		})
		if err != nil {
			return nil, err
		}
		done += g.Frames
	}
	return r.file, nil
}

// Verdict is the worst among the round's games, with its reason.
func (r Round) Verdict() (worst Verdict, reason string) {
	for _, g := range r {
		if g.Verdict > worst {
			worst, reason = g.Verdict, g.Reason
		}
	}
	return worst, reason
}

// Kind names the file's mode for a person.
func (f *File) Kind() string {
	switch {
	case f.Mode == "league":
		return "League match"
	case len(f.Rounds[0]) > 1:
		return "Match"
	case f.Mode == "40l":
		return "40 lines"
	case f.Mode == "blitz":
		return "Blitz"
	}
	return "Solo game"
}

// BySide is a round with its players on the sides that they have in the first.
func (f *File) BySide(round int) Round {
	games := f.Rounds[round]
	if len(games) == 2 && games[1].Player == f.Rounds[0][0].Player && games[0].Player != games[1].Player {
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
