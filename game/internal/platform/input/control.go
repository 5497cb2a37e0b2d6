// Package input turns keys, pads, touches and the mouse into one Frame of plain data, and binds
// controls to actions.
package input

import (
	"slices"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/assets/datafile"
)

// Control is a key, by its physical position, or a button of any gamepad.
type Control int

// The gamepad's controls, in the order of the standard layout.
const (
	PadA Control = 1000 + iota
	PadB
	PadX
	PadY
	PadL1
	PadR1
	PadL2
	PadR2
	PadSelect
	PadStart
	PadL3
	PadR3
	PadUp
	PadDown
	PadLeft
	PadRight
	StickUp
	StickDown
	StickLeft
	StickRight
)

var padNames = []string{
	"PadA", "PadB", "PadX", "PadY", "PadL1", "PadR1", "PadL2", "PadR2", "PadSelect", "PadStart", "PadL3", "PadR3",
	"PadUp", "PadDown", "PadLeft", "PadRight", "StickUp", "StickDown", "StickLeft", "StickRight",
}

// Key is the control for a key.
func Key(key ebiten.Key) Control { return Control(key) }

// OnPad reports whether the control is a gamepad's.
func (c Control) OnPad() bool { return c >= PadA }

// MarshalText writes the control's name, as in "ArrowLeft" or "PadA".
func (c Control) MarshalText() ([]byte, error) {
	if c.OnPad() {
		return []byte(padNames[c-PadA]), nil
	}
	return ebiten.Key(c).MarshalText()
}

// UnmarshalText reads a control's name.
func (c *Control) UnmarshalText(text []byte) error {
	names := slices.Clone(padNames)
	for key := range ebiten.KeyMax + 1 {
		names = append(names, key.String())
	}
	i, err := datafile.Match("key", string(text), names)
	if err != nil {
		return err
	}
	*c = PadA + Control(i)
	if i >= len(padNames) {
		*c = Control(i - len(padNames))
	}
	return nil
}

var shortNames = map[string]string{
	"ArrowLeft": "←", "ArrowRight": "→", "ArrowUp": "↑", "ArrowDown": "↓", "Escape": "Esc", "Backspace": "Bksp",
	"ShiftLeft": "Shift", "ShiftRight": "R Shift", "ControlLeft": "Ctrl", "ControlRight": "R Ctrl", "AltLeft": "Alt", "AltRight": "R Alt",
	"Minus": "-", "Equal": "=", "Period": ".", "Comma": ",", "Slash": "/", "Backslash": "\\", "Semicolon": ";", "Quote": "'",
	"BracketLeft": "[", "BracketRight": "]", "Backquote": "`",
	"PadUp": "↑", "PadDown": "↓", "PadLeft": "←", "PadRight": "→",
	"StickUp": "Stick ↑", "StickDown": "Stick ↓", "StickLeft": "Stick ←", "StickRight": "Stick →",
}

// Label is the control's short name on a US keyboard.
func (c Control) Label() string {
	text, _ := c.MarshalText()
	name := string(text)
	if short, ok := shortNames[name]; ok {
		return short
	}
	return strings.Replace(strings.TrimPrefix(strings.TrimPrefix(name, "Pad"), "Digit"), "Numpad", "Num ", 1)
}
