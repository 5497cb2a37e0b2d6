package lesson

import (
	"math/bits"
	"slices"

	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/rules"
)

// ending is how a game's stack came to be what it was at the end.
type ending struct {
	turns []coach.Turn
	risen []int // after each turn's lock, and before the next one's

	// The last board has no garbage that rose after the last lock.
	board       rules.Board
	garbageRows int
	// coveredBy has, for each covered cell of that board, the turn that covered it, counted from 1.
	// It is 0 for a cell that came covered, as garbage does.
	coveredBy [][rules.Columns]int
}

func endingOf(turns []coach.Turn) *ending {
	e := &ending{turns: turns, risen: make([]int, len(turns)), coveredBy: make([][rules.Columns]int, rules.Rows)}
	for i := range turns {
		t := &turns[i]
		e.lock(i)
		e.garbageRows, e.risen[i] = t.Position.GarbageRows-int(t.Outcome.Dug), t.Outcome.Risen
		if i+1 < len(turns) {
			// Under some rules garbage rises while a piece is in play, which no outcome tells.
			e.risen[i] = max(turns[i+1].Position.GarbageRows-e.garbageRows, 0)
			e.coveredBy = append(make([][rules.Columns]int, e.risen[i]), e.coveredBy...)[:rules.Rows]
		}
	}
	return e
}

// lock plays a turn, and notes the cells that it covers and opens.
func (e *ending) lock(turn int) {
	t := &e.turns[turn]
	e.board = t.Position.Board
	for _, c := range t.Move.Cells() {
		for y := bits.Len64(t.Position.Board[c.X]); y < int(c.Y); y++ {
			e.coveredBy[y][c.X] = turn + 1
		}
	}
	for rows := e.board.Place(t.Move.Placement); rows != 0; {
		y := bits.Len64(rows) - 1
		e.coveredBy, rows = append(slices.Delete(e.coveredBy, y, y+1), [rules.Columns]int{}), rows&^(1<<y)
	}
	for y := range e.coveredBy {
		for x := range e.board.Width() {
			if !e.covered(x, y) {
				e.coveredBy[y][x] = 0
			}
		}
	}
}

func (e *ending) covered(x, y int) bool { return !e.board.Filled(x, y) && e.board[x]>>y != 0 }

// holeOf is the first empty column of a row.
func (e *ending) holeOf(y int) int {
	return slices.IndexFunc(e.board[:], func(column uint64) bool { return column>>y&1 == 0 })
}

// garbageHoles counts the runs of garbage rows that share a hole.
func (e *ending) garbageHoles() (runs int) {
	for y := range e.garbageRows {
		if y == 0 || e.holeOf(y) != e.holeOf(y-1) {
			runs++
		}
	}
	return runs
}

// spoiltRows lists the rows above the garbage that have a covered cell, lowest first.
func (e *ending) spoiltRows() (rows []int) {
	for y := e.garbageRows; y < len(e.coveredBy); y++ {
		if slices.Max(e.coveredBy[y][:]) > 0 {
			rows = append(rows, y)
		}
	}
	return rows
}

// lastSafe is the last turn that began with the stack in the lower half of the field.
func (e *ending) lastSafe() int {
	for i, t := range slices.Backward(e.turns) {
		if t.Position.Board.Top() <= t.Position.Rules.Height/2 {
			return i
		}
	}
	return 0
}

// since sums the garbage that rose and was dug out, from a turn to the end.
func (e *ending) since(turn int) (risen, dug int) {
	for i := turn; i < len(e.turns); i++ {
		risen, dug = risen+e.risen[i], dug+int(e.turns[i].Outcome.Dug)
	}
	return risen, dug
}
