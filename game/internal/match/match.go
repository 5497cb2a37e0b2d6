// Package match runs one field, or two that send each other garbage, each played by a person or a bot.
package match

import (
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/match/pilot"
	"ghostdrop/game/rules"
)

// Side is a game and whoever plays it.
type Side struct {
	Game  *engine.Engine
	Pilot *pilot.Pilot // nil while a person plays
	// OnEvent, if set, is told of the game's events.
	OnEvent func(engine.Event)
}

// Match is one side or two.
type Match struct{ Sides []*Side }

// New starts one game, or two against each other.
func New(games ...*engine.Engine) *Match {
	m := &Match{}
	for i, g := range games {
		side, other := &Side{Game: g}, games[len(games)-1-i]
		m.Sides = append(m.Sides, side)
		g.OnEvent = func(e engine.Event) {
			switch {
			case other == g:
			case e.Kind == engine.Locked:
				for _, rows := range e.Outcome.Packets {
					other.Receive(int(rows))
				}
			case e.Kind == engine.Ended:
				other.Win()
			}
			if other != g {
				showEachOther(g, other)
			}
			if side.OnEvent != nil {
				side.OnEvent(e)
			}
		}
		if other != g {
			showEachOther(g, other)
		}
	}
	return m
}

func showEachOther(a, b *engine.Engine) {
	a.SetOpponent(b.Position().AsOpponent())
	b.SetOpponent(a.Position().AsOpponent())
}

// RivalConfig is the second field of a versus game. Under the league's rules both players get the
// same pieces, and under any others each has a sequence of their own.
func RivalConfig(first engine.Config) engine.Config {
	second := SelfPlayConfig(first)
	if first.Rules.Name == rules.League().Name {
		second.Seed = first.Seed
	}
	return second
}

// SelfPlayConfig is the second field for a bot that plays itself. It has pieces of its own under
// any rules, as the two sides would otherwise mirror each other to the end.
func SelfPlayConfig(first engine.Config) engine.Config {
	return engine.Config{
		Mode: engine.Versus, Seed: ^first.Seed, Rules: first.Rules, Handling: engine.DefaultHandling(),
	}
}

// Tick runs one tick of every game. Pilots may wait for their plans until the deadline.
func (m *Match) Tick(deadline time.Time) {
	if len(m.Sides) > 1 {
		deadline = time.Time{} // the first pilot would take all the time, and so the game
	}
	for _, s := range m.Sides {
		if s.Pilot != nil {
			s.Pilot.Tick(s.Game, deadline)
		} else {
			s.Game.Tick()
		}
	}
}
