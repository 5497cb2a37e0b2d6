package app

import (
	"cmp"
	"encoding/json"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/drill"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/internal/library"
	"ghostdrop/game/internal/match"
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

func (a *App) openRecorded(r *engine.Replay, kind subjectKind) error {
	game, err := review.OfReplay(r)
	if err != nil {
		return err
	}
	open, id := ui.Pick(kind == reviewSubject, review.New, review.NewReplay), library.ReplayID(r)
	note, subject := boardNote{Kind: kind, Game: id}, noSubject
	if a.Library.Entry(id) == nil || a.Library.Index().Unsaved { // as a game that is still under way is not
		note.Game, subject = "", packed(r.Marshal)
	}
	a.pushBoard(open(a.reviewNeeds(), game), note, subject)
	a.linkVerdicts(id, 0)
	return nil
}

// OpenReplay plays a game on the board.
func (a *App) OpenReplay(r *engine.Replay) error { return a.openRecorded(r, replaySubject) }

// OpenReview opens the board on a game's summary.
func (a *App) OpenReview(r *engine.Replay) {
	if r.Result.Pieces == 0 && (r.Rival == nil || !r.Rival.Person || r.Rival.Result.Pieces == 0) {
		a.Frame.Toasts.Show("This game has no placements to review")
	} else {
		a.Frame.ShowError(a.openRecorded(r, reviewSubject))
	}
}

// pagesSide is one player's positions.
type pagesSide struct {
	Name  string
	Pages []study.Page
}

func (a *App) openSides(page int, sides ...pagesSide) {
	var onBoard []*board.Side
	for _, side := range sides {
		onBoard = append(onBoard, board.Pages(side.Name, side.Pages...))
	}
	_, overEditor := a.Top().(*editor.Screen)
	note := boardNote{Kind: pagesSubject, OverEditor: overEditor}
	a.pushBoard(analysis.New(a.boardNeeds(), page, onBoard...), note, packed(func() []byte {
		data, _ := json.Marshal(sides) // plain values
		return data
	}))
}

// OpenMoment opens the board on a game as it stands.
func (a *App) OpenMoment(m *match.Match) {
	var sides []pagesSide
	for _, side := range m.Sides {
		if side.Engine() == nil { // a recording, which has a board of its own
			continue
		}
		c := coach.Conditions{Level: side.Engine().Level()}
		if side.Pilot() == nil {
			c.Skill = a.Frame.Skill.Or(skill.RecordOf(side.Engine()).Level())
		}
		page := study.Page{Start: setup.Snapshot(side.Engine()), Conditions: c}
		sides = append(sides, pagesSide{side.Seat.Name(), []study.Page{page}})
	}
	a.openSides(0, sides...)
}

// OpenPages opens the board on one of some positions.
func (a *App) OpenPages(pages []study.Page, first int) { a.openSides(first, pagesSide{Pages: pages}) }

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
	if screen := drills.NewSitting(a.drillsNeeds(), some, nil); screen != nil {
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
	if b, onBoard := a.Top().(*board.Board); onBoard {
		_, analysing := b.Activity().(*analysis.Activity)
		if _, fromEditor := a.layers[len(a.layers)-2].screen.(*editor.Screen); fromEditor && analysing {
			a.Leave(b)
		}
	}
	screen, open := a.Top().(*editor.Screen)
	if !open {
		needs := editor.Needs{Frame: a.Frame, Nav: a, Profile: a.Profile, RequestPaste: a.system.RequestPaste}
		screen = editor.New(needs)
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
	link, more, done := a.system.Link(text), d.LinkParameters(), "Copied"
	if link != text {
		link += more
	} else if more != "" { // a bare fumen must stay one that other sites open
		done = "Copied the stack and the pieces: a fumen holds no rules, goal or garbage"
	}
	a.Frame.ShowOutcome(done, a.system.Copy(link))
}

// openFumen shows a fumen, a link to one or a typed board in the editor.
func (a *App) openFumen(text string) error {
	link, err := setup.ReadLink(text)
	if err == nil {
		a.editor().ShowLink(&link)
	}
	return err
}

// startOnFumen opens the editor on a fumen, with the changes that were made to it before a reload.
func (a *App) startOnFumen(text string, rules profile.Rules) error {
	link, err := setup.ReadLink(text)
	if err == nil {
		link.Rules = cmp.Or(link.Rules, rules)
		a.editor().ReopenLink(&link)
	}
	return err
}
