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
	"io"
	"regexp"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/imported"
)

// MaxSize is the most bytes that a file may have, unpacked.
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

// keyPattern has a key that comes early in each shape, or in the API's answer.
var keyPattern = regexp.MustCompile(`"(gamemode|gametype|ismulti|endcontext|leaderboard|replays?|events|success)"\s*:`)

// Recognize reports whether a text, by its head, may be a replay. Read has the last word.
func Recognize(head []byte) bool {
	return bytes.HasPrefix(bytes.TrimSpace(head), []byte("{")) && keyPattern.Match(head)
}

// Read opens a file's text, which is UTF-8, and checks each of its games. It calls pause every
// fraction of a millisecond, and an error from there stops it.
func Read(text io.Reader, pause func() error) (*imported.File, error) {
	r := reader{stream: newStream(text, pause)}
	if err := r.readFile(); err != nil {
		return nil, err
	}
	file := &imported.File{Site: "TETR.IO", Mode: r.importedMode(), Played: r.played}
	var playable []*game
	var total int64
	for _, round := range r.rounds {
		var games imported.Round
		for side, g := range round.games {
			if err := pause(); err != nil {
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
		if err := g.check(r.played, pause); err != nil {
			return nil, err
		}
	}
	return file, nil
}
