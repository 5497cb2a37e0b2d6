package solver

import (
	"math/bits"

	"ghostdrop/game/rules"
)

// Queue is up to MaxQueue pieces, in three bits each, the first lowest.
//
// Hold needs no state of its own: it lets either of the first two pieces be played, and the other
// stays first. A held piece is simply one more at the front.
type Queue uint64

// MaxQueue is the pieces that fill the tallest field, and one to stay in hold.
const MaxQueue = MaxLines*rules.Columns/4 + 1

// QueueOf packs the first MaxQueue of some pieces, passing over any NoPiece.
func QueueOf(pieces ...rules.Piece) (q Queue) {
	for _, piece := range pieces {
		if q.Len() < MaxQueue {
			q = q.then(piece)
		}
	}
	return q
}

// Len counts the pieces.
func (q Queue) Len() int { return (bits.Len64(uint64(q)) + 2) / 3 }

// Pieces unpacks them.
func (q Queue) Pieces() (pieces []rules.Piece) {
	for ; q != 0; q >>= 3 {
		pieces = append(pieces, q.first())
	}
	return pieces
}

func (q Queue) String() string {
	text, _ := q.MarshalText()
	return string(text)
}

// MarshalText writes the pieces' letters.
func (q Queue) MarshalText() ([]byte, error) {
	text := make([]byte, 0, MaxQueue)
	for ; q != 0; q >>= 3 {
		text = append(text, q.first().String()...)
	}
	return text, nil
}

func (q Queue) first() rules.Piece           { return rules.Piece(q & 7) }
func (q Queue) then(piece rules.Piece) Queue { return q | Queue(piece)<<(3*q.Len()) }
func (q Queue) upTo(n int) Queue             { return q & (1<<(3*n) - 1) }

// swapped has the first two pieces in the other order.
func (q Queue) swapped() Queue { return q&^63 | q&7<<3 | q>>3&7 }

// choices is the queue with each piece that can be played first.
func (q Queue) choices(hold bool) (all [2]Queue, n int) {
	if !hold || q < 8 || q.swapped() == q {
		return [2]Queue{q}, 1
	}
	return [2]Queue{q, q.swapped()}, 2
}

// appendMixes lists the mixes of so many pieces that can be played from a queue which is at most one longer.
func (q Queue) appendMixes(dst []mix, pieces int) []mix {
	var all mix
	var kinds rules.PieceSet
	for rest := q; rest != 0; rest >>= 3 {
		all, kinds = all+codes[rest.first()], kinds|1<<rest.first()
	}
	if q.Len() == pieces {
		return append(dst, all)
	}
	for ; kinds != 0; kinds &= kinds - 1 {
		dst = append(dst, all-codes[bits.TrailingZeros8(uint8(kinds))&7])
	}
	return dst
}
