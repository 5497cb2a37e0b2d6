// Package roomtest has a server of rooms with no network, whose time a test moves, and bots to play in them.
package roomtest

import (
	"errors"
	"math/rand/v2"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/match/pilot"
	"ghostdrop/game/internal/match/pilot/pilottest"
	"ghostdrop/game/internal/room"
	"ghostdrop/game/internal/room/server"
)

// Server is a hub whose clients call it directly. All of it is for one goroutine.
type Server struct {
	*server.Hub
	Rounds []*room.Snapshot // that have ended

	now, stepped time.Time
}

// NewServer deals the same rounds each time.
func NewServer() *Server {
	start := time.Unix(1_800_000_000, 0)
	s := &Server{now: start, stepped: start}
	s.Hub = server.NewHub(server.DefaultLimits(), func() time.Time { return s.now }, rand.NewPCG(1, 2).Uint64)
	s.OnRound = func(_ string, round *room.Snapshot) { s.Rounds = append(s.Rounds, round) }
	return s
}

// Pass lets some time pass.
func (s *Server) Pass(d time.Duration) {
	until := s.now.Add(d)
	for until.Sub(s.stepped) >= server.StepTime {
		s.stepped = s.stepped.Add(server.StepTime)
		s.now = s.stepped
		s.Step()
	}
	s.now = until
}

// Line is a client's way to a room.
type Line struct {
	Server     *Server
	From, Room string
	Down       bool // no new connection opens
	Conn       *Conn
}

// Dial opens a connection, which becomes the line's.
func (l *Line) Dial() room.Conn {
	c := &Conn{ended: true}
	if l.Conn = c; l.Down {
		return c
	}
	var reason room.Reason
	if c.session, reason = l.Server.Admit(l.From, l.Room); c.session == nil {
		c.inbox = append(c.inbox, room.Encode(&room.Refusal{Version: room.Version, Reason: reason}))
		return c
	}
	c.ended = false
	c.session.Attach(peer{c})
	return c
}

// Cut ends the connection, with whatever is on its way, and lets no other open.
func (l *Line) Cut() {
	l.Down, l.Conn.inbox, l.Conn.outbox = true, nil, nil
	l.Conn.Close()
}

// Conn is a room.Conn.
type Conn struct {
	Stalled bool // messages wait, both ways

	session       *server.Session
	inbox, outbox [][]byte
	ended         bool
}

type peer struct{ *Conn }

func (p peer) Send(message []byte) { p.inbox = append(p.inbox, message) }
func (p peer) Close()              { p.ended = true }

// Send implements room.Conn.
func (c *Conn) Send(message []byte) {
	c.outbox = append(c.outbox, message)
	c.deliver()
}

func (c *Conn) deliver() {
	for ; len(c.outbox) > 0 && !c.Stalled && !c.ended; c.outbox = c.outbox[1:] {
		c.session.Receive(c.outbox[0])
	}
}

// Receive implements room.Conn.
func (c *Conn) Receive() ([]byte, error) {
	c.deliver()
	switch {
	case c.Stalled:
	case len(c.inbox) > 0:
		message := c.inbox[0]
		c.inbox = c.inbox[1:]
		return message, nil
	case c.ended:
		return nil, errors.New("the connection has ended")
	}
	return nil, nil
}

// Close implements room.Conn.
func (c *Conn) Close() {
	if c.session != nil {
		c.session.End()
	}
	c.session, c.ended = nil, true
}

// Pilot plays an own field with a bot that thinks in microseconds. The more moves it misses, the sooner it loses.
func Pilot(speed, missRate float64) func(*engine.Engine) {
	spec, err := ai.Builtin("dellacherie")
	if err != nil {
		panic(err)
	}
	planner := &pilottest.Planner{}
	planner.SetBot(spec)
	p := pilot.New(planner, pilot.Pace{Speed: speed})
	p.MissRate = missRate
	return func(game *engine.Engine) { p.Tick(game, time.Time{}) }
}
