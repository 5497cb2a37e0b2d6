package playfield

import (
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens"
	"ghostdrop/game/internal/storage/profile"
	"ghostdrop/game/rules"
)

// Solo is a field on which a person practises with their own keys, pad or thumbs, beside a panel.
type Solo struct {
	Live
	Touch TouchButtons
	clock Clock
}

// Show puts a game on the field. What is being animated goes on. listen is told of its events.
func (s *Solo) Show(frame *screens.Frame, g *engine.Engine, listen func(engine.Event)) {
	var spawns int64
	if s.Game != nil {
		spawns = s.Game.Spawns()
	}
	s.Game, s.Engine, s.Audible = following{g, spawns}, g, true
	observe := s.Observer(frame)
	g.OnEvent = func(e engine.Event) {
		observe(e)
		listen(e)
	}
}

// following is a game that counts its pieces on from another's, so that its first is not shown
// sliding in from where the last one was.
type following struct {
	view.Game
	earlier int64
}

func (f following) Spawns() int64 { return f.earlier + f.Game.Spawns() }

// HidePiece takes the piece in play out of sight, until the next Show.
func (s *Solo) HidePiece() { s.Game = noPiece{s.Game} }

type noPiece struct{ view.Game }

func (noPiece) Piece() rules.Placement { return rules.Placement{} }

// Play runs the game through the frame, with each command at its moment. A button that goes down is
// left to press, and any other action to perform. Either may Show another game.
func (s *Solo) Play(frame *screens.Frame, press func(engine.Button), perform func(input.Action)) {
	runUntil := func(age time.Duration) {
		for s.clock.NextTick(age) {
			s.Engine.Tick()
		}
		s.Engine.Advance(s.clock.SinceTick)
	}
	s.clock.Left = frame.Span
	for _, c := range s.Touch.AppendCommands(frame.Commands, frame.Input.Pointers) {
		runUntil(c.Age)
		switch b, isButton := c.Action.Button(); {
		case isButton && !c.Down:
			s.Engine.Release(b)
		case b == engine.Undo || b == engine.Redo:
		case isButton:
			press(b)
		case c.Down:
			perform(c.Action)
		}
	}
	runUntil(0)
}

// SoloLayout is how a Solo shares the screen.
type SoloLayout struct {
	Form  view.Form
	Keys  []input.Action // for the legend
	Strip float32        // the panel's height on a tall screen, where it lies above the field
}

// DrawAll paints the field, with the legend or the touch buttons, and returns the room for the panel.
func (s *Solo) DrawAll(frame *screens.Frame, settings *profile.Settings, l SoloLayout) (view.Stage, paint.Rect) {
	u, touch := frame.UI, frame.UI.Device == input.Touch
	room := u.Bounds().Inset(6, 6)
	var thumbs TouchRoom
	var panel paint.Rect
	if touch {
		thumbs = CutTouchRoom(&room, u.Portrait(), settings)
	} else if !settings.HideLegend {
		DrawKeyLines(frame, &room, l.Keys)
	}
	if u.Portrait() {
		panel = room.CutTop(l.Strip, 4).Inset(2, 0)
	} else {
		width := min(ui.SideWidth, max(room.W-l.Form.Width(room.H)-16, 190))
		room = room.Middle(l.Form.Width(room.H)+16+width, room.H)
		panel = room.CutRight(width, 16)
		panel = panel.Middle(panel.W, min(panel.H, 400))
	}
	if l.Form == view.Bare && !s.Game.Position().Rules.HighSpawn { // under which the stage makes room itself
		room.CutTop(room.H/12, 0) // for a piece as it enters
	}
	stage := s.Draw(frame, room, l.Form)
	if s.Touch.Hide(); touch {
		s.Touch.Draw(u.Canvas, thumbs, &s.Playfield)
	}
	return stage, panel
}

// Miss is a piece that has been taken back.
type Miss struct {
	Piece rules.Placement
	At    time.Duration // on the clock of Frame.Now
}

// Hasty reports whether a button is a drop so soon after the miss that it was meant for another piece.
func (m Miss) Hasty(b engine.Button, now time.Duration) bool {
	return b == engine.HardDrop && m.At > 0 && now-m.At < 300*time.Millisecond
}

// Draw paints the piece where it was put, fading.
func (m Miss) Draw(field *view.Field, now time.Duration) {
	const shown = 1200 * time.Millisecond
	if age := now - m.At; m.Piece.Piece != rules.NoPiece && age < shown {
		field.Piece(m.Piece, ui.Alarm.Fade(min(2*float32(shown-age)/float32(shown), 0.85)))
		field.Tag(m.Piece, "?", ui.Alarm)
	}
}
