package rules

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
)

// Queue is the piece in play, then the previews, padded with NoPiece.
type Queue [MaxPreviews + 1]Piece

// Len counts the known pieces.
func (q *Queue) Len() int {
	n := 0
	for n < len(q) && q[n] != NoPiece {
		n++
	}
	return n
}

func (q *Queue) pop() Piece {
	first := q[0]
	copy(q[:], q[1:])
	q[len(q)-1] = NoPiece
	return first
}

// Position is all that a player sees, and so all that a bot is told. It is a
// plain value: copy it by assignment and compare it with ==.
type Position struct {
	Rules    Ruleset `json:"rules"`
	Board    Board   `json:"board"`
	Queue    Queue   `json:"queue"`
	Hold     Piece   `json:"hold"`
	HoldUsed bool    `json:"hold_used"` // the piece in play came through hold
	Streak
	Garbage int      `json:"garbage"` // rows waiting to rise
	Bag     PieceSet `json:"bag"`     // the pieces that can follow the queue
}

// NewPosition is an empty field with no pieces dealt.
func NewPosition(r Ruleset) Position {
	return Position{Rules: r, Board: NewBoard(r.Width), Bag: AllPieces}
}

// Validate checks a position that came from outside the program.
func (p *Position) Validate() error {
	if err := p.Rules.Validate(); err != nil {
		return err
	}
	for x, column := range p.Board {
		if inPlay := x < p.Rules.Width; inPlay && column>>Rows != 0 || !inPlay && column != wall {
			return fmt.Errorf("column %d does not fit a field of %d by %d", x, p.Rules.Width, Rows)
		}
	}
	if p.Hold > Z || slices.Max(p.Queue[:]) > Z {
		return errors.New("the queue or hold has an unknown piece: use " + pieceLetters)
	}
	if p.Bag == 0 || p.Bag&^AllPieces != 0 {
		return errors.New("the bag must hold one or more of " + pieceLetters)
	}
	if p.Garbage < 0 {
		return fmt.Errorf("waiting garbage %d is negative: use 0 or more", p.Garbage)
	}
	return nil
}

// Reveal adds a piece to the end of the queue. It reports false if the queue is full.
func (p *Position) Reveal(piece Piece) bool {
	n := p.Queue.Len()
	if n == len(p.Queue) {
		return false
	}
	p.Queue[n] = piece
	if p.Rules.Randomizer == SevenBag {
		p.Bag = p.Bag.Without(piece)
	}
	return true
}

// CanHold reports whether the rules allow a hold now.
func (p *Position) CanHold() bool { return p.Rules.Hold && !p.HoldUsed }

// Alternative is the piece that a hold would bring into play. It is NoPiece
// if hold is not allowed now, or if that piece is not yet known.
func (p *Position) Alternative() Piece {
	switch {
	case !p.CanHold():
		return NoPiece
	case p.Hold != NoPiece:
		return p.Hold
	}
	return p.Queue[1]
}

// Moves lists every legal move, those without hold first, in canonical form.
func (p *Position) Moves() []Move {
	var moves []Move
	for i, piece := range [2]Piece{p.Queue[0], p.Alternative()} {
		for _, landing := range p.Rules.AppendLandings(nil, &p.Board, piece) {
			moves = append(moves, Move{Placement: landing, Hold: i == 1})
		}
	}
	return moves
}

// Legal reports whether a player can make the move, with the spin that it claims.
func (p *Position) Legal(m Move) bool {
	if m.Piece > Z || m.Facing > West {
		return false
	}
	m.Placement = m.Canonical()
	return slices.Contains(p.Moves(), m)
}

// Advance plays a legal move, and returns its clear and the cleared rows as
// bits. It deals no piece and raises no garbage, as both depend on chance.
func (p *Position) Advance(m Move) (c Clear, rows uint64) {
	if m.Hold {
		p.swapHold()
	}
	p.Queue.pop()
	p.HoldUsed = false
	rows = p.Board.Place(m.Placement)
	c = p.Extend(bits.OnesCount64(rows), m.Spin, &p.Board)
	p.Garbage = max(p.Garbage-c.Attack(), 0)
	return c, rows
}

func (p *Position) swapHold() {
	if p.Hold == NoPiece {
		p.Hold = p.Queue.pop()
	} else {
		p.Hold, p.Queue[0] = p.Queue[0], p.Hold
	}
	p.HoldUsed = true
}
