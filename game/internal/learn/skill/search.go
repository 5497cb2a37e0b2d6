package skill

import (
	"cmp"
	"math/bits"
	"slices"

	"ghostdrop/game/rules"
)

// Choice is a move, and how readily a level thinks of it.
type Choice struct {
	Move rules.Move
	// Appeal is the logarithm of the odds that it is played. Only differences mean anything.
	Appeal float64
}

// Choices ranks those of some moves that are in the repertoire, the likeliest first.
func (m *Model) Choices(p *rules.Position, moves []rules.Move) []Choice {
	d, in := NewDescriber(p), make(Inputs, 0, 64)
	choices := make([]Choice, 0, len(moves))
	for _, move := range moves {
		if m.Level.Knows(&p.Board, move.Placement) && !p.Rules.TopsOut(move.Placement) {
			choices = append(choices, Choice{move, m.Choice.sum(d.AppendMove(in, move))})
		}
	}
	slices.SortStableFunc(choices, func(a, b Choice) int { return cmp.Compare(b.Appeal, a.Appeal) })
	return choices
}

// Appeal is that of any move that fits, in the repertoire or not.
func (m *Model) Appeal(p *rules.Position, move rules.Move) float64 {
	d := NewDescriber(p)
	return m.Choice.sum(d.AppendMove(nil, move))
}

// What a level plays for, in rows of attack.
const (
	Discount   = 0.97
	TopOutCost = 25
)

// Earnings is what a placement is worth: its attack, less a cost for a high stack. That stands for
// the attacks which would end the game there, and which are too rare to learn from.
func Earnings(attack int, after *rules.Position) float64 {
	const safeRows, perSquaredRow = 8, 0.01
	excess := max(after.Board.Top()+after.Garbage-safeRows, 0)
	return float64(attack) - float64(perSquaredRow*float64(excess*excess))
}

// Line is a move and the best of what a level would think of next.
type Line struct {
	Moves []rules.Move
	// Worth is what the line earns, and what the level goes on to earn from its last board.
	Worth   float64
	TopsOut bool
}

// A line goes on through this many of the likeliest moves, if their appeal is within reach of the first's.
const (
	followedMoves = 3
	followedReach = 3
	// followedInDanger is how many are tried while all of them top out.
	followedInDanger = 8
)

// Follow plays a move that fits, and looks on from it for so many placements in all.
func (m *Model) Follow(p *rules.Position, move rules.Move, placements int) Line {
	after, attack, alive := Play(p, move)
	line := Line{Moves: []rules.Move{move}, Worth: -TopOutCost, TopsOut: true}
	if !alive {
		return line
	}
	var rest Line
	if placements > 1 && after.Queue[0] != rules.NoPiece && !after.Goal.Reached {
		rest = m.bestLine(&after, placements-1)
	} else {
		d := NewDescriber(&after)
		rest.Worth = m.Worth[FamilyOf(&p.Rules)].sum(d.AppendBoard(make(Inputs, 0, 64)))
	}
	// The conversion forbids a fused multiply-add, which only some processors have.
	line.Worth = Earnings(attack, &after) + float64(Discount*rest.Worth)
	line.Moves, line.TopsOut = append(line.Moves, rest.Moves...), rest.TopsOut
	return line
}

func (m *Model) bestLine(p *rules.Position, placements int) Line {
	best, choices := Line{Worth: -TopOutCost, TopsOut: true}, m.Choices(p, Moves(p))
	if !m.Level.AtLeast(Advanced) {
		choices = slices.DeleteFunc(choices, func(c Choice) bool { return c.Move.Spin != rules.NoSpin })
	}
	for i, c := range choices {
		enough := i >= followedMoves || c.Appeal < choices[0].Appeal-followedReach
		if enough && !best.TopsOut || i >= followedInDanger {
			break
		}
		if l := m.Follow(p, c.Move, placements); i == 0 || l.Beats(&best) {
			best = l
		}
	}
	return best
}

// Beats reports whether the line is better than another from its position.
func (l *Line) Beats(other *Line) bool {
	if l.TopsOut != other.TopsOut {
		return other.TopsOut
	}
	return l.Worth > other.Worth
}

// Play returns the position after a move that fits. Rows that rise have their hole under the
// tallest column, as in the bots' searches.
func Play(p *rules.Position, move rules.Move) (after rules.Position, attack int, alive bool) {
	after = *p
	outcome := after.Lock(move)
	alive = !p.Rules.TopsOut(move.Placement)
	if outcome.Lines == 0 {
		hole := 0
		for x, column := range after.Board {
			if bits.Len64(column) > bits.Len64(after.Board[hole]) {
				hole = x
			}
		}
		for range p.Rules.Rising(after.Garbage, after.Travelling) {
			alive = after.Raise(hole) && alive
			after.Garbage--
		}
	}
	after.Travelling = 0
	if next := after.Queue[0]; next != rules.NoPiece {
		_, enters := after.Spawn(next)
		alive = alive && enters
	}
	return after, outcome.Attack(), alive
}
