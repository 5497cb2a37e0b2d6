package retry

import "ghostdrop/game/rules"

// Course is how a game went from a moment on.
type Course struct {
	Ticks     int64
	ToppedOut bool

	Pieces, Lines, Attack int64
	Cancelled, Risen      int64    // rows of garbage
	Heights               []Height // at the start, and after each lock
}

// Height is that of the stack at a tick.
type Height struct {
	Tick int64
	Rows int
}

func (c *Course) begin(p *rules.Position) { c.Heights = []Height{{0, p.Board.Top()}} }

func (c *Course) lock(p *rules.Position, o *rules.Outcome, tick int64) {
	c.Pieces++
	c.Lines += int64(o.Lines)
	c.Attack += int64(o.Attack())
	c.Cancelled += int64(o.Cancelled)
	c.Risen += int64(o.Risen)
	c.Heights = append(c.Heights, Height{tick, p.Board.Top()})
}

// Highest is the most rows that the stack had.
func (c *Course) Highest() (rows int) {
	for _, h := range c.Heights {
		rows = max(rows, h.Rows)
	}
	return rows
}
