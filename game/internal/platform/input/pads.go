package input

import (
	"maps"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
)

// A stick counts as pushed past one tilt and as let go within a smaller one, so that it cannot flutter.
const (
	stickPushed = 0.55
	stickLetGo  = 0.35
)

// pads reports each gamepad, and all of them merged into one.
type pads struct {
	ids, former []ebiten.GamepadID
	used        []ebiten.GamepadID // those that have been pressed
	typed       bool               // a key has been pressed
	all         padState
	each        map[ebiten.GamepadID]padState
}

// padState has a bit for each control that is down, from PadA.
type padState uint32

// poll adds the changes since the last frame.
func (p *pads) poll(f *Frame, elapsed time.Duration, focused bool) {
	p.typed = p.typed || len(f.Presses) > 0
	p.former, p.ids = p.ids, ebiten.AppendGamepadIDs(p.former[:0])
	f.Unplugged = p.unplugged()
	if p.each == nil {
		p.each = map[ebiten.GamepadID]padState{}
	}
	maps.DeleteFunc(p.each, func(id ebiten.GamepadID, _ padState) bool { return !slices.Contains(p.ids, id) })
	var all padState
	for _, id := range p.ids {
		var its padState
		if focused {
			its = p.each[id].read(id)
		}
		if its != 0 && !slices.Contains(p.used, id) {
			p.used = append(p.used, id)
		}
		f.Pads = append(f.Pads, PadFrame{int(id), p.each[id].appendChanges(nil, elapsed, its)})
		p.each[id], all = its, all|its
	}
	f.Presses, p.all = p.all.appendChanges(f.Presses, elapsed, all), all
}

// unplugged reports whether a pad has gone. One that lay untouched beside a keyboard in use does not
// count: wireless pads switch themselves off.
func (p *pads) unplugged() bool {
	return slices.ContainsFunc(p.former, func(id ebiten.GamepadID) bool {
		return !slices.Contains(p.ids, id) && (!p.typed || slices.Contains(p.used, id))
	})
}

// read gives the state that follows this one.
func (s padState) read(id ebiten.GamepadID) (down padState) {
	standard := ebiten.IsStandardGamepadLayoutAvailable(id)
	for b := range int(StickUp - PadA) {
		if standard && ebiten.IsStandardGamepadButtonPressed(id, ebiten.StandardGamepadButton(b)) ||
			!standard && ebiten.IsGamepadButtonPressed(id, ebiten.GamepadButton(b)) {
			down |= 1 << b
		}
	}
	if !standard {
		return down | s.stick(ebiten.GamepadAxisValue(id, 0), ebiten.GamepadAxisValue(id, 1))
	}
	return down | s.stick(
		ebiten.StandardGamepadAxisValue(id, ebiten.StandardGamepadAxisLeftStickHorizontal),
		ebiten.StandardGamepadAxisValue(id, ebiten.StandardGamepadAxisLeftStickVertical))
}

func (s padState) stick(x, y float64) (down padState) {
	for i, tilt := range [4]float64{-y, y, -x, x} {
		if bit := padState(1) << (int(StickUp-PadA) + i); tilt > stickPushed || tilt > stickLetGo && s&bit != 0 {
			down |= bit
		}
	}
	return down
}

// appendChanges adds the presses that lead to a new state. A pad does not say when in the frame they
// came. Releases go at its start and presses at its end, so that a slow frame never lengthens a tap.
func (s padState) appendChanges(presses []Press, elapsed time.Duration, to padState) []Press {
	for i := range padNames {
		switch c, was, is := PadA+Control(i), s>>i&1 != 0, to>>i&1 != 0; {
		case is && !was:
			presses = append(presses, Press{Control: c, Down: true})
		case was && !is:
			presses = slices.Insert(presses, 0, Press{Control: c, Age: elapsed})
		}
	}
	return presses
}
