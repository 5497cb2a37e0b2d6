package board

import (
	"slices"

	"ghostdrop/game/rules"
)

// Place is where the player is in what is on the board.
type Place struct {
	Side, Index int
	Tries       []rules.Move // made from there
}

// Equal reports whether two places are one.
func (p Place) Equal(other Place) bool {
	return p.Side == other.Side && p.Index == other.Index && slices.Equal(p.Tries, other.Tries)
}

// Bookmark keeps a board's place outside the program, so that it outlasts a reload.
type Bookmark interface {
	// Keep is called in each frame in which the board is on top.
	Keep(Place)
	// Drop is called when it no longer is.
	Drop()
}

type noBookmark struct{}

func (noBookmark) Keep(Place) {}
func (noBookmark) Drop()      {}

func (t *Timeline) place() Place { return Place{t.Chosen, t.Index(), t.Cursor.Moves()} }

// ReturnTo stops at a place that a Bookmark has kept, or as near to it as there is.
func (b *Board) ReturnTo(p Place) {
	b.Choose(min(max(p.Side, 0), len(b.Timeline.Sides)-1))
	b.StopAt(p.Index)
	for _, move := range p.Tries {
		if b.Timeline.Cursor.Try(move) != nil {
			break
		}
	}
}
