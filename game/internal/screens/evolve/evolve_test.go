package evolve_test

import (
	"testing"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/storage/store"
)

func TestEvolvedBotCanBeWatched(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Bot: apptest.Bot("dt10")})
	d.Click("Lab", "Evolve")
	d.Until("a generation", func() bool { return d.Shows("GENERATION") })
	d.Click("Watch the winner")
	d.Expect("watch")
	if d.State().Plan == nil || d.Bots.Chosen == "dt10" {
		t.Errorf("watching %q: %+v", d.Bots.Chosen, d.State())
	}
}

func TestARunGoesOnBehindAnotherMethodAGameAndStartOver(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Bot: apptest.Bot("dellacherie")})
	d.Click("Lab", "Evolve")
	d.Await("a generation", func() bool { return d.State().Pieces >= 1 })
	d.Click("Cross-entropy", "Genetic", "Swarm", "Start over", "Undo", "Watch the winner")
	d.Expect("watch")
	d.Click("☰", "Leave")
	if s := d.State(); s.Pieces < 1 || s.Over {
		t.Fatalf("the run is now %+v", s)
	}
	d.Await("the run to be worth saving", func() bool { return d.State().Pieces >= 3 })
	d.Click("←")
	if !d.Shows("has not been saved") {
		t.Errorf("leaving shows %v", d.Texts)
	}
}
