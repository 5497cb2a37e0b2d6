// Package setup starts, saves and resumes games, and owns the bots and their planners. It draws nothing.
package setup

import (
	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/match/retry"
	"ghostdrop/game/internal/storage/profile"
)

// Setup is what a game starts, and restarts, from.
type Setup struct {
	Config engine.Config // without its seed and handling, which Start fills in
	Watch  bool          // the AI plays
	// Opener has the AI begin from the book: with the one of that name if the pieces allow, or AnyOpener.
	Opener string

	// In versus:
	Rival Rival
	Match profile.Match
	Retry *retry.Terms // set by ForRetry
}

// AnyOpener leaves the choice of an opener to the AI.
const AnyOpener = "any"

// ForMode is a game of a mode, with the rules, the level, the length and the rival that the player chose last.
func ForMode(settings *profile.Settings, mode engine.Mode, watch bool) Setup {
	s := Setup{Config: engine.Config{Mode: mode}, Watch: watch, Rival: ChosenRival(settings)}
	if settings.Rules != profile.Guideline { // which is the engine's default, so that a replay need not spell it out
		s.Config.Rules = settings.Rules.Ruleset()
	}
	if mode == engine.Marathon {
		s.Config.Level = settings.Level
	}
	length := settings.ChosenLength(mode)
	if length != nil && *length != profile.UsualLength(mode) {
		s.Config.Length = *length
	}
	if mode == engine.Versus {
		s.Match.Wins = settings.Wins
	}
	if watch { // the rival is then the default bot, at the watcher's speed
		s.Rival = botRival(ai.DefaultBot)
	}
	return s
}

// Category is the record that the game competes for.
func (s *Setup) Category() profile.Category {
	if s.Config.Mode != engine.Versus {
		return profile.CategoryOf(&s.Config, "", "")
	}
	return profile.CategoryOf(&s.Config, s.Rival.Name, s.Rival.fingerprint())
}

// FromPosition is a zen game that starts at a position.
func FromPosition(start *engine.Start, watch bool) Setup {
	return Setup{Config: engine.Config{Mode: engine.Zen, Start: start}, Watch: watch}
}

// Snapshot is the present moment of a game, from which another can go on.
func Snapshot(e *engine.Engine) *engine.Start {
	return &engine.Start{Position: *e.Position(), Colors: e.Tiles().Colors(), Waiting: e.AppendWaiting(nil)}
}
