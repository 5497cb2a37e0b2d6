package app_test

import (
	"testing"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
)

func TestTheBrowsersBackClosesEveryScreenInTurn(t *testing.T) {
	for _, path := range [][]string{
		{"Play"}, {"Watch", "Watch"}, {"Watch", "Watch", "☰", "Settings"}, {"My games"}, {"Train", "Drills"},
		{"Train", "Editor", "Analyse"}, {"Lab", "All bots"}, {"Lab", "Save"}, {"Lab", "Evolve"},
		{"Settings", "Try it here"}, {"Settings", "Keys", "+"},
	} {
		d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Bot: apptest.Bot("tetrjs")})
		d.Click(path...)
		for range path {
			d.Send(input.Frame{Back: true})
			d.Wait(1)
		}
		if scene := d.State().Scene; scene != "title" {
			t.Errorf("after %q, as many presses of Back lead to %q", path, scene)
		}
	}
}

func TestBackPausesAPersonsGameAndThenSavesIt(t *testing.T) {
	d := apptest.Start(t, apptest.Phone, store.Memory(), app.Options{Mode: "marathon"})
	d.PlayByHand(3)
	d.Send(input.Frame{Back: true})
	if s := d.State(); s.Scene != "play" || !s.Paused {
		t.Fatalf("one press leads to %+v", s)
	}
	d.Send(input.Frame{Back: true})
	d.Wait(1)
	if !d.Shows("Continue marathon") {
		t.Errorf("two lead to %v", d.Texts)
	}
}
