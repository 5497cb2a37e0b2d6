package setup_test

import (
	"reflect"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/match/setup"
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
		if d.Profile.Unfinished() != nil {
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

func TestANewGameLeavesTheSavedOneToContinue(t *testing.T) {
	for name, start := range map[string]func(*apptest.Driver){
		"from the title": func(d *apptest.Driver) { d.Keys(ebiten.KeyP) },
		"from a position": func(d *apptest.Driver) {
			d.OpenGame(setup.FromPosition(apptest.LeagueStart(t, "TIOLJ"), false))
		},
	} {
		d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "versus", Wins: 2})
		d.PlayByHand(3)
		d.EndRound(true)
		d.Click("Next round")
		d.PlayByHand(4)
		d.Click("☰", "Save and leave")
		start(d)
		d.PlayByHand(2)
		d.Click("☰", "Save and leave")
		if games := d.Profile.UnfinishedGames(); len(games) != 2 || games[0].Result.Pieces != 2 {
			t.Fatalf("%s: the games that wait are %+v", name, games)
		}
		d.Click("My games", "Continue Versus", "Resume")
		if score := d.Playing().Game.Setup.Match.Score(); score != [2]int{1, 0} || d.State().Pieces != 4 {
			t.Errorf("%s: the match goes on at %v, with %d pieces", name, score, d.State().Pieces)
		}
		d.Click("☰", "Save and leave", "←")
		if !d.Shows("Continue versus · 1 – 0") {
			t.Errorf("%s: the title does not offer the game that was played last: %v", name, d.Texts)
		}
	}
}

func TestAChosenSeedSetsNoRecordEvenAfterAReload(t *testing.T) {
	link := app.Options{Mode: "sprint", Seed: new(uint64(3))}
	for _, reload := range []bool{false, true} {
		d := apptest.Start(t, apptest.Desktop, store.Memory(), link)
		if reload {
			d.PlayByHand(5)
			d.Keys(ebiten.KeyEscape)
			d = apptest.Start(t, apptest.Desktop, d.Store, app.Options{})
			d.Click("Continue", "Resume")
		}
		d.FinishByHand()
		if best := d.Profile.Records().Best; len(best) > 0 || !d.Shows("seed") || d.State().Lines < 40 {
			t.Errorf("reload %v: the bests are %+v, and the results %v", reload, best, d.Texts)
		}
	}
}

func TestTheRulesOfALinkAreNotRemembered(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "sprint", Rules: "league"})
	d.Keys(ebiten.KeyM)
	d.Click("☰", "Leave", "Play")
	if rules := d.State().Rules; rules != "league" {
		t.Errorf("after the link's game the menu offers %s", rules)
	}
	if next := apptest.Start(t, apptest.Desktop, d.Store, app.Options{}).Profile; next.Rules != profile.Guideline || !next.Mute {
		t.Errorf("the next run has the rules %s, and mute %v", next.Rules, next.Mute)
	}
	d.Click("Guideline", "League")
	if next := apptest.Start(t, apptest.Desktop, d.Store, app.Options{}).Profile; next.Rules != profile.League {
		t.Error("the player's own choice of the same rules is not remembered")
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
