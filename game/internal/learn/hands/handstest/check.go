package handstest

import (
	"fmt"
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/keylog"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/coach"
)

// Check verifies a misdrop's sentence: with the turn's keys mended as it says, the engine must put
// the piece in the intended place.
func Check(t *coach.Turn, m *coach.Misdrop) error {
	holds := m.Intended.Cells() != t.Move.Cells() && t.Position.Board.Fits(m.Intended.Placement)
	switch apart := int(m.Intended.Canonical().X - t.Move.Canonical().X); m.Kind {
	case catalogue.MisdropDoubleDrop:
		alone := slices.Equal(t.Keys.Presses(), []engine.Button{engine.HardDrop}) && !t.Move.Hold
		holds = holds && alone && m.Values.Seconds == float64(t.Hands().Ticks)/engine.TicksPerSecond
	case catalogue.MisdropOvershoot:
		holds = holds && m.Values.Count > 0 && m.Values.Count == max(apart, -apart)
		fallthrough
	default:
		holds = holds && slices.ContainsFunc(mended(t, m.Message), func(presses []Press) bool {
			again, ok := Play(&t.Position, t.Move.Hold, presses, 0)
			return ok && again.Move.Cells() == m.Intended.Cells()
		})
	}
	if !holds {
		return fmt.Errorf("piece %d: %q does not lead from %v to %v", t.Piece+1, m.Text(), t.Move, m.Intended)
	}
	return nil
}

// mended lists the presses that a sentence may mean.
func mended(t *coach.Turn, m catalogue.Message) (all [][]Press) {
	presses, fall := PressesOf(t), Press{Button: engine.SonicDrop}
	softDropped := slices.ContainsFunc(t.Keys.Placed(), func(a keylog.Action) bool {
		return a.Button == engine.SoftDrop || a.Button == engine.SonicDrop || a.Button == engine.StepDown
	})
	var key Press
	for b := range engine.Hold {
		if coach.ButtonSign(b) == m.Values.Keys {
			key.Button = b
		}
	}
	for i := range len(presses) + 1 {
		replace := func(n int, by ...Press) { all = append(all, slices.Concat(presses[:i], by, presses[i+n:])) }
		if m.Kind == catalogue.MisdropMissedPress {
			if i < len(presses) {
				replace(0, Press{Button: key.Button, Row: presses[i].Row})
			} else if actions := t.Keys.Actions; len(actions) > 0 {
				replace(0, Press{Button: key.Button, Row: actions[len(actions)-1].From.Y})
			}
			if replace(0, key); softDropped {
				replace(0, fall, key)
			}
		}
		switch {
		case i == len(presses):
		case m.Kind == catalogue.MisdropOvershoot && presses[i].Columns > 0:
			all = append(all, shortened(presses, i)...)
		case presses[i].Button != key.Button:
		case m.Kind == catalogue.MisdropExtraPress:
			replace(1)
		case m.Kind == catalogue.MisdropUndershoot:
			replace(1, Press{Button: key.Button, Columns: ToWall, Row: presses[i].Row})
		case m.Kind == catalogue.MisdropEarlyKey && softDropped:
			replace(0, fall)
		case m.Kind == catalogue.MisdropWrongTurn:
			for _, other := range []engine.Button{engine.Clockwise, engine.Counterclockwise, engine.HalfTurn} {
				replace(1, Press{Button: other, Row: presses[i].Row})
			}
		}
	}
	// A key that was held at the wall takes the piece back there after a turn.
	for _, p := range presses {
		for i, n := 0, len(all); p.Columns == ToWall && m.Kind != catalogue.MisdropOvershoot && i < n; i++ {
			all = append(all, append(slices.Clip(all[i]), p))
		}
	}
	return all
}

// shortened lets go of a held key after each number of columns.
func shortened(presses []Press, i int) (all [][]Press) {
	held := presses[i]
	rest := slices.DeleteFunc(slices.Clone(presses[i+1:]), func(p Press) bool {
		return p.Button == held.Button && p.Repeats
	})
	all = append(all, slices.Concat(presses[:i], rest))
	for held.Columns--; held.Columns > 0; held.Columns-- {
		all = append(all, slices.Concat(presses[:i], []Press{held}, rest))
	}
	return all
}
