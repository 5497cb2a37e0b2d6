//go:build !js

package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// lostToAMisdrop is a round whose first O stops one column short of its notch.
func lostToAMisdrop(t *testing.T) (path string) {
	start := engine.Start{Position: rules.NewPosition(rules.Guideline())}
	for range 12 {
		start.Position.Raise(9)
	}
	start.Position.Board[5] |= 3 << 12
	start.Position.Board[8] |= 3 << 12
	start.Script, _ = rules.ParsePieces("OSZSZLJ")
	loser := engine.New(engine.Config{Mode: engine.Versus, Start: &start})
	winner := engine.New(engine.Config{Mode: engine.Versus})
	loser.Tap(engine.Right)
	for loser.Tap(engine.HardDrop); !loser.Over(); loser.Tap(engine.HardDrop) {
		for range 40 {
			loser.Tick()
		}
	}
	winner.Tap(engine.HardDrop)
	winner.Win()
	replay := loser.Replay()
	replay.Rival = winner.Replay()
	replay.Rival.Player = "ada"
	path = filepath.Join(t.TempDir(), "round.replay.json")
	if err := os.WriteFile(path, replay.Marshal(), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestReviewTellsTheLessonAndTheMisdrop(t *testing.T) {
	path := lostToAMisdrop(t)
	review := func(flags ...string) string {
		var stdout bytes.Buffer
		if stderr, exitCode := run(t, &stdout, append([]string{"review", path}, flags...)...); exitCode != 0 {
			t.Fatal(stderr)
		}
		return stdout.String()
	}
	text := review()
	for _, want := range []string{"Lost to a misdrop: piece 1", "Misdrop: one press of → too few.", "Meant", "hesitation"} {
		if !strings.Contains(text, want) {
			t.Errorf("the review lacks %q:\n%s", want, text)
		}
	}
	if won := review("--player", "ada"); !strings.HasPrefix(won, "Won on a misdrop: the rival's piece 1") {
		t.Errorf("the winner is told:\n%s", won)
	}

	type told struct {
		Kind     string
		Piece    int
		Intended rules.Move
	}
	var report struct {
		Lesson struct {
			Cause   told
			Moments []told
		}
		Hands      struct{ Summary []told }
		Placements []struct {
			Misdrop told
			Drill   bool
		}
	}
	if err := json.Unmarshal([]byte(review("--json")), &report); err != nil {
		t.Fatal(err)
	}
	l, first := report.Lesson, report.Placements[0]
	if l.Cause != (told{Kind: "cause_misdrop", Piece: 1}) || l.Moments[0] != (told{Kind: "idea_misdrop", Piece: 1}) {
		t.Errorf("the lesson is %+v", l)
	}
	meant := first.Misdrop.Intended.Cells()[0] == rules.Cell{X: 6, Y: 12}
	if first.Misdrop.Kind != "misdrop_missed_press" || !meant || first.Drill || report.Hands.Summary[0].Kind != "misdrops" {
		t.Errorf("the first placement is %+v, and the hands %+v", first, report.Hands)
	}
}
