package app

import (
	"fmt"
	"strings"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/book"
	"ghostdrop/game/internal/learn/trainer"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/screens/openers"
	"ghostdrop/game/rules"
)

// The methods here are the Nav that leads to the book of openers and its trainer.

func (a *App) openersNeeds() openers.Needs {
	return openers.Needs{Frame: a.Frame, Nav: a, Profile: a.Profile, Memory: trainer.MemoryIn(a.store)}
}

// OpenOpeners opens the gallery.
func (a *App) OpenOpeners() { a.Push(openers.NewGallery(a.openersNeeds())) }

// DueOpeners counts the openers that it is time to practise. It reads the store, so it is not for every frame.
func (a *App) DueOpeners() int {
	return len(trainer.MemoryIn(a.store).Records().Due(book.InUse(), time.Now()))
}

// WatchOpener has the AI build an opener, from a queue that can.
func (a *App) WatchOpener(name string, queue []rules.Piece) {
	s := setup.ForMode(&a.Profile.Settings, engine.Endless, true)
	s.Opener = name
	s.Config.Start = &engine.Start{Position: rules.NewPosition(a.Profile.Rules.Ruleset()), Script: queue}
	a.OpenGame(s)
}

// practiseOpener opens the gallery, and above it the practice of one opener, if that is named.
func (a *App) practiseOpener(name string) {
	a.OpenOpeners()
	if o, err := book.InUse().Find(name); err == nil {
		a.Push(openers.NewPractice(a.openersNeeds(), o))
	}
}

// openerNamed is the book's name for a typed one. For one that it lacks it takes the nearest, and says so.
func (a *App) openerNamed(typed string) string {
	if typed == "" || strings.EqualFold(typed, setup.AnyOpener) {
		return strings.ToLower(typed)
	}
	o, err := book.InUse().Find(typed)
	if err != nil {
		a.Frame.Toasts.Show(fmt.Sprintf("There is no opener named %.40q. The nearest is %s.", typed, o.Name))
	}
	return o.Name
}

// useOwnOpeners adds the player's file to the book. With no such file, the book is not read until it is needed.
func (a *App) useOwnOpeners() {
	if data, found := a.store.Read(book.OwnFile); found {
		if err := book.Use(data); err != nil {
			a.store.Notify("Your %s is left out of the book: %v", book.OwnFile, err)
		}
	}
}
