package modes_test

import (
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
)

func TestFingerScrollsAListWithoutChoosing(t *testing.T) {
	d := apptest.Start(t, apptest.Phone, store.Memory(), app.Options{})
	d.Click("Play")
	at := d.Find("Play")
	d.Point(input.Down, at)
	for range 10 {
		at.Y -= 30
		d.Point(input.Moved, at)
	}
	d.Point(input.Up, at)
	d.Expect("modes")
	if !d.Shows("Versus") || d.Shows("Marathon") {
		t.Error("the list did not scroll")
	}
}

func TestRuleSetIsRememberedAndHasItsOwnRecords(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "sprint"})
	d.FinishByHand()
	d.Click("Leave", "Play")
	if !d.Shows("★") {
		t.Fatal("the guideline's best is not shown")
	}
	d.Click("League")
	if d.Shows("★") {
		t.Error("the guideline's best is shown for league")
	}

	d = apptest.Start(t, apptest.Desktop, d.Store, app.Options{})
	d.Keys(ebiten.KeyEnter, ebiten.KeyEnter)
	d.Expect("play")
	if rules := d.State().Rules; rules != "league" {
		t.Errorf("the next run plays %q", rules)
	}
	d = apptest.Start(t, apptest.Desktop, d.Store, app.Options{Mode: "sprint"})
	if rules := d.State().Rules; rules != "guideline" {
		t.Errorf("a link that names no rules plays %q", rules)
	}

	d = apptest.Start(t, apptest.Desktop, d.Store, app.Options{Mode: "sprint", Rules: "league"})
	d.Wait(600) // slower than the guideline's best
	d.FinishByHand()
	if !d.Shows("New personal best") {
		t.Error("the first league sprint is not a best")
	}
	d.Click("Leave", "My games", "Bests")
	if !d.Shows("PERSONAL BESTS · LEAGUE") || len(d.Profile.Records().Best) != 2 {
		t.Errorf("the records are %+v", d.Profile.Records())
	}
}

func TestLeagueHasRanksWithRecordsOfTheirOwn(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.Click("Play", "League", "Rank D", "Rank A", "Rank S ", "Rank SS", "Rank U", "Rank X")
	d.Inspect("modes-ranks", false)
	d.Click("Guideline")
	d.Click("Wisp · easiest", "Shade · 2 of 6") // each rule set has a choice of its own
	d.Click("League", "Rank X+", "Rank D")

	d = apptest.Start(t, apptest.Desktop, d.Store, app.Options{Mode: "versus"})
	if got := d.Playing().Game.Setup.Rival.Name; got != "Spook" {
		t.Errorf("a link that names no rules plays against %s", got)
	}
	d = apptest.Start(t, apptest.Desktop, d.Store, app.Options{Mode: "versus", Rules: "league"})
	rival := d.Playing().Game.Match.Sides[1]
	d.PlayByHand(3)
	d.Until("the rival's moves", func() bool { return rival.Engine().Stats().Pieces >= 3 })
	d.Inspect("versus-rank", false)
	if p := rival.Pilot(); p.Budget != 0 || p.Temperature == 0 || p.Pace.Speed != 1.27 {
		t.Errorf("Rank A has the budget %v, the temperature %v and the pace %+v", p.Budget, p.Temperature, p.Pace)
	}
	rival.Engine().Receive(40)
	d.Until("results", func() bool { return d.State().Scene == "results" })
	d.Wait(1)
	d.Click("Leave", "My games")
	d.Inspect("records-rank", false)
	if best := d.Profile.Records().Best; len(best) != 1 || best[0].Rival != "Rank A" || !d.Shows("Rank A") {
		t.Errorf("the records are %+v", best)
	}
}
