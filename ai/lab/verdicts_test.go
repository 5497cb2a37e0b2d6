package lab

import (
	"context"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/kong"

	"ghostdrop/ai"
	"ghostdrop/ai/lab/internal/arena"
	"ghostdrop/ai/lab/internal/tuner"
)

func TestNamesTellBotsApart(t *testing.T) {
	t.Chdir(t.TempDir())
	copied := run(t, "bots dt10")
	for _, file := range []string{"mine.json", "dt20.json"} {
		write(t, file, copied)
	}
	for _, file := range []string{"a.json", "b.json"} {
		write(t, file, strings.Replace(copied, `"dt10"`, `"Fred"`, 1))
	}
	for arguments, want := range map[string]string{
		"mine.json dt10": "mine|dt10", "mine.json dt20": "mine|dt20", "dt20.json dt20": "dt20.json|dt20",
		"a.json dt10": "Fred|dt10", "a.json b.json": "a.json|b.json", "a.json a.json": "Fred|Fred (2)",
	} {
		result := decode[comparison](t, run(t, "compare --games 1 --pieces 1 --json "+arguments))
		if got := result.Bots[0].Bot + "|" + result.Bots[1].Bot; got != want {
			t.Errorf("%s are called %s, want %s", arguments, got, want)
		}
	}
}

func TestEveryTunerRenamesItsBot(t *testing.T) {
	t.Chdir(t.TempDir())
	const quick = " --generations 1 --population 4 --validation 2 --pieces 5"
	write(t, "mine.json", run(t, "bots dt10"))
	for _, step := range [][2]string{
		{"--bot mine.json" + quick, "mine-tuned"},
		{"--bot last.json" + quick, "mine-tuned-2"},
		{"--bot last.json" + quick, "mine-tuned-3"},
		{"--bot ghost-1 --method td --samples 100 --generations 1 --line 1 --beam 1", "ghost-1-tuned"},
	} {
		run(t, "tune --out new.json "+step[0])
		if bot, err := ai.Load("new.json"); bot.Name != step[1] {
			t.Errorf("%s makes %q, %v", step[0], bot.Name, err)
		}
		write(t, "last.json", read(t, "new.json"))
	}
}

func TestAMissingBotsFileIsOffered(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "mine.json", "{}")
	for typed, want := range map[string]string{
		"mine": `file "mine.json"`, "Mine": `file "mine.json"`, "mien.json": `file "mine.json"`, "./mine": `file "./mine.json"`,
		"yours.json": "no bot file", "dt1": `"dt10"`,
	} {
		if _, err := try(t.Context(), "bench --bot "+typed); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", typed, err, want)
		}
	}
}

func TestAVerdictMentionsNewTopOuts(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "safe.json", run(t, "bots dt10"))
	const flags = " --height 10 --pieces 100 --json "
	o := decode[tuneOutcome](t, run(t, "tune --bot safe.json --start zero --generations 1 --population 4 --validation 6 --out reckless.json"+flags))
	if n := o.TopOuts; n.Games != 6 || n.Before != 0 || n.After != 6 || !strings.Contains(o.Verdict, "tops out in 6 of 6 games, and safe in none") {
		t.Errorf("%+v: %s", n, o.Verdict)
	}
	c := comparison{By: arena.Score, Pairs: []pair{{}}, Bots: []compared{
		{summary: summary{Bot: "safe", Games: 3}, sample: []float64{1, 2, 3}},
		{summary: summary{Bot: "reckless", Games: 3, Topouts: 1}, sample: []float64{71, 72, 73}},
	}}
	c.Bots[0].Measure.Mean, c.Bots[1].Measure.Mean = 2, 72
	if verdict := c.verdict(); !strings.Contains(verdict, "is better") || !strings.Contains(verdict, "reckless tops out in 1 of 3 games, and safe in none") {
		t.Error(verdict)
	}
}

func TestTopOutsAreCountedPastAShortDefaultCap(t *testing.T) {
	var commands Commands
	if _, err := kong.Must(&commands).Parse(strings.Fields("tune --bot tetrjs --out unused --generations 1 --population 4 --validation 3 --start zero")); err != nil {
		t.Fatal(err)
	}
	run, err := commands.Tune.plan(t.Context())
	if err != nil || run.evaluation.Conditions.Pieces >= guidelineCap || run.long.Conditions.Pieces != guidelineCap || run.run.PlayLong == nil {
		t.Fatalf("got %+v, %v", run, err)
	}
	// Every candidate lasts a short game, and only the original a long one.
	run.run.Play = func(context.Context, []float64, uint64) (tuner.Outcome, error) { return tuner.Outcome{}, nil }
	run.run.PlayLong = func(_ context.Context, weights []float64, _ uint64) (outcome tuner.Outcome, _ error) {
		if !slices.Equal(weights, run.run.Original) {
			outcome.TopOuts = 1
		}
		return outcome, nil
	}
	var last tuner.Progress
	run.run.Progress = func(p tuner.Progress) { last = p }
	result, err := run.run.Tune(t.Context())
	if err != nil || last.Done != last.Total {
		t.Fatalf("ended at %+v: %v", last, err)
	}
	if verdict := run.outcome(result, cost{}).Verdict; !strings.Contains(verdict, "But played on to 1,000 pieces, the tuned bot tops out in 3 of 3 games, and tetrjs in none.") {
		t.Error(verdict)
	}
}

func TestNoOutputOverwritesAnInput(t *testing.T) {
	t.Chdir(t.TempDir())
	bot := run(t, "bots dt10")
	write(t, "in.json", bot)
	lines := []string{
		"tune --bot in.json --out o.json --report in.json", "tune --bot in.json --out ./in.json", "tune --bot in.json --out o.json --checkpoint in.json",
		"tune --bot in.json --out in.json --method td", "tune --bot dt10 --opponent in.json --out in.json",
		"tune --bot dt10 --out in.json --nats-creds in.json", "bench --bot in.json --csv in.json", "bench --bot tbp:./in.json --csv in.json",
		"compare dt10 in.json --report in.json",
	}
	if os.Symlink("in.json", "link") == nil && os.Link("in.json", "twin") == nil {
		lines = append(lines, "bench --bot in.json --csv link", "bench --bot twin --csv in.json")
	}
	for _, line := range lines {
		if _, err := try(t.Context(), line+" --pieces 1"); err == nil || !strings.Contains(err.Error(), "is an input") || read(t, "in.json") != bot {
			t.Fatalf("%s: got %v", line, err)
		}
	}
	here, _ := os.Getwd()
	if _, err := try(t.Context(), "tune --bot dt10 --pieces 1 --out new.json --report", here+"/new.json"); err == nil || !strings.Contains(err.Error(), "both") {
		t.Errorf("one file by two paths: got %v", err)
	}
	write(t, "dt10", "an earlier result")
	run(t, "bench --bot dt10 --pieces 1 --csv dt10")
}

func TestAnUndecidedMatchGivesTheTrueCause(t *testing.T) {
	if r := decode[matchResult](t, run(t, "versus dt10 dt20 --nodes 50 --pieces 10 --games 4 --sprt 50 --json")); !strings.Contains(r.Verdict, "games ran out") ||
		!strings.Contains(r.Verdict, "In 4 of 4 games both bots lasted to the cap of 10 pieces") {
		t.Error(r.Verdict)
	}
	m := &match{versusCommand: &versusCommand{SPRT: 50}, bots: make([]arena.Bot, 2), early: map[int]arena.Duel{}}
	m.count(0, arena.Duel{Lost: [2]bool{true, false}})
	for cut, want := range map[error]string{context.Canceled: "The match was interrupted", os.ErrClosed: "The match broke off"} {
		if verdict := m.result(cost{}, cut).Verdict; !strings.HasPrefix(verdict, want) || strings.Contains(verdict, "cap") {
			t.Errorf("after %v: %s", cut, verdict)
		}
	}
}

func TestTheExampleOfASequentialTestDecides(t *testing.T) {
	_, example, _ := strings.Cut(new(versusCommand).Help(), "\tghostdrop ")
	if !strings.Contains(read(t, "../../docs/bots/bench.md"), example+"\n") {
		t.Errorf("the manual does not have %q", example)
	}
	// A few nodes stand in for the example's clock.
	if r := decode[matchResult](t, run(t, example+" --nodes 300 --json")); r.Test.Result != "stronger" {
		t.Errorf("got %+v", r)
	}
}

func TestASearchStaysWithinTheMemoryThatTheProcessMayHave(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux tells a process its limits")
	}
	t.Chdir(t.TempDir())
	write(t, "big.json", `{"search": {"kind": "beam", "depth": 6, "memory_mb": 16384}, "weights": {"holes": -1}}`)
	command := slices.Concat([]string{"-c", `ulimit -d 2000000 && exec "$@"`, "sh", os.Args[0]}, strings.Fields("ghostdrop bench --bot big.json --games 1 --pieces 1 --nodes 500"))
	if out, err := exec.Command("/bin/sh", command...).CombinedOutput(); err != nil || !strings.Contains(string(out), "not the bot's memory_mb of 16384") {
		t.Errorf("got %v:\n%s", err, out)
	}
}
