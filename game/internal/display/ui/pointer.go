package ui

import (
	"slices"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/platform/input"
)

// pointer is the mouse, or the finger that came down last.
type pointer struct {
	id                       int
	at, from, last           paint.Point
	down, released           bool
	pressed, moved, scrolled bool
}

func (p *pointer) follow(events []input.Pointer) {
	p.pressed, p.released, p.moved, p.last = false, false, false, p.at
	for _, e := range events {
		switch {
		case e.Phase == input.Down:
			*p = pointer{id: e.ID, at: e.At, from: e.At, last: e.At, down: true, pressed: true}
		case e.Phase == input.Moved && (e.ID == p.id || !p.down && !p.released && e.ID == input.Mouse):
			p.id, p.at, p.moved = e.ID, e.At, true
		case e.ID == p.id:
			p.at, p.released, p.down = e.At, p.down && e.Phase == input.Up, false
		}
	}
}

// Dragging reports whether a pointer is down.
func (u *UI) Dragging() bool { return u.pointer.down }

// A second press is half of a double tap if it comes within so many seconds and so near the first.
const (
	doubleTapTime  = 0.4
	doubleTapReach = 40
)

// guard is the place of a click that changed what is there, for as long as a double tap lasts.
type guard struct {
	at   paint.Point
	left float32 // seconds
}

// Guard is for a click that puts other widgets under the pointer. The second half of a double tap
// is then dropped from the input, as it was meant for what was there before. Reset does it too.
func (u *UI) Guard() {
	if u.pointer.released {
		u.GuardAt(u.pointer.at)
	}
}

// GuardAt is Guard for a press that no widget has seen.
func (u *UI) GuardAt(at paint.Point) { u.guard = guard{at, doubleTapTime} }

// Guarded reports whether a press at a point would be dropped.
func (u *UI) Guarded(at paint.Point) bool {
	return u.guard.left > 0 && paint.Hypot(at.X-u.guard.at.X, at.Y-u.guard.at.Y) < doubleTapReach
}

func (u *UI) dropGuardedPresses(f *input.Frame, elapsed float32) {
	f.Pointers = slices.DeleteFunc(f.Pointers, func(p input.Pointer) bool {
		return p.Phase == input.Down && u.Guarded(p.At)
	})
	u.guard.left -= elapsed // afterwards, as a new screen's first frame can be a slow one
}
