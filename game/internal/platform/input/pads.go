package input

import (
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
)

// A stick counts as pushed past one tilt and as let go within a smaller one, so that it cannot flutter.
const (
	stickPushed = 0.55
	stickLetGo  = 0.35
)

// pads merges every gamepad into one.
type pads struct {
	ids, former []ebiten.GamepadID
	used        []ebiten.GamepadID // those that have been pressed
	typed       bool               // a key has been pressed
	down        uint32             // a bit for each control, from PadA
}

// poll adds the changes since the last frame.
func (p *pads) poll(f *Frame, elapsed time.Duration, focused bool) {
	p.typed = p.typed || len(f.Presses) > 0
	p.former, p.ids = p.ids, ebiten.AppendGamepadIDs(p.former[:0])
	f.Unplugged = p.unplugged()
	var down uint32
	for _, id := range p.ids {
		if !focused {
			break
		}
		its := p.read(id)
		if its != 0 && !slices.Contains(p.used, id) {
			p.used = append(p.used, id)
		}
		down |= its
	}
	p.change(f, elapsed, down)
}

// unplugged reports whether a pad has gone. One that lay untouched beside a keyboard in use does not
// count: wireless pads switch themselves off.
func (p *pads) unplugged() bool {
	return slices.ContainsFunc(p.former, func(id ebiten.GamepadID) bool {
		return !slices.Contains(p.ids, id) && (!p.typed || slices.Contains(p.used, id))
	})
}

func (p *pads) read(id ebiten.GamepadID) (down uint32) {
	standard := ebiten.IsStandardGamepadLayoutAvailable(id)
	for b := range int(StickUp - PadA) {
		if standard && ebiten.IsStandardGamepadButtonPressed(id, ebiten.StandardGamepadButton(b)) ||
			!standard && ebiten.IsGamepadButtonPressed(id, ebiten.GamepadButton(b)) {
			down |= 1 << b
		}
	}
	if !standard {
		return down | p.stick(ebiten.GamepadAxisValue(id, 0), ebiten.GamepadAxisValue(id, 1))
	}
	return down | p.stick(
		ebiten.StandardGamepadAxisValue(id, ebiten.StandardGamepadAxisLeftStickHorizontal),
		ebiten.StandardGamepadAxisValue(id, ebiten.StandardGamepadAxisLeftStickVertical))
}

func (p *pads) stick(x, y float64) (down uint32) {
	for i, tilt := range [4]float64{-y, y, -x, x} {
		if bit := uint32(1) << (int(StickUp-PadA) + i); tilt > stickPushed || tilt > stickLetGo && p.down&bit != 0 {
			down |= bit
		}
	}
	return down
}

// change adds the presses that lead to a new state. A pad does not say when in the frame they came.
// Releases go at its start and presses at its end, so that a slow frame never lengthens a tap.
func (p *pads) change(f *Frame, elapsed time.Duration, down uint32) {
	for i := range padNames {
		switch c, was, is := PadA+Control(i), p.down>>i&1 != 0, down>>i&1 != 0; {
		case is && !was:
			f.Presses = append(f.Presses, Press{Control: c, Down: true})
		case was && !is:
			f.Presses = slices.Insert(f.Presses, 0, Press{Control: c, Age: elapsed})
		}
	}
	p.down = down
}
