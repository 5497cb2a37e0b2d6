package app

import (
	"ghostdrop/game/internal/learn/insight/journal"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/screens/insights"
)

// OpenInsights opens what the library's games show of a person.
func (a *App) OpenInsights(who library.Person) {
	a.Push(insights.New(insights.Needs{Frame: a.Frame, Nav: a, Library: a.Library, Journal: journal.In(a.store)}, who))
}
