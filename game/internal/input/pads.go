package input

import "github.com/hajimehoshi/ebiten/v2"

// A stick counts as pushed past one tilt and as let go within a smaller one, so that it cannot flutter.
const (
	stickPushed = 0.55
	stickLetGo  = 0.35
)

// pads merges every gamepad into one.
type pads struct {
	ids  []ebiten.GamepadID
	down uint32 // a bit for each control, from PadA
}

// poll adds the changes since the last frame, and reports whether there were any.
func (p *pads) poll(f *Frame, focused bool) bool {
	var down uint32
	p.ids = ebiten.AppendGamepadIDs(p.ids[:0])
	for _, id := range p.ids {
		if focused {
			down |= p.read(id)
		}
	}
	return p.change(f, down)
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

func (p *pads) change(f *Frame, down uint32) bool {
	changed := down ^ p.down
	for i := range padNames {
		if changed>>i&1 != 0 {
			f.Presses = append(f.Presses, Press{PadA + Control(i), down>>i&1 != 0})
		}
	}
	p.down = down
	return changed != 0
}
