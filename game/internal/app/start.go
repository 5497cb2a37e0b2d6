package app

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/puzzle"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/internal/room"
	"ghostdrop/game/internal/storage/profile"
)

// Options says where the game starts. game.Options describes the fields.
type Options struct {
	Mode   string
	Rules  string
	Watch  bool
	Bot    setup.BotChoice
	Seed   *uint64
	Speed  float64
	Fumen  string
	Replay []byte
	Length int
	Wins   int
	Opener string // to practise, or for a watched AI to build
	Puzzle *puzzle.Request

	Room    *room.Link // to join or make
	Network Network    // nil for none

	Files []files.File // to open, as if they were dropped
}

// Start opens the title screen, and above it what the options ask for.
func (a *App) Start(o Options) error {
	if o.Speed < 0 || math.IsNaN(o.Speed) {
		return fmt.Errorf("the speed %v is not a number of pieces a second: use one above 0", o.Speed)
	}
	if o.Speed > 0 {
		a.Bots.Speed = o.Speed
	}
	a.starter.Seed = o.Seed
	mode, modeErr := engine.Endless, error(nil)
	if o.Mode != "" {
		mode, modeErr = engine.ParseMode(o.Mode)
	}
	rules, rulesErr := profile.ParseRules(o.Rules)
	if err := errors.Join(modeErr, rulesErr, o.checkGoal(mode), a.Bots.StartWith(o.Bot)); err != nil {
		return err
	}
	if o.Bot.Name != "" && !o.Watch { // in a person's game, that is what a bot is named for
		a.Bots.HintBot = a.Bots.Chosen
	}
	if o.Rules != "" {
		a.Profile.UseRules(rules)
	}
	a.useOwnOpeners()
	a.Library.SetEffort(a.ReviewEffort)
	a.Library.Work(a.ReviewsLibrary)
	a.openTitle()
	a.network = cmp.Or[Network](o.Network, noNetwork{})
	inRoom := a.startInRoom(o.Room) // first, as a review may have been open over it
	settings := a.Profile.Settings  // but a link or a command gives the same game whatever the menus remember
	settings.Rules, settings.Wins = rules, max(o.Wins, 1)
	if length := settings.ChosenLength(mode); length != nil {
		*length = cmp.Or(o.Length, profile.UsualLength(mode))
	}
	game := setup.ForMode(&settings, mode, o.Watch)
	switch {
	case a.returnToBoard(), inRoom:
	case o.Replay != nil:
		return a.startOnReplay(o.Replay)
	case len(o.Files) > 0:
		a.openFiles(o.Files)
	case o.Fumen != "":
		return a.startOnFumen(o.Fumen, rules)
	case o.Puzzle != nil:
		a.openRequested(o.Puzzle)
	case o.Watch:
		game.Opener = a.openerNamed(o.Opener)
		a.OpenGame(game)
	case o.Opener != "":
		a.practiseOpener(a.openerNamed(o.Opener))
	case o.Mode != "":
		a.openOrResume(game)
	}
	return nil
}

func (o *Options) checkGoal(mode engine.Mode) (err error) {
	if o.Length != 0 {
		_, err = profile.ParseLength(mode, strconv.Itoa(o.Length))
	}
	if o.Wins != 0 && err == nil {
		_, err = profile.ParseWins(mode, strconv.Itoa(o.Wins))
	}
	return err
}

// openOrResume goes on with the saved game if it is this one, so that reloading a link loses nothing.
func (a *App) openOrResume(game setup.Setup) {
	if saved, ok := a.starter.Unfinished(game); ok {
		a.ResumeGame(saved)
	} else {
		a.OpenGame(game)
	}
}
