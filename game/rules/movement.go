package rules

// Turn is a rotation, in clockwise quarters.
type Turn uint8

// The turns. HalfTurn is an extra for people: move generation does not use it.
const (
	Clockwise        Turn = 1
	HalfTurn         Turn = 2
	Counterclockwise Turn = 3
)

// fifthKick is the index of the kick that upgrades a mini spin.
const fifthKick = 4

// kicks holds the shifts of the centre to try, by piece, starting facing and turn.
var kicks = func() (all [8][4][4][]Cell) {
	common := [4][]Cell{
		{{0, 0}, {-1, 0}, {-1, 1}, {0, -2}, {-1, -2}},
		{{0, 0}, {1, 0}, {1, -1}, {0, 2}, {1, 2}},
		{{0, 0}, {1, 0}, {1, 1}, {0, -2}, {1, -2}},
		{{0, 0}, {-1, 0}, {-1, -1}, {0, 2}, {-1, 2}},
	}
	clockwise := [8][4][]Cell{
		I: {
			{{1, 0}, {-1, 0}, {2, 0}, {-1, -1}, {2, 2}},
			{{0, -1}, {-1, -1}, {2, -1}, {-1, 1}, {2, -2}},
			{{-1, 0}, {1, 0}, {-2, 0}, {1, 1}, {-2, -2}},
			{{0, 1}, {1, 1}, {-2, 1}, {1, -1}, {-2, 2}},
		},
		O: {{{0, 1}}, {{1, 0}}, {{0, -1}}, {{-1, 0}}},
		T: common, L: common, J: common, S: common, Z: common,
	}
	// A half turn tries to stay put, then steps to the side that the piece
	// pointed to, then sideways.
	halfSteps := [4][]Cell{
		{{0, 0}, {0, 1}, {1, 0}, {-1, 0}},
		{{0, 0}, {1, 0}, {0, 1}, {-1, 0}},
		{{0, 0}, {0, -1}, {-1, 0}, {1, 0}},
		{{0, 0}, {-1, 0}, {0, 1}, {1, 0}},
	}
	for piece := I; piece <= Z; piece++ {
		for from, shifts := range clockwise[piece] {
			to := (from + 1) & 3
			all[piece][from][Clockwise] = shifts
			for _, c := range shifts {
				all[piece][to][Counterclockwise] = append(all[piece][to][Counterclockwise], Cell{-c.X, -c.Y})
			}
			first, second := shifts[0], clockwise[piece][to][0]
			for _, step := range halfSteps[from] {
				shift := Cell{first.X + second.X + step.X, first.Y + second.Y + step.Y}
				all[piece][from][HalfTurn] = append(all[piece][from][HalfTurn], shift)
			}
		}
	}
	return all
}()

// Shift moves a piece by an offset. If it does not fit there, Shift returns p and false.
func (b *Board) Shift(p Placement, dx, dy int) (Placement, bool) {
	moved := Placement{Piece: p.Piece, Facing: p.Facing, X: p.X + int8(dx), Y: p.Y + int8(dy)}
	if !b.Fits(moved) {
		return p, false
	}
	return moved, true
}

// Drop is where a piece comes to rest if it falls straight. A fall of no rows keeps its spin.
func (b *Board) Drop(p Placement) Placement {
	for fell := true; fell; {
		p, fell = b.Shift(p, 0, -1)
	}
	return p
}

// Turn rotates a piece by the Super Rotation System and works out its spin.
// If no kick fits, Turn returns p and false.
func (b *Board) Turn(p Placement, turn Turn) (Placement, bool) {
	for i, kick := range kicks[p.Piece&7][p.Facing&3][turn&3] {
		turned := Placement{Piece: p.Piece, Facing: (p.Facing + Facing(turn)) & 3, X: p.X + kick.X, Y: p.Y + kick.Y}
		if b.Fits(turned) {
			turned.Spin = b.spinAfterTurn(turned, i)
			return turned, true
		}
	}
	return p, false
}

// corners runs clockwise, so that a T facing f points between corners f and f+1.
var corners = [4]Cell{{-1, 1}, {1, 1}, {1, -1}, {-1, -1}}

func (b *Board) spinAfterTurn(p Placement, kick int) Spin {
	if p.Piece != T {
		return NoSpin
	}
	var filled [4]bool
	count := 0
	for i, c := range corners {
		if filled[i] = b.Filled(int(p.X+c.X), int(p.Y+c.Y)); filled[i] {
			count++
		}
	}
	switch {
	case count < 3:
		return NoSpin
	case kick == fifthKick || filled[p.Facing] && filled[(p.Facing+1)&3]:
		return FullSpin
	}
	return MiniSpin
}
