package profile

import (
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
)

func holding(name, content string) *store.Store {
	s := store.Memory()
	s.Write(name, []byte(content))
	return s
}

func sample(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile("testdata/version1-new-player/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func sprint(when, ticks int64) *engine.Replay {
	return &engine.Replay{Time: when, Config: engine.Config{Mode: engine.Sprint}, Result: engine.Result{Status: engine.Finished, Ticks: ticks, Lines: 40}}
}

func summarize(r *engine.Replay, bytes int, fingerprint string) Game {
	g := Summarize(r, fingerprint)
	g.Replay, g.Bytes = replayName(r), bytes
	return g
}

func TestSettingsTypedByHand(t *testing.T) {
	s := holding(settingsFile, "\uFEFF{\r\n \"Handling\": {\"Shift Delay\": \" 83 \"},\r\n\"motion\": \"REDUCED\", \"controls\": {\"Hard-Drop\": [\"arrow up\", \"pad x\"]},}")
	want := DefaultSettings()
	want.Handling.ShiftDelay, want.Motion = 83, ReducedMotion
	want.Bindings[engine.HardDrop] = []input.Control{input.Key(ebiten.KeyArrowUp), input.PadX}
	p := Open(s)
	if !reflect.DeepEqual(p.Settings, want) {
		t.Errorf("got %+v: %v", p.Settings, s.Notices())
	}
	p.SaveSettings()
	if !reflect.DeepEqual(Open(s).Settings, want) {
		t.Error("the settings changed on being saved")
	}
}

func TestBadSettingsAreNamedAndSetAside(t *testing.T) {
	for want, content := range map[string]string{
		"shift_delay": `{"handling": {"shift_delay": -1}}`,
		"level 0":     `{"level": 0}`,
		`"hold"`:      `{"controls": {"hodl": ["C"]}}`,
		`"Space"`:     `{"controls": {"hold": ["Spcae"]}}`,
		"20, 40, 100": `{"sprint_lines": 30}`,
		"wins 16":     `{"wins": 16}`,
		"left, right": `{"touch_hand": "both"}`,
		"newer":       `{"version": 99}`,
	} {
		s := holding(settingsFile, content)
		if p, notices := Open(s), strings.Join(s.Notices(), "\n"); !reflect.DeepEqual(p.Settings, DefaultSettings()) || !strings.Contains(notices, want) {
			t.Errorf("%s gives the notice %q", content, notices)
		}
	}
}

func TestBestReplayOutlivesTheRecentOnes(t *testing.T) {
	s := store.Memory()
	p := Open(s)
	for i, want := range []bool{true, false, true} {
		if got := p.Keep(sprint(int64(i), []int64{4000, 4000, 3000}[i]), ""); got != want {
			t.Errorf("game %d: best is %v", i, got)
		}
	}
	for i := range int64(60) {
		r := sprint(100+i, 5000)
		if i >= 30 {
			r.Player, r.Result.Ticks = "a bot", 1
		}
		if i == 40 {
			r.Inputs = make([]byte, 1<<20)
		}
		p.Keep(r, "")
	}
	records := p.Records()
	files := s.List("sprint")
	if best := records.BestOf(Category{Mode: engine.Sprint, Rules: Guideline}); best.Ticks != 3000 || !slices.Contains(files, best.Replay) || len(files) != recentOwn+recentWatched+TopGames {
		t.Errorf("best %+v, with %d files", best, len(files))
	}
}

func TestTwoTabsKeepEachOthersRecords(t *testing.T) {
	folder := t.TempDir()
	first, second := Open(store.At(folder)), Open(store.At(folder))
	dig := sprint(2, 900)
	dig.Config.Mode = engine.Dig
	for _, turn := range []struct {
		tab  *Profile
		game *engine.Replay
	}{{first, sprint(1, 3000)}, {second, dig}, {second, sprint(3, 3500)}, {first, sprint(4, 3600)}} {
		turn.tab.Keep(turn.game, "")
		turn.tab.store.Flush()
	}
	if r := first.Records(); len(r.Recent) != 4 || len(r.Best) != 2 || r.BestOf(Category{Mode: engine.Sprint, Rules: Guideline}).Ticks != 3000 {
		t.Errorf("%+v", r)
	}
}

func FuzzStoredFiles(f *testing.F) {
	f.Add(sample(f, settingsFile), sample(f, recordsFile))
	f.Add(`{"controls": {"left": [null]}}`, `{"recent": [{"replay": "settings.json", "bytes": 99999999}]}`)
	f.Fuzz(func(t *testing.T, settings, records string) {
		s := holding(settingsFile, settings)
		s.Write(recordsFile, []byte(records))
		p := Open(s)
		if err := p.Handling.Validate(); err != nil {
			t.Error(err)
		}
		p.SaveSettings()
		p.Keep(sprint(1, 1), "")
		if again := Open(s); !reflect.DeepEqual(again.Bindings.ByName(), p.Bindings.ByName()) || again.Handling != p.Handling {
			t.Errorf("settings read as %+v, and after saving as %+v", p.Settings, again.Settings)
		}
	})
}
