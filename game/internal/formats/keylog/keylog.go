// Package keylog records how each piece was steered, from the events of any game: ours, or an
// imported one. It tells a press from a repeat of auto-shift, which a list of buttons cannot.
package keylog

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// Action is a press, or something that a held key did.
type Action struct {
	Button engine.Button
	// Auto marks a repeat of auto-shift, or a turn whose key was held through the spawn.
	Auto bool
	From rules.Placement // where the piece was
	Tick int32           // since the last lock
}

// Log is all that was done between two locks.
type Log struct {
	Actions []Action
	// First is the first action on the piece that was placed. Earlier ones went to a piece that was held.
	First int
}

// Placed is the actions on the piece that was placed.
func (l Log) Placed() []Action { return l.Actions[l.First:] }

// Presses is the buttons that were pressed for the piece that was placed.
func (l Log) Presses() (buttons []engine.Button) {
	for _, a := range l.Placed() {
		if !a.Auto {
			buttons = append(buttons, a.Button)
		}
	}
	return buttons
}

// Recorder makes a Log for each piece.
type Recorder struct {
	log      Log
	lastLock int64
	piece    rules.Placement // as of the last event
	pressed  bool            // the last action is a press that has yet to move the piece
}

// NewRecorder starts with a piece in play.
func NewRecorder(piece rules.Placement, tick int64) *Recorder {
	return &Recorder{piece: piece, lastLock: tick}
}

// Note takes an event, with the piece in play and the tick as they are while it is told.
func (r *Recorder) Note(e *engine.Event, piece rules.Placement, tick int64) {
	a := Action{Auto: true, From: r.piece, Tick: int32(tick - r.lastLock)}
	switch e.Kind {
	case engine.Spawned:
		r.log.First = len(r.log.Actions)
	case engine.Pressed:
		a.Button, a.Auto, a.From = e.Button, false, piece
		r.log.Actions = append(r.log.Actions, a)
	case engine.Shifted:
		a.Button, a.From.Y = engine.Left, piece.Y // it may have fallen since the last event
		if piece.X > r.piece.X {
			a.Button = engine.Right
		}
		r.addUnlessPressed(a)
	case engine.Turned:
		buttons := [4]engine.Button{1: engine.Clockwise, 2: engine.HalfTurn, 3: engine.Counterclockwise}
		a.Button = buttons[(piece.Facing-r.piece.Facing)%4]
		r.addUnlessPressed(a)
	}
	r.piece, r.pressed = piece, e.Kind == engine.Pressed
}

func (r *Recorder) addUnlessPressed(a Action) {
	if r.pressed {
		if press := r.log.Actions[len(r.log.Actions)-1]; press.Button == a.Button && press.Tick == a.Tick {
			return
		}
	}
	r.log.Actions = append(r.log.Actions, a)
}

// Lock returns the log of the piece that has just locked, and begins the next.
func (r *Recorder) Lock(tick int64) Log {
	log := r.log
	r.log, r.lastLock, r.pressed = Log{}, tick, false
	return log
}
