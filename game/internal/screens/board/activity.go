package board

import (
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/rules"
)

// Activity is what the board is used for, such as a review or a sitting of drills. It may also be a
// screens.Suspender or a screens.Closer.
type Activity interface {
	// Update runs once a frame, after the player's keys and before anything is drawn.
	Update()
	// View says what to show and to allow. It is asked several times a frame, and must change nothing.
	View() View
	// Report names the scene. The board then adds the position on the field.
	Report(*host.State)
}

// View is what an activity wants of the board. The zero View is free analysis with the coach.
type View struct {
	Title string
	Coach Coaching
	// Task tells that the moves made are answers, and not work to keep. Back then leaves at once.
	Task bool
	// Locked keeps the player from stepping, undoing and taking up a piece. The activity still can.
	Locked bool

	// Panel draws what is said of the position. Without it, the panel has Notes.Draw.
	Panel func(rows *paint.Rect)
	// Tabs are further pages of the panel. The first of them shows while a game plays.
	Tabs []Tab
	// Controls, if set, take the place of the timeline and its buttons.
	Controls *Controls
	// Actions go in the menu, and under the controls where there is room. See Board.PositionActions.
	Actions []Button

	// OnField draws on the field, under the piece in hand: a guide, say, or a hint.
	OnField func(*view.Field)
	// Caption goes under the field, unless that shows a line.
	Caption Caption
	// Banner goes across the field, in place of the words that say why no move can follow.
	Banner Caption
	// Marked is turns of the chosen side, to mark on the graph.
	Marked []int
	// TryName is what the last tried move is called, if it is not the player's own.
	TryName string

	// Dropped is told of each move that the player has made. The next piece is in hand by then.
	Dropped func(rules.Move)
}

// Coaching is how much the coach gives away.
type Coaching uint8

// The choices, from the most to nothing.
const (
	FullCoach    Coaching = iota
	VerdictsOnly          // it judges each move, but shows no better one
	NoCoach
)

// Tab is a page of the panel.
type Tab struct {
	Name string
	Draw func(rows *paint.Rect)
}

// Caption is a line of text in a colour.
type Caption struct {
	Text  string
	Color paint.Color
}

// Controls is an activity's own buttons.
type Controls struct {
	Buttons []Button
	Help    string
	// Main is the large button, which Enter presses. While a move is made, the buttons that steer
	// the piece take its place, and their help that of an empty Help.
	Main Button
}

// Button is a button of the controls or the menu.
type Button struct {
	Label string
	Do    func() // nil greys it out
	// Shortcut comes from Board.Key or Board.Action. Actions have none.
	Shortcut Shortcut
	Tip      string
}

// Shortcut is a key that stands for a button.
type Shortcut struct {
	note    string // for after the label
	pressed bool   // in this frame
}
