package profile

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/assets/datafile/formattest"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
)

// notStored names, as "Type.Field", what Settings and Records hold and their files leave out on purpose.
var notStored = []string{}

// regular is a whole storage folder, as the first release wrote it.
const regular = "testdata/version1-regular"

func openSample(t testing.TB, folder string) *Profile {
	t.Helper()
	s := store.Memory()
	paths, _ := filepath.Glob(folder + "/*")
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		s.Write(filepath.Base(path), data)
	}
	t.Cleanup(func() {
		if notices := s.Notices(); len(notices) > 0 {
			t.Errorf("%s: %q", folder, notices)
		}
	})
	return Open(s)
}

func TestSamplesCoverEveryField(t *testing.T) {
	type live struct {
		Settings
		Records
	}
	type version1 struct {
		Settings settingsV1
		Records  recordsV1
	}
	var profiles []live
	var files []version1
	type version2 struct {
		Settings settingsV2
		Records  recordsV2
	}
	var files2 []version2
	folders, _ := filepath.Glob("testdata/version*")
	for _, folder := range folders {
		p := openSample(t, folder)
		profiles = append(profiles, live{p.Settings, p.Records()})
		var file2 version2
		if p.store.Load(settingsFile, 2, &file2.Settings) && p.store.Load(recordsFile, 2, &file2.Records) {
			files2 = append(files2, file2)
		}
		if !strings.Contains(folder, "version1-") {
			continue
		}
		var file version1
		if p.store.Load(settingsFile, 1, &file.Settings) && p.store.Load(recordsFile, 1, &file.Records) {
			files = append(files, file)
		}
	}
	if fields := formattest.Uncovered(profiles, notStored...); fields != nil {
		t.Errorf("no sample carries %q: store it in a new version (see stored.go), or add it to notStored", fields)
	}
	if fields := formattest.Uncovered(files, "settingsV1.Version", "recordsV1.Version"); fields != nil {
		t.Errorf("no sample covers %q: version 1 is frozen", fields)
	}
	if fields := formattest.Uncovered(files2); fields != nil {
		t.Errorf("no sample covers %q of version 2: add one (see docs/maintainers/formats.md)", fields)
	}
}

func TestVersion1SettingsOpenWhole(t *testing.T) {
	want := DefaultSettings()
	want.Handling = engine.Handling{ShiftDelay: 83, ShiftRepeat: 0, ShiftCut: 17, SoftDrop: 40, TurnOnSpawn: true, HoldOnSpawn: true}
	want.Effects, want.Music, want.Motion, want.Mode, want.Level, want.Rival = 30, 10, ReducedMotion, engine.Dig, 7, 4
	want.Mute, want.SafeColors, want.Patterns, want.Hints, want.ThinkDelay, want.SoftDrop, want.Why = true, true, true, true, true, true, true
	p := openSample(t, regular)
	want.Bindings = p.Bindings
	if !reflect.DeepEqual(p.Settings, want) {
		t.Errorf("got %+v", p.Settings)
	}
	if got := p.Bindings[engine.SonicDrop]; !slices.Contains(got, input.Key(ebiten.KeyI)) || !slices.Contains(got, input.PadSelect) {
		t.Errorf("sonic drop is bound to %v", got)
	}
}

// The samples' switches are all on or all off, so they would not show two that are crossed.
func TestEachSwitchKeepsItsName(t *testing.T) {
	for file, field := range map[string]func(*Settings) *bool{
		`"mute":true`:                       func(s *Settings) *bool { return &s.Mute },
		`"safe_colors":true`:                func(s *Settings) *bool { return &s.SafeColors },
		`"patterns":true`:                   func(s *Settings) *bool { return &s.Patterns },
		`"hints":true`:                      func(s *Settings) *bool { return &s.Hints },
		`"think_delay":true`:                func(s *Settings) *bool { return &s.ThinkDelay },
		`"ai_soft_drop":true`:               func(s *Settings) *bool { return &s.SoftDrop },
		`"hide_ghost":true`:                 func(s *Settings) *bool { return &s.HideGhost },
		`"hide_grid":true`:                  func(s *Settings) *bool { return &s.HideGrid },
		`"hide_legend":true`:                func(s *Settings) *bool { return &s.HideLegend },
		`"why":true`:                        func(s *Settings) *bool { return &s.Why },
		`"handling":{"turn_on_spawn":true}`: func(s *Settings) *bool { return &s.Handling.TurnOnSpawn },
		`"handling":{"hold_on_spawn":true}`: func(s *Settings) *bool { return &s.Handling.HoldOnSpawn },
	} {
		want := DefaultSettings()
		*field(&want) = true
		s := holding(settingsFile, "{"+file+"}")
		p := Open(s)
		p.SaveSettings()
		if !reflect.DeepEqual(p.Settings, want) || !reflect.DeepEqual(Open(s).Settings, want) {
			t.Errorf("%s gives %+v", file, p.Settings)
		}
	}
}

// missing finds a part of the JSON value before that after lacks. After may have more, and a later version.
func missing(path string, before, after any) string {
	object, isObject := before.(map[string]any)
	if !isObject {
		if reflect.DeepEqual(before, after) || path == ".version" {
			return ""
		}
		return fmt.Sprintf("%s was %v and is %v", path, before, after)
	}
	again, _ := after.(map[string]any)
	for key, value := range object {
		if lost := missing(path+"."+key, value, again[key]); lost != "" {
			return lost
		}
	}
	return ""
}

func TestSavingVersion1FilesAgainLosesNothing(t *testing.T) {
	p := openSample(t, regular)
	contents := func(name string) (tree any) {
		data, _ := p.store.Read(name)
		if err := json.Unmarshal(data, &tree); err != nil {
			t.Fatal(err)
		}
		return tree
	}
	settings, records := contents(settingsFile), contents(recordsFile)
	p.SaveSettings()
	newest, _ := p.Replay(p.Records().Recent[0].Replay)
	p.Keep(newest, "")
	if lost := missing("", settings, contents(settingsFile)) + missing("", records, contents(recordsFile)); lost != "" {
		t.Error(lost)
	}
}

func TestVersion1RecordsAgreeWithTheirReplays(t *testing.T) {
	p := openSample(t, regular)
	records := p.Records()
	if len(records.Best) != 4 || len(records.Recent) != 7 || records.BestOf(Category{Mode: engine.Versus, Rules: Guideline, Rival: "Łucja"}) == nil {
		t.Fatalf("%+v", records)
	}
	for _, g := range slices.Concat(records.Best, records.Recent) {
		r, ok := p.Replay(g.Replay)
		if !ok {
			t.Fatalf("%s does not open", g.Replay)
		}
		if want := summarize(r, len(r.Marshal()), ""); g != want {
			t.Errorf("the record is %+v, and its replay %+v", g, want)
		}
	}
}

func TestVersion1UnfinishedGameGoesOn(t *testing.T) {
	r := openSample(t, regular).Unfinished()
	ok := r != nil
	if !ok {
		t.Fatal("there is no game to resume")
	}
	game, err := r.Resume()
	if err != nil {
		t.Fatal(err)
	}
	game.Tap(engine.HardDrop)
	if pieces := game.Stats().Pieces; pieces != 26 || game.Replay().Verify() != nil {
		t.Errorf("%d pieces after one more than the 25 stored", pieces)
	}
}
