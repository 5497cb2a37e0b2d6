package app

import (
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/drill"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/screens/analysis"
	"ghostdrop/game/internal/screens/board"
	"ghostdrop/game/internal/screens/drills"
	"ghostdrop/game/internal/screens/editor"
	"ghostdrop/game/internal/screens/review"
	"ghostdrop/game/internal/storage/profile"
)

// The methods here are the Nav that leads to the analysis board, the editor and the drills.

func (a *App) boardNeeds() board.Needs {
	return board.Needs{Frame: a.Frame, Nav: a, Handling: &a.Profile.Handling, Effort: a.ReviewEffort}
}

func (a *App) reviewNeeds() review.Needs {
	return review.Needs{Board: a.boardNeeds(), Nav: a, Drills: a.Drills()}
}

func (a *App) drillsNeeds() drills.Needs {
	return drills.Needs{Frame: a.Frame, Board: a.boardNeeds(), Nav: a, Drills: a.Drills()}
}

// OpenReplay plays a game on the board.
func (a *App) OpenReplay(r *engine.Replay) error {
	game, err := review.OfReplay(r)
	if err == nil {
		a.Push(review.NewReplay(a.reviewNeeds(), game))
	}
	return err
}

// OpenReview opens the board on a game's summary.
func (a *App) OpenReview(r *engine.Replay) {
	switch game, err := review.OfReplay(r); {
	case err != nil:
		a.Frame.ShowError(err)
	case r.Result.Pieces == 0:
		a.Frame.Toasts.Show("This game has no placements to review")
	default:
		a.Push(review.New(a.reviewNeeds(), game))
	}
}

// OpenPosition opens the board on a moment of a game, which is at some level.
func (a *App) OpenPosition(start *engine.Start, level int) {
	a.OpenPages([]study.Page{{Start: start, Conditions: coach.Conditions{Level: level}}}, 0)
}

// OpenPages opens the board on one of some positions.
func (a *App) OpenPages(pages []study.Page, first int) {
	a.Push(analysis.New(a.boardNeeds(), first, board.Pages("", pages...)))
}

// Drills is the kept drills.
func (a *App) Drills() drill.Deck { return drill.DeckIn(a.store) }

// DueDrills counts the drills that it is time to try. It reads the store, so it is not for every frame.
func (a *App) DueDrills() int { return a.Drills().CountDue(time.Now()) }

// OpenDrills lists the kept drills.
func (a *App) OpenDrills() {
	a.Push(drills.NewList(a.drillsNeeds()))
}

// Practise asks some drills on the board.
func (a *App) Practise(some []drill.Drill) {
	if screen := drills.NewSitting(a.drillsNeeds(), some); screen != nil {
		a.Push(screen)
	}
}

// OpenEditor opens the editor as it was left.
func (a *App) OpenEditor() { a.editor() }

// EditPosition opens the editor on a position.
func (a *App) EditPosition(start *engine.Start) { a.editor().ShowDraft(setup.DraftOf(start)) }

// editor brings the editor to the top. If it is under the board that it opened, that board closes,
// so that going to and fro does not pile up screens.
func (a *App) editor() *editor.Screen {
	if _, onBoard := a.Top().(*board.Board); onBoard {
		if _, fromEditor := a.layers[len(a.layers)-2].screen.(*editor.Screen); fromEditor && a.State().Scene == "editor" {
			a.Leave(a.Top())
		}
	}
	screen, open := a.Top().(*editor.Screen)
	if !open {
		screen = editor.New(editor.Needs{Frame: a.Frame, Nav: a, Profile: a.Profile, RequestPaste: a.system.RequestPaste})
		a.Push(screen)
	}
	return screen
}

// CopyPosition puts a link to a position on the clipboard, or where there is no page to link to, its fumen.
func (a *App) CopyPosition(d *setup.Draft) {
	text, err := d.Fumen()
	if err != nil {
		a.Frame.ShowError(err)
		return
	}
	link := a.system.Link(text)
	if link != text { // a bare fumen must stay one that other sites open
		link = setup.LinkWithRules(link, profile.Rules(d.Rules().Name))
	}
	a.Frame.ShowOutcome("Copied", a.system.Copy(link))
}
