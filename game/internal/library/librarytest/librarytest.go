// Package librarytest makes games for tests of the library and its screens.
package librarytest

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/platform/files"
)

// Sample is a test file of another package, unpacked. Its path starts at the folder game.
func Sample(t testing.TB, path string) files.File {
	t.Helper()
	for up := "."; len(up) < 30; up = filepath.Join(up, "..") {
		for item := range formats.Unpack([]files.File{files.OfPath(filepath.Join(up, path))}, nil) {
			if item.Err == nil {
				return files.File{Name: filepath.Base(path), Data: item.Text}
			}
		}
	}
	t.Fatalf("there is no %s", path)
	return files.File{}
}

// Day is noon on a day of March 2025.
func Day(day int) time.Time { return time.Date(2025, time.March, day, 12, 0, 0, 0, time.UTC) }

// Match is a TETR.IO match of three rounds, which the winner takes by two to one.
func Match(t testing.TB, winner, loser string, played time.Time) files.File {
	t.Helper()
	quoted := func(name string) string {
		text, _ := json.Marshal(name) // a string always encodes
		return string(text)
	}
	text := string(Sample(t, "internal/formats/ttr/testdata/match.ttrm.gz").Data)
	text = strings.NewReplacer(`"ada"`, quoted(winner), `"bo"`, quoted(loser)).Replace(text)
	text = fmt.Sprintf(`%s,"ts":%q}`, strings.TrimSuffix(strings.TrimSpace(text), "}"), played.Format(time.RFC3339))
	return files.File{Name: winner + "-" + loser + ".ttrm", Data: []byte(text)}
}

// ShortRound is the round of a Match that is quickest to review. The match's winner wins it.
const ShortRound = 0

// Rounds is a Match with only some of its rounds, counted from 0.
func Rounds(t testing.TB, match files.File, kept ...int) files.File {
	t.Helper()
	var file struct {
		Mode   string `json:"gamemode"`
		Played string `json:"ts"`
		Replay struct {
			Rounds []json.RawMessage `json:"rounds"`
		} `json:"replay"`
	}
	if err := json.Unmarshal(match.Data, &file); err != nil {
		t.Fatal(err)
	}
	all := file.Replay.Rounds
	file.Replay.Rounds = nil
	for _, round := range kept {
		file.Replay.Rounds = append(file.Replay.Rounds, all[round])
	}
	match.Data, _ = json.Marshal(file) // it has just been decoded
	return match
}
