// Package board is the analysis board: the one screen on which a game is replayed and reviewed, a
// position is analysed, and a drill is tried.
package board

import (
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/drill"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/internal/match/setup"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/rules"
)

// Needs is all that the screen can reach.
type Needs struct {
	*screens.Frame
	Nav     Nav
	Profile *profile.Profile
	Drills  drill.Deck
	Effort  float64 // multiplies a review's searches
}

// Nav is where the screen can lead.
type Nav interface {
	Leave(screens.Screen)
	Push(screens.Screen)
	OpenGame(setup.Setup)
	EditPosition(*engine.Start)
	CopyPosition(*setup.Draft)
	ExportReplay(*engine.Replay)
	Practise([]drill.Drill)
}

// Screen is the board.
type Screen struct {
	Needs
	Subject
	scene  string
	chosen int // the side that is heard, stepped through and judged
	cursor *study.Cursor
	closed bool
	drills *drillRun // nil unless the board is asking drills

	playing  bool
	speed    int // in speeds
	dueTicks float64
	// following keeps the cursor on the worst mistake so far, until the player moves it.
	following bool

	hand      *study.Hand // nil unless a move is being made
	steering  steering
	pinned    *lineView // the line that is being stepped through
	pointed   *lineView // in this frame; it shows in place of the pinned one
	habit     *coach.Habit
	pressedAt float32 // where on the graph a press began, until it becomes a drag
	wheel     float32 // turned, and not yet a whole notch

	tab    tab
	scroll [tabCount]ui.Scroll
	shown  shown
	graph  paint.Rect
}

// shown is what the chosen field showed in the last frame, unless it was playing.
type shown struct {
	board  rules.Board
	active rules.Placement
	best   rules.Move
	marked rules.Board
	field  view.Field
}

func newScreen(n Needs, subject Subject, scene string) *Screen {
	b := &Screen{Needs: n, scene: scene, speed: slices.Index(speeds, 1)}
	b.open(subject)
	return b
}

func (b *Screen) open(subject Subject) {
	b.Subject, b.chosen = subject, 0
	for _, s := range b.sides {
		if s.playback != nil {
			s.field.Game = s.playback
			s.playback.Listen(s.field.Observer(b.Frame))
			s.habits, s.time = s.Habits(), s.Time()
		}
	}
	b.cursor = study.NewCursor(b.side().Game)
	b.goTo(0)
	b.shown.board = b.cursor.Moment().Position.Board
}

// NewReplay plays a recorded game from its start, and reviews it meanwhile.
func NewReplay(n Needs, game Subject) *Screen {
	b := newScreen(n, game, "replay")
	b.play()
	return b
}

// NewReview stands still on a recorded game's summary and its worst mistake.
func NewReview(n Needs, game Subject) *Screen {
	b := newScreen(n, game, "review")
	b.tab, b.following = gameTab, true
	return b
}

// NewAnalysis opens one of some pages. To those who read the game's state it is a part of the editor, as it always was.
func NewAnalysis(n Needs, pages Subject, first int) *Screen {
	b := newScreen(n, pages, "editor")
	b.goTo(first)
	return b
}

func (b *Screen) side() *side { return b.sides[b.chosen] }

// Suspend implements screens.Suspender. The coach rests, as the screen above may be a game.
func (b *Screen) Suspend() {
	b.pause()
	b.stopCoach()
}

func (b *Screen) stopCoach() {
	b.cursor.StopSearch()
	for _, s := range b.sides {
		s.Stop()
	}
}

// Close implements screens.Closer.
func (b *Screen) Close() {
	b.closed = true
	b.stopCoach()
	for _, s := range b.sides {
		b.keepDrills(s)
	}
}

// leave closes the board, which the rest of a frame's input may ask for again.
func (b *Screen) leave() {
	if !b.closed {
		b.Nav.Leave(b)
	}
}

// Report implements screens.Screen. A review gives the moves judged so far as its pieces, and their accuracy as its score.
func (b *Screen) Report(state *host.State) {
	s := b.side()
	switch b.scene {
	case "replay":
		s.field.Report(state, b.scene)
		state.Paused = !b.playing
	case "review":
		*state = host.State{Scene: b.scene, Pieces: int64(s.Judged), Score: int64(coach.Accuracy(s.Verdicts)), Over: s.Done, Paused: !b.playing}
		state.Board = s.playback.Position().Board.Lines()
	default:
		*state = host.State{Scene: b.scene}
	}
	if len(s.Turns) > 0 {
		state.Review = &host.Review{Judged: s.Judged, Total: len(s.Turns)}
	}
	state.Rules = b.cursor.Moment().Position.Rules.Name
	if !b.playing {
		state.Board, state.Plan, state.Active = b.shown.board.Lines(), playfield.PlanState(b.shown.best), playfield.PieceState(b.shown.active)
	}
}

// Update implements screens.Screen.
func (b *Screen) Update() {
	u := b.UI
	u.HomeFocus()
	b.collect()
	b.advance()
	if b.hand != nil {
		u.Devices = ui.PointerOnly
		b.steer()
	} else {
		b.takeShortcuts()
	}
	b.rewindByKeys()
	if !b.playing && !b.closed {
		b.ShowError(b.cursor.Think(b.Elapsed, b.wantsAdvice()))
	}
	if b.drills != nil {
		b.checkAnswer()
	}
	b.draw()
	if u.Back() {
		b.back()
	}
}

// draw puts the widgets whose number varies last, so that the others keep the focus.
func (b *Screen) draw() {
	l := b.layOut()
	b.pointed = nil
	b.drawControls(l.controls)
	b.drawActions(l.actions)
	b.drawTabs(l.tabs)
	b.drawMenuButton(l.menu)
	b.drawHeading(l.heading)
	b.drawPanel(l.panel)
	b.drawFields(l.fields)
	b.drawCaption(l.caption)
}

// collect takes in verdicts. The chosen side is reviewed first, and then the other.
func (b *Screen) collect() {
	for _, s := range b.sides {
		if s == b.side() || b.side().Done {
			s.Judge(b.Effort)
		} else {
			s.Stop()
		}
		if s.Done {
			b.keepDrills(s)
		}
	}
	if !b.following {
		return
	}
	for _, turn := range coach.Worst(b.side().Verdicts, 1) {
		if piece := int(b.side().Turns[turn].Piece); piece != b.cursor.Index {
			b.goTo(piece)
			b.following = true
		}
	}
}

// keepDrills stores, once, the drills of a game that a person played here.
func (b *Screen) keepDrills(s *side) {
	if s.own && !s.kept {
		s.kept = true
		b.Drills.Keep(s.drills()...)
	}
}

// back closes the innermost thing that is open, and at last the board.
func (b *Screen) back() {
	made, _ := b.cursor.Tries()
	switch {
	case b.drills != nil:
		b.leave()
	case b.hand != nil:
		b.hand = nil
	case b.pinned != nil:
		b.pinned = nil
	case made > 0:
		b.rewind(-made)
	default:
		b.leave()
	}
}

// drawHeading paints the way back, and the title or the names that choose a side.
func (b *Screen) drawHeading(r paint.Rect) {
	u := b.UI
	u.ForPointers(func() {
		if u.Button(r.CutLeft(ui.RowHeight, ui.Gap), "←") {
			b.leave()
		}
	})
	if len(b.sides) == 1 {
		u.Text(b.title, r.Inset(4, 0), ui.Strong.Sized(19))
		return
	}
	var middle float32 // for the title, between the names
	if r.W > 560 {
		r.W -= ui.RowHeight + ui.Gap // which centres each name on its field
		middle = 150
		u.Text(b.title, r.Middle(middle, r.H), ui.Strong.At(paint.Center))
	}
	for i, s := range b.sides {
		if u.Option(r.Column(i, len(b.sides), middle+gap), s.name, i == b.chosen) {
			b.choose(i)
		}
	}
}
