// Package analysis is the board's activity for positions that stand still: a fumen's pages, the
// editor's position, or a moment of a game.
package analysis

import (
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/screens/board"
)

// Activity leaves the player free to try anything.
type Activity struct{ board *board.Board }

// New opens one or two sides of pages, on a page of the first.
func New(n board.Needs, page int, sides ...*board.Side) *board.Board {
	a := &Activity{}
	a.board = board.New(n, a)
	a.board.Open(sides...)
	a.board.GoTo(page)
	return a.board
}

// Update implements board.Activity.
func (*Activity) Update() {}

// View implements board.Activity.
func (a *Activity) View() board.View {
	return board.View{Title: "Analysis", Actions: a.board.PositionActions()}
}

// Report implements board.Activity. To those who read the game's state, this is a part of the editor.
func (*Activity) Report(state *host.State) { state.Scene = "editor" }
