package rules

import "math"

// Packet is one attack that waits to rise.
type Packet struct {
	Rows   int `json:"rows"`
	Delay  int `json:"delay,omitzero"`  // the ticks that it has yet to travel
	Column int `json:"column,omitzero"` // its hole, counted from 1; 0 if that is drawn when it rises
}

// waiting is a game's packets, oldest first. It is a small array so that a game copies by assignment.
type waiting struct {
	packets [32]storedPacket
	n       int
}

type storedPacket struct {
	rows   int32
	delay  uint16
	column uint8
}

func (w *waiting) add(p Packet) {
	if w.n == len(w.packets) {
		// Far more than a field of garbage is waiting already, so merging costs nothing.
		w.packets[w.n-1].rows += int32(p.Rows)
		return
	}
	w.packets[w.n] = storedPacket{int32(p.Rows), uint16(min(max(p.Delay, 0), math.MaxUint16)), uint8(p.Column)}
	w.n++
}

// take removes up to limit rows of the oldest packet and counts them.
func (w *waiting) take(limit int) int {
	oldest := &w.packets[0]
	taken := min(int(oldest.rows), limit)
	oldest.rows -= int32(taken)
	if oldest.rows == 0 {
		copy(w.packets[:], w.packets[1:w.n])
		w.n--
		w.packets[w.n] = storedPacket{}
	}
	return taken
}

// count sums the rows. Those behind a packet that is still travelling count as travelling too.
func (w *waiting) count() (rows, travelling int) {
	for _, p := range w.packets[:w.n] {
		rows += int(p.rows)
		if p.delay > 0 || travelling > 0 {
			travelling += int(p.rows)
		}
	}
	return rows, travelling
}

func (g *Game) countWaiting() { g.position.Garbage, g.position.Travelling = g.waiting.count() }

// AppendWaiting appends the packets that wait to rise, oldest first.
func (g *Game) AppendWaiting(dst []Packet) []Packet {
	for _, p := range g.waiting.packets[:g.waiting.n] {
		dst = append(dst, Packet{int(p.rows), int(p.delay), int(p.column)})
	}
	return dst
}

// Receive adds one packet of an opponent's attack to the waiting garbage.
// Under rules with a travel time it cannot rise until Wait has let that pass.
func (g *Game) Receive(rows int) {
	g.receive(Packet{Rows: rows, Delay: int(g.position.Rules.Garbage.Travel)})
}

// ReceivePacket is Receive for an attack whose delay and hole are known, as those of a recording are.
func (g *Game) ReceivePacket(p Packet) { g.receive(p) }

func (g *Game) receive(p Packet) {
	if p.Rows > 0 {
		g.waiting.add(p)
		g.countWaiting()
	}
}

// Wait lets time pass for the packets that are travelling.
func (g *Game) Wait(ticks int) {
	if g.position.Travelling == 0 || ticks <= 0 {
		return
	}
	for i := range g.waiting.n {
		p := &g.waiting.packets[i]
		p.delay -= uint16(min(int(p.delay), ticks))
	}
	g.countWaiting()
}

// RaiseRow pushes one row of garbage in at once, as a digging game does, and
// returns its hole. The hole is random, but never in the column `avoid`; pass
// -1 to allow any. Call it between pieces: it can end the game.
func (g *Game) RaiseRow(avoid int) (hole int) {
	width := g.position.Rules.Width
	if avoid < 0 {
		hole = g.holes.below(width)
	} else {
		hole = (avoid + 1 + g.holes.below(width-1)) % width
	}
	g.raise(hole)
	g.checkSpawn()
	return hole
}

func (g *Game) raise(hole int) {
	p := &g.position
	if !p.Raise(hole) || p.Rules.StraightDrop && p.Board.Top() > p.Rules.Height {
		g.end(Buried)
	}
}

// settleGarbage removes the packets that the outcome cancelled or, if it cleared nothing, lets them rise.
func (g *Game) settleGarbage(o *Outcome) {
	if g.waiting.n == 0 {
		return
	}
	p := &g.position
	for left := o.Cancelled; left > 0 && g.waiting.n > 0; {
		left -= g.waiting.take(left)
	}
	g.countWaiting()
	if o.Lines > 0 {
		return
	}
	for rising := p.Rules.Rising(p.Garbage, p.Travelling); o.Risen < rising; {
		hole := g.oldestHole()
		for range g.waiting.take(rising - o.Risen) {
			g.raise(hole)
			o.addRisen(hole)
		}
	}
	g.countWaiting()
}

// oldestHole is the hole of the packet that rises next.
func (g *Game) oldestHole() int {
	r, oldest := &g.position.Rules, &g.waiting.packets[0]
	if oldest.column != 0 {
		return int(oldest.column) - 1
	}
	hole := g.holes.below(r.Width)
	if r.Garbage.KeepHole {
		oldest.column = uint8(hole + 1)
	}
	return hole
}
