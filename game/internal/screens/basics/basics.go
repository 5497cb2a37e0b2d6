// Package basics is the screen of a lesson for newcomers.
package basics

import (
	"fmt"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/basics"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/platform/sound"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/rules"
)

// Needs is all that the screen can reach.
type Needs struct {
	*screens.Frame
	Nav     Nav
	Profile *profile.Profile
}

// Nav closes the screen.
type Nav interface{ Leave(screens.Screen) }

// Screen sets a lesson's tasks, one after another.
type Screen struct {
	Needs
	lesson  basics.Lesson
	passed  func()
	task    int
	attempt *basics.Attempt
	field   playfield.Solo
	landed  rules.Move // by the press that is being made
	// keysAgain is when the keys start to work the buttons, so that one drop too many skips no praise.
	keysAgain time.Duration
	piece
}

// piece is the state of one piece, through all the times that it comes back.
type piece struct {
	misses int
	fault  *basics.Fault
	miss   playfield.Miss
	hint   rules.Move // the zero Move while none shows

	route     []engine.Button // to the hint
	routeFrom rules.Placement
}

// missesBeforeHint is how often a piece comes back before its place shows by itself.
const missesBeforeHint = 2

const pauseAfterTask = 400 * time.Millisecond

// New starts a lesson. passed is called once its last task is done.
func New(n Needs, lesson basics.Lesson, passed func()) *Screen {
	s := &Screen{Needs: n, lesson: lesson, passed: passed}
	s.field.Touch.Named = true
	s.begin(0)
	return s
}

func (s *Screen) begin(task int) {
	s.task, s.attempt = task, basics.Begin(&s.lesson.Tasks[task], s.NewSeed())
	s.field.Effects = view.Effects{}
	s.nextPiece()
}

func (s *Screen) nextPiece() {
	s.piece = piece{}
	if s.bringPiece(); s.attempt.Guided && !s.attempt.Done {
		s.showHint()
	}
}

func (s *Screen) bringPiece() {
	s.routeFrom = rules.Placement{}
	s.field.Show(s.Frame, s.attempt.Game(s.Profile.Handling), func(e engine.Event) {
		if e.Kind == engine.Locked {
			s.landed = e.Move
		}
	})
}

func (s *Screen) showHint() {
	if !s.attempt.Done && s.hint.Piece == rules.NoPiece {
		s.hint = s.attempt.Hint()
	}
}

func (s *Screen) isLast() bool { return s.task == len(s.lesson.Tasks)-1 }

// Field is for tests, which play on it.
func (s *Screen) Field() *playfield.Solo { return &s.field }

// Report implements screens.Screen. The plan is the hint, and the pieces are the tasks that are done.
func (s *Screen) Report(state *host.State) {
	s.field.Report(state, "lesson")
	state.Pieces, state.Over = int64(s.task+ui.Pick(s.attempt.Done, 1, 0)), s.attempt.Done
}

// Update implements screens.Screen.
func (s *Screen) Update() {
	leave := false
	s.field.Play(s.Frame, s.press, func(action input.Action) {
		leave = leave || action == input.Pause
		if action == input.Hint {
			s.showHint()
		}
	})
	if !s.attempt.Done || s.Now < s.keysAgain {
		s.UI.Devices = max(s.UI.Devices, ui.PointerOnly)
	}
	finished := s.draw()
	if s.CornerButton("←") || s.UI.Back() || leave || finished {
		s.Nav.Leave(s)
	}
}

func (s *Screen) press(b engine.Button) {
	if s.attempt.Done || s.miss.Hasty(b, s.Now) {
		return
	}
	s.landed = rules.Move{}
	if s.field.Engine.Press(b); s.landed.Piece == rules.NoPiece {
		return
	}
	if s.fault = s.attempt.Place(s.landed); s.fault != nil {
		s.takeBack()
		return
	}
	if s.nextPiece(); s.attempt.Done {
		s.field.HidePiece()
		s.Sound.Play(sound.LevelUp)
		s.UI.Reset(0)
		s.keysAgain = s.Now + pauseAfterTask
		if s.isLast() {
			s.passed()
		}
	}
}

func (s *Screen) takeBack() {
	s.misses, s.miss, s.field.Effects = s.misses+1, playfield.Miss{Piece: s.landed.Placement, At: s.Now}, view.Effects{}
	s.Sound.Play(sound.Garbage)
	if s.bringPiece(); s.misses >= missesBeforeHint {
		s.showHint()
	}
}

// hintNow is the hint as it stands after any hold, with its presses from where the piece is. There
// are none if it cannot get there any more.
func (s *Screen) hintNow() (rules.Move, []engine.Button) {
	g, move := s.field.Engine, s.hint
	move.Hold = move.Hold && !g.Position().HoldUsed
	if move.Piece != rules.NoPiece && g.Piece() != s.routeFrom {
		s.route, _ = g.Route(nil, move)
		s.routeFrom = g.Piece()
	}
	return move, s.route
}

var layout = playfield.SoloLayout{Form: view.Compact, Keys: playfield.MovingActions(), Strip: playfield.CardStrip}

func (s *Screen) draw() (finished bool) {
	u, a, tasks := s.UI, s.attempt, len(s.lesson.Tasks)
	card := playfield.Card{Title: s.lesson.Name, Progress: fmt.Sprintf("Step %d of %d", s.task+1, tasks)}
	card.Done = float32(s.task+ui.Pick(a.Done, 1, 0)) / float32(tasks)
	if rows, of := a.Progress(); of > 0 && !a.Done {
		card.Progress += fmt.Sprintf(" · %d of %d rows", rows, of)
	}
	s.field.Overlay.Move, card.Presses = s.hintNow()
	card.Text, card.Color = s.words()

	stage, panel := s.field.DrawAll(s.Frame, &s.Profile.Settings, layout)
	if s.fault != nil {
		s.drawFault(&stage.Field)
	}
	button := card.Draw(s.Frame, panel)
	if u.Portrait() { // which leaves the title more room
		button.CutLeft(button.W*0.3, 0)
	}
	switch {
	case !a.Done:
		if u.ButtonIf(s.hint.Piece == rules.NoPiece, button, "Hint"+s.KeyNote(input.Hint)) {
			s.showHint()
		}
	case s.isLast():
		return u.Primary(button, "Finish")
	case u.Primary(button, "Next"):
		s.begin(s.task + 1)
	}
	return false
}

// drawFault leaves the piece that came back on show, so that there is time to see what was wrong with it.
func (s *Screen) drawFault(field *view.Field) {
	if s.hint.Piece != rules.NoPiece { // two places at once would confuse
		s.miss.Draw(field, s.Now)
		return
	}
	field.Piece(s.miss.Piece, ui.Alarm.Fade(0.45))
	field.Tag(s.miss.Piece, "?", ui.Alarm)
	field.PointOut(&s.fault.Cells, ui.Gold)
}

func (s *Screen) words() (string, paint.Color) {
	switch a := s.attempt; {
	case a.Done && s.isLast():
		return a.Praise + " " + s.lesson.Summary, ui.Mint
	case a.Done:
		return a.Praise, ui.Mint
	case s.hint.Piece != rules.NoPiece && s.route == nil:
		return "The piece cannot get to the ghost from here. Drop it, and it comes back.", ui.Gold
	case s.fault != nil:
		return s.fault.Words, ui.Gold
	default:
		return a.Text, ui.Ink
	}
}
