package friend

import (
	"slices"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/match/pair"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens"
	"ghostdrop/internal/schedule"
)

// Match is the screen on which the two play. It draws its own pause and results, so that it hears
// of every key that goes down or comes up meanwhile.
type Match struct {
	Needs
	*pair.Match
	seating *pair.Seating

	fields    [2]*playfield.Live
	held      [2]playfield.Held
	clock     playfield.Clock
	countdown playfield.Countdown
	stoppedAt time.Duration // how far past a tick the game stands meanwhile
	paused    bool
	results   *results // nil until the round has ended, and been seen to
	lastPlay  time.Duration
	release   func() // lets the background work again
}

func newMatch(n Needs, rounds *pair.Match, seating *pair.Seating) *Match {
	m := &Match{Needs: n, Match: rounds, seating: seating}
	m.Resume()
	m.beginRound()
	return m
}

func (m *Match) beginRound() {
	m.Begin(m.Seed(), time.Now())
	for side := range m.fields {
		f := playfield.NewLive(m.Engine(side))
		f.Label, f.Audible = m.Players[side].ShownName(), true
		m.Round.Sides[side].Listen(f.Observer(m.Frame))
		m.fields[side] = f
	}
	m.results, m.countdown, m.clock = nil, 0, playfield.Clock{}
	m.countIn()
}

func (m *Match) countIn() {
	if m.countdown == 0 {
		m.stoppedAt = m.clock.SinceTick
	}
	m.paused, m.countdown, m.clock.SinceTick = false, playfield.FullCountdown, 0
}

// Suspend implements screens.Suspender.
func (m *Match) Suspend() { m.release() }

// Close implements screens.Closer.
func (m *Match) Close() { m.release() }

// Resume implements screens.Resumer.
func (m *Match) Resume() {
	m.seating.LetGo()
	m.held, m.release = [2]playfield.Held{}, schedule.HoldBackground()
}

// Report implements screens.Screen.
func (m *Match) Report(s *host.State) {
	m.fields[0].Report(s, ui.Pick(m.results != nil, "results", "play"))
	s.Paused = m.paused
}

// Update implements screens.Screen.
func (m *Match) Update() {
	m.KeysTaken, m.clock.Left = true, m.Span
	for _, c := range m.seating.Commands(m.Input, m.Profile.DiagonalDrop) {
		m.runUntil(c.Age)
		m.press(c)
	}
	m.runUntil(0)
	if replay := m.Count(); replay != nil {
		m.Keep(replay)
	}
	switch {
	case m.results != nil:
		m.drawResults()
	case m.paused:
		m.drawPause()
	default:
		m.UI.Devices = ui.PointerOnly
		m.stopIfAsked(m.draw())
	}
}

// runUntil takes both games up to the moment that is age before the end of the frame.
func (m *Match) runUntil(age time.Duration) {
	if m.paused {
		return
	}
	for m.clock.NextTick(age) {
		if m.countdown == 0 {
			m.Round.Tick(time.Time{})
		} else if m.countdown.Tick(m.Sound) {
			m.clock.SinceTick = m.stoppedAt
			for side := range m.held {
				g := m.Engine(side)
				g.Advance(m.stoppedAt)
				m.held[side].Apply(g, g.Press, m.Players[side].Handling, m.Now-m.clock.Left, 1)
			}
		}
	}
	if m.countdown == 0 {
		m.Engine(0).Advance(m.clock.SinceTick)
		m.Engine(1).Advance(m.clock.SinceTick)
	}
}

func (m *Match) press(c pair.Command) {
	b, _ := c.Action.Button() // a side has no other actions
	m.held[c.Side][b] = screens.Hold{Down: c.Down, Since: m.Now - c.Age}
	switch {
	case m.paused || m.countdown > 0 || m.Over():
	case c.Down:
		m.Engine(c.Side).Press(b)
		m.lastPlay = m.Now
	default:
		m.Engine(c.Side).Release(b)
	}
}

// pausePressed leaves out a key that one of the two plays with.
func (m *Match) pausePressed() bool {
	return slices.ContainsFunc(m.Bindings[input.Pause], func(c input.Control) bool {
		return m.Input.Pressed(c) && !m.seating.Uses(c)
	})
}

func (m *Match) stopIfAsked(clicked bool) {
	asked := clicked || m.pausePressed() || m.UI.BrowserBack()
	switch {
	case m.Over() && (asked || m.fields[0].Effects.Ended()):
		m.results = m.newResults()
	case !m.Over() && (asked || m.Input.Blurred || !m.seating.Ready(m.Input)):
		m.paused = true
		for side := range m.fields { // whichever direction is let go first, the other must not take over
			if g := m.Engine(side); g.Holding(engine.Left) && g.Holding(engine.Right) {
				g.ReleaseAll()
			}
		}
	default:
		return
	}
	m.UI.Reset(0)
}

// draw reports whether the menu's button was chosen.
func (m *Match) draw() bool {
	room := m.UI.Bounds().Inset(6, 6)
	if !m.Profile.HideLegend && !m.UI.Portrait() {
		least := room.H
		for side := range m.fields {
			own := room.Column(side, 2, 24)
			playfield.DrawKeysOf(m.UI, &own, m.legend(side))
			least = min(least, own.H)
		}
		room.H = least
	}
	for side, wins := range m.Score() {
		m.fields[side].Standing = view.Standing{Wins: wins, WinsNeeded: m.Wins}
	}
	stages := playfield.DrawBoth(m.Frame, room, &m.fields[0].Playfield, &m.fields[1].Playfield)
	for side := range stages {
		m.countdown.Draw(&stages[side])
	}
	return m.CornerButton("☰")
}

func (m *Match) legend(side int) (keys []playfield.KeyLine) {
	bindings := m.seating.Bindings(side)
	for _, b := range pair.Buttons {
		if len(bindings[b]) > 0 {
			keys = append(keys, playfield.KeyLine{
				Action: input.Of(b), Key: m.KeyName(bindings[b][0]), Held: m.held[side][b].Down,
			})
		}
	}
	return keys
}
