package study

import (
	"cmp"
	"math"
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// Hand is the piece with which a move is tried. It has no clock. Buttons steer it as in a game, or
// it is aimed at a point, and then lies on the nearest of its landings, tucks and spins included.
type Hand struct {
	position *rules.Position
	hold     bool
	at       rules.Placement
	landings []rules.Placement

	aimed  bool
	facing rules.Facing // while it is aimed
	x, y   float64      // the aim, in cells from the lower left corner
}

// NewHand takes the piece in play of a position that has a move.
func NewHand(p *rules.Position) *Hand {
	h := &Hand{position: p}
	if !h.take(false) {
		h.take(true)
	}
	return h
}

// take starts again with the piece in play or the one that a hold brings, if that can enter.
func (h *Hand) take(hold bool) bool {
	p, piece := h.position, h.position.Queue[0]
	if hold {
		piece = p.Alternative()
	}
	landings := p.Rules.AppendLandingsAfter(nil, &p.Board, piece, p.Streak)
	if p.Gravity > 0 && len(landings) > 0 && !p.Rules.StraightDrop {
		landings = p.Rules.AppendLandingsUnder(nil, &p.Board, piece, p.Streak, p.Gravity)
	}
	if len(landings) == 0 {
		return false
	}
	h.hold, h.landings, h.facing = hold, landings, rules.North
	h.at, _ = p.Spawn(piece)
	h.sink(p.Gravity)
	if h.aimed {
		h.land()
	} else if p.Rules.StraightDrop {
		h.Nudge(0)
	}
	return true
}

// Piece is where the piece is now.
func (h *Hand) Piece() rules.Placement { return h.at }

// Move is what a hard drop would make.
func (h *Hand) Move() rules.Move {
	return rules.Move{Placement: h.position.Board.Drop(h.at).Canonical(), Hold: h.hold}
}

// Aim lays the piece on the landing under a point, in cells from the field's lower left corner.
func (h *Hand) Aim(x, y float64) {
	if !h.aimed {
		h.aimed, h.facing = true, h.at.Facing
	}
	h.x, h.y = x, y
	h.land()
}

// Nudge moves the aim by some columns. A piece that was not aimed goes down from where it is.
func (h *Hand) Nudge(columns int) {
	x, y := middle(h.at)
	if h.aimed {
		y = h.y
	}
	h.Aim(x+float64(columns), y)
}

func middle(p rules.Placement) (x, y float64) {
	cells := p.Cells()
	left, right := cells[0].X, cells[0].X
	for _, c := range cells {
		left, right = min(left, c.X), max(right, c.X)
	}
	return float64(left+right+1) / 2, float64(cells[0].Y+cells[3].Y+1) / 2
}

// land takes the facing first, then the column, then the height, and of two ways to one place the spin.
func (h *Hand) land() {
	facing := rules.Placement{Piece: h.at.Piece, Facing: h.facing}.Canonical().Facing
	turned := func(p rules.Placement) int {
		if p.Facing == facing {
			return 0
		}
		return 1
	}
	h.at = slices.MinFunc(h.landings, func(a, b rules.Placement) int {
		ax, ay := middle(a)
		bx, by := middle(b)
		return cmp.Or(
			cmp.Compare(turned(a), turned(b)),
			cmp.Compare(math.Abs(ax-h.x), math.Abs(bx-h.x)),
			cmp.Compare(bx, ax), // midway between two columns, the right one
			cmp.Compare(math.Abs(ay-h.y), math.Abs(by-h.y)),
			cmp.Compare(b.Spin, a.Spin),
		)
	})
}

var turns = map[engine.Button]rules.Turn{
	engine.Clockwise: rules.Clockwise, engine.Counterclockwise: rules.Counterclockwise, engine.HalfTurn: rules.HalfTurn,
}

// Press does what a button does in a game, short of locking, and reports whether the piece changed.
// A hold can be taken back by another.
func (h *Hand) Press(b engine.Button) bool {
	p, before := h.position, h.at
	turn, turning := turns[b]
	switch {
	case b == engine.Hold:
		return h.take(!h.hold)
	case turning && h.aimed:
		h.facing = (h.facing + rules.Facing(turn)) & 3
		h.land()
	case turning:
		h.at, _ = p.Rules.Turn(&p.Board, h.at, turn)
		h.sink(p.Gravity)
	case p.Rules.StraightDrop:
		h.Nudge(sideways(b))
	default:
		h.steer(b)
	}
	return h.at != before
}

func sideways(b engine.Button) int {
	switch b {
	case engine.Left, engine.SlideLeft:
		return -1
	case engine.Right, engine.SlideRight:
		return 1
	}
	return 0
}

func (h *Hand) steer(b engine.Button) {
	if h.aimed { // keys start from the spawn, as the way to an aimed landing is not known
		h.aimed = false
		h.take(h.hold)
	}
	switch b {
	case engine.SoftDrop, engine.StepDown:
		h.sink(1)
	case engine.SonicDrop:
		h.sink(rules.Rows)
	case engine.Left, engine.Right:
		h.shift(sideways(b))
	case engine.SlideLeft, engine.SlideRight:
		for range rules.Columns {
			h.shift(sideways(b))
		}
	}
}

func (h *Hand) shift(dx int) {
	h.at, _ = h.position.Board.Shift(h.at, dx, 0)
	h.sink(h.position.Gravity)
}

func (h *Hand) sink(rows int) {
	for range rows {
		h.at, _ = h.position.Board.Shift(h.at, 0, -1)
	}
}
