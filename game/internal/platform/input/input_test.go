package input

import (
	"slices"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
)

func TestDefaultsHaveNoClashAndBindBothShifts(t *testing.T) {
	b := DefaultBindings()
	for a := range ActionCount {
		for _, c := range b[a] {
			if other, clash := b.Clash(a, c); clash {
				t.Errorf("%s is on %s and %s", c.Label(), a.Label(), other.Label())
			}
		}
	}
	if hold := b[engine.Hold]; !slices.Contains(hold, Key(ebiten.KeyShiftLeft)) || !slices.Contains(hold, Key(ebiten.KeyShiftRight)) {
		t.Errorf("hold is on %v", hold)
	}
}

func TestEveryControlsNameReadsBack(t *testing.T) {
	for c := range StickRight + 1 {
		if c > Key(ebiten.KeyMax) && !c.OnPad() {
			continue
		}
		name, _ := c.MarshalText()
		var got Control
		if err := got.UnmarshalText(name); len(name) > 0 && (err != nil || got != c) {
			t.Errorf("%s reads back as %s: %v", name, got.Label(), err)
		}
	}
}

func TestActionLastsWhileAnyOfItsKeysIsDown(t *testing.T) {
	var m Mapper
	b, turn := DefaultBindings(), Of(engine.Clockwise)
	x, up := Key(ebiten.KeyX), Key(ebiten.KeyArrowUp)
	got := m.AppendCommands(nil, &Frame{Presses: []Press{down(x), down(up), {Control: x}, {Control: up}}}, &b)
	if want := []Command{{turn, true, 0}, {turn, false, 0}, {turn, true, 0}, {turn, false, 0}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestStickDoesNotFlutter(t *testing.T) {
	var s padState
	var f Frame
	for _, x := range []float64{0.2, 0.5, 0.6, 0.5, 0.6, 0.4, 0.3, 0.5} {
		next := s.stick(x, 0.1)
		f.Presses, s = append(f.Presses, s.appendChanges(nil, 0, next)...), next
	}
	if want := []Press{down(StickRight), {Control: StickRight}}; !slices.Equal(f.Presses, want) {
		t.Errorf("got %v, want %v", f.Presses, want)
	}
}

func TestPadThatGoesPausesUnlessItLayIdle(t *testing.T) {
	one := []ebiten.GamepadID{1}
	for name, c := range map[string]struct {
		pads pads
		want bool
	}{
		"in use":             {pads{former: one, used: one, typed: true}, true},
		"all there is":       {pads{former: one}, true},
		"beside a keyboard":  {pads{former: one, typed: true}, false},
		"still there":        {pads{former: one, ids: one, used: one}, false},
		"swapped for a next": {pads{former: one, ids: []ebiten.GamepadID{2}, used: one}, true},
	} {
		if c.pads.unplugged() != c.want {
			t.Errorf("%s: got %v", name, !c.want)
		}
	}
}

func TestSlowFrameDoesNotLengthenAPadsTap(t *testing.T) {
	f := Frame{Presses: padState(1<<(PadRight-PadA)).appendChanges(nil, 130, 1<<(PadUp-PadA))}
	if want := []Press{{Control: PadRight, Age: 130}, down(PadUp)}; !slices.Equal(f.Presses, want) {
		t.Errorf("got %v, want %v", f.Presses, want)
	}
}
