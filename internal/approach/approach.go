// Package approach tells a drop from a slide and a twist, for the levels of play and for the search.
package approach

import "ghostdrop/game/rules"

// Kind is how a piece gets to a landing.
type Kind int

// The kinds.
const (
	Dropped Kind = iota
	Slid         // one column sideways, under an overhang
	Twisted      // any other way
)

// Of tells it from the cells alone, with no search for a route.
func Of(b *rules.Board, landing rules.Placement) Kind {
	cells := landing.Cells()
	openAbove := func(dx int8) bool {
		for _, c := range cells {
			if x := c.X + dx; x < 0 || x >= rules.Columns || b[x]>>c.Y != 0 {
				return false
			}
		}
		return true
	}
	switch {
	case openAbove(0):
		return Dropped
	case openAbove(-1) || openAbove(1):
		return Slid
	}
	return Twisted
}
