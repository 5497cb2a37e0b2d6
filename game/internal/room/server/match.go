package server

import (
	"slices"
	"time"

	"ghostdrop/game/internal/room"
)

const (
	// A break between rounds ends when both are ready, but lasts long enough to see how the round ended.
	shortestBreak = 2 * time.Second
	longestBreak  = 15 * time.Second
	// patience is how long a player may keep a ready one waiting while somebody else wants the seat.
	patience = time.Minute
	// mostOwed bounds the rounds that wait for a player who was not there to get them.
	mostOwed = 4
)

// owedRound is a finished round that one of its players has not yet stored.
type owedRound struct {
	credentials
	round room.Snapshot
}

func (t *table) inMatch(m *member) bool { return t.phase != room.Lobby && t.seatOf(m) >= 0 }

func (t *table) setPlaying(m *member, on bool) {
	switch {
	case m.bot || t.inMatch(m):
	case !on:
		t.standUp(m)
	case t.seatOf(m) < 0 && !slices.Contains(t.line, m):
		t.line = append(t.line, m)
	}
}

// standUp takes a member out of their seat, or out of the line for one.
func (t *table) standUp(m *member) {
	t.line = slices.DeleteFunc(t.line, func(other *member) bool { return other == m })
	if seat := t.seatOf(m); seat >= 0 {
		t.unready()
		t.seats[seat], t.score = nil, [2]int{}
		t.settings.Handicap = 0 // it was agreed between those two
	}
}

func (t *table) unready() {
	for _, m := range t.seats {
		if m != nil {
			m.ready = false
		}
	}
}

// advance seats people, and starts and ends rounds, as far as is due.
func (t *table) advance() {
	if t.phase == room.InRound {
		if winner, ending, decided := t.round.decide(); decided {
			t.endRound(winner, ending)
		}
	}
	if t.phase == room.Lobby {
		t.fillSeats()
	}
	ready := !slices.ContainsFunc(t.seats[:], func(m *member) bool {
		return m == nil || !t.present(m) || !m.ready && !m.bot
	})
	switch left := t.breakEnds.Sub(t.now); {
	case t.phase == room.Lobby && ready:
		t.score, t.rounds = [2]int{}, 0
		t.startRound()
	case t.phase == room.Break && ready && left <= longestBreak-shortestBreak:
		t.startRound()
	case t.phase == room.Break && left <= 0 && t.present(t.seats[0]) && t.present(t.seats[1]):
		t.startRound()
	}
}

func (t *table) fillSeats() {
	for len(t.line) > 0 {
		seat := t.seatToGive()
		if seat < 0 {
			break
		}
		if former := t.seats[seat]; former != nil {
			t.standUp(former)
		}
		t.seats[seat], t.line = t.line[0], t.line[1:]
	}
	if bot, free := t.bot(), t.seatOf(nil); bot != nil && free >= 0 && t.seatOf(bot) < 0 {
		t.seats[free] = bot
	}
}

// seatToGive is a free seat, or else a bot's, or else that of a player who keeps the others waiting.
func (t *table) seatToGive() int {
	if free := t.seatOf(nil); free >= 0 {
		return free
	}
	for seat, m := range t.seats {
		other := t.seats[1-seat]
		stalls := (!m.ready || !t.present(m)) && other.ready && t.now.Sub(other.readyAt) > patience
		if m.bot || stalls {
			return seat
		}
	}
	return room.NoSeat
}

func (t *table) startRound() {
	t.unready()
	t.rounds++
	t.phase, t.round = room.InRound, newRound(t)
	for _, m := range t.members {
		t.round.welcome(m)
	}
}

// forfeit ends the match of a member who is in one.
func (t *table) forfeit(m *member, why room.Ending) {
	if !t.inMatch(m) {
		return
	}
	if t.phase == room.InRound {
		t.endRound(1-t.seatOf(m), why)
	} else {
		t.endMatch(1 - t.seatOf(m))
	}
}

func (t *table) endRound(winner int, ending room.Ending) {
	result := &room.Result{Winner: winner, Ending: ending, Last: ending == room.Left || ending == room.TimedOut}
	if winner != room.NoSeat {
		t.score[winner]++
		result.Last = result.Last || t.score[winner] >= t.settings.Wins
	}
	result.Score = t.score
	final := t.round.finish(result)
	if t.hub.OnRound != nil {
		t.hub.OnRound(t.name, new(final))
	}
	forWatchers := room.Encode(&final)
	for _, m := range t.members {
		if final.Seat = t.seatOf(m); final.Seat == room.NoSeat {
			t.send(m, forWatchers)
			continue
		}
		t.send(m, room.Encode(&final))
		if !m.bot {
			t.owed = append(t.owed[max(len(t.owed)+1-mostOwed, 0):], owedRound{m.credentials, final})
		}
	}
	t.round, t.phase, t.breakEnds = nil, room.Break, t.now.Add(longestBreak)
	if result.Last {
		t.endMatch(winner)
	}
}

// endMatch gives the loser's seat to whoever is next, unless a bot has one to give.
func (t *table) endMatch(winner int) {
	t.phase = room.Lobby
	t.unready()
	if len(t.line) > 0 && !t.seats[winner].bot {
		t.standUp(t.seats[1-winner])
	}
}

func (t *table) sendOwed(m *member) {
	for i, o := range t.owed {
		if !m.bot && (sameKey(o.key, m.key) || sameKey(o.device, m.device)) {
			t.owed[i].key = m.key
			t.send(m, room.Encode(&o.round))
		}
	}
}

func (t *table) settle(m *member, seed uint64) {
	t.owed = slices.DeleteFunc(t.owed, func(o owedRound) bool {
		return !m.bot && o.key == m.key && o.round.Seed == seed
	})
}
