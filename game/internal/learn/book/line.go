package book

import (
	"slices"
	"strings"

	"ghostdrop/game/rules"
)

// Reach is how far a line gets.
type Reach uint8

// The reaches, from the least.
const (
	// Stuck is no line: the pieces cannot build the opener's steps.
	Stuck Reach = iota
	// NoFinish builds the steps, after which the pieces do not make the last clear.
	NoFinish
	// Hopeful goes on as long as the known pieces do, and others could finish it.
	Hopeful
	// Finished gives all the opener's clears.
	Finished
)

// Line is a way to go on with an opener.
type Line struct {
	// Placements are in order, each on the field as it then stands.
	Placements []rules.Placement
	Reach      Reach
	Mirrored   bool
	// Steps has the step of each placement. That of the finish is the number of steps.
	Steps []int
	// Cost is higher for more holds, tucks and departures from the diagrams.
	Cost int

	end *node
}

// Ahead is the pieces of the line's present step that can be shown on the field as it stands: all
// but those that a clear will have to join or lower first.
func (l *Line) Ahead(stack rules.Board) (ahead []rules.Placement) {
	for i, b := range l.blocks(stack) {
		if p, whole := b.placement(); whole && l.Steps[i] <= l.Steps[0] {
			ahead = append(ahead, p)
		}
	}
	return ahead
}

// blocks is the line's pieces where they would lie if no full row were taken out.
func (l *Line) blocks(stack rules.Board) (blocks []block) {
	for _, p := range l.Placements {
		b := blockOf(p).raised(fullRows(&stack))
		blocks, stack = append(blocks, b), b.flip(stack)
	}
	return blocks
}

// Pictures draws each step of the line as a file would.
func (l *Line) Pictures(stack rules.Board) (pictures [][]string) {
	blocks := l.blocks(stack)
	for step := range slices.Max(l.Steps) + 1 {
		before, cleared := stack, fullRows(&stack)
		var own []block
		for i, b := range blocks {
			if l.Steps[i] == step {
				own, stack = append(own, b.lowered(cleared)), b.flip(stack)
			}
		}
		if own != nil {
			pictures = append(pictures, draw(without(before, cleared), own))
		}
	}
	return pictures
}

func draw(stack rules.Board, pieces []block) (rows []string) {
	height := stack.Top()
	for _, b := range pieces {
		height = max(height, int(b.cells[3].Y)+1)
	}
	for y := height - 1; y >= 0; y-- {
		row := []byte(strings.Repeat(string(empty), rules.Columns))
		for x := range row {
			if stack.Filled(x, y) {
				row[x] = old
			}
		}
		for _, b := range pieces {
			for _, c := range b.cells {
				if int(c.Y) == y {
					row[c.X] = letters[b.piece-1]
				}
			}
		}
		rows = append(rows, string(row))
	}
	return rows
}

// Moves says when the line needs hold, for a player who begins with the queue and nothing held.
func (l *Line) Moves(queue []rules.Piece) (moves []rules.Move) {
	holding := false
	for _, p := range l.Placements {
		hold, taken := len(queue) == 0 || queue[0] != p.Piece, 1
		if hold && !holding {
			holding, taken = true, 2
		}
		moves, queue = append(moves, rules.Move{Placement: p, Hold: hold}), queue[min(taken, len(queue)):]
	}
	return moves
}
