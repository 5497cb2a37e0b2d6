package setup

import (
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/match"
	"ghostdrop/game/internal/match/retry"
)

// ForRetry plays a moment of a recorded round again. bot matters only if the terms are against one.
// Such a game is practice: it is neither saved, nor listed among the player's games.
func ForRetry(terms retry.Terms, bot match.Rival) Setup {
	config := engine.Config{Mode: engine.Versus, Rules: terms.Start.Position.Rules, Start: terms.Start}
	return Setup{Config: config, Rival: Rival{Rival: bot}, Retry: &terms}
}

func (s *Starter) startRetry(from Setup) *Game {
	attempt := from.Retry.Begin(You, s.Profile.Handling)
	g := s.newGame(from, attempt.Match, progress{started: time.Now().Unix()})
	g.Attempt = attempt
	return g
}

// recordRetry counts an attempt that has ended with no help.
func (g *Game) recordRetry() {
	if g.Engine().Over() && !g.assisted {
		g.Tries = g.starter.Retries.Note(g.Attempt, time.Now())
	}
}
