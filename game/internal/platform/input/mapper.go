package input

import (
	"cmp"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
)

// Command is an action beginning or ending.
type Command struct {
	Action Action
	Down   bool
	Age    time.Duration // how long before the end of the frame it happened
}

// Mapper turns presses into commands. An action lasts while any of its controls is down.
type Mapper struct {
	// DiagonalDrop lets a d-pad or a stick hard drop while it also points sideways.
	DiagonalDrop bool
	// NoShortcuts is for a keyboard that is shared, where Ctrl and a letter may be two people's keys.
	NoShortcuts bool

	held    []Control // every control that is down
	engaged []hold
}

// hold is a control that is down, and an action that it began.
type hold struct {
	control Control
	action  Action
}

// AppendCommands translates a frame's presses, and finds its Undo and Redo.
func (m *Mapper) AppendCommands(dst []Command, f *Frame, b *Bindings) []Command {
	// A pad's presses within a frame have no order, and a shift or a turn was surely meant before the drop.
	isPadDrop := func(p Press) bool {
		return p.Down && p.Control.OnPad() && slices.Contains(b[engine.HardDrop], p.Control)
	}
	if i := slices.IndexFunc(f.Presses, isPadDrop); i >= 0 {
		for ; i+1 < len(f.Presses) && f.Presses[i+1].Down && f.Presses[i+1].Control.OnPad(); i++ {
			f.Presses[i], f.Presses[i+1] = f.Presses[i+1], f.Presses[i]
		}
	}
	kept := f.Presses[:0]
	for _, press := range f.Presses {
		dst = m.release(dst, press)
		if !press.Down {
			kept = append(kept, press)
			continue
		}
		m.held = append(m.held, press.Control)
		edit, isEdit := m.shortcut(press)
		if isEdit {
			f.Undo, f.Redo = f.Undo || edit == engine.Undo, f.Redo || edit == engine.Redo
		} else {
			kept = append(kept, press)
		}
		switch {
		case isEdit && m.commanding():
			dst = m.begin(dst, press, Of(edit))
		case isShift(press.Control) && m.commanding(): // on the way to Ctrl+Shift+Z
		default:
			dst = m.press(dst, press, b)
		}
	}
	f.Presses = kept
	for f.Blurred && len(m.held) > 0 { // nothing may stick, whatever the system has reported
		dst = m.release(dst, Press{Control: m.held[0]})
	}
	return dst
}

func (m *Mapper) press(dst []Command, press Press, b *Bindings) []Command {
	for a := range ActionCount {
		if slices.Contains(b[a], press.Control) && (a != Of(engine.HardDrop) || m.DiagonalDrop || !m.diagonal(press.Control)) {
			dst = m.begin(dst, press, a)
		}
	}
	return dst
}

func (m *Mapper) begin(dst []Command, press Press, a Action) []Command {
	if m.lasts(a) { // a second key for the same action is a new press
		dst = append(dst, Command{a, false, press.Age})
	}
	m.engaged = append(m.engaged, hold{press.Control, a})
	return append(dst, Command{a, true, press.Age})
}

// release ends what a control began, even if it has since been bound to something else.
func (m *Mapper) release(dst []Command, press Press) []Command {
	m.held = slices.DeleteFunc(m.held, func(c Control) bool { return c == press.Control })
	for i, h := range slices.Backward(m.engaged) {
		if h.control != press.Control {
			continue
		}
		m.engaged = slices.Delete(m.engaged, i, i+1)
		if !m.lasts(h.action) {
			dst = append(dst, Command{h.action, false, press.Age})
		}
	}
	return dst
}

func (m *Mapper) lasts(a Action) bool {
	return slices.ContainsFunc(m.engaged, func(h hold) bool { return h.action == a })
}

// diagonal reports whether c is the up or down of a d-pad or a stick that also points sideways.
func (m *Mapper) diagonal(c Control) bool {
	switch c {
	case PadUp, PadDown:
		return slices.Contains(m.held, PadLeft) || slices.Contains(m.held, PadRight)
	case StickUp, StickDown:
		return slices.Contains(m.held, StickLeft) || slices.Contains(m.held, StickRight)
	}
	return false
}

// shortcut recognises undo and redo. As in other programs they go by the key's letter, not its place.
func (m *Mapper) shortcut(press Press) (engine.Button, bool) {
	if m.NoShortcuts || !slices.ContainsFunc(m.held, isCommandKey) {
		return 0, false
	}
	switch letter := cmp.Or(press.Letter, usLetter(press.Control)); {
	case letter == 'y', letter == 'z' && slices.ContainsFunc(m.held, isShift):
		return engine.Redo, true
	case letter == 'z':
		return engine.Undo, true
	}
	return 0, false
}

// commanding reports whether Ctrl or Command is down as a modifier. One that a player has bound to
// an action is not: the keys that are pressed meanwhile must play as usual.
func (m *Mapper) commanding() bool {
	return !m.NoShortcuts && slices.ContainsFunc(m.held, isCommandKey) &&
		!slices.ContainsFunc(m.engaged, func(h hold) bool { return isCommandKey(h.control) })
}

func usLetter(c Control) rune {
	if c < Key(ebiten.KeyA) || c > Key(ebiten.KeyZ) {
		return 0
	}
	return 'a' + rune(c-Key(ebiten.KeyA))
}

func isShift(c Control) bool { return c == Key(ebiten.KeyShiftLeft) || c == Key(ebiten.KeyShiftRight) }

func isCommandKey(c Control) bool {
	return c == Key(ebiten.KeyControlLeft) || c == Key(ebiten.KeyControlRight) || c == Key(ebiten.KeyMetaLeft) || c == Key(ebiten.KeyMetaRight)
}
