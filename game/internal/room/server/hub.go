// Package server is the server's end of the room protocol. A Hub is its rooms, with no network and
// no clock of its own; Handler puts one on WebSockets.
package server

import (
	"errors"
	"maps"
	"slices"
	"sync"
	"time"

	"golang.org/x/time/rate"

	"ghostdrop/game/internal/room"
)

// Limits is how much a server takes on. docs/maintainers/rooms.md lists them all.
type Limits struct {
	Rooms, RoomsPerAddress             int
	Connections, ConnectionsPerAddress int
	// DialsPerSecond is for new connections from one address, which may make eight seconds' worth at once.
	DialsPerSecond int
	Watchers       int
	Idle           time.Duration // after which a room is closed
}

// DefaultLimits are those of `serve`.
func DefaultLimits() Limits {
	return Limits{
		Rooms: 1000, RoomsPerAddress: 16, Connections: 4000, ConnectionsPerAddress: 32,
		DialsPerSecond: 8, Watchers: 16, Idle: 30 * time.Minute,
	}
}

const (
	// StepTime is how often to call Step.
	StepTime = 100 * time.Millisecond
	// A client sends about 11 messages a second, and those of a stall all at once.
	messageRate, messageBurst = 40, 200
)

// Peer is a client's connection. Neither method may wait, or call the hub.
type Peer interface {
	// Send queues a message, which it must not change.
	Send(message []byte)
	// Close ends the connection, after what has been sent.
	Close()
}

// Hub is a server's rooms. They share nothing but its counts, and each has a lock of its own.
type Hub struct {
	Limits Limits
	Now    func() time.Time
	Seed   func() uint64 // of each round
	// OnRound, if set, is told of each result. It must not call the hub.
	OnRound func(name string, round *room.Snapshot)

	mu          sync.Mutex // is taken before a room's
	rooms       map[string]*table
	addresses   map[string]*address
	connections int
}

// address is what one network address uses.
type address struct {
	connections, rooms int
	dials              *rate.Limiter
}

// NewHub has no rooms yet.
func NewHub(limits Limits, now func() time.Time, seed func() uint64) *Hub {
	return &Hub{Limits: limits, Now: now, Seed: seed, rooms: map[string]*table{}, addresses: map[string]*address{}}
}

// Session is one connection. Its methods are for one goroutine at a time.
type Session struct {
	hub      *Hub
	name     string // of its room
	from     *address
	messages *rate.Limiter
	peer     Peer
	table    *table
	refused  bool
}

// Admit counts a new connection to a room, or says why there is no place for it.
func (h *Hub) Admit(from, name string) (*Session, room.Reason) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.connections >= h.Limits.Connections {
		return nil, room.ServerFull
	}
	a := h.addresses[from]
	if a == nil {
		a = &address{dials: rate.NewLimiter(rate.Limit(h.Limits.DialsPerSecond), 8*h.Limits.DialsPerSecond)}
		h.addresses[from] = a
	}
	if a.connections >= h.Limits.ConnectionsPerAddress || !a.dials.AllowN(h.Now(), 1) {
		return nil, room.TooMany
	}
	h.connections++
	a.connections++
	return &Session{hub: h, name: name, from: a, messages: rate.NewLimiter(messageRate, messageBurst)}, ""
}

// Attach gives the session its connection, before its first message.
func (s *Session) Attach(peer Peer) { s.peer = peer }

// Receive takes a message from the client, and keeps no part of data.
func (s *Session) Receive(data []byte) {
	if s.refused {
		return
	}
	if reason := s.receive(data); reason != "" {
		s.refused = true
		s.detach()
		refuse(s.peer, reason)
	}
}

func refuse(peer Peer, reason room.Reason) {
	peer.Send(room.Encode(&room.Refusal{Version: room.Version, Reason: reason}))
	peer.Close()
}

func (s *Session) receive(data []byte) room.Reason {
	if len(data) > room.MaxFromClient {
		return room.Malformed
	}
	if !s.messages.AllowN(s.hub.Now(), 1) {
		return room.TooFast
	}
	m, err := room.Decode(data)
	hello, isHello := m.(*room.Hello)
	switch {
	case errors.Is(err, room.ErrVersion):
		return room.OtherVersion
	case err != nil || isHello != (s.table == nil):
		return room.Malformed
	case isHello:
		return s.join(hello)
	}
	s.table.lock()
	defer s.table.mu.Unlock()
	return s.table.receive(s.peer, m)
}

func (s *Session) join(hello *room.Hello) room.Reason {
	h := s.hub
	h.mu.Lock()
	t := h.rooms[s.name]
	if t == nil {
		if reason := s.mayMakeRoom(hello); reason != "" {
			h.mu.Unlock()
			return reason
		}
		t = newTable(h, s.name, s.from)
		h.rooms[s.name] = t
		s.from.rooms++
	}
	t.lock() // before the hub lets go, or the room could be removed as empty
	h.mu.Unlock()
	defer t.mu.Unlock()
	s.table = t
	return t.join(s.peer, hello)
}

func (s *Session) mayMakeRoom(hello *room.Hello) room.Reason {
	switch limits := &s.hub.Limits; {
	case hello.Bot:
		return room.NotWanted
	case s.from.rooms >= limits.RoomsPerAddress:
		return room.TooMany
	case len(s.hub.rooms) >= limits.Rooms:
		return room.ServerFull
	}
	return ""
}

func (s *Session) detach() {
	if s.table != nil {
		s.table.lock()
		defer s.table.mu.Unlock()
		s.table.detach(s.peer)
	}
}

// End must be called once, when the connection has ended. Its member keeps their place for a while.
func (s *Session) End() {
	s.detach()
	s.hub.mu.Lock()
	defer s.hub.mu.Unlock()
	s.hub.connections--
	s.from.connections--
}

// Step does all that follows from time alone.
func (h *Hub) Step() {
	for _, t := range h.tables() {
		t.lock()
		t.step()
		unused := t.unused()
		t.mu.Unlock()
		if unused {
			h.remove(t)
		}
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	now := h.Now()
	maps.DeleteFunc(h.addresses, func(_ string, a *address) bool {
		return a.connections+a.rooms == 0 && a.dials.TokensAt(now) >= float64(a.dials.Burst())
	})
}

func (h *Hub) tables() []*table {
	h.mu.Lock()
	defer h.mu.Unlock()
	return slices.Collect(maps.Values(h.rooms))
}

func (h *Hub) remove(t *table) {
	h.mu.Lock()
	defer h.mu.Unlock()
	t.lock()
	defer t.mu.Unlock()
	if t.unused() { // still
		delete(h.rooms, t.name)
		t.maker.rooms--
	}
}

// Rooms counts the rooms.
func (h *Hub) Rooms() int { return len(h.tables()) }

func (h *Hub) connected() bool {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.connections > 0
}

// Stop tells everybody that the server is stopping.
func (h *Hub) Stop() {
	for _, t := range h.tables() {
		t.lock()
		t.close(room.Stopping)
		t.mu.Unlock()
	}
}
