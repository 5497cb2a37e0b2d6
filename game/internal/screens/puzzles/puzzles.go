// Package puzzles has the list of puzzles, and the board's activities for them: a sitting, the rush,
// and making one from the editor's position.
package puzzles

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/puzzle"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/internal/screens/board"
	"ghostdrop/game/internal/storage/profile"
)

// Needs is all that the screens can reach.
type Needs struct {
	*screens.Frame
	Board        board.Needs
	Nav          Nav
	Profile      *profile.Profile
	Memory       puzzle.Memory
	Library      *library.Library
	RequestPaste func()
}

// Nav opens other screens, and closes this one.
type Nav interface {
	Leave(screens.Screen)
	Push(screens.Screen)
	OpenPages(pages []study.Page, first int)
	EditPosition(*engine.Start)
	CopyPuzzle(*puzzle.Puzzle)
}

func (n *Needs) league() bool { return n.Profile.Rules == profile.League }
