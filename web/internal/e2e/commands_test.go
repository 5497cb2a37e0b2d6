package e2e

import (
	"bytes"
	"encoding/json"
	"reflect"
	"regexp"
	"strings"
	"testing"
)

func TestEveryCommandHasHelpWithAnExample(t *testing.T) {
	names := regexp.MustCompile(`(?m)^  ([a-z]+)  +[A-Z]`).FindAllStringSubmatch(succeed(t, "--help"), -1)
	if len(names) < 7 {
		t.Fatalf("the help lists %q", names)
	}
	for _, name := range names {
		if help := succeed(t, name[1], "--help"); !regexp.MustCompile(`(?s)Example.*ghostdrop ` + name[1]).MatchString(help) {
			t.Errorf("%s has no example:\n%s", name[1], help)
		}
	}
	if version := succeed(t, "--version"); !regexp.MustCompile(`^ghostdrop .+, go1`).MatchString(version) {
		t.Errorf("the version is %q", version)
	}
}

func TestMistakesGetOneLineThatNamesThem(t *testing.T) {
	short := writeFile(t, "short.txt", []byte("..........\n###\n"))
	for _, c := range [][]string{ // the part of the message, then the arguments
		{`"play"`, "paly"},
		{"--sped", "watch", "--sped", "2"},
		{"--mode", "play", "--mode", "chess"},
		{"--rules", "play", "--rules", "classic"},
		{"--rules", "perft", "I", "--rules", "leaque"},
		{"20, 40, 100", "play", "--mode", "sprint", "--length", "30"},
		{"--wins", "watch", "--wins", "3"},
		{"--seed", "play", "--seed", "one"},
		{"--speed", "watch", "--speed", "0"},
		{"--bot", "watch", "--bot", "nobody"},
		{"--addr", "serve", "--addr", "nonsense"},
		{"--origin", "serve", "--origin", "*"},
		{"not a room's link", "play", "--room", "ftp://example.org"},
		{"no other flags", "play", "--room", "127.0.0.1:1", "--wins", "3"},
		{"perft --help", "perft"},
		{"not a piece", "perft", "IOX"},
		{"give 1 to", "perft", strings.Repeat("I", 99)},
		{"missing.txt", "moves", "T", "--board", "missing.txt"},
		{"line 2", "moves", "T", "--board", short},
		{`"DT cannon"`, "openers", "dt canon"},
		{"first 6 to", "openers", "--queue", "IOT"},
		{"short.txt: line 1", "openers", "--book", short},
		{"character 15", "fumen", "v115@vhC+NJCjBB"},
	} {
		wantError(t, command(t, c[1:]...), c[0])
	}
}

func TestOpenersListsWhatAQueueBuilds(t *testing.T) {
	var report struct {
		Openers []struct {
			Name  string
			Bags  struct{ Any int }
			Build struct {
				Moves    []struct{ Piece, Spin string }
				Finished bool
			}
		}
	}
	// The seventh piece of the bag can only be the T.
	check(t, json.Unmarshal([]byte(succeed(t, "openers", "--queue", "ILOSZJ", "--json")), &report))
	tki := report.Openers[0]
	if last := tki.Build.Moves[len(tki.Build.Moves)-1]; tki.Name != "TKI" || !tki.Build.Finished || last.Spin != "full" {
		t.Errorf("the first opener is %+v", tki)
	}
	for _, o := range report.Openers {
		if o.Name == "SZDT cannon" || len(o.Build.Moves) < 6 || o.Bags.Any == 0 {
			t.Errorf("the queue is said to build %+v", o)
		}
	}
	own := writeFile(t, "own.txt", []byte("opener: Flat\nstep: single\n........OO\nIIIIIIIIOO\n"))
	if got := succeed(t, "openers", "flat", "--book", own, "--queue", "IIOIIO"); !strings.Contains(got, "These pieces finish it") {
		t.Errorf("a player's own opener gives\n%s", got)
	}
}

func TestPerftAndMovesPrintTheVectors(t *testing.T) {
	if got := succeed(t, "perft", "iolj"); got != "188374\n" {
		t.Errorf("perft printed %q", got)
	}
	movesOn := func(board string) string {
		return succeed(t, "moves", "T", "--board", writeFile(t, "field.txt", []byte(board)))
	}
	if typed, shared := movesOn("1\nX_XXXXXXXX"), movesOn("# my field\nv115@bhA8AeH8JeAgH\n"); typed != shared || typed == movesOn("") {
		t.Errorf("a typed board gives\n%s\nand its fumen\n%s", typed, shared)
	}
	number := 0
	for line := range bytes.Lines(readFile(t, root, "game/rules/testdata/landings.jsonl")) {
		number++
		if number%10 != 0 { // package rules tests them all
			continue
		}
		var vector struct {
			Board, Landings []string
			Piece           string
		}
		check(t, json.Unmarshal(line, &vector))
		board := writeFile(t, "board.txt", []byte("\uFEFF"+strings.Join(vector.Board, " \r\n")))
		if got := succeed(t, "moves", vector.Piece, "--board", board); strings.TrimSpace(got) != strings.Join(vector.Landings, "\n") {
			t.Errorf("line %d: got\n%s", number, got)
		}
	}
}

func TestFumenPrintsTheVectors(t *testing.T) {
	for line := range bytes.Lines(readFile(t, root, "game/internal/formats/fumen/testdata/fumen.jsonl")) {
		var want, got map[string]any
		check(t, json.Unmarshal(line, &want))
		check(t, json.Unmarshal([]byte(succeed(t, "fumen", want["fumen"].(string))), &got))
		delete(want, "fumen")
		if !reflect.DeepEqual(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

const sampleReplay = "game/engine/testdata/version1.replay.json"

func TestReplayVerifyCatchesCutsAndChanges(t *testing.T) {
	if got := succeed(t, "replay", "--verify", built(t, sampleReplay)); !strings.HasPrefix(got, "ok: ") {
		t.Errorf("got %q", got)
	}
	sound := readFile(t, root, sampleReplay)
	for name, damaged := range map[string][]byte{
		"cut.json":   sound[:len(sound)/2],
		"score.json": regexp.MustCompile(`"score": ?`).ReplaceAll(sound, []byte(`"score":9`)),
		"seed.json":  regexp.MustCompile(`"seed": ?"`).ReplaceAll(sound, []byte(`"seed":"1`)),
	} {
		wantError(t, command(t, "replay", "--verify", writeFile(t, name, damaged)), name)
	}
}
