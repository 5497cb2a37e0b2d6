// Package match runs one field, or two that send each other garbage. Each is played by a Seat: a
// person, a bot or a recording.
package match

import (
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/match/pilot"
	"ghostdrop/game/rules"
)

// Side is one place in a match.
type Side struct {
	Seat Seat // change it with Match.Sit

	listeners []func(engine.Event)
}

// Listen has one more function told of the field's events, whoever plays it.
func (s *Side) Listen(listener func(engine.Event)) { s.listeners = append(s.listeners, listener) }

// Engine is the side's game, or nil if that does not run here.
func (s *Side) Engine() *engine.Engine {
	if seat, ok := s.Seat.(interface{ engine() *engine.Engine }); ok {
		return seat.engine()
	}
	return nil
}

// Pilot is nil unless a bot plays.
func (s *Side) Pilot() *pilot.Pilot {
	if bot, ok := s.Seat.(*Bot); ok {
		return bot.Pilot
	}
	return nil
}

// Match is one side or two. It only carries their messages and keeps their time.
type Match struct{ Sides []*Side }

// New starts one game, or two against each other, with a person at each.
func New(games ...*engine.Engine) *Match {
	var seats []Seat
	for _, game := range games {
		seats = append(seats, NewPerson("", game))
	}
	return Of(seats...)
}

// Of starts a match of one seat or two.
func Of(seats ...Seat) *Match {
	m := &Match{}
	for _, seat := range seats {
		m.Sides = append(m.Sides, &Side{Seat: seat})
	}
	for i, seat := range seats {
		m.Sit(i, seat)
	}
	return m
}

// Sit gives a side to another seat, as when the AI takes over a person's game.
func (m *Match) Sit(i int, seat Seat) {
	side, other := m.Sides[i], m.Sides[len(m.Sides)-1-i]
	side.Seat = seat
	send := func(message Message) {
		if other != side {
			other.Seat.Receive(message)
		}
	}
	seat.Join(send, func(e engine.Event) {
		m.showEachOther()
		for _, listener := range side.listeners {
			listener(e)
		}
	})
	m.showEachOther()
}

func (m *Match) showEachOther() {
	if len(m.Sides) == 2 {
		for i, side := range m.Sides {
			other := m.Sides[1-i]
			sight := Message{Kind: Sight, Look: other.Seat.Look()}
			if game := other.Engine(); game != nil && side.Pilot() != nil {
				sight.Field = ai.OpponentOf(game.Position(), game.Stats().Pieces, side.Engine().Stats().Pieces)
			}
			side.Seat.Receive(sight)
		}
	}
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
		s.Seat.Tick(deadline)
	}
}
