package release

import (
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// program is the built ghostdrop, in an empty folder that it also runs in.
type program struct{ dir string }

func build(t *testing.T) program {
	t.Helper()
	dependOnSources(t)
	p := program{t.TempDir()}
	if output, err := exec.Command("go", "build", "-C", root, "-ldflags=-s -w", "-o", p.dir, ".").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return p
}

func (p program) run(t *testing.T, line string) (stdout, stderr string, exitCode int) {
	t.Helper()
	var out, log bytes.Buffer
	command := exec.CommandContext(t.Context(), filepath.Join(p.dir, "ghostdrop"), strings.Fields(line)...)
	command.Dir, command.Env, command.Stdout, command.Stderr = p.dir, []string{"HOME=" + p.dir}, &out, &log
	err := command.Run()
	if command.ProcessState == nil {
		t.Fatal(err)
	}
	return out.String(), log.String(), command.ProcessState.ExitCode()
}

func (p program) succeed(t *testing.T, line string) string {
	t.Helper()
	stdout, stderr, exitCode := p.run(t, line)
	if exitCode != 0 {
		t.Errorf("ghostdrop %s: %s", line, stderr)
	}
	return stdout
}

// copyIn puts a file of the checkout in the program's folder, unpacked.
func (p program) copyIn(t *testing.T, path string) {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(root, path))
	check(t, err)
	name, packed := strings.CutSuffix(filepath.Base(path), ".gz")
	if packed {
		unpacked, err := gzip.NewReader(bytes.NewReader(data))
		check(t, err)
		data, err = io.ReadAll(unpacked)
		check(t, err)
	}
	check(t, os.WriteFile(filepath.Join(p.dir, name), data, 0o600))
}

// jsonCommands has a run for each shape of output. A field is seen only if its run fills it, so
// the runs use published bots, whose play does not change, and limits that repeat.
var jsonCommands = map[string]string{
	"bots":    "bots tetrjs",
	"bench":   "bench --bot tetrjs --games 2 --pieces 100 --nodes 200 --json --csv bench.csv",
	"compare": "compare dt10 bcts --rules classic10 --height 6 --games 40 --json --csv compare.csv",
	"versus":  "versus tetrjs dt10 --games 8 --height 8 --nodes 50 --sprt 50 --json",
	"tune":    tinyTuning + " --json",
	"tune td": "tune --method td --bot td-start.json --samples 100 --generations 1 --line 1 --out bot.json --json",
	"tbp":     "tbp --bot tetrjs",
	"fumen":   "fumen v115@vhC+NJCjBBvB",
	"analyze": "analyze v115@HhB8HeA8CeH8AeG8JeAgH --queue TSZILJ --bot tetrjs --json",
	"review":  "review version1-start.replay.json --json",

	"bench race":    "bench --bot tetrjs --games 2 --race 10 --nodes 200 --json",
	"bench mode":    "bench --bot tetrjs --games 2 --mode dig --nodes 200 --json",
	"analyze coach": "analyze v115@HhB8HeA8CeH8AeG8JeAgH --queue TSZILJ --json",
	"review sprint": "review version1-sprint.replay.json --effort 0.1 --json",
	"review import": "review match.ttrm --round 1 --effort 0.1 --json",
	"replay import": "replay match.ttrm --json",
}

const tinyTuning = "tune --bot dt10 --generations 1 --population 4 --games 1 --validation 2 --pieces 20 --out bot.json"

func TestOutput(t *testing.T) {
	program := build(t)
	for _, input := range []string{
		"game/engine/testdata/version1-start.replay.json", "game/engine/testdata/version1-sprint.replay.json",
		"game/internal/ttr/testdata/match.ttrm.gz", "ai/lab/testdata/td-start.json",
	} {
		program.copyIn(t, input)
	}

	var p promises
	for name, line := range jsonCommands {
		var printed any
		if err := json.Unmarshal([]byte(program.succeed(t, line)), &printed); err != nil {
			t.Errorf("ghostdrop %s: %v", line, err)
		}
		p.describeJSON(name+" prints $", printed)
	}
	for _, name := range []string{"bench", "compare"} {
		data, err := os.ReadFile(filepath.Join(program.dir, name+".csv"))
		check(t, err)
		columns, err := csv.NewReader(bytes.NewReader(data)).Read()
		check(t, err)
		for i, column := range columns {
			p.add(fmt.Sprintf("%s --csv has %s in column %d", name, column, i+1))
		}
	}
	for _, method := range []string{"cem", "cmaes", "spsa", "ga-tournament", "ga-roulette", "pso", "woa"} {
		program.succeed(t, tinyTuning+" --method "+method)
	}
	for _, line := range []string{
		"--version", "no-such-command", "replay no-such-file --verify", "replay version1-start.replay.json --verify",
		"bench --bot dt10 --games 1 --pieces 1 --randomizer bag", "bench --bot dt10 --games 1 --pieces 1 --randomizer uniform",
	} {
		_, _, exitCode := program.run(t, line)
		p.add(fmt.Sprintf("%s exits with %d", line, exitCode))
	}
	p.keep(t, "output.txt")
}

// describeJSON adds the path and the type of each value. The items of a list share one path.
func (p *promises) describeJSON(path string, value any) {
	switch value := value.(type) {
	case map[string]any:
		for key, member := range value {
			p.describeJSON(path+"."+key, member)
		}
	case []any:
		p.add(path, "as a list")
		for _, item := range value {
			p.describeJSON(path+"[]", item)
		}
	case string:
		p.add(path, "as a string")
	case float64:
		p.add(path, "as a number")
	case bool:
		p.add(path, "as true or false")
	case nil:
		p.add(path, "as null")
	}
}
