// Package editor is the screen on which to set up a position.
package editor

import (
	"fmt"
	"slices"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/rules"
)

// Needs is all that the screen can reach.
type Needs struct {
	*screens.Frame
	Nav          Nav
	Profile      *profile.Profile
	RequestPaste func()
}

// Nav opens other screens, and closes this one.
type Nav interface {
	Leave(screens.Screen)
	OpenGame(setup.Setup)
	OpenPages(pages []study.Page, first int)
	CopyPosition(*setup.Draft)
	OpenClears(*engine.Start)
	ComposePuzzle(*engine.Start)
}

// Screen sets up any position, to analyse or to play on from.
type Screen struct {
	Needs
	work
	history history
	editing bool // the draft may have changed since the last step for undo

	tiles      engine.Tiles
	note       string // about the state that the board does not show
	hasState   bool   // the note speaks of a combo, garbage or the like
	rows       int    // of the board that can be painted
	field      view.Field
	position   rules.Position // as the coach would see the draft
	prospect   study.Prospect
	onProspect bool // the press began on its card, and paints nothing

	tool        tool
	brush       rules.Piece
	stroke      byte        // what the pointer is painting, or 0 to erase
	lastPointer paint.Point // where it was in the last frame
	x, y        int         // the cursor, for keys and pads
}

// New makes the screen, with the work that it was last left with.
func New(n Needs) *Screen {
	e := &Screen{Needs: n, brush: engine.Garbage}
	e.restore()
	return e
}

// edit follows a change by the player.
func (e *Screen) edit() {
	e.editing = true
	e.Toasts.WithdrawOffers() // as their undo would now take back this change instead
	e.changed()
}

func (e *Screen) changed() {
	start := e.draft.Start()
	e.position = study.MomentOf(start).Position
	facts := view.StateFacts(&start.Position)
	e.hasState = len(facts) > 0
	if !e.hasOurRules() {
		facts = append(facts, "under its own game's rules")
	}
	if goal := start.Position.Goal; goal.Rows > 0 || goal.Pieces > 0 {
		facts = append(facts, view.GoalText(goal))
	}
	if e.showsPage() && setup.PageNote(e.pages[e.page]) != "" {
		facts = append(facts, setup.PageNote(e.pages[e.page]))
	}
	if full := e.draft.FullRows(); full > 0 {
		rows := ui.Pick(full == 1, "the full row", fmt.Sprint("the ", full, " full rows"))
		facts = append(facts, rows+" will clear first")
	}
	e.tiles, e.note = e.draft.AsPainted().Tiles(), wording.Capital(strings.Join(facts, " · "))
}

// hasOurRules is false for a moment of an imported game that neither of our rule sets fits.
func (e *Screen) hasOurRules() bool {
	return slices.Contains(profile.RulesChoices(), profile.Rules(e.draft.Rules().Name))
}

// freshRules is the rule set for new work that names none.
func (e *Screen) freshRules() rules.Ruleset {
	return ui.Pick(e.hasOurRules(), profile.Rules(e.draft.Rules().Name), e.Profile.Rules).Ruleset()
}

// Close implements screens.Closer.
func (e *Screen) Close() {
	e.finishEdit()
	e.Suspend()
}

// Suspend implements screens.Suspender.
func (e *Screen) Suspend() { e.prospect.Stop() }

// Report implements screens.Screen.
func (e *Screen) Report(s *host.State) {
	*s = host.State{Scene: "editor", Board: e.draft.AsPainted().Position.Board.Lines(), Rules: e.draft.Rules().Name}
}

// Update implements screens.Screen.
func (e *Screen) Update() {
	u := e.UI
	room, leave := u.Page("Editor", 820)
	rulesSwitch := ui.BesideTitle(room, screens.RulesSwitchWidth)
	var tools paint.Rect
	if u.Portrait() {
		tools = room.CutBottom((e.rowHeight()+6)*ui.Pick[float32](e.hasPagesRow(), 6, 5), 10)
	} else {
		tools = room.CutRight(360, 20)
	}
	e.rewindByKeys()
	e.typePieces()
	e.drawTools(&tools)
	e.drawUndoAndGoal(tools.CutTop(e.rowHeight(), 6))
	e.drawActions(tools)
	e.drawBoard(room)
	if chosen := profile.Rules(e.draft.Rules().Name); screens.RulesSwitch(u, rulesSwitch, &chosen) {
		e.draft.SetRules(chosen.Ruleset())
		e.edit()
	}
	e.drawProspect()
	if !u.Dragging() {
		e.finishEdit()
	}
	if leave {
		e.Nav.Leave(e)
	}
}

func (e *Screen) rowHeight() float32 {
	short := e.UI.Bounds().H < ui.Pick[float32](e.UI.Portrait(), 760, 500)
	return ui.Pick[float32](short, 38, ui.RowHeight)
}

func (e *Screen) drawUndoAndGoal(r paint.Rect) {
	u, h := e.UI, &e.history
	both := r.CutLeft((r.W-12)/3, 6)
	if u.ButtonIf(h.now > 0, both.Column(0, 2, 6), "↶") {
		e.rewind(-1)
	}
	if u.ButtonIf(h.now < len(h.states)-1, both.Column(1, 2, 6), "↷") {
		e.rewind(1)
	}
	u.Explain(r, view.GoalMeaning(e.draft.Goal))
	if step := u.Cycler(r, "Goal", view.GoalName(e.draft.Goal)); step != 0 {
		e.draft.Goal = rules.GoalKind(ui.Cycle(int(e.draft.Goal), step, int(rules.LinesGoal)+1))
		e.edit()
	}
}

// action is a button under the tools.
type action struct {
	label, tip string
	do         func()
}

func (e *Screen) drawActions(r paint.Rect) {
	play := func(watch bool) func() {
		return func() { e.Nav.OpenGame(setup.FromPosition(e.draft.Start(), watch)) }
	}
	rows := [...][]action{{
		{"Analyse", "Shows the coach's best moves from here.", e.analyse},
		{"Play on", "Starts a game with no clock from this position.", play(false)},
		{"Watch", "Has the AI play on from this position.", play(true)},
		{"Puzzle", "Sets a goal on this position, and says whether it can be solved.", e.makePuzzle},
	}, {
		{screens.CopyLabel(), screens.CopyTip(), func() { e.Nav.CopyPosition(&e.draft) }},
		{"Paste", "Opens a link, a fumen or a typed board from the clipboard.", e.RequestPaste},
		{"Clear", "Empties the field, the queue and the hold.", func() {
			e.replace(work{draft: setup.NewDraft(e.freshRules())}, "Cleared")
		}},
	}}
	u := e.UI
	for y, actions := range rows {
		row := r.CutTop(e.rowHeight(), 6)
		for x, a := range actions {
			place := row.Column(x, len(actions), 6)
			if u.Device != input.Touch { // a tap has already done it
				u.Explain(place, a.tip)
			}
			if ui.Pick(x+y == 0, u.Primary, u.Button)(place, a.label) {
				a.do()
			}
		}
	}
}

// showsPage reports whether the stack and the pieces are those of the fumen's page. The rules and the goal may be any.
func (e *Screen) showsPage() bool {
	if len(e.pages) == 0 {
		return false
	}
	page := setup.DraftOfPage(e.draft.Rules(), e.pages, e.page)
	page.Goal = e.draft.Goal
	return e.draft.Same(&page)
}

// hasMove reports whether a piece can be played from the draft, and says why if not.
func (e *Screen) hasMove() bool {
	switch study.MomentOf(e.draft.Start()).Ending {
	case study.NoPieces:
		e.Toasts.Show("Put a piece in the queue first")
		e.tool = queueTool
	case study.ToppedOut:
		e.Toasts.Show("There is no room for the next piece")
	default:
		return true
	}
	return false
}

// analyse opens the board: on every page of a fumen that is as it came, or else on the draft alone.
func (e *Screen) analyse() {
	switch {
	case !e.hasMove():
	case e.showsPage():
		e.Nav.OpenPages(study.PagesOf(e.pages, e.draft.Rules(), e.draft.Goal), e.page)
	default:
		e.Nav.OpenPages([]study.Page{{Start: e.draft.Start()}}, 0)
	}
}

func (e *Screen) makePuzzle() {
	if e.hasMove() {
		e.Nav.ComposePuzzle(e.draft.Start())
	}
}
