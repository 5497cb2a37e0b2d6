package bots

import (
	"context"
	"strings"

	"ghostdrop/ai"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/internal/schedule"
)

const longestName = 32

// Save is the dialog that names a bot and stores it.
type Save struct {
	Needs
	spec  ai.Spec
	under func()
	saved func(name string)
	name  ui.TextField
	base  *schedule.Task[[]byte] // a page may have to download the bot's network first
	asked bool                   // the player has pressed Save
}

// NewSave asks for a bot's name, over the screen that under draws, and calls saved with that name.
func NewSave(n Needs, spec ai.Spec, under func(), saved func(name string)) *Save {
	s := &Save{Needs: n, spec: spec, under: under, saved: saved}
	s.name = ui.TextField{Label: "A name", Text: n.Bots.FreeName(spec.Name), Limit: longestName}
	s.base = schedule.Start(schedule.Screen, func(_ context.Context, publish func([]byte)) error {
		file, err := setup.BaseOf(spec)
		publish(file)
		return err
	})
	return s
}

// Report implements screens.Screen.
func (*Save) Report(*host.State) {} // it is part of the scene below

// Update implements screens.Screen.
func (s *Save) Update() {
	u := s.UI
	u.UnderDialog(s.under)
	r := u.Dialog(400, 230)
	u.Text("Save this bot", r.CutTop(44, ui.Gap), ui.Heading.At(paint.Center))
	entered := u.TextField(r.CutTop(ui.RowHeight, 6), &s.name)
	s.spec.Name = strings.TrimSpace(s.name.Text)
	free := s.spec.Name != "" && s.Bots.FreeName(s.spec.Name) == s.spec.Name
	if s.spec.Name != "" && !free {
		u.Text("Another bot has that name.", r.CutTop(20, 0), ui.Note.In(ui.Alarm))
	}
	buttons := r.CutBottom(ui.RowHeight, 0)
	pressed := u.ButtonIf(free, buttons.Column(0, 2, ui.Gap), ui.Pick(s.asked, "Saving…", "Save"))
	s.asked = free && (s.asked || pressed || entered)
	if u.Button(buttons.Column(1, 2, ui.Gap), "Cancel") || u.Back() {
		s.Nav.Leave(s)
	} else if s.asked {
		s.storeIfReady()
	}
}

func (s *Save) storeIfReady() {
	base, done, err := s.base.Latest()
	if !done {
		return
	}
	s.Nav.Leave(s)
	var name string
	if err == nil {
		name, err = s.Bots.Save(s.spec, base)
	}
	s.ShowOutcome("Saved as "+name, err)
	if err == nil {
		s.saved(name)
	}
}
