package profile

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
)

var settingChanges = []func(*Settings){
	func(s *Settings) { s.Mute = true },
	func(s *Settings) { s.Music = 5 },
	func(s *Settings) { s.Handling.ShiftDelay = 90 },
	func(s *Settings) { s.Handling.ShiftRepeat = 0 },
	func(s *Settings) { s.Bindings[engine.Hold][0] = input.Key(ebiten.KeyV) },
	func(s *Settings) { s.Bindings[engine.Left] = []input.Control{input.Key(ebiten.KeyJ)} },
	func(s *Settings) { s.Rules, s.LeagueRival = League, 7 },
	func(s *Settings) { s.HideGrid = true },
}

func TestTabsKeepEachOthersSettings(t *testing.T) {
	for seed := range uint64(20) {
		random, storage := rand.New(rand.NewPCG(seed, 1)), store.NewSimulated()
		tabs, want := []*Profile{Open(storage.Tab()), Open(storage.Tab()), Open(storage.Tab())}, DefaultSettings()
		for _, i := range random.Perm(len(settingChanges)) {
			tab := tabs[random.IntN(len(tabs))]
			storage.Limit = random.IntN(2) // so full that no file can grow, or with no limit
			settingChanges[i](&tab.Settings)
			settingChanges[i](&want)
			tab.SaveSettings()
			tabs[random.IntN(len(tabs))].RefreshSettings()
		}
		storage.Limit = 0
		for _, tab := range slices.Repeat(tabs, 2) {
			tab.RefreshSettings()
		}
		for _, tab := range append(tabs, Open(storage.Tab())) {
			if !reflect.DeepEqual(tab.Settings, want.clone()) {
				t.Fatalf("seed %d: %+v", seed, tab.Settings)
			}
		}
	}
}

func TestHintsFromAnotherTabWaitForTheGameToEnd(t *testing.T) {
	storage := store.NewSimulated()
	playing, other := Open(storage.Tab()), Open(storage.Tab())
	slot := playing.NewSlot()
	other.Hints, other.Mute = true, true
	other.SaveSettings()
	playing.RefreshSettings()
	playing.SaveSettings()
	if playing.Hints || !playing.Mute {
		t.Errorf("in a game: hints %v, mute %v", playing.Hints, playing.Mute)
	}
	slot.Drop()
	playing.RefreshSettings()
	if !playing.Hints {
		t.Error("the other tab's choice is lost")
	}
}

// zen is a game in progress, after so many hard drops.
func zen(seed uint64, drops int) *Unfinished {
	e := engine.New(engine.Config{Mode: engine.Zen, Seed: seed})
	for range drops {
		e.Tap(engine.HardDrop)
	}
	r := e.Replay()
	r.Time = int64(seed)
	return &Unfinished{Replay: r}
}

func TestGamesWaitUntilTheyAreTooManyAndThenTheShortestGoes(t *testing.T) {
	storage := store.NewSimulated()
	for seed := range uint64(MostUnfinished + 1) {
		s, pieces := storage.Tab(), leastPieces+1
		if seed == 5 {
			pieces--
		}
		Open(s).NewSlot().Save(zen(seed, pieces))
		s.Close()
	}
	p := Open(storage.Tab())
	games, recent := p.UnfinishedGames(), p.Records().Recent
	if len(games) != MostUnfinished || games[0].Time != MostUnfinished || len(recent) != 1 || recent[0].Time != 5 {
		t.Errorf("%d games are unfinished, and these recent: %+v", len(games), recent)
	}
}

func TestClearingTheStorageDoesNotEndAGame(t *testing.T) {
	storage := store.NewSimulated()
	slot := Open(storage.Tab()).NewSlot()
	slot.Save(zen(1, 3))
	clear(storage.Files)
	if slot.Lost() {
		t.Fatal("the game is taken to have moved")
	}
	slot.Save(zen(1, 4))
	if games := Open(storage.Tab()).UnfinishedGames(); len(games) != 1 || games[0].Holder != store.OpenWindow {
		t.Errorf("another tab sees %+v", games)
	}
}
