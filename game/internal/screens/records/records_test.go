package records_test

import (
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/storage/store"
)

func TestABestOpensItsTopTenAndProgress(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.Click("Modes", "30 rows", "100 rows")
	row := d.Find("10 rows")
	row.X = d.Find("Play").X
	d.ClickAt(row)
	d.FinishByHand()
	played := d.Playing().Game.Replay()
	d.Click("Leave", "←", "Records")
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
	d.Click("Records", "›")
	for text, want := range map[string]bool{"OVER 13 GAMES": true, "1:08.00": true, "1:09.00": false, "Mean of the last 10: 7:06.50": true, "30:00": false} {
		if d.Shows(text) != want {
			t.Errorf("%q is shown: %v", text, !want)
		}
	}
}

func TestGivingUpAnUnfinishedGameKeepsItsReplay(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "marathon"})
	d.PlayByHand(10)
	d.Click("☰", "Save and leave", "Records", "Give up")
	if d.Shows("UNFINISHED") {
		t.Error("the game is still offered")
	}
	d.Click("▶")
	d.Expect("replay")
}
