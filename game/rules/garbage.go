package rules

// MaxRise is the most waiting rows that rise after one placement.
const MaxRise = 8

// attacks is the waiting garbage, oldest first. It is an array so that a game
// copies by assignment.
type attacks struct {
	rows [32]int32
	n    int
}

func (a *attacks) add(rows int) {
	if a.n == len(a.rows) {
		// Far more than a field of garbage is waiting already, so merging costs nothing.
		a.rows[a.n-1] += int32(rows)
		return
	}
	a.rows[a.n] = int32(rows)
	a.n++
}

// take removes up to limit rows of the oldest attack and counts them.
func (a *attacks) take(limit int) int {
	taken := min(int(a.rows[0]), limit)
	if a.rows[0] -= int32(taken); a.rows[0] == 0 {
		copy(a.rows[:], a.rows[1:a.n])
		a.n--
		a.rows[a.n] = 0
	}
	return taken
}

// Receive adds an opponent's attack to the waiting garbage.
func (g *Game) Receive(rows int) {
	if rows > 0 {
		g.waiting.add(rows)
		g.position.Garbage += rows
	}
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
	r, b := &g.position.Rules, &g.position.Board
	if !b.Raise(hole) || r.StraightDrop && b.Top() > r.Height {
		g.end(Buried)
	}
}

// settleGarbage cancels waiting rows with the outcome's attack, or lets them rise.
func (g *Game) settleGarbage(o *Outcome) {
	o.Sent = o.Attack()
	for o.Sent > 0 && g.waiting.n > 0 {
		o.Sent -= g.waiting.take(o.Sent)
	}
	for o.Lines == 0 && o.Risen < MaxRise && g.waiting.n > 0 {
		hole := g.holes.below(g.position.Rules.Width)
		for range g.waiting.take(MaxRise - o.Risen) {
			g.raise(hole)
			g.position.Garbage--
			o.Holes[o.Risen] = int8(hole)
			o.Risen++
		}
	}
}
