package retry

import (
	"ghostdrop/game/internal/match"
	"ghostdrop/game/rules"
)

// ledger follows each row of garbage through a field: when it arrived, when it could rise, and the
// hole that it rose with. It reads the field that got the rows, and not the one that sent them, as a
// site delays attacks and lets two that cross cancel each other.
type ledger struct {
	rows []row
	gone int // the oldest rows, which have risen or been cancelled
}

type row struct {
	arrived int64 // a tick, or atStart
	// ready is the tick from which it could rise. Unless that is exact, the row was cancelled on its
	// way, and this is the earliest that it can have been.
	ready  int64
	exact  bool
	column int // counted from 1; 0 if it is not known
}

const atStart = -1

func newLedger(waiting []rules.Packet) *ledger {
	l := &ledger{}
	for _, p := range waiting {
		for range p.Rows {
			l.rows = append(l.rows, row{atStart, int64(p.Delay), true, p.Column})
		}
	}
	return l
}

// note takes the field as it is now, after a lock with that outcome, or with the zero one at any time.
func (l *ledger) note(p *rules.Position, o *rules.Outcome, tick int64) {
	for len(l.rows) < l.gone+o.Cancelled+o.Risen+p.Garbage {
		l.rows = append(l.rows, row{arrived: tick})
	}
	l.gone += o.Cancelled
	for i := range o.Risen {
		if i < rules.MaxRise || o.Hole(i) > 0 { // an imported game tells no later hole
			l.rows[l.gone].column = o.Hole(i) + 1
		}
		l.markReady(l.gone, tick)
		l.gone++
	}
	for ; l.gone+p.Garbage < len(l.rows); l.gone++ { // some rooms raise rows one by one, between locks
		l.rows[l.gone].column = bottomHole(&p.Board)
	}
	for i := l.gone; i < len(l.rows); i++ {
		if i < len(l.rows)-p.Travelling {
			l.markReady(i, tick)
		} else {
			l.rows[i].ready, l.rows[i].exact = tick+1, false
		}
	}
}

func (l *ledger) markReady(i int, tick int64) {
	if !l.rows[i].exact {
		l.rows[i].ready, l.rows[i].exact = tick, true
	}
}

func bottomHole(b *rules.Board) (column int) {
	for x, cells := range b {
		if cells&1 == 0 {
			return x + 1
		}
	}
	return 0
}

// packets joins the rows that arrived together and share a hole. A row that never rose gets the hole
// of its neighbours, and one that never ended its travel takes at least so many ticks.
func (l *ledger) packets(travel int64) (waiting []rules.Packet, attacks []match.Arrival) {
	for rows := l.rows; len(rows) > 0; {
		first, p := rows[0], rules.Packet{}
		for ; len(rows) > 0 && rows[0].arrived == first.arrived; rows = rows[1:] {
			r := rows[0]
			otherHole := r.column != 0 && p.Column != 0 && r.column != p.Column
			if otherHole || first.exact && r.ready > first.ready {
				break
			}
			first.ready, first.exact = max(first.ready, r.ready), r.exact
			p.Rows, p.Column = p.Rows+1, max(p.Column, r.column)
		}
		delay := first.ready - max(first.arrived, 0)
		if !first.exact {
			delay = max(delay, travel)
		}
		p.Delay = int(min(delay, longestDelay))
		if first.arrived == atStart {
			waiting = append(waiting, p)
		} else {
			attacks = append(attacks, match.Arrival{Tick: first.arrived, Packet: p})
		}
	}
	return waiting, attacks
}

// longestDelay is the most that a packet can hold.
const longestDelay = 1<<16 - 1
