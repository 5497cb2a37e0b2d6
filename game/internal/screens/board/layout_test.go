package board_test

import (
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

func piledMatch() *engine.Replay {
	versus := piledGame(engine.Config{Mode: engine.Versus, Rules: rules.League()})
	versus.Rival = piledGame(engine.Config{Mode: engine.Versus, Rules: rules.League(), Seed: 1})
	versus.Rival.Player = "Rival"
	return versus
}

func TestAnUprightPhoneGivesTheChosenFieldMostOfItsWidth(t *testing.T) {
	d := apptest.Start(t, apptest.Phone, store.Memory(), app.Options{})
	expect := func(what string) {
		t.Helper()
		d.Wait(1)
		if share := d.Board().Fields.Shown.Field.W / d.Frame.UI.Bounds().W; share <= 0.5 {
			t.Errorf("the ten columns of %s have %.0f%% of the width", what, 100*share)
		}
	}
	d.OpenReview(piledGame(engine.Config{Mode: engine.Sprint}))
	expect("a solo game")
	d.OpenReview(piledMatch())
	expect("the first player")
	d.Click("Rival")
	expect("the second player")
}

func TestTheGraphsWordsAreClearOfItsPinsAndItExplainsItself(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	for _, d.Display = range apptest.Displays {
		d.OpenReview(piledGame(engine.Config{Mode: engine.Zen}))
		d.Await("the verdicts", func() bool { return d.State().Over })
		label, inPanel := d.Find("stack height"), d.Find("played")
		if plot := d.Board().Graph.Area; label.Y+6 > plot.Y || plot.H < 30 {
			t.Errorf("%s: the label is at %v, and the pins in %v", d.Display.Name, label, plot)
		}
		for _, text := range []string{"stack height", "accuracy", "inaccurac", "1×"} {
			if text == "inaccurac" && d.Display.Touch { // a tap on the count goes to the move
				continue
			}
			for turns := 0; !d.Shows(text) && turns < 20; turns++ { // on a phone, the lesson fills the panel
				d.Point(input.Moved, inPanel)
				d.Send(input.Frame{Wheel: 60})
				d.Wait(20)
			}
			if d.TipAt(d.Find(text)) == "" {
				t.Errorf("%s: nothing explains %q", d.Display.Name, text)
			}
			d.Board().Panel.ShowTab(0)
			d.Wait(1)
		}
	}
}
