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
