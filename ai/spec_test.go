package ai_test

import (
	"bytes"
	"compress/gzip"
	"io"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"ghostdrop/ai"
	"ghostdrop/assets/datafile/formattest"
	"ghostdrop/game/rules"
)

func TestVersion1OpensWhole(t *testing.T) {
	file := must[[]byte](t)(os.ReadFile("testdata/bot-v1.json"))
	spec := must[ai.Spec](t)(ai.Parse(file))
	if again := must[[]byte](t)(spec.Marshal()); !bytes.Equal(again, file) {
		t.Errorf("it is written back as\n%s", again)
	}
	if !slices.Equal(spec.Features(), []ai.Feature{"lines", "holes", "bumpiness"}) || !slices.Equal(spec.Vector(), []float64{1.5, -4, -0.25}) {
		t.Errorf("got %v, %v", spec.Features(), spec.Vector())
	}
}

func TestVersion2OpensWhole(t *testing.T) {
	file := must[[]byte](t)(os.ReadFile("testdata/bot-v2.json"))
	spec := must[ai.Spec](t)(ai.Parse(file))
	if again := must[[]byte](t)(spec.Marshal()); !bytes.Equal(again, file) || spec.Search.Goal != rules.DigGoal {
		t.Errorf("it is written back as\n%s", again)
	}
}

func TestSamplesCoverEveryFieldOfABotFile(t *testing.T) {
	var samples []ai.Spec
	for _, path := range must[[]string](t)(filepath.Glob("testdata/bot-v*.json")) {
		samples = append(samples, must[ai.Spec](t)(ai.Load(path)))
	}
	fields := formattest.Uncovered(samples, "Spec.Network", "Spec.Matchup") // other tests read those
	if len(fields) > 0 {
		t.Errorf("no sample in testdata varies %v", fields)
	}
}

// A network's rows mean something only under the inputs that it was trained with.
func TestVersion1NetworkScoresAsItDid(t *testing.T) {
	spec := must[ai.Spec](t)(ai.Load("testdata/bot-v1-network.json"))
	bot, game, sum := mustBot(t, spec), rules.NewGame(rules.Guideline(), 1), 0.0
	for range 100 {
		step(t, bot, &game, ai.Limit{})
		sum += reason(bot.Plan().Candidates[0], "learned").Score
	}
	if want := 1988.2852; math.Abs(sum-want) > 1e-3 {
		t.Errorf("its scores add up to %.4f, want %v", sum, want)
	}
}

func TestLayout2NetworkScoresAsItDid(t *testing.T) {
	packed := must[*gzip.Reader](t)(gzip.NewReader(bytes.NewReader(must[[]byte](t)(os.ReadFile("testdata/bot-v2-network.json.gz")))))
	file := must[[]byte](t)(io.ReadAll(packed))
	spec := must[ai.Spec](t)(ai.Parse(file))
	if !bytes.Equal(must[[]byte](t)(spec.Marshal()), file) {
		t.Error("it is written back as another file")
	}
	start := rules.NewPosition(rules.Guideline())
	start.Goal = rules.Goal{Kind: rules.DigGoal, Rows: 30}
	bot, game, sum := mustBot(t, spec), rules.Setup{Position: start, Seed: 1}.Start(), 0.0
	digging, lines := rules.Digging{Rows: 30, Shown: 9}, 0
	for !game.Position().Goal.Reached && game.Totals().Pieces < 200 {
		digging.Refill(&game, lines, nil)
		move := must[rules.Move](t)(bot.Choose(game.Position(), ai.Limit{Nodes: 500}))
		lines = int(must[rules.Outcome](t)(game.Play(move)).Lines)
		sum += bot.Plan().Candidates[0].Score
	}
	if want := 855.0159; math.Abs(sum-want) > 1e-3 {
		t.Errorf("its scores add up to %.4f, want %v", sum, want)
	}
}

func TestVersion3OpensWholeAndPlaysAsItDid(t *testing.T) {
	file := must[[]byte](t)(os.ReadFile("testdata/bot-v3.json"))
	stored := must[ai.Spec](t)(ai.Parse(file))
	if again := must[[]byte](t)(stored.Marshal()); !bytes.Equal(again, file) {
		t.Errorf("it is written back as\n%s", again)
	}
	spec := mustSpec(t, "ghost-2")
	spec.Matchup, spec.Weights["matchup"] = stored.Matchup, stored.Weights["matchup"]
	sum := 0.0
	playMatch(t, rules.Guideline(), mustBot(t, spec), 60, func(plan ai.Plan, _ ai.Limit) { sum += plan.Chance })
	if want := 29.5646; math.Abs(sum-want) > 1e-3 {
		t.Errorf("its chances add up to %.4f, want %v", sum, want)
	}
}

func TestBuiltinsSurviveWriting(t *testing.T) {
	for _, name := range ai.Names() {
		spec := mustSpec(t, strings.ToUpper(name))
		if again := must[ai.Spec](t)(ai.Parse(must[[]byte](t)(spec.Marshal()))); spec.Name != name || !reflect.DeepEqual(again, spec) {
			t.Errorf("%s changed", name)
		}
	}
}

func TestBadBotFilesSayWhatToFix(t *testing.T) {
	for file, want := range map[string]string{
		"{\"weights\": {\n\"holes\": 1,\n\"bumpyness\": 2}}":     `line 3: unknown feature "bumpyness": did you mean "bumpiness"?`,
		`{"weights": {"holes": 1, "HOLES": 2}}`:                  "already set",
		`{"weights": {"holes": 1e9}}`:                            "within ±1000000",
		`{"weights": {"learned": 1}}`:                            `needs a "network"`,
		`{"weights": {"matchup": 1}}`:                            `needs a "matchup"`,
		`{"matchup": "AgIA", "weights": {"holes":1}}`:            `"matchup" is damaged`,
		`{"matchup": "fg==", "weights": {"holes":1}}`:            "newer than this program",
		`{"weights": {}}`:                                        "no weights",
		`{"version": 99}`:                                        "newer",
		`{"search": {"kind": "bean"}}`:                           `did you mean "beam"?`,
		`{"search": {"depth": 1000000}, "weights": {"holes":1}}`: `"depth" 1000000 is out of range: use 0 to 17`,
		`{"search": {"width": -1}, "weights": {"holes":1}}`:      `"width" -1 is out of range`,
		`{"network": "AAAA", "weights": {"holes":1}}`:            `"network" is damaged`,
		`{"network": "fg==", "weights": {"holes":1}}`:            "newer than this program",
		`{"name": "a\u001b[2J", "weights": {"holes":1}}`:         "one line",
		strings.Repeat(" ", ai.MaxSpecSize+1):                    "limit",
	} {
		if _, err := ai.Parse([]byte(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60s: got %v, want %q", file, err, want)
		}
	}
}

func TestLoadTakesNamesAndPaths(t *testing.T) {
	path := filepath.Join(t.TempDir(), "my bot.json")
	if err := os.WriteFile(path, []byte(`{"about": "two\n\tlines", "Weights": {"Row Transitions": "-1"}}`), 0o600); err != nil {
		t.Fatal(err)
	}
	if spec := must[ai.Spec](t)(ai.Load(path)); spec.Name != "my bot" || spec.About != "two lines" || spec.Weights["row_transitions"] != -1 {
		t.Errorf("got %+v", spec)
	}
	for argument, want := range map[string]string{"tetrsj": `did you mean "tetrjs"?`, "no/such.json": "no bot file", t.TempDir(): "directory"} {
		if _, err := ai.Load(argument); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", argument, err, want)
		}
	}
}

func TestWithVectorLeavesTheOriginal(t *testing.T) {
	spec := mustSpec(t, "hidamari")
	before := spec.Vector()
	if got := spec.WithVector([]float64{1, 2, -1e99}); !slices.Equal(got.Vector(), []float64{1, 2, -1e6}) || !slices.Equal(spec.Vector(), before) {
		t.Errorf("got %v, and left %v", got.Vector(), spec.Vector())
	}
}

func FuzzBotFile(f *testing.F) {
	f.Add(must[[]byte](f)(os.ReadFile("testdata/bot-v1.json")))
	f.Add([]byte(`{"search": {"kind": "mcts", "depth": 17, "memory_mb": 1}, "weights": {"top_out": 1e6}}`))
	f.Add([]byte(`{"search": {"kind": "beam", "depth": 17, "width": 100000, "evolve": true}, "weights": {"hold": 0}}`))
	f.Fuzz(func(t *testing.T, file []byte) {
		spec, err := ai.Parse(file)
		if err != nil {
			return
		}
		bot, game := mustBot(t, spec), rules.NewGame(rules.Guideline(), 1)
		for i := 0; i < 8 && !game.Over(); i++ {
			before := *game.Position()
			move := step(t, bot, &game, ai.Limit{Nodes: 1000})
			checkPlan(t, &before, bot.Plan(), move)
		}
	})
}
