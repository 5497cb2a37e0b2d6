package app

import (
	"slices"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/internal/screens/bots"
	"ghostdrop/game/internal/screens/clears"
	"ghostdrop/game/internal/screens/evolve"
	"ghostdrop/game/internal/screens/lab"
	"ghostdrop/game/internal/screens/modes"
	"ghostdrop/game/internal/screens/play"
	"ghostdrop/game/internal/screens/records"
	"ghostdrop/game/internal/screens/settings"
	"ghostdrop/game/internal/screens/title"
)

// The methods here are the screens' Nav. Each hands one screen what it needs, and opens it.

func (a *App) openTitle() {
	a.Push(title.New(title.Needs{Frame: a.Frame, Nav: a, Profile: a.Profile, Bots: a.Bots}))
}

// OpenModes opens the list of modes, to play or to watch.
func (a *App) OpenModes(watch bool) {
	a.Push(modes.New(modes.Needs{Frame: a.Frame, Nav: a, Profile: a.Profile}, watch))
}

// OpenClears lists the ways to a perfect clear from a position.
func (a *App) OpenClears(start *engine.Start) { a.Push(clears.NewWays(a.boardNeeds(), start)) }

// PractiseClears sets exercises in perfect clears, under the rules that the player chose last.
func (a *App) PractiseClears() { a.Push(clears.NewPractice(a.boardNeeds(), a.Profile.Rules.Ruleset())) }

// OpenRecords opens My games.
func (a *App) OpenRecords() {
	a.Library.Refresh()
	a.Push(records.New(records.Needs{Frame: a.Frame, Nav: a, Profile: a.Profile, Library: a.Library}))
}

// OpenSettings opens the settings.
func (a *App) OpenSettings() {
	a.Push(settings.New(settings.Needs{Frame: a.Frame, Nav: a, Profile: a.Profile, Window: a.system, ExportBackup: a.exportBackup, PickFile: a.system.PickFile}))
}

func (a *App) playNeeds() play.Needs {
	return play.Needs{Frame: a.Frame, Nav: a, Profile: a.Profile, Bots: a.Bots}
}

// OpenGame starts a game.
func (a *App) OpenGame(s setup.Setup) { a.Push(play.New(a.playNeeds(), a.starter.Start(s))) }

// ReplaceGame closes a screen and all above it, and starts a game in its place.
func (a *App) ReplaceGame(screen screens.Screen, s setup.Setup) {
	a.closeDownTo(screen)
	a.OpenGame(s)
}

// ResumeGame opens an unfinished game, paused.
func (a *App) ResumeGame(saved *engine.Replay) {
	game, err := a.starter.Resume(saved)
	if err != nil {
		a.Frame.ShowError(err)
		return
	}
	screen := play.NewResumed(a.playNeeds(), game)
	a.Push(screen)
	screen.Pause()
}

// WatchBot makes a listed bot the chosen one, and has it play.
func (a *App) WatchBot(name string) {
	a.Bots.Choose(name)
	a.OpenGame(setup.ForMode(&a.Profile.Settings, engine.Endless, true))
}

// FightBot starts versus against a listed bot.
func (a *App) FightBot(name string) {
	s := setup.ForMode(&a.Profile.Settings, engine.Versus, false)
	s.Rival = a.Bots.Rival(name)
	a.OpenGame(s)
}

// OpenLab opens the lab as it was left, or on the chosen bot if nothing was changed there.
func (a *App) OpenLab() {
	if a.lab == nil {
		a.lab = lab.New(lab.Needs{Frame: a.Frame, Nav: a, Bots: a.Bots, Export: a.export})
	}
	a.lab.Reopen()
	switch at := slices.Index(a.Screens(), screens.Screen(a.lab)); {
	case at < 0:
		a.Push(a.lab)
	case at < len(a.layers)-1: // a file was opened on a screen above it
		a.Leave(a.layers[at+1].screen)
	}
}

// OpenBots lists the bots, and calls open with the one that is chosen.
func (a *App) OpenBots(open func(name string)) { a.Push(bots.New(a.botsNeeds(), open)) }

// SaveBot asks for a bot's name, over the screen that under draws, and calls saved with that name.
func (a *App) SaveBot(spec ai.Spec, under func(), saved func(name string)) {
	a.Push(bots.NewSave(a.botsNeeds(), spec, under, saved))
}

func (a *App) botsNeeds() bots.Needs { return bots.Needs{Frame: a.Frame, Nav: a, Bots: a.Bots} }

// OpenEvolve evolves a bot that has the features of a listed one.
func (a *App) OpenEvolve(parent string) {
	a.Push(evolve.New(evolve.Needs{Frame: a.Frame, Nav: a, Bots: a.Bots}, parent))
}
