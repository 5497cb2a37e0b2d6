package app

import (
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/puzzle"
	"ghostdrop/game/internal/screens/puzzles"
)

// The methods here are the Nav that leads to puzzles.

func (a *App) puzzlesNeeds() puzzles.Needs {
	return puzzles.Needs{
		Frame: a.Frame, Board: a.boardNeeds(), Nav: a, Profile: a.Profile, Memory: puzzle.MemoryIn(a.store),
		Library: a.Library, RequestPaste: a.system.RequestPaste,
	}
}

// OpenPuzzles lists the daily puzzle, the rush and the themes.
func (a *App) OpenPuzzles() { a.Push(puzzles.NewList(a.puzzlesNeeds())) }

// OpenPuzzleTheme sets puzzles of a theme without end, at the player's rating.
func (a *App) OpenPuzzleTheme(t puzzle.Theme) { a.RunPuzzles(t, 0, false, nil) }

// RunPuzzles sets so many puzzles of a theme: the easiest, or at the player's rating. When their screen
// closes, done is told how many were solved at the first try, of those that the player went through.
func (a *App) RunPuzzles(t puzzle.Theme, count int, easy bool, done func(solved, asked int)) {
	a.Push(puzzles.NewSeries(a.puzzlesNeeds(), puzzles.Series{Theme: t, Count: count, Easy: easy, Done: done}))
}

// OpenDailyPuzzle sets today's puzzle.
func (a *App) OpenDailyPuzzle() { a.Push(puzzles.NewDaily(a.puzzlesNeeds())) }

// DailyPuzzleWaits reports whether today's puzzle is unsolved. It reads the store, so it is not for every frame.
func (a *App) DailyPuzzleWaits() bool {
	return puzzle.MemoryIn(a.store).Progress().Days[puzzle.Today()] < puzzle.SolvedLater
}

// ComposePuzzle lets the player set a goal on a position.
func (a *App) ComposePuzzle(start *engine.Start) { a.Push(puzzles.Compose(a.puzzlesNeeds(), start)) }

// CopyPuzzle puts a puzzle's link on the clipboard. A desktop has no address to put before it.
func (a *App) CopyPuzzle(p *puzzle.Puzzle) {
	address, _, _ := strings.Cut(a.system.Link(""), "?")
	done := "Copied"
	if address == "" {
		done = "Copied: paste it into Ghostdrop, or put it after the address of its page"
	}
	a.Frame.ShowOutcome(done, a.system.Copy(address+p.Link()))
}

func (a *App) openRequested(r *puzzle.Request) {
	switch {
	case r.Puzzle != nil:
		a.Push(puzzles.NewSingle(a.puzzlesNeeds(), r.Puzzle))
	case r.Theme != "":
		a.OpenPuzzleTheme(r.Theme)
	case r.Daily:
		a.OpenDailyPuzzle()
	case r.Rush:
		a.Push(puzzles.NewRush(a.puzzlesNeeds()))
	default:
		a.OpenPuzzles()
	}
}

// openPastedPuzzle reports whether a text has a link to puzzles, and opens that or says why it cannot.
func (a *App) openPastedPuzzle(text string) bool {
	code, found := puzzle.CodeIn(text)
	if !found {
		return false
	}
	r, err := puzzle.ParseRequest(code)
	if a.Frame.ShowError(err); err == nil {
		a.openRequested(r)
	}
	return true
}
