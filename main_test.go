//go:build !js

package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/alecthomas/kong"

	"ghostdrop/game/engine"
)

const (
	sampleReplay = "game/engine/testdata/version1-start.replay.json"
	sampleFumen  = "v115@HhB8HeA8CeH8AeG8JeAgH"
	quickBots    = " --games 2 --pieces 10 --nodes 50"
)

// TestMain lets the test binary stand in for ghostdrop.
func TestMain(m *testing.M) {
	if os.Getenv("GHOSTDROP_TEST_MAIN") != "" {
		main()
		return // running the tests here would start copies without end
	}
	os.Exit(m.Run())
}

func run(t *testing.T, stdout io.Writer, args ...string) (stderr string, exitCode int) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	var log bytes.Buffer
	command := exec.CommandContext(ctx, os.Args[0], args...)
	command.Env = append(os.Environ(), "GHOSTDROP_TEST_MAIN=1", "XDG_CACHE_HOME="+t.TempDir())
	command.Stdout, command.Stderr = stdout, &log
	if err := command.Run(); command.ProcessState == nil {
		t.Fatal(err)
	}
	return log.String(), command.ProcessState.ExitCode()
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestEveryCommandFailsWhenItsOutputCannotBeWritten(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if errors.Is(err, os.ErrNotExist) {
		t.Skip("this system has no /dev/full")
	}
	check(t, err)
	defer full.Close()
	lines := []string{
		"--version", "--help", "moves --help", "moves T", "perft I", "openers TKI", "puzzles --theme quad",
		"fumen " + sampleFumen,
		"replay --verify " + sampleReplay, "replay --json " + sampleReplay, "review --effort 0.1 " + sampleReplay,
		"insights --no-review " + sampleReplay,
		"analyze --queue TS --bot tetrjs " + sampleFumen, "bots", "bots dt10", "tbp --bot dt10",
		"pc v115@9gD8DeF8CeG8BeH8CeC8JeAgH --pattern TIOL",
		"bench --bot dt10" + quickBots, "compare dt10 bcts" + quickBots, "versus dt10 bcts" + quickBots,
		"tune --bot dt10 --generations 1 --population 4 --validation 2 --out " + t.TempDir() + "/bot.json" + quickBots,
	}
	// These print no result, or need a built site.
	exempt := []string{"title", "play", "watch", "worker", "serve"}
	for _, command := range kong.Must(&commandLine{}, kong.Vars{"version": ""}).Model.Children {
		runsIt := func(line string) bool { return strings.Fields(line)[0] == command.Name }
		if !slices.Contains(exempt, command.Name) && !slices.ContainsFunc(lines, runsIt) {
			t.Errorf("add a line that runs %s to this test", command.Name)
		}
	}
	const cause = "ghostdrop: cannot write the output: no space left on device\n"
	for _, line := range lines {
		stderr, exitCode := run(t, full, strings.Fields(line)...)
		if exitCode != 1 || !strings.HasSuffix(stderr, cause) {
			t.Errorf("%s exits with %d, and says %q", line, exitCode, stderr)
		}
	}
}

var steersTerminal = regexp.MustCompile(
	`[\x00-\x08\x0b-\x1f\x7f-\x9f\x{61c}\x{200e}\x{200f}\x{2028}-\x{202e}\x{2066}-\x{2069}]`)

func TestNamesFromOutsideCannotSteerTheTerminal(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("other systems refuse such names for files")
	}
	const name = "a\x1b[2J\u009b2J\u202e\rz"
	save := func(suffix string, content []byte) string {
		path := filepath.Join(t.TempDir(), name+"\x9b"+suffix)
		check(t, os.WriteFile(path, content, 0o600))
		return path
	}
	sample, err := os.ReadFile(sampleReplay)
	check(t, err)
	replay, err := engine.ParseReplay(sample)
	check(t, err)
	replay.Player = "a\u009b2J\u202ez"
	game, damaged := save(".replay.json", replay.Marshal()), save(".json", []byte("{"))
	bot := save(".json", []byte(`{"name": "a\u202ez", "about": "a\u2066z", "weights": {"holes": -1}}`))
	nameless := save(".json", []byte(`{"weights": {"holes": -1}}`))

	for _, args := range [][]string{
		{"replay", game, "--json"}, {"replay", game, game, "--verify"}, {"replay", damaged, "--verify"},
		{"review", name}, {"review", game, "--player", name}, {name}, {"perft", "I", "--" + name},
		{"insights", "--no-review", game, damaged}, {"insights", game, "--player", name}, {"insights", name},
		{"moves", "T", "--board", save(".txt", []byte("##########"))}, {"fumen", commentedFumen},
		{"analyze", sampleFumen, "--queue", "TS", "--bot", bot},
		{"analyze", sampleFumen, "--queue", "TS", "--bot", nameless},
		{"bots", bot}, {"bots", damaged}, append([]string{"compare", bot, nameless}, strings.Fields(quickBots)...),
		append([]string{"versus", bot, nameless}, strings.Fields(quickBots)...), {"bench", "--bot", "tbp:" + name},
	} {
		var stdout strings.Builder
		stderr, _ := run(t, &stdout, args...)
		if said := stdout.String() + stderr; said == "" || !utf8.ValidString(said) || steersTerminal.MatchString(said) {
			t.Errorf("%q prints %q", args, said)
		}
	}
}

// commentedFumen has the comment "a", U+009B, U+202E, "z".
const commentedFumen = "v115@vhAAgWLAhYozBlfq2AyXLDA"

func TestEscapedJSONKeepsItsValues(t *testing.T) {
	var stdout bytes.Buffer
	if stderr, exitCode := run(t, &stdout, "fumen", commentedFumen); exitCode != 0 {
		t.Fatal(stderr)
	}
	var printed struct{ Pages []struct{ Comment string } }
	check(t, json.Unmarshal(stdout.Bytes(), &printed))
	if got := printed.Pages[0].Comment; got != "a\u009b\u202ez" {
		t.Errorf("the comment is %q", got)
	}
}
