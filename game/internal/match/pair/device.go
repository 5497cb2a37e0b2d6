package pair

import (
	"cmp"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/platform/input"
)

// Kind is a kind of thing that one player can have to themselves.
type Kind uint8

// The kinds.
const (
	Nothing Kind = iota
	LeftKeys
	RightKeys
	Pad
)

// Device is what a player plays with.
type Device struct {
	Kind Kind
	Pad  int // its input.PadFrame's ID
}

// OnKeyboard reports either half.
func (d Device) OnKeyboard() bool { return d.Kind == LeftKeys || d.Kind == RightKeys }

// Connected is false for a pad that has gone, and for nothing.
func (d Device) Connected(f *input.Frame) bool {
	return d.OnKeyboard() || d.Kind == Pad && slices.ContainsFunc(f.Pads, d.is)
}

func (d Device) is(pad input.PadFrame) bool { return pad.ID == d.Pad }

// presses is a copy of those that may be the device's. Its bindings tell which keys are.
func (d Device) presses(f *input.Frame) []input.Press {
	if d.OnKeyboard() {
		return slices.DeleteFunc(slices.Clone(f.Presses), func(p input.Press) bool { return p.Control.OnPad() })
	}
	if i := slices.IndexFunc(f.Pads, d.is); i >= 0 && d.Kind == Pad {
		return slices.Clone(f.Pads[i].Presses)
	}
	return nil
}

// Buttons is those that a half of the keyboard has a key for, in the order of its Keys.
var Buttons = [...]engine.Button{
	engine.Left, engine.Right, engine.SoftDrop, engine.HardDrop,
	engine.Counterclockwise, engine.Clockwise, engine.HalfTurn, engine.Hold,
}

// Keys is a half of the keyboard.
type Keys [len(Buttons)]input.Control

// DefaultKeys has one hand of each player move, and the other turn and hold.
func DefaultKeys() (halves [2]Keys) {
	for half, keys := range [...][len(Buttons)]ebiten.Key{
		{ebiten.KeyA, ebiten.KeyD, ebiten.KeyS, ebiten.KeyW, ebiten.KeyV, ebiten.KeyB, ebiten.KeyG, ebiten.KeyC},
		{
			ebiten.KeyArrowLeft, ebiten.KeyArrowRight, ebiten.KeyArrowDown, ebiten.KeyArrowUp,
			ebiten.KeyK, ebiten.KeyL, ebiten.KeyO, ebiten.KeyM,
		},
	} {
		for i, key := range keys {
			halves[half][i] = input.Key(key)
		}
	}
	return halves
}

// Seating is the device at each side, from left to right.
type Seating struct {
	Devices [2]Device
	Halves  [2]Keys
	Usual   *input.Bindings // from the settings

	mappers [2]input.Mapper
}

// Join seats each device that has just been pressed and has no side, while there is one free. A
// half of the keyboard takes its own side if it can. A control that means something else there does
// not count. It returns the sides that were taken.
func (s *Seating) Join(f *input.Frame, means func(input.Control) bool) (taken []int) {
	try := func(d Device, presses ...input.Press) {
		pressed := slices.ContainsFunc(presses, func(p input.Press) bool { return p.Down && !means(p.Control) })
		if !pressed || d.Kind == Nothing || slices.Contains(s.Devices[:], d) {
			return
		}
		order := [2]int{0, 1}
		if d.Kind == RightKeys {
			order = [2]int{1, 0}
		}
		if i := slices.IndexFunc(order[:], func(side int) bool { return !s.Devices[side].Connected(f) }); i >= 0 {
			s.Devices[order[i]], s.mappers[order[i]], taken = d, input.Mapper{}, append(taken, order[i])
		}
	}
	for _, p := range f.Presses {
		try(Device{Kind: s.halfOf(p.Control)}, p)
	}
	for _, pad := range f.Pads {
		try(Device{Pad, pad.ID}, pad.Presses...)
	}
	return taken
}

func (s *Seating) halfOf(key input.Control) Kind {
	isUsual := func(b engine.Button) bool { return slices.Contains(s.Usual[b], key) }
	switch {
	case key.OnPad():
		return Nothing
	case slices.Contains(s.Halves[0][:], key):
		return LeftKeys
	case slices.Contains(s.Halves[1][:], key) || slices.ContainsFunc(Buttons[:], isUsual):
		return RightKeys
	}
	return Nothing
}

// Ready reports whether both sides have a device.
func (s *Seating) Ready(f *input.Frame) bool {
	return s.Devices[0].Connected(f) && s.Devices[1].Connected(f)
}

// Half is the keys of a side that has half of the keyboard. It is nil for a pad, and for the right
// half while nobody has the left, as the usual keys are then free.
func (s *Seating) Half(side int) *Keys {
	switch kind := s.Devices[side].Kind; {
	case kind == LeftKeys:
		return &s.Halves[0]
	case kind == RightKeys && s.Devices[1-side].Kind != Pad:
		return &s.Halves[1]
	}
	return nil
}

// Bindings has a side's controls, which only move pieces.
func (s *Seating) Bindings(side int) (b input.Bindings) {
	half := s.Half(side)
	for i, button := range Buttons {
		if half != nil {
			b[button] = half[i : i+1]
		}
	}
	if half == nil {
		for button := range engine.Undo {
			b[button] = s.Usual.Of(input.Of(button), s.Devices[side].Kind == Pad)
		}
	}
	return b
}

// Uses reports whether a control moves either side's pieces.
func (s *Seating) Uses(c input.Control) bool {
	for side := range s.Devices {
		for _, controls := range s.Bindings(side) {
			if slices.Contains(controls, c) {
				return true
			}
		}
	}
	return false
}

// Command is a side's button going down or coming up.
type Command struct {
	input.Command
	Side int
}

// Commands is what both did in a frame, oldest first.
func (s *Seating) Commands(f *input.Frame, diagonalDrop bool) (all []Command) {
	for side, d := range s.Devices {
		// A pad that has gone cannot let go of its buttons.
		own := input.Frame{Presses: d.presses(f), Blurred: f.Blurred || !d.Connected(f)}
		s.mappers[side].DiagonalDrop, s.mappers[side].NoShortcuts = diagonalDrop, true
		for _, c := range s.mappers[side].AppendCommands(nil, &own, new(s.Bindings(side))) {
			all = append(all, Command{c, side})
		}
	}
	slices.SortStableFunc(all, func(a, b Command) int { return cmp.Compare(b.Age, a.Age) })
	return all
}

// LetGo forgets what was held, after frames that Commands has not seen.
func (s *Seating) LetGo() { s.mappers = [2]input.Mapper{} }
