package records_test

import (
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/storage/store"
)

func TestABestOpensItsTopTenAndProgress(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.Click("Play", "30 rows", "100 rows")
	row := d.Find("10 rows")
	row.X = d.Find("Play").X
	d.ClickAt(row)
	d.FinishByHand()
	played := d.Playing().Game.Replay()
	d.Click("Leave", "←", "My games", "Bests")
	d.Click("›")
	if !d.Shows("Dig 10") || !d.Shows("OVER 1 GAME") {
		t.Fatalf("the page is %v", d.Texts)
	}
	d.Click("▶")
	d.Expect("replay")

	d = apptest.Start(t, apptest.Desktop, d.Store, app.Options{})
	for i := range int64(12) { // a minute, 61 seconds and so on, and one game left running for an hour
		slower := *played
		slower.Time, slower.Result.Ticks = played.Time+1+i, (60+i+i/11*3600)*engine.TicksPerSecond
		d.Profile.Keep(&slower, "")
	}
	d.Click("My games", "Bests", "›")
	for text, want := range map[string]bool{"OVER 13 GAMES": true, "1:08.00": true, "1:09.00": false, "Mean of the last 10: 7:06.50": true, "30:00": false} {
		if d.Shows(text) != want {
			t.Errorf("%q is shown: %v", text, !want)
		}
	}
}

func TestGivingUpAsksFirstAndKeepsTheReplay(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "marathon"})
	d.PlayByHand(10)
	d.Click("☰", "Save and leave", "My games", "Give up")
	d.Keys(ebiten.KeyEnter)
	if !d.Shows("UNFINISHED") {
		t.Fatal("the game was given up by the answer that has the focus")
	}
	d.Click("Give up", "Give it up")
	if d.Shows("UNFINISHED") {
		t.Error("the game is still offered")
	}
	d.Click("▶")
	d.Expect("replay")
}

func TestAMatchIsListedWithItsScoreAndOpensItsRounds(t *testing.T) {
	d := apptest.Start(t, apptest.Phone, store.Memory(), app.Options{Mode: "versus", Wins: 2})
	for round, win := range []bool{true, false, true} {
		d.PlayByHand(3 + round)
		d.EndRound(win)
		if round == 0 {
			d.Wait(70)
			d.Click("Leave", "My games")
			if !d.Shows("Wisp · round 1") || !d.Shows("1 – 0, first to 2") {
				t.Errorf("between rounds, My games has %v", d.Texts)
			}
			d.Click("←", "Continue versus · 1 – 0", "Resume")
		} else {
			d.Wait(70)
			d.Click([]string{1: "Next round", "Leave"}[round])
		}
	}
	d.Click("My games")
	d.Inspect("my-games-match", false)
	if d.Shows("▶") || !d.Shows("first to 2 · won") || d.Shows("UNFINISHED") {
		t.Errorf("after the match, My games has %v", d.Texts)
	}
	d.Click("2 – 1")
	d.Inspect("match-rounds", false)
	d.Click("Round 2 · lost")
	d.Expect("replay")
}
