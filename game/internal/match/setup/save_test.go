package setup_test

import (
	"reflect"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/internal/storage/store"
)

func TestOnlyUnaidedGamesSetRecords(t *testing.T) {
	for name, help := range map[string]func(*apptest.Driver){
		"none":     func(*apptest.Driver) {},
		"the AI":   func(d *apptest.Driver) { d.Keys(ebiten.KeyI, ebiten.KeyI) },
		"a hint":   func(d *apptest.Driver) { d.Keys(ebiten.KeyH) },
		"analysis": func(d *apptest.Driver) { d.Click("☰", "Analyse", "←", "Resume") },
		"a hint before a reload": func(d *apptest.Driver) {
			d.Keys(ebiten.KeyH)
			*d = *apptest.Start(t, apptest.Desktop, d.Store, app.Options{Mode: "sprint"})
			d.Keys(ebiten.KeyEscape)
		},
	} {
		d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "sprint"})
		d.PlayByHand(5)
		help(d)
		d.FinishByHand()
		records := d.Profile.Records()
		if best := records.BestOf(profile.Category{Mode: engine.Sprint, Rules: profile.Guideline}); (best != nil) != (name == "none") || len(records.Recent) != 1 || d.State().Lines < 40 {
			t.Errorf("help from %s: %+v", name, records)
		}
		if _, unfinished := d.Profile.Unfinished(); unfinished {
			t.Error("the finished game can still be resumed")
		}
	}
}

func TestUnfinishedGameSurvivesACrash(t *testing.T) {
	for _, mode := range []string{"marathon", "zen", "versus"} {
		folder := t.TempDir()
		d := apptest.Start(t, apptest.Desktop, store.At(folder), app.Options{Mode: mode})
		d.PlayByHand(25)
		d.Wait(30)
		d.Store.Close() // lets the writes finish, but tells the game nothing
		before := d.State()

		d = apptest.Start(t, apptest.Desktop, store.At(folder), app.Options{})
		d.Click("Continue " + mode)
		if after := d.State(); !after.Paused || after.Pieces != 25 || after.Score != before.Score || !reflect.DeepEqual(after.Board, before.Board) {
			t.Fatalf("%s: was %+v, is %+v", mode, before, after)
		}
		d.Click("Resume")
		d.PlayByHand(5)
		if d.State().Pieces != 30 || d.Playing().Game.Replay().Verify() != nil {
			t.Errorf("%s: the resumed game does not go on", mode)
		}
	}
}

func TestANewGameKeepsTheOneItReplaces(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "marathon"})
	d.PlayByHand(15)
	d.Click("☰", "Save and leave", "Play marathon")
	d.PlayByHand(2)
	if recent := d.Profile.Records().Recent; len(recent) != 1 || recent[0].Status != engine.Playing {
		t.Errorf("recent games: %+v", recent)
	}
}

func TestUnfinishedLeagueGameGoesOnOnlyUnderLeague(t *testing.T) {
	league := app.Options{Mode: "versus", Rules: "league"}
	d := apptest.Start(t, apptest.Desktop, store.Memory(), league)
	d.PlayByHand(20)
	d.Keys(ebiten.KeyEscape)
	before := *d.Engine().Position()

	d = apptest.Start(t, apptest.Desktop, d.Store, app.Options{Mode: "versus"})
	if s := d.State(); s.Pieces != 0 || s.Rules != "guideline" {
		t.Errorf("a guideline game starts as %+v", s)
	}
	d = apptest.Start(t, apptest.Desktop, d.Store, league)
	if after := *d.Engine().Position(); after != before {
		t.Errorf("the position was %+v, and after a reload is %+v", before, after)
	}
	d = apptest.Start(t, apptest.Desktop, d.Store, app.Options{})
	d.Click("Continue versus · league", "Resume")
	d.PlayByHand(5)
	if s := d.State(); s.Pieces != 25 || s.Rules != "league" || d.Playing().Game.Replay().Verify() != nil {
		t.Errorf("the game goes on as %+v", s)
	}
}
