package screens

import (
	"slices"
	"time"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/platform/sound"
)

// Frame is what every screen works with: input, time, and the means to draw and be heard.
// The app has one, and refills it before each Update.
type Frame struct {
	UI     *ui.UI
	Look   view.Look
	Sound  *sound.Player
	Toasts Toasts
	Skill  skill.Standing // the level at which the coach helps the player

	Input      *input.Frame
	Commands   []input.Command // Input's presses, as the actions that they are bound to
	Held       [input.ActionCount]bool
	HeldBefore [input.ActionCount]Hold // as the frame began
	Bindings   *input.Bindings
	KeyName    func(input.Control) string // as printed on the player's keyboard

	Span     time.Duration // that passes for a game in this frame, and in which the Commands fall
	Passed   time.Duration // since the last frame, however long, for a clock that others share
	Now      time.Duration // the sum of the spans, this one included
	Ticks    int           // that are due in this frame, for a game that no person plays
	Elapsed  float32       // seconds since the last frame
	Seconds  float64       // since the app started
	Deadline time.Time     // until which this frame may wait for a planner

	NewSeed func() uint64 // for a demo game; tests make it repeat

	// A screen sets these in each frame to which they apply:
	Danger    float32 // from 0 to 1; turns the backdrop red
	KeysTaken bool    // the screen takes every key, even those for mute and full screen
}

// Hold is whether an action's controls are down, and since when on the clock of Now.
type Hold struct {
	Down  bool
	Since time.Duration
}

// Pressed reports whether an action began in this frame.
func (f *Frame) Pressed(action input.Action) bool {
	return slices.ContainsFunc(f.Commands, func(c input.Command) bool { return c.Action == action && c.Down })
}

// PressedInMenu is Pressed for a screen whose keys work a menu. A control that does so is nothing else there.
func (f *Frame) PressedInMenu(action input.Action) bool {
	return f.Pressed(action) && slices.ContainsFunc(f.Bindings[action], func(c input.Control) bool {
		return f.Input.Pressed(c) && !ui.InMenus(c)
	})
}

// ShowError shows an error, if there is one.
func (f *Frame) ShowError(err error) {
	if err != nil {
		f.Toasts.Show(err.Error())
	}
}

// ShowOutcome shows the error, or else the message of success.
func (f *Frame) ShowOutcome(success string, err error) {
	if err != nil {
		f.ShowError(err)
	} else {
		f.Toasts.Show(success)
	}
}

// KeyLabels names up to most controls of an action, on the device in use.
func (f *Frame) KeyLabels(action input.Action, most int) (labels []string) {
	if f.UI.Device == input.Touch {
		return nil
	}
	for _, c := range f.Bindings[action] {
		if c.OnPad() == (f.UI.Device == input.Pad) && c < input.StickUp && len(labels) < most {
			labels = append(labels, f.KeyName(c))
		}
	}
	return labels
}

// KeyNote is an action's key, to put after a button's label.
func (f *Frame) KeyNote(action input.Action) string {
	if labels := f.KeyLabels(action, 1); len(labels) > 0 {
		return " (" + labels[0] + ")"
	}
	return ""
}

// Corner is where a screen that is full of playfields has its menu or back button.
var Corner = paint.Rect{X: 8, Y: 6, W: ui.RowHeight, H: 40}

// CornerButton draws a button in the Corner, for pointers only, and reports whether it was chosen.
func (f *Frame) CornerButton(label string) bool {
	reach := f.UI.Devices
	f.UI.Devices = max(reach, ui.PointerOnly)
	defer func() { f.UI.Devices = reach }()
	return f.UI.Button(Corner, label)
}
