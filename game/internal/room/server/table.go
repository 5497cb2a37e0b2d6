package server

import (
	"cmp"
	"crypto/subtle"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/room"
)

// table is one room. This file has who is in it; match.go has what they play.
type table struct {
	mu    sync.Mutex
	hub   *Hub
	name  string
	maker *address
	now   time.Time // as of the lock

	members  []*member // in the order in which they came; the first person is the host
	seats    [2]*member
	line     []*member // for a seat
	settings room.Settings
	shown    []room.Member // a buffer for sendStatus
	usedAt   time.Time     // when somebody last came, chose something or pressed a button

	phase     room.Phase
	score     [2]int
	rounds    int // of this match
	round     *round
	breakEnds time.Time
	owed      []owedRound
	epochs    int
}

type member struct {
	credentials
	run      uint32
	name     string
	bot      bool
	handling engine.Handling
	peer     Peer // nil while they are cut off

	ready, hidden            bool
	readyAt, heardAt, toldAt time.Time
	status                   *room.Status // as they last had it
}

type credentials struct{ key, device string }

func newTable(h *Hub, name string, maker *address) *table {
	settings := room.Settings{Rules: room.Guideline, Wins: 1}
	return &table{hub: h, name: name, maker: maker, phase: room.Lobby, settings: settings}
}

func (t *table) lock() {
	t.mu.Lock()
	t.now = t.hub.Now()
}

func sameKey(a, b string) bool {
	return a != "" && subtle.ConstantTimeCompare([]byte(a), []byte(b)) == 1
}

func (t *table) find(is func(*member) bool) *member {
	if i := slices.IndexFunc(t.members, is); i >= 0 {
		return t.members[i]
	}
	return nil
}

func (t *table) host() *member { return t.find(func(m *member) bool { return !m.bot }) }
func (t *table) bot() *member  { return t.find(func(m *member) bool { return m.bot }) }

func (t *table) seatOf(m *member) int { return slices.Index(t.seats[:], m) }

func (t *table) join(peer Peer, hello *room.Hello) room.Reason {
	if host := t.host(); hello.Bot && (t.settings.Bot == "" || host == nil || !sameKey(host.key, hello.Key)) {
		return room.NotWanted
	}
	m := t.recognise(hello)
	switch {
	case m == nil && !hello.Bot && !t.makePlace():
		return room.RoomFull
	case m == nil:
		m = t.add(hello)
	case m.peer != nil && m.run == hello.Run: // if that was the live one, the client dials again
		m.peer.Close()
	case m.peer != nil:
		refuse(m.peer, room.Replaced)
	}
	m.credentials, m.run = credentials{hello.Key, hello.Device}, hello.Run
	m.peer, m.handling, m.hidden, m.heardAt, m.status = peer, hello.Handling, false, t.now, nil
	t.sendOwed(m)
	if t.round != nil {
		t.round.welcome(m)
	}
	t.advance()
	t.sendStatus(m)
	return ""
}

// recognise finds the place that a client had. Two tabs of one device are two people while both are open.
func (t *table) recognise(hello *room.Hello) *member {
	if hello.Bot {
		return t.bot()
	}
	return cmp.Or(
		t.find(func(m *member) bool { return !m.bot && sameKey(m.key, hello.Key) }),
		t.find(func(m *member) bool { return !m.bot && m.peer == nil && sameKey(m.device, hello.Device) }))
}

// makePlace reports whether one more person fits. A watcher who is cut off gives way.
func (t *table) makePlace() bool {
	people := len(t.members)
	if t.bot() != nil {
		people--
	}
	if people < len(t.seats)+t.hub.Limits.Watchers {
		return true
	}
	gone := t.find(func(m *member) bool { return m.peer == nil && t.seatOf(m) < 0 && m != t.host() && !m.bot })
	if gone != nil {
		t.remove(gone, room.Left)
	}
	return gone != nil
}

// add seats a newcomer if a seat is free. One who finds a bot in it is next in line.
func (t *table) add(hello *room.Hello) *member {
	m := &member{bot: hello.Bot}
	if m.bot {
		m.name = t.settings.Bot
	} else {
		t.rename(m, hello.Name)
		people := 0
		for _, other := range slices.Concat(t.seats[:], t.line) {
			if other != nil && !other.bot {
				people++
			}
		}
		if people < len(t.seats) {
			t.line = append(t.line, m)
		}
	}
	t.members, t.usedAt = append(t.members, m), t.now
	return m
}

// rename numbers a name that is missing or taken.
func (t *table) rename(m *member, wanted string) {
	taken := func(name string) bool {
		return t.find(func(other *member) bool { return other != m && strings.EqualFold(other.name, name) }) != nil
	}
	m.name = room.CleanName(wanted)
	stem := []rune(cmp.Or(m.name, "Player"))
	stem = stem[:min(len(stem), room.MaxName-len(" 99"))]
	for n := min(len(m.name), 1) + 1; m.name == "" || taken(m.name); n++ {
		m.name = room.CleanName(string(stem) + " " + strconv.Itoa(n))
	}
}

func (t *table) detach(peer Peer) {
	if m := t.find(func(m *member) bool { return m.peer == peer }); m != nil {
		m.peer = nil
		if m.hidden { // so it has been silent, and its time to come back starts now
			m.hidden = false
			if !t.inMatch(m) {
				m.heardAt = t.now
			}
		}
	}
}

// remove takes a member out, who so gives up any match. A host's bot goes too.
func (t *table) remove(m *member, why room.Ending) {
	t.forfeit(m, why)
	if m == t.host() {
		t.settings.Bot = ""
		if bot := t.bot(); bot != nil {
			t.remove(bot, room.Left)
		}
	}
	t.standUp(m)
	t.members = slices.DeleteFunc(t.members, func(other *member) bool { return other == m })
	if m.peer != nil {
		refuse(m.peer, room.NotWanted)
		m.peer = nil
	}
}

func (t *table) receive(peer Peer, message room.Message) room.Reason {
	m := t.find(func(m *member) bool { return m.peer == peer })
	if m == nil { // it has been refused or replaced, and this was on its way
		return ""
	}
	if !m.hidden { // or one who said so could hold up a match for good
		m.heardAt = t.now
	}
	switch message := message.(type) {
	case *room.Pulse:
	case *room.Inputs:
		if t.round != nil {
			t.round.receive(m, message)
		}
	case *room.Command:
		t.obey(m, message)
	default:
		return room.Malformed
	}
	if t.round != nil && m.peer != nil && !m.hidden {
		t.round.handBack(m)
	}
	t.advance()
	return ""
}

func (t *table) obey(m *member, c *room.Command) {
	switch c.Do {
	case room.SetHidden:
		if m.hidden = c.On; !m.hidden {
			m.heardAt = t.now
		}
		return
	case room.Kept:
		t.settle(m, c.Seed)
		return
	case room.SetReady:
		if t.seatOf(m) >= 0 && t.phase != room.InRound && m.ready != c.On {
			m.ready, m.readyAt = c.On, t.now
		}
	case room.SetPlaying:
		t.setPlaying(m, c.On)
	case room.SetName:
		if !m.bot {
			t.rename(m, c.Name)
		}
	case room.SetSettings:
		if m == t.host() && t.phase == room.Lobby {
			t.change(c.Settings)
		}
	case room.Leave:
		m.peer.Close()
		m.peer = nil
		t.remove(m, room.Left)
		t.owed = slices.DeleteFunc(t.owed, func(o owedRound) bool { return !m.bot && o.key == m.key })
	}
	t.usedAt = t.now
}

// change takes back both players' readiness, which was for another match.
func (t *table) change(s room.Settings) {
	if s == t.settings {
		return
	}
	if bot := t.bot(); bot != nil && s.Bot == "" {
		t.remove(bot, room.Left)
	} else if bot != nil {
		bot.name = s.Bot
	}
	t.settings = s
	t.unready()
}

func (t *table) step() {
	if t.now.Sub(t.usedAt) > t.hub.Limits.Idle {
		t.close(room.Idle)
		return
	}
	for _, m := range slices.Clone(t.members) {
		if t.now.Sub(m.heardAt) <= room.RejoinTime {
			continue
		}
		if m.peer == nil {
			t.remove(m, room.TimedOut)
		} else {
			t.forfeit(m, room.TimedOut)
		}
	}
	if t.round != nil {
		t.round.step()
	}
	t.advance()
	t.sendStatus(t.members...)
	for _, m := range t.members {
		if t.now.Sub(m.toldAt) >= room.PulseTime {
			t.send(m, room.Encode(&room.Pulse{}))
		}
	}
}

func (t *table) unused() bool { return len(t.members) == 0 && len(t.owed) == 0 }

func (t *table) close(why room.Reason) {
	for _, m := range t.members {
		if m.peer != nil {
			refuse(m.peer, why)
		}
	}
	t.members, t.seats, t.line, t.owed, t.round, t.phase = nil, [2]*member{}, nil, nil, nil, room.Lobby
}

func (t *table) send(m *member, message []byte) {
	if m.peer != nil {
		m.peer.Send(message)
		m.toldAt = t.now
	}
}
