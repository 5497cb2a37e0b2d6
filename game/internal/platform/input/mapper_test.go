package input

import (
	"slices"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
)

func down(c Control) Press { return Press{Control: c, Down: true} }

// begun lists the actions that a frame begins.
func begun(m *Mapper, f *Frame, b Bindings) (actions []engine.Button) {
	for _, c := range m.AppendCommands(nil, f, &b) {
		if c.Down {
			actions = append(actions, engine.Button(c.Action))
		}
	}
	return actions
}

func TestUndoAndRedoShortcuts(t *testing.T) {
	ctrl, command, shift := down(Key(ebiten.KeyControlLeft)), down(Key(ebiten.KeyMetaRight)), down(Key(ebiten.KeyShiftLeft))
	z, y := down(Key(ebiten.KeyZ)), down(Key(ebiten.KeyY))
	for name, c := range map[string]struct {
		presses []Press
		want    engine.Button
	}{
		"Ctrl+Z":            {[]Press{ctrl, z}, engine.Undo},
		"Command+Z":         {[]Press{command, z}, engine.Undo},
		"Ctrl+Y":            {[]Press{ctrl, y}, engine.Redo},
		"Ctrl+Shift+Z":      {[]Press{ctrl, shift, z}, engine.Redo},
		"a German Ctrl+Z":   {[]Press{ctrl, {Control: y.Control, Down: true, Letter: 'z'}}, engine.Undo},
		"Z after Ctrl's up": {[]Press{ctrl, {Control: ctrl.Control}, z}, engine.Counterclockwise},
	} {
		f := Frame{Presses: slices.Clone(c.presses)}
		got := begun(new(Mapper), &f, DefaultBindings())
		if !slices.Equal(got, []engine.Button{c.want}) || f.Undo != (c.want == engine.Undo) || f.Redo != (c.want == engine.Redo) {
			t.Errorf("%s begins %v, with undo %v and redo %v", name, got, f.Undo, f.Redo)
		}
		if typed := f.Pressed(z.Control) || f.Pressed(y.Control); typed == (f.Undo || f.Redo) {
			t.Errorf("%s types its letter: %v", name, typed)
		}
	}
}

func TestLosingTheFocusReleasesEveryControl(t *testing.T) {
	m, b := new(Mapper), DefaultBindings()
	held := Frame{Presses: []Press{
		down(Key(ebiten.KeyArrowLeft)), down(Key(ebiten.KeyArrowDown)), down(PadRight),
		down(Key(ebiten.KeyControlLeft)),
	}}
	var want []Command
	for _, button := range begun(m, &held, b) {
		want = append(want, Command{Action: Of(button)})
	}
	if got := m.AppendCommands(nil, &Frame{Blurred: true}, &b); !slices.Equal(got, want) || len(want) != 3 {
		t.Errorf("the blur gives %v, want %v", got, want)
	}
	// Ctrl began no action, but left down it would turn this into an undo.
	after := Frame{Presses: []Press{down(Key(ebiten.KeyZ))}}
	if got := begun(m, &after, b); !slices.Equal(got, []engine.Button{engine.Counterclockwise}) {
		t.Errorf("after the blur, Z begins %v", got)
	}
}

func TestCtrlThatPlaysTakesNoKeyFromTheGame(t *testing.T) {
	b, ctrl := DefaultBindings(), Key(ebiten.KeyControlLeft)
	b.Add(Of(engine.HalfTurn), ctrl)
	f := Frame{Presses: []Press{down(ctrl), down(Key(ebiten.KeyZ)), down(Key(ebiten.KeyShiftLeft))}}
	if got := begun(new(Mapper), &f, b); !slices.Equal(got, []engine.Button{engine.HalfTurn, engine.Counterclockwise, engine.Hold}) {
		t.Errorf("got %v", got)
	}
}

func TestDiagonalDoesNotDrop(t *testing.T) {
	for name, c := range map[string]struct {
		presses        []Press
		allowed, drops bool
	}{
		"up":                       {[]Press{down(PadUp)}, false, true},
		"up while left":            {[]Press{down(PadLeft), down(PadUp)}, false, false},
		"both in one frame":        {[]Press{down(PadUp), down(PadRight)}, false, false},
		"rolling off left onto up": {[]Press{down(PadLeft), down(PadUp), {Control: PadLeft}}, false, false},
		"up after left":            {[]Press{down(PadLeft), {Control: PadLeft}, down(PadUp)}, false, true},
		"up with the stick left":   {[]Press{down(StickLeft), down(PadUp)}, false, true},
		"with the setting":         {[]Press{down(PadLeft), down(PadUp)}, true, true},
	} {
		got := begun(&Mapper{DiagonalDrop: c.allowed}, &Frame{Presses: c.presses}, DefaultBindings())
		if slices.Contains(got, engine.HardDrop) != c.drops {
			t.Errorf("%s begins %v", name, got)
		}
	}
}

func TestRebindingAHeldKeyLeavesNothingStuck(t *testing.T) {
	var m Mapper
	b, left := DefaultBindings(), Key(ebiten.KeyArrowLeft)
	m.AppendCommands(nil, &Frame{Presses: []Press{down(left)}}, &b)
	b.Remove(Of(engine.Left), left)
	if got := m.AppendCommands(nil, &Frame{Presses: []Press{{Control: left}}}, &b); !slices.Equal(got, []Command{{Action: Of(engine.Left)}}) {
		t.Errorf("got %v", got)
	}
}
