package server

import (
	"cmp"
	"slices"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/match"
	"ghostdrop/game/internal/room"
)

const (
	leewayTicks = int64(room.Leeway / engine.TickTime)
	// aheadTicks allows for a client's clock that runs fast. An honest one starts behind the server's.
	aheadTicks = engine.TicksPerSecond / 2
	// A log may have so many bytes for each tick, and some to start with: twice what the fastest hands need.
	bytesPerTick, spareBytes = 4, 256
	// snapshotTime is the least time between two corrections of one field.
	snapshotTime = time.Second
)

// round is a round under way.
type round struct {
	table  *table
	head   room.Snapshot // all that never changes
	starts time.Time
	seats  [2]*seat
}

// seat is a match.Seat for a player who is far away. Their field runs as their inputs come, and
// attacks on it wait until those take them in.
type seat struct {
	*match.Person
	round  *round
	number int
	field  *room.Field

	epoch   int
	adrift  bool // the server plays the field
	toldAt  time.Time
	garbage []int   // the rows of every attack so far
	due     []int64 // for those that are not yet taken in, the tick by which they must be
	spared  int     // quarters of a row that a handicap has left over
}

func newRound(t *table) *round {
	r := &round{table: t, starts: t.now.Add(room.Countdown)}
	r.head = room.Snapshot{
		Seed: t.hub.Seed(), Time: r.starts.Unix(), Number: t.rounds, Rules: t.settings.Rules, Seat: room.NoSeat,
	}
	for i, m := range t.seats {
		r.head.Players[i] = room.Player{Name: m.name, Bot: m.bot, Handling: m.handling}
		field := room.NewField(&r.head, i, nil)
		t.epochs++
		person := match.NewPerson(m.name, field.Game)
		r.seats[i] = &seat{Person: person, round: r, number: i, field: field, epoch: t.epochs}
	}
	match.Of(r.seats[0], r.seats[1])
	return r
}

func (r *round) clock() time.Duration { return r.table.now.Sub(r.starts) }

// Receive implements match.Seat. The other field's end decides nothing yet: see decide.
func (s *seat) Receive(m match.Message) {
	if m.Kind != match.Attack || s.Game.Over() {
		return
	}
	t := s.round.table
	quarters := s.spared + m.Packet.Rows*t.settings.Quarters(s.number)
	s.spared = quarters % 4
	for left := quarters / 4; left > 0 && len(s.garbage) < mostAttacks; left -= room.MaxRows {
		rows := min(left, room.MaxRows)
		s.garbage, s.due = append(s.garbage, rows), append(s.due, room.TickAt(s.round.clock())+leewayTicks)
		t.send(t.seats[s.number], room.Encode(&room.Garbage{Rows: rows}))
	}
}

// mostAttacks keeps a Snapshot within its size. It is eight a second for the longest round.
const mostAttacks = 10_000

func (r *round) seatOf(m *member) *seat {
	if i := r.table.seatOf(m); i >= 0 {
		return r.seats[i]
	}
	return nil
}

func (r *round) receive(m *member, inputs *room.Inputs) {
	s := r.seatOf(m)
	if s == nil || s.adrift || inputs.Epoch != s.epoch {
		return
	}
	presses := s.Game.Stats().Presses
	for _, in := range inputs.Log {
		if s.Game.Over() {
			break
		}
		if !s.allows(in) {
			s.takeOver()
			break
		}
		if room.RowsOf(in) > 0 {
			s.due = s.due[1:]
		}
		s.field.Play(in)
	}
	if s.Game.Stats().Presses > presses {
		r.table.usedAt = r.table.now
	}
	s.relay()
}

// allows holds an input to the server's clock, and to the attacks that the server has sent.
func (s *seat) allows(in byte) bool {
	tick := s.Game.Ticks() + int64(room.TicksOf(in))
	clock := s.round.clock()
	switch rows := room.RowsOf(in); {
	case clock+aheadTicks*engine.TickTime < time.Duration(tick)*engine.TickTime:
		return false
	case int64(len(s.field.Log)) >= spareBytes+bytesPerTick*tick:
		return false
	case rows > 0:
		return len(s.due) > 0 && rows == s.nextAttack()
	}
	return len(s.due) == 0 || tick <= s.due[0]
}

func (s *seat) nextAttack() int { return s.garbage[len(s.garbage)-len(s.due)] }

// takeOver plays the field in its player's place, and voids the inputs that are on their way.
func (s *seat) takeOver() {
	t := s.round.table
	t.epochs++
	s.adrift, s.epoch = true, t.epochs
	s.field.ReleaseAll()
	s.drift()
}

// drift takes the field up to the server's clock, with no buttons down.
func (s *seat) drift() {
	for ; len(s.due) > 0; s.due = s.due[1:] {
		s.field.Take(s.nextAttack())
	}
	for due := room.TickAt(s.round.clock()); s.Game.Ticks() < due && !s.Game.Over(); {
		s.field.Tick()
	}
}

// relay passes on what has been played of a field to all but its player.
func (s *seat) relay() {
	t := s.round.table
	if log := s.field.Seal(); len(log) > 0 {
		message := room.Encode(&room.Progress{Seat: s.number, Clock: s.round.clock(), Log: log})
		for _, m := range t.members {
			if m != t.seats[s.number] {
				t.send(m, message)
			}
		}
	}
}

func (r *round) step() {
	for _, s := range r.seats {
		switch {
		case s.Game.Over():
		case s.adrift:
			s.drift()
		case room.TickAt(r.clock())-s.Game.Ticks() > leewayTicks:
			s.takeOver()
		}
		s.relay()
	}
}

// handBack returns a field to its player, who has been heard from again.
func (r *round) handBack(m *member) {
	if s := r.seatOf(m); s != nil && s.adrift && r.table.now.Sub(s.toldAt) >= snapshotTime {
		r.welcome(m)
	}
}

// welcome sends a member the round so far. A player's field is theirs from there.
func (r *round) welcome(m *member) {
	snapshot := r.snapshot()
	if s := r.seatOf(m); s != nil {
		snapshot.Seat, snapshot.Epoch, snapshot.Garbage = s.number, s.epoch, s.garbage
		s.adrift, s.toldAt = false, r.table.now
	}
	r.table.send(m, room.Encode(&snapshot))
}

func (r *round) snapshot() room.Snapshot {
	snapshot := r.head
	snapshot.Clock = r.clock()
	for i, s := range r.seats {
		snapshot.Players[i].Log = s.field.Log
	}
	return snapshot
}

// decide gives the round to the field that lasted longer on its own clock, however late its inputs
// came. So a top-out stands only once the other field has been played past it.
func (r *round) decide() (winner int, ending room.Ending, decided bool) {
	a, b := r.seats[0].Game, r.seats[1].Game
	better := func(order int) int { return [...]int{1, room.NoSeat, 0}[order+1] }
	switch order := cmp.Compare(a.Ticks(), b.Ticks()); {
	case a.Over() && b.Over(), a.Over() && order < 0, b.Over() && order > 0:
		return better(order), room.ToppedOut, true
	case !a.Over() && !b.Over() && r.clock() >= room.LongestRound:
		return better(cmp.Compare(a.Stats().Sent, b.Stats().Sent)), room.OutOfTime, true
	}
	return room.NoSeat, "", false
}

// finish is the round with its result. If the winner has topped out too, later, the input that
// did that is left out of their log.
func (r *round) finish(result *room.Result) room.Snapshot {
	final := r.snapshot()
	final.Result = result
	for i, s := range r.seats {
		game, player := s.Game, &final.Players[i]
		game.OnEvent = nil
		if i == result.Winner {
			for game.Over() {
				player.Log = player.Log[:len(player.Log)-1]
				game = room.NewField(&final, i, player.Log).Game
			}
			game.Win()
		}
		player.Log, player.Hash = slices.Clip(player.Log), game.Hash()
	}
	return final
}
