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
	"slices"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/imported"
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

// game is one player's round, with what it takes to simulate it.
type game struct {
	imported.Game
	recorded recording
	settings settings
	rival    *game // nil in a solo game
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
func Read(data []byte) (*File, error) { return ReadInSlices(data, func(float64) error { return nil }) }

// readingShare is about how much of the time goes to the JSON, and not to the simulation.
const readingShare = 0.9

// ReadInSlices tells progress, every fraction of a millisecond, how far it is. An error from there stops it.
func ReadInSlices(data []byte, progress func(done float64) error) (*File, error) {
	s, err := newStream(data, func(done float64) error { return progress(done * readingShare) })
	if err != nil {
		return nil, err
	}
	r := reader{stream: s}
	if err := r.readFile(); err != nil {
		return nil, err
	}
	file := &imported.File{Site: "TETR.IO", Mode: r.importedMode(), Played: r.played}
	var playable []*game
	var total, done int64
	for _, round := range r.rounds {
		var games imported.Round
		for side, g := range round.games {
			if err := progress(readingShare); err != nil {
				return nil, err
			}
			if len(round.games) == 2 {
				g.rival = round.games[1-side]
			}
			g.prepare(&r.header, len(round.games))
			if g.Verdict != imported.Refused {
				playable, total = append(playable, g), total+g.Frames+1
			}
			games = append(games, &g.Game)
		}
		r.completeEntries(round)
		round.namePlayers()
		file.Rounds = append(file.Rounds, games)
	}
	if total > maxFileHours*framesPerHour {
		return nil, overLimit("the replay is longer than the limit of %d hours", maxFileHours)
	}
	for _, g := range playable {
		err := g.check(r.played, func() error {
			return progress(readingShare + (1-readingShare)*float64(done)/float64(total))
		})
		if err != nil {
			return nil, err
		}
		done += g.Frames
	}
	return file, nil
}
