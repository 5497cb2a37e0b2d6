// Package ui has the game's theme and its widgets. They are drawn and answered in one call, and
// each works by mouse, touch, keyboard and gamepad.
package ui

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/platform/input"
)

// UI is the state that widgets keep between frames. A widget is known by its place in the order of calls.
type UI struct {
	*paint.Canvas
	// Device is what the player used last.
	Device input.Device
	// Devices says what the widgets that follow answer to.
	Devices Devices
	// Focus is the widget that keys act on.
	Focus int
	// Moved and Chose tell what happened in this frame, for its sounds.
	Moved, Chose bool

	pointer  pointer
	guard    guard
	entries  []Entry
	typed    string
	edits    []input.Edit
	wentBack bool // by the browser's button, and no screen has answered yet
	tips     tips
	wheel    float32
	intent   intent // not yet taken by a widget
	repeat   repeat
	targets  []paint.Rect // of the widgets so far
	viewport *Scroll      // that the widgets are in
	reveal   bool         // the focus was moved by keys, and may be out of view
	jump     int          // the widget to which a list sends the focus, or -1
	elapsed  float32
	pointing bool // a pointer has been used since the last key
	homing   bool // see HomeFocus
}

// Devices is which devices widgets answer to.
type Devices uint8

// The choices, from the most devices to none.
const (
	AllDevices  Devices = iota
	PointerOnly         // the keys belong to a game
	Inert               // something covers them
)

// ForPointers draws widgets that keys and pads pass over, as they have a way of their own.
func (u *UI) ForPointers(draw func()) {
	reach := u.Devices
	u.Devices = max(reach, PointerOnly)
	draw()
	u.Devices = reach
}

// UnderDialog draws a screen with its widgets switched off, and then gives every device to the dialog.
func (u *UI) UnderDialog(draw func()) {
	u.Devices = Inert
	draw()
	u.Devices = AllDevices
}

// Begin starts a frame that comes elapsed seconds after the last.
func (u *UI) Begin(f *input.Frame, elapsed float32) {
	u.Device, u.Devices, u.Moved, u.Chose = f.Device(u.Device), AllDevices, false, false
	if u.Typing() { // a space is then a letter
		space := func(p input.Press) bool { return p.Control == input.Key(ebiten.KeySpace) }
		f.Presses = slices.DeleteFunc(f.Presses, space)
	}
	u.entries, u.typed, u.edits, u.wentBack = u.entries[:0], f.Typed, f.Edits, f.Back
	u.dropGuardedPresses(f, elapsed)
	u.pointer.follow(f.Pointers)
	u.intent, u.jump = u.repeat.next(f, elapsed), -1
	u.wheel, u.elapsed, u.targets, u.homing = f.Wheel, elapsed, u.targets[:0], false
	keyed := slices.ContainsFunc(f.Presses, func(p input.Press) bool { return p.Down })
	u.pointing = u.pointer.pressed || f.Wheel != 0 || !keyed && (u.pointing || u.pointer.at != u.pointer.last)
}

// HomeFocus is for a screen whose first widget should get the arrow keys even after a pointer has
// used the others. In this frame, a pointer lights what it is over but sends the focus to the first widget.
func (u *UI) HomeFocus() {
	u.homing = true
	if u.pointing {
		u.Focus = 0
	}
}

// HasKeys reports whether the keys worked any widget in the last frame.
func (u *UI) HasKeys() bool { return len(u.targets) > 0 }

// FocusNext gives the focus to the widget that is drawn next, and scrolls it into view.
func (u *UI) FocusNext() { u.Focus, u.reveal = len(u.targets), true }

// End moves the focus, if no widget has taken the direction for itself, and shows a tip.
func (u *UI) End() {
	u.drawTip()
	u.reveal = false
	if len(u.targets) == 0 {
		u.repeat.queue = nil
		return
	}
	u.Focus = min(u.Focus, len(u.targets)-1)
	if u.intent >= up && u.intent <= right {
		u.moveFocus(u.neighbour())
	}
	if u.jump >= 0 {
		u.moveFocus(u.jump)
	}
}

func (u *UI) moveFocus(to int) {
	u.Focus, u.Moved, u.reveal, u.tips.navigated = to, u.Moved || to != u.Focus, true, true
}

// Reset forgets presses in progress, so that they cannot land on the screen that comes next.
func (u *UI) Reset(focus int) {
	u.Guard()
	u.entries = u.entries[:0]
	u.tips, u.pointing, u.jump = tips{}, false, -1
	u.Focus, u.intent, u.repeat, u.targets = focus, none, repeat{}, u.targets[:0]
	u.pointer.down, u.pointer.released, u.pointer.pressed = false, false, false
}

// neighbour is the nearest widget in the direction of the intent. Up and down wrap around.
func (u *UI) neighbour() int {
	from := u.targets[u.Focus]
	best, least := u.Focus, float32(1e9)
	for i, to := range u.targets {
		ahead, aside := to.Y-from.Bottom(), apart(from.X, from.Right(), to.X, to.Right())
		switch u.intent {
		case up:
			ahead = from.Y - to.Bottom()
		case left:
			ahead, aside = from.X-to.Right(), apart(from.Y, from.Bottom(), to.Y, to.Bottom())
		case right:
			ahead, aside = to.X-from.Right(), apart(from.Y, from.Bottom(), to.Y, to.Bottom())
		}
		if ahead < -1 {
			if u.intent >= left {
				continue
			}
			ahead += 1e7 // more than any list is long
		}
		if cost := ahead + 3*aside; i != u.Focus && cost < least {
			best, least = i, cost
		}
	}
	return best
}

// apart is the gap between two ranges, or 0 if they overlap.
func apart(a0, a1, b0, b1 float32) float32 { return max(b0-a1, a0-b1, 0) }

// Interaction is how the player is acting on a widget.
type Interaction struct {
	Focused bool // keys act on it
	Lit     bool // it should show that
	Held    bool // a pointer that came down on it is still down, or has only just come up
	Began   bool // the pointer came down in this frame
	Clicked bool // by a pointer
	Chosen  bool // by a pointer or a key
	Moved   bool // the mouse moved over it in this frame
	At      paint.Point
}

// Widget makes r a widget, and leaves its look to the caller.
func (u *UI) Widget(r paint.Rect) (t Interaction) {
	if u.Devices == Inert {
		return t
	}
	p, seen := &u.pointer, r
	if u.viewport != nil {
		seen = r.Intersect(u.viewport.area)
	}
	hovered := p.id == input.Mouse && seen.Contains(p.at)
	t.At = p.at
	t.Held = (p.down || p.released) && !p.scrolled && seen.Contains(p.from)
	t.Began, t.Clicked = t.Held && p.pressed, t.Held && p.released && seen.Contains(p.at)
	t.Chosen, t.Lit = t.Clicked, hovered && (!u.homing || u.pointing)
	t.Moved = hovered && p.at != p.last
	if u.Devices == AllDevices {
		if !u.homing && (t.Began || hovered && p.moved && !p.down) {
			u.Focus = len(u.targets)
		}
		t.Focused = u.Focus == len(u.targets)
		if !u.homing || !u.pointing {
			t.Lit = t.Focused && u.Device != input.Touch
		}
		t.Chosen = t.Chosen || t.Focused && u.take(confirm)
		u.targets = append(u.targets, r)
		if t.Focused && u.reveal && u.viewport != nil {
			u.viewport.show(r)
		}
	}
	u.Chose = u.Chose || t.Chosen
	return t
}

// Sideways takes a press of left or right for a focused widget, as -1 or 1.
func (u *UI) Sideways(t Interaction) int {
	step := 0
	u.nudge(t, &step, -1, 1, left, right)
	return step
}

// Cursor lets the directions move a cursor over a focused widget's grid, with y upwards. Past its edges they lead on to other widgets.
func (u *UI) Cursor(t Interaction, x, y *int, columns, rows int) {
	u.nudge(t, x, 0, columns-1, left, right)
	u.nudge(t, y, 0, rows-1, down, up)
}

func (u *UI) nudge(t Interaction, value *int, least, most int, less, more intent) {
	switch {
	case t.Focused && *value > least && u.take(less):
		*value, u.Moved = *value-1, true
	case t.Focused && *value < most && u.take(more):
		*value, u.Moved = *value+1, true
	}
}
