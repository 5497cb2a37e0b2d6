package tbp

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"ghostdrop/game/rules"
)

// maxQueue is the most pieces that a frontend may reveal ahead.
const maxQueue = 1 << 16

var (
	errLongQueue = fmt.Errorf("the queue is over the limit of %d pieces", maxQueue)
	errRowWidth  = errors.New("a row is not ten cells wide")
)

// frontendGame is the game as a frontend has described it.
type frontendGame struct {
	position rules.Position
	// later holds the revealed pieces that the position's queue has no room for.
	later []rules.Piece
}

func newFrontendGame(start *startMessage) (*frontendGame, error) {
	t := &frontendGame{position: rules.NewPosition(rules.Guideline())}
	p := &t.position
	switch {
	case len(start.Board) > rules.Rows:
		return nil, fmt.Errorf("the board has more than %d rows", rules.Rows)
	case len(start.Queue) > maxQueue:
		return nil, errLongQueue
	case slices.Contains(start.Queue, rules.NoPiece):
		return nil, errors.New("the queue has an empty place")
	}
	for y, row := range start.Board {
		if len(row) != rules.Columns {
			return nil, errRowWidth
		}
		for x, cell := range row {
			if cell != nil {
				p.Board[x] |= 1 << y
			}
		}
	}
	if start.Hold != nil {
		p.Hold = *start.Hold
	}
	p.Streak = rules.Streak{Combo: uint16(min(start.Combo, math.MaxUint16)), BackToBack: start.BackToBack}
	t.later = slices.Clone(start.Queue[copy(p.Queue[:], start.Queue):])
	if start.Randomizer.Type == sevenBag {
		p.Bag = bagBefore(start.Randomizer.Bag, t.later)
	} else {
		p.Rules.Randomizer = rules.Uniform
	}
	return t, nil
}

// bagBefore puts the drawn pieces back in the bag.
func bagBefore(left, drawn []rules.Piece) (bag rules.PieceSet) {
	for _, piece := range left {
		bag |= 1 << piece & rules.AllPieces
	}
	for _, piece := range slices.Backward(drawn) {
		if bag == rules.AllPieces {
			bag = 0
		}
		bag |= 1 << piece
	}
	if bag == 0 {
		return rules.AllPieces
	}
	return bag
}

func (t *frontendGame) reveal(piece rules.Piece) error {
	switch {
	case piece == rules.NoPiece:
		return errors.New("it names no piece")
	case len(t.later) >= maxQueue:
		return errLongQueue
	}
	t.later = append(t.later, piece)
	t.refill()
	return nil
}

func (t *frontendGame) refill() {
	for len(t.later) > 0 && t.position.Reveal(t.later[0]) {
		t.later = t.later[1:]
	}
}

// play takes any move that fits, reachable or not: the frontend's kicks may differ from ours.
func (t *frontendGame) play(played move) error {
	p := &t.position
	m := played.in(p)
	if m.Piece == rules.NoPiece || p.Queue[0] == rules.NoPiece || m.Hold && m.Piece != p.Alternative() || !p.Board.Fits(m.Placement) {
		return errors.New("the move's piece is not available, or does not fit")
	}
	m.Placement = m.Canonical()
	p.Advance(m)
	p.Garbage = 0 // until the frontend says again what waits
	t.refill()
	return nil
}

// startOf describes a position to an outside bot. The board has no colours, so every cell is garbage.
func startOf(p *rules.Position) startMessage {
	start := startMessage{
		Type: "start", Queue: slices.Clone(p.Queue[:p.Queue.Len()]), Combo: uint32(p.Combo), BackToBack: p.BackToBack,
		Randomizer: randomizer{Type: randomizerName(p.Rules)},
	}
	if p.Hold != rules.NoPiece {
		start.Hold = new(p.Hold)
	}
	for piece := rules.I; piece <= rules.Z; piece++ {
		if p.Rules.Randomizer == rules.SevenBag && p.Bag.Has(piece) {
			start.Randomizer.Bag = append(start.Randomizer.Bag, piece)
		}
	}
	for y := range rules.Rows {
		row := make([]*string, rules.Columns)
		for x := range row {
			if p.Board.Filled(x, y) {
				row[x] = new("G")
			}
		}
		start.Board = append(start.Board, row)
	}
	return start
}

func randomizerName(r rules.Ruleset) string {
	if r.Randomizer == rules.SevenBag {
		return sevenBag
	}
	return "uniform"
}
