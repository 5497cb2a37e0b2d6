// Package board is the surface on which games and positions are studied: the fields, a piece to
// move, the coach's lines, a panel and the controls. What it is used for is up to an Activity, in
// a package of its own.
package board

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/screens"
)

// Needs is all that the board can reach.
type Needs struct {
	*screens.Frame
	Nav      Nav
	Handling *engine.Handling // the player's
	Effort   float64          // multiplies a review's searches
}

// Nav is where the board can lead.
type Nav interface {
	Leave(screens.Screen)
	Push(screens.Screen)
	OpenGame(setup.Setup)
	EditPosition(*engine.Start)
	OpenClears(*engine.Start)
	CopyPosition(*setup.Draft)
}

// Board is the screen. It runs the frame, and keeps its parts in step as the player moves about.
type Board struct {
	Needs
	Timeline Timeline // the games, and the place in them
	Hand     Hand     // the piece with which a move is made
	Lines    Lines    // the coach's lines, and the one on the field
	Panel    Panel    // the tabs, and the kinds of row
	Notes    Notes    // what the coach says in the panel
	Fields   Fields
	Graph    Graph
	Bookmark Bookmark

	controls controls
	activity Activity
	view     View
	closed   bool
}

// New makes a board for an activity, which must then Open something on it.
func New(n Needs, activity Activity) *Board {
	b := &Board{Needs: n, activity: activity, Bookmark: noBookmark{}}
	b.Hand.b, b.Lines.b, b.Panel.b, b.Notes.b, b.Fields.b, b.Graph.b, b.controls.b = b, b, b, b, b, b, b
	return b
}

// Open puts one or two sides on the board, at their first position, in place of what was there.
func (b *Board) Open(sides ...*Side) {
	b.Timeline.open(b.Frame, sides)
	b.GoTo(0)
	b.Fields.Shown = Shown{Board: b.Timeline.Cursor.Moment().Position.Board}
}

// Activity is what the board is being used for.
func (b *Board) Activity() Activity { return b.activity }

// Update implements screens.Screen.
func (b *Board) Update() {
	u, t := b.UI, &b.Timeline
	u.HomeFocus()
	b.view = b.activity.View()
	t.judge(b.Effort)
	if t.advance(b.Ticks) {
		b.forgetPlace()
	}
	if b.Hand.Moving() {
		u.Devices = ui.PointerOnly
		b.Hand.steer()
	} else {
		b.takeShortcuts()
	}
	b.rewindByKeys()
	if !t.Playing && !b.closed && b.view.Coach != NoCoach {
		b.ShowError(t.Cursor.Think(b.Elapsed, b.view.Coach == FullCoach && !b.Panel.OnOwnTab()))
	}
	b.activity.Update()
	if !b.closed {
		b.Bookmark.Keep(t.place())
	}
	b.draw()
	if u.Back() {
		b.back()
	}
}

// draw puts the widgets whose number varies last, so that the others keep the focus.
func (b *Board) draw() {
	b.view = b.activity.View()
	l, before := b.layOut(), b.controls.arrangement()
	b.Lines.pointed = nil
	b.controls.draw(l.controls)
	b.view = b.activity.View()
	if b.controls.arrangement() != before {
		b.UI.Guard()
	}
	b.controls.drawRow(l.actions, b.view.Actions)
	b.Panel.drawTabs(l.tabs)
	b.drawMenuButton(l.menu)
	b.drawHeading(l.heading)
	b.Panel.draw(l.panel)
	b.Fields.draw(&l)
	b.Panel.drawExpander(l.expander)
}

// drawHeading paints the way back, and the title or the names that choose a side.
func (b *Board) drawHeading(r paint.Rect) {
	u, sides := b.UI, b.Timeline.Sides
	u.ForPointers(func() {
		if u.Button(r.CutLeft(ui.RowHeight, ui.Gap), "←") {
			b.Leave()
		}
	})
	if len(sides) == 1 {
		u.Text(b.view.Title, r.Inset(4, 0), ui.Strong.Sized(19))
		return
	}
	var middle float32 // for the title, between the names
	if r.W > 560 {
		r.W -= ui.RowHeight + ui.Gap // which centres each name on its field
		middle = 150
		u.Text(b.view.Title, r.Middle(middle, r.H), ui.Strong.At(paint.Center))
	}
	for i, s := range sides {
		if u.Option(r.Column(i, len(sides), middle+gap), s.Name, i == b.Timeline.Chosen) {
			b.Choose(i)
		}
	}
}

// back closes the innermost thing that is open, and at last the board.
func (b *Board) back() {
	made, _ := b.Timeline.Cursor.Tries()
	switch {
	case b.view.Task:
		b.Leave()
	case b.Hand.Moving():
		b.Hand.PutDown()
	case b.Lines.pinned != nil:
		b.Lines.pinned = nil
	case made > 0:
		b.Rewind(-made)
	default:
		b.Leave()
	}
}

// Leave closes the board, which the rest of a frame's input may ask for again.
func (b *Board) Leave() {
	if !b.closed {
		b.Nav.Leave(b)
	}
}

// Suspend implements screens.Suspender. The coach rests, as the screen above may be a game.
func (b *Board) Suspend() {
	b.Pause()
	b.Timeline.stopCoach()
	b.Notes.prospect.Stop()
	b.Bookmark.Drop()
	if a, ok := b.activity.(screens.Suspender); ok {
		a.Suspend()
	}
}

// Close implements screens.Closer.
func (b *Board) Close() {
	b.closed = true
	b.Timeline.stopCoach()
	b.Notes.prospect.Stop()
	b.Bookmark.Drop()
	if a, ok := b.activity.(screens.Closer); ok {
		a.Close()
	}
	if tried := b.Timeline.tried(); tried > 0 && !b.view.Task {
		b.Toasts.OfferUndo("Left the board and "+wording.Plural(tried, "tried move"), b.Reopen)
	}
}

// Reopen brings a closed board back as it was, for an offer of undo.
func (b *Board) Reopen() {
	if b.closed {
		b.closed = false
		b.Nav.Push(b)
	}
}

// Report implements screens.Screen.
func (b *Board) Report(state *host.State) {
	*state = host.State{}
	b.activity.Report(state)
	if s := b.Timeline.Side(); len(s.Turns) > 0 {
		state.Review = &host.Review{Judged: s.Judged, Total: len(s.Turns)}
	}
	state.Rules = b.Timeline.Cursor.Moment().Position.Rules.Name
	if shown := &b.Fields.Shown; !b.Timeline.Playing {
		state.Board = shown.Board.Lines()
		state.Plan, state.Active = playfield.PlanState(shown.Best), playfield.PieceState(shown.Active)
	}
}
