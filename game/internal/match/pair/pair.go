// Package pair is a match between two people at one screen: who has which device, and their rounds.
// It draws nothing.
package pair

import (
	"cmp"
	"slices"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/match"
	"ghostdrop/game/internal/storage/profile"
)

// Player is one of the two.
type Player struct {
	Name     string // "" for the person whose settings and games these are
	Handling engine.Handling
}

// ShownName is what to call the player.
func (p *Player) ShownName() string { return cmp.Or(p.Name, "You") }

// Match is their rounds. Its sides go from left to right.
type Match struct {
	profile.Match
	Players [2]Player
	Config  engine.Config // without its seed and handling
	// Replays has one for each round that has ended, as the player with no name played it.
	Replays []*engine.Replay
	Round   *match.Match // the latest

	started int64
	counted bool // the latest is among the Rounds
}

// Begin starts the next round or, once the match is decided, a new match.
func (m *Match) Begin(seed uint64, now time.Time) {
	if m.Decided() {
		m.Rounds, m.Replays = nil, nil
	}
	first := m.Config
	first.Seed = seed
	var seats []match.Seat
	for side, c := range [...]engine.Config{first, match.RivalConfig(first)} {
		c.Handling = m.Players[side].Handling
		seats = append(seats, match.NewPerson(m.Players[side].ShownName(), engine.New(c)))
	}
	m.Round, m.started, m.counted = match.Of(seats...), now.Unix(), false
}

// Engine is a side's game in the latest round.
func (m *Match) Engine(side int) *engine.Engine { return m.Round.Sides[side].Engine() }

// Over reports whether the latest round has ended.
func (m *Match) Over() bool { return m.Engine(0).Over() }

// Count adds a round that has ended to the match, and returns its replay. It returns nil for a
// round that goes on, or that it has counted before.
func (m *Match) Count() *engine.Replay {
	if !m.Over() || m.counted {
		return nil
	}
	round := profile.Round{Won: m.Engine(0).Status() == engine.Finished, Ticks: m.Engine(0).Ticks()}
	var replays [2]*engine.Replay
	for side, p := range m.Players {
		round.Sides[side] = profile.FiguresOf(m.Engine(side).Stats())
		replays[side] = m.Engine(side).Replay()
		replays[side].Player, replays[side].Person, replays[side].Time = p.Name, p.Name != "", m.started
	}
	own := max(slices.IndexFunc(m.Players[:], func(p Player) bool { return p.Name == "" }), 0)
	replays[own].Rival = replays[1-own]
	m.Rounds, m.Replays, m.counted = append(m.Rounds, round), append(m.Replays, replays[own]), true
	return replays[own]
}
