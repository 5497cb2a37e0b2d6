package server

import (
	"slices"
	"time"

	"ghostdrop/game/internal/room"
)

// awayTime is the silence after which the others are told.
const awayTime = 2*room.PulseTime + room.PulseTime/2

func (t *table) present(m *member) bool {
	return m.peer != nil && !m.hidden && t.now.Sub(m.heardAt) < awayTime
}

// sendStatus tells members how the room stands, if that is news. Only a step tells them all, so
// that nobody can flood the others.
func (t *table) sendStatus(to ...*member) {
	now := room.Status{Phase: t.phase, Settings: t.settings, Score: t.score, Members: t.shown[:0]}
	if t.phase == room.Break {
		now.Wait = t.secondsUntil(t.breakEnds)
	}
	host := t.host()
	for _, m := range t.members {
		shown := room.Member{
			Name: m.name, Seat: t.seatOf(m), Turn: slices.Index(t.line, m) + 1, Host: m == host, Bot: m.bot,
			Ready: m.ready || m.bot, Hidden: m.hidden, Away: !m.hidden && !t.present(m),
		}
		if !t.present(m) && t.inMatch(m) {
			shown.Wait = t.secondsUntil(m.heardAt.Add(room.RejoinTime))
		}
		now.Members = append(now.Members, shown)
	}
	t.shown = now.Members
	for _, m := range to {
		now.You = slices.Index(t.members, m)
		if m.peer != nil && (m.status == nil || !sameStatus(m.status, &now)) {
			m.status = new(now)
			m.status.Members = slices.Clone(now.Members)
			t.send(m, room.Encode(m.status))
		}
	}
}

func sameStatus(a, b *room.Status) bool {
	sameMatch := a.Phase == b.Phase && a.Settings == b.Settings && a.Score == b.Score && a.Wait == b.Wait
	return sameMatch && a.You == b.You && slices.Equal(a.Members, b.Members)
}

func (t *table) secondsUntil(then time.Time) int {
	return int(max(then.Sub(t.now)+time.Second-1, 0) / time.Second)
}
