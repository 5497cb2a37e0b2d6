// Package opening is the screens between handing files over and seeing one: the progress of adding
// them to the library and, if there are several, their list.
package opening

import (
	"context"
	"slices"

	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/platform/files"
	"ghostdrop/game/internal/screens"
)

// Needs is all that the screens can reach.
type Needs struct {
	*screens.Frame
	Nav     Nav
	Library *library.Library
}

// Nav is where the screens can lead.
type Nav interface {
	Push(screens.Screen)
	Leave(screens.Screen)
	// OpenAdded shows a file on the screen for its kind, or says what is wrong with it.
	OpenAdded(*library.Added)
	OpenStored(library.ID)
	ShowMyGames()
}

const pageWidth = 760

// New starts to read files and folders, and then gives way to what was read. There must be one.
func New(n Needs, given []files.File) screens.Screen {
	name := ShortName(given[0].Name)
	if len(given) > 1 {
		name = wording.Plural(len(given), "file")
	}
	add := func(ctx context.Context) ([]*library.Added, error) { return n.Library.Add(ctx, given) }
	return Wait(n, "Opening", name, add, func(added []*library.Added) {
		if slices.ContainsFunc(added, func(file *library.Added) bool { return file.Entry != nil }) {
			n.Library.AskToKeep()
		}
		switch len(added) {
		case 0:
			n.Toasts.Show(name + ": there is no file in it")
		case 1:
			n.Nav.OpenAdded(added[0])
		default:
			n.Nav.Push(newList(n, added))
		}
	})
}

// ShortName is a file's name for a message: the end of its path, which tells files apart.
func ShortName(name string) string {
	const longest = 60
	if letters := []rune(name); len(letters) > longest {
		return "…" + string(letters[len(letters)-longest+1:])
	}
	return name
}
