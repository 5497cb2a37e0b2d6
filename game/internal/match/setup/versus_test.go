package setup_test

import (
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/internal/storage/store"
)

func botNamed(t *testing.T, builtin, name string) ai.Spec {
	t.Helper()
	spec, err := ai.Builtin(builtin)
	if err != nil {
		t.Fatal(err)
	}
	spec.Name = name
	return spec
}

func TestABotFileCannotTakeALevelsRecord(t *testing.T) {
	level6 := profile.Category{Mode: engine.Versus, Rules: profile.Guideline, Rival: "Ghost"}
	for _, saved := range []bool{true, false} {
		d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
		spec := botNamed(t, "tetrjs", "Ghost")
		if saved {
			d.SaveAsOwn(spec)
		} else {
			d.Bots.Add(spec)
		}
		d.FightBot("Ghost")
		playAndPause(d, 2)

		d = apptest.Start(t, apptest.Desktop, d.Store, app.Options{Mode: "versus"})
		if rival := d.Playing().Game.Setup.Rival; rival.Speed != 1.2 {
			t.Errorf("after a reload the rival is %+v", rival)
		}
		d.Click("Resume")
		d.EndRound(true)
		records := d.Profile.Records()
		if records.BestOf(level6) != nil || (len(records.Best) == 1) != saved || d.Shows("stood in") == saved {
			t.Errorf("with the bot saved: %v, the bests are %+v", saved, records.Best)
		}
	}
}

func TestARivalIsTheBotThatTheGameBeganWith(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	first := botNamed(t, "tetrjs", "mine")
	edited := botNamed(t, "dellacherie", "mine")
	renamed := botNamed(t, "tetrjs", "yours")
	var categories []profile.Category
	for _, spec := range []ai.Spec{first, edited, renamed} {
		d.FightBot(d.Bots.Add(spec))
		categories = append(categories, d.Playing().Game.Setup.Category())
	}
	if categories[0] == categories[1] || categories[0] != categories[2] {
		t.Errorf("a bot, an edit of it and a renamed copy compete for %+v", categories)
	}

	d.Playing().Game.Match.Sides[1].Pilot().StoodIn = true
	d.PlayByHand(1)
	d.EndRound(true)
	if best := d.Profile.Records().Best; len(best) > 0 || !d.Shows("stood in") {
		t.Errorf("a win over a stand-in sets %+v", best)
	}
}

func TestAMatchIsPlayedToItsWinsThroughReloads(t *testing.T) {
	link := app.Options{Mode: "versus", Wins: 2}
	d := apptest.Start(t, apptest.Desktop, store.Memory(), link)
	shows := func(texts ...string) {
		t.Helper()
		for _, text := range texts {
			if !d.Shows(text) {
				t.Fatalf("%q is not shown: %v", text, d.Texts)
			}
		}
	}
	d.PlayByHand(4)
	d.EndRound(false)
	shows("Wisp wins round 1", "0 – 1", "Next round")
	first := d.Playing().Game.Setup.Match.Rounds[0]

	d = apptest.Start(t, apptest.Desktop, d.Store, link) // which must not undo the loss
	d.Click("Resume")
	d.PlayByHand(6)
	shows("0 of 2", "1 of 2")
	d.EndRound(true)
	shows("You win round 2", "1 – 1")
	d.Click("Next round")
	d.Wait(d.Playing().Countdown())
	d.Keys(ebiten.KeyR) // a stray key gives up no match
	seed := d.Engine().Config().Seed

	d = apptest.Start(t, apptest.Desktop, d.Store, link)
	d.Click("Resume")
	d.PlayByHand(5)
	d.EndRound(true)
	shows("You win the match", "2 – 1", "3 ROUNDS")
	total := d.Playing().Game.Setup.Match.Total()
	if total.Sides[0].Pieces != first.Sides[0].Pieces+11 || seed != 9 || len(d.Profile.Records().Recent) != 3 || len(d.Profile.UnfinishedGames()) > 0 {
		t.Errorf("the total is %+v, the last seed %d, and the records %+v", total, seed, d.Profile.Records())
	}
	d.Click("Again")
	if m := d.Playing().Game.Setup.Match; m.Wins != 2 || len(m.Rounds) > 0 {
		t.Errorf("the next match starts as %+v", m)
	}
}
