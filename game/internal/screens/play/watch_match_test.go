package play_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/storage/store"
)

// shownChance is the first side's, in percent.
func shownChance(t *testing.T, d *apptest.Driver) (chance int) {
	for _, shown := range d.Texts {
		if _, err := fmt.Sscanf(shown.Text, "%d%%", &chance); err == nil {
			return chance
		}
	}
	t.Fatal("no chance is shown")
	return 0
}

func TestTheBarShowsTheBotsOwnChances(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "versus", Watch: true})
	d.WatchUntil(30)
	d.Keys(ebiten.KeySpace)
	d.Wait(90)
	var chances [2]float64
	for i, side := range d.Playing().Game.Match.Sides {
		chances[i] = side.Pilot().Plan(side.Engine()).Chance
	}
	if got, want := shownChance(t, d), 50*(chances[0]+1-chances[1]); chances[0] == 0 || math.Abs(float64(got)-want) > 1 {
		t.Errorf("the bar shows %d%%, and the bots have %v", got, chances)
	}
	d.Keys(ebiten.KeyW)
	d.Wait(2)
	for i, side := range d.Playing().Game.Match.Sides {
		if budget := side.Pilot().Budget; budget != coach.CompareTime {
			t.Errorf("while moves are explained, side %d thinks for %v", i, budget)
		}
	}
	if apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "versus"}).Shows("CHANCE TO WIN") {
		t.Error("a person's match has the bar")
	}
}

func TestTheStyleIsForBothSidesWhoseChancesAreStillShown(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "versus", Watch: true, Speed: 0.5})
	d.Click("T-spins")
	sides := d.Playing().Game.Match.Sides
	if first, second := sides[0].Seat.Name(), sides[1].Seat.Name(); first != "ghost-1" || second != "ghost-1" {
		t.Fatalf("%s plays %s", first, second)
	}
	sides[0].Engine().Receive(18)
	d.Wait(60)
	if chance := shownChance(t, d); chance > 35 {
		t.Errorf("a side that faces 18 rows has a chance of %d%%", chance)
	}
	d.Click("Anything goes")
	if name := sides[1].Seat.Name(); name != "ghost" {
		t.Errorf("the rival is %s", name)
	}
	if apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "dig", Watch: true}).Shows("T-spins") {
		t.Error("digging has styles")
	}
}
