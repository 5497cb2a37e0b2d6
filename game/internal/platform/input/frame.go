package input

import (
	"slices"
	"time"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/platform/files"
)

// Frame is all that the player did since the last frame.
type Frame struct {
	Presses   []Press    // oldest first
	Pads      []PadFrame // those that are connected, one by one; Presses has them as one
	Pointers  []Pointer
	Wheel     float32 // positive scrolls down
	Blurred   bool    // the window has just lost focus, or the tab was hidden
	Unplugged bool    // a gamepad has just gone
	Back      bool    // the browser's button was pressed
	Typed     string  // on a desktop
	Edits     []Edit  // in a page
	Pasted    string
	Files     []File
	Notices   []string

	// Undo is Ctrl+Z, and Redo is Ctrl+Y or Ctrl+Shift+Z, or the same with Command. The Mapper sets
	// them, and takes the letter out of Presses.
	Undo, Redo bool
}

// Pressed reports whether a control went down in this frame.
func (f *Frame) Pressed(c Control) bool {
	return slices.ContainsFunc(f.Presses, func(p Press) bool { return p.Control == c && p.Down })
}

// Press is a control going down or coming up.
type Press struct {
	Control Control
	Down    bool
	Age     time.Duration // how long before the end of the frame it happened
	Letter  rune          // what the key types, in lower case, if the system has said
}

// PadFrame is what one gamepad did, for a screen on which each has a player of its own.
type PadFrame struct {
	ID      int // for as long as it stays connected
	Presses []Press
}

// Edit is the whole new text of one of a screen's text fields, which are counted from 0.
type Edit struct {
	Field int
	Text  string
}

// Phase is what a pointer did.
type Phase uint8

// The phases.
const (
	Moved Phase = iota
	Down
	Up
	Cancelled
)

// Mouse is the mouse's pointer ID. Every other is a finger.
const Mouse = -1

// Pointer is an event of the mouse or of a finger.
type Pointer struct {
	ID    int
	Phase Phase
	At    paint.Point
	Age   time.Duration // as for a Press
}

// File is a file or a folder that was dropped on the window or picked.
type File = files.File

// Device is a kind of thing to play with.
type Device uint8

// The devices. The mouse goes with the keyboard.
const (
	Keyboard Device = iota
	Pad
	Touch
)

// Device is the device used last, given the one before this frame.
func (f *Frame) Device(device Device) Device {
	for _, p := range f.Pointers {
		if p.Phase == Down {
			device = Touch
			if p.ID == Mouse {
				device = Keyboard
			}
		}
	}
	for _, p := range f.Presses {
		if p.Down {
			device = Keyboard
			if p.Control.OnPad() {
				device = Pad
			}
		}
	}
	return device
}
