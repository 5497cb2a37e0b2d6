package ttr

import (
	"math"

	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// garbage is the rows on their way to a player and from them.
type garbage struct {
	waiting []packet // oldest first
	unseen  []packet // ours, that the opponent may not have seen yet
	hidden  []packet // under passthrough, those that have yet to join waiting
	sent    int32    // packets

	// Under continuous entry: the holes of the rows that have begun to rise, and the frame in which the next may.
	entering    []int8
	pausedUntil int64

	random  random
	column  int8 // the latest hole
	changed bool // the end of a packet has just picked it
}

type packet struct {
	id     int32
	rows   int
	column int8
	due    int64 // the frame from which it may rise
}

const unconfirmed = math.MaxInt64

func (s *simulation) receive(e *event) {
	g, rows := &s.garbage, int(e.rows)
	for len(g.unseen) > 0 && (rows > 0 || g.unseen[0].id <= e.seen) {
		if ours := &g.unseen[0]; ours.id > e.seen {
			crossed := min(ours.rows, rows)
			ours.rows, rows = ours.rows-crossed, rows-crossed
			if ours.rows > 0 {
				break
			}
		}
		g.unseen = g.unseen[1:]
	}
	s.countWaiting(s.frame)
	rows = min(rows, maxRows-s.position.Garbage)
	if list := s.arriving(); rows > 0 && len(g.waiting)+len(g.hidden) < maxPackets {
		*list = append(*list, packet{id: e.id, rows: rows, column: e.column, due: unconfirmed})
	}
}

// arriving is where a packet is while it travels.
func (s *simulation) arriving() *[]packet {
	if s.passthrough {
		return &s.garbage.hidden
	}
	return &s.garbage.waiting
}

// land brings in the hidden packets that have ended their travel.
func (s *simulation) land() {
	for g := &s.garbage; len(g.hidden) > 0 && g.hidden[0].due <= s.frame; g.hidden = g.hidden[1:] {
		g.waiting = append(g.waiting, g.hidden[0])
	}
}

func (s *simulation) confirm(e *event) {
	packets := *s.arriving()
	for i := range packets {
		if p := &packets[i]; p.id == e.id && p.due == unconfirmed {
			p.due = s.frame + int64(s.rules.Garbage.Travel)
			return
		}
	}
}

// countWaiting brings the position's garbage up to date. A packet that travels holds up those behind it.
func (s *simulation) countWaiting(now int64) {
	p := &s.position
	p.Garbage, p.Travelling = len(s.garbage.entering), 0
	for _, waiting := range s.garbage.waiting {
		p.Garbage += waiting.rows
		if waiting.due > now || p.Travelling > 0 {
			p.Travelling += waiting.rows
		}
	}
}

// settleGarbage sends, cancels and raises what a placement calls for, and notes in the outcome what
// rose. It reports false if that pushes a cell out of the field.
func (s *simulation) settleGarbage(o *rules.Outcome) (fits bool) {
	g, p := &s.garbage, &s.position
	for _, rows := range o.Packets {
		if rows > 0 && s.hasGarbage && s.rules.Garbage.Crossing {
			g.sent++
			g.unseen = append(g.unseen, packet{id: g.sent, rows: int(rows)})
		}
	}
	entering := min(o.Cancelled, len(g.entering))
	g.entering = g.entering[entering:]
	for left := o.Cancelled - entering; left > 0; {
		rows := min(left, g.waiting[0].rows)
		left -= rows
		if g.take(rows) && s.cancelDraws {
			g.endPacket(s.settings)
		}
	}
	if o.Lines > 0 {
		g.pausedUntil = max(g.pausedUntil, s.frame+s.entryPause)
		return true
	}
	fits = true
	for range s.rules.Rising(p.Garbage-len(g.entering), p.Travelling) {
		hole := g.nextRow(s.settings)
		if s.continuous {
			g.pausedUntil = max(g.pausedUntil, s.frame+s.entryGap)
			g.entering = append(g.entering, hole)
			continue
		}
		if o.Risen < len(o.Holes) {
			o.Holes[o.Risen] = hole
		}
		o.Risen++
		fits = s.raise(hole) && fits
	}
	return fits
}

func (s *simulation) raise(hole int8) (fits bool) {
	s.tiles.Raise(int(hole), rules.Columns)
	return s.position.Raise(int(hole))
}

// enterRow raises the next row of a continuous entry, which pushes the piece in play up if it must.
func (s *simulation) enterRow() {
	g, f := &s.garbage, &s.piece
	if len(g.entering) == 0 || s.frame < g.pausedUntil || s.Done() {
		return
	}
	fits := s.raise(g.entering[0])
	g.entering, g.pausedUntil = g.entering[1:], s.frame+s.entryGap
	if fits && !s.position.Board.Fits(f.at) {
		f.at.Y++
		f.y--
		fits = s.position.Board.Fits(f.at)
	}
	if !fits {
		s.end(engine.ToppedOut)
	}
}

// take removes rows from the oldest packet, and reports whether they were its last.
func (g *garbage) take(rows int) bool {
	g.waiting[0].rows -= rows
	if g.waiting[0].rows > 0 {
		return false
	}
	g.waiting = g.waiting[1:]
	return true
}

// nextRow takes the oldest waiting row, and returns its hole.
func (g *garbage) nextRow(s *settings) (hole int8) {
	if g.column == noColumn || g.random.draw() < s.holeWander && !g.changed {
		g.column = int8(g.random.below(rules.Columns))
	}
	hole, g.changed = g.column, false
	if named := g.waiting[0].column; named != noColumn {
		hole = named
	}
	if g.take(1) {
		g.endPacket(s)
	}
	return hole
}

func (g *garbage) endPacket(s *settings) {
	if g.random.draw() < s.holeChange {
		g.column, g.changed = int8(g.random.below(rules.Columns)), true
	}
}
