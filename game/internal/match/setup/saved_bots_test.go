package setup_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/storage/store"
)

func savedSamples(t *testing.T) string {
	t.Helper()
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("testdata/saved-bots-version1")); err != nil {
		t.Fatal(err)
	}
	return folder
}

func TestSavedBotsOfVersion1AndAWholeBotFileAreListed(t *testing.T) {
	s := store.At(savedSamples(t))
	defer s.Close()
	s.Write("bot.json", []byte(`{"version": 1, "name": "tidy", "weights": {"holes": -9}}`))
	bots := setup.NewBots(s, nil)
	for name, holes := range map[string]float64{"tidy": -9, "tidy-2": -4, "幽霊 2": -1.5} {
		spec := bots.Spec(name)
		if deep := spec.Search.Depth == 2; !bots.Saved(name) || spec.Weights["holes"] != holes || deep == (name == "tidy") {
			t.Errorf("%s is %+v", name, spec)
		}
	}
	if notices := s.Notices(); len(notices) > 0 || !strings.HasPrefix(bots.About("tidy-2"), "Changed") {
		t.Errorf("the notices are %q, and a description %q", notices, bots.About("tidy-2"))
	}
}

func TestABotWithoutItsBaseIsSetAside(t *testing.T) {
	folder := savedSamples(t)
	if err := os.Remove(filepath.Join(folder, "botbase-0a1b2c3d4e5f.json")); err != nil {
		t.Fatal(err)
	}
	s := store.At(folder)
	defer s.Close()
	if bots := setup.NewBots(s, nil); bots.Own("tidy") || len(s.List("unread-")) != 2 || len(s.Notices()) != 2 {
		t.Errorf("the bots are %q, and the files %q", bots.Names(), s.List(""))
	}
}

func TestABotThatDoesNotFitIsNotCalledSaved(t *testing.T) {
	storage := store.NewSimulated()
	storage.Limit = 10_000
	bots := setup.NewBots(storage.Tab(), nil)
	spec := bots.Spec("ghost-1")
	base, _ := setup.BaseOf(spec)
	if name, err := bots.Save(spec, base); err == nil || bots.Saved(name) || !bots.Own(name) {
		t.Errorf("saving %q gives %v", name, err)
	}
}
