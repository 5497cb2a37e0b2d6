package skill

import (
	"math/bits"

	"ghostdrop/game/rules"
	"ghostdrop/internal/approach"
)

// Describer lists the inputs of the moves from one position.
type Describer struct {
	position *rules.Position
	before   stack
	danger   int
}

// NewDescriber keeps the position, which must not change meanwhile.
func NewDescriber(p *rules.Position) Describer {
	before := stackOf(&p.Board, p.GarbageRows)
	return Describer{p, before, before.danger(p.Garbage)}
}

// AppendBoard appends the inputs of the position itself.
func (d *Describer) AppendBoard(in Inputs) Inputs {
	p := d.position
	in.addBoard(&d.before, &outlook{p.Queue[0], p.Queue[1], p.Hold, p.Streak, p.Garbage})
	return in
}

// AppendMove appends the inputs of a move that fits, and of the board that it leaves.
func (d *Describer) AppendMove(in Inputs, m rules.Move) Inputs {
	p, board := d.position, d.position.Board
	rows := board.Place(m.Placement)
	lines, dug, spin := count(rows), count(rows&below(p.GarbageRows)), int(m.Spin)
	after := stackOf(&board, p.GarbageRows-dug)
	o := outlook{p.Queue[1], p.Queue[2], p.Hold, p.Streak, p.Garbage}
	if m.Hold {
		o.held = p.Queue[0]
		if p.Hold == rules.NoPiece {
			o.next, o.second = p.Queue[2], p.Queue[3]
		}
	}
	attack := p.Rules.Extend(&o.streak, lines, m.Spin, after.cells == 0, dug).Attack()
	in.addBoard(&after, &o)

	piece := int(m.Piece)
	in.add(inSwap, piece, int(o.held), oneIf(m.Hold))
	in.add(inSettled, piece, oneIf(m.Hold), oneIf(after.covered > d.before.covered))
	in.add(inApproach, piece, int(approach.Of(&p.Board, m.Placement)), spin)
	in.add(inClear, lines, spin, d.danger)
	in.add(inChainUse, lines, spin, oneIf(p.BackToBack)+oneIf(p.Chain > 3))
	in.add(inDigging, lines, dug, d.danger)
	in.add(inComboUse, int(p.Combo), lines, d.danger)
	in.add(inAnswer, (p.Garbage+3)/4, oneIf(lines > 0)+(attack+1)/2, d.danger)
	in.add(inPieceUse, piece, lines, spin)
	in.add(inRise, after.top+lines-d.before.top, d.danger, 0)
	in.add(inCovers, after.covered-d.before.covered+4, after.overhangs-d.before.overhangs+1, 0)
	d.addPlace(&in, m.Placement, rows)
	return in
}

// addPlace describes where the piece lies on the stack as it was.
func (d *Describer) addPlace(in *Inputs, landing rules.Placement, cleared uint64) {
	s, cells := &d.before, landing.Cells()
	var kept rules.Board // the cells that stay
	left, right, bottom, contact := width, 0, int(cells[0].Y), 0
	for _, c := range cells {
		x, y := int(c.X), int(c.Y)
		left, right, kept[x] = min(left, x), max(right, x), kept[x]|1<<y&^cleared
		contact += oneIf(s.Filled(x-1, y)) + oneIf(s.Filled(x+1, y)) + oneIf(s.Filled(x, y-1)) + oneIf(s.Filled(x, y+1))
	}
	piece, facing := int(landing.Piece-rules.I), int(landing.Facing)
	in.add(inColumn, piece, facing, left)
	in.add(inSides, 4*piece+facing, s.height(left-1)-bottom+1, s.height(right+1)-bottom+1)
	in.add(inDepth, bottom-s.cells/width+7, d.danger, 0)
	in.add(inContact, piece, contact, 0)
	if y := s.garbageRows - 1; y >= 0 {
		x, cover := s.gapIn(y)
		in.add(inBuries, count(kept[x]>>(y+1)), cover, d.danger)
	}
	if y := bits.Len64(s.coveredRows) - 1; y >= 0 {
		x, cover := s.gapIn(y)
		in.add(inBuriesOwn, count(kept[x]>>(y+1)), cover, 0)
	}
	depth, lower := s.wellDepth(s.lowest), 0
	for _, height := range s.heights {
		lower += oneIf(height < bottom)
	}
	in.add(inAbove, bottom-s.heights[s.lowest], lower, 0)
	in.add(inWellUse, depth, count(kept[s.lowest]), oneIf(cleared != 0))
	in.add(inFromWell, max(left-s.lowest, s.lowest-right), depth-1, 0)
}

// Moves lists the moves that the position's gravity leaves, those without hold first.
func Moves(p *rules.Position) []rules.Move {
	var buffer [96]rules.Placement
	moves := make([]rules.Move, 0, len(buffer))
	for i, piece := range [2]rules.Piece{p.Queue[0], p.Alternative()} {
		for _, landing := range p.Rules.AppendLandingsUnder(buffer[:0], &p.Board, piece, p.Streak, p.Gravity) {
			moves = append(moves, rules.Move{Placement: landing, Hold: i == 1})
		}
	}
	return moves
}
