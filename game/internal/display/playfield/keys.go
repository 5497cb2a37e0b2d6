package playfield

import (
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens"
)

// MovingActions is those that steer a piece, in the order of a legend.
func MovingActions() (actions []input.Action) {
	for _, b := range [...]engine.Button{
		engine.Left, engine.Right, engine.SoftDrop, engine.HardDrop,
		engine.Counterclockwise, engine.Clockwise, engine.HalfTurn, engine.Hold,
	} {
		actions = append(actions, input.Of(b))
	}
	return actions
}

// KeyLine is an action's key in a legend.
type KeyLine struct {
	Action input.Action
	Key    string
	Held   bool
}

// DrawKeyLines lists the actions' keys, in lines that it takes off the bottom of room.
func DrawKeyLines(frame *screens.Frame, room *paint.Rect, actions []input.Action) {
	var keys []KeyLine
	for _, action := range actions {
		for _, key := range frame.KeyLabels(action, 1) {
			keys = append(keys, KeyLine{action, key, frame.Held[action]})
		}
	}
	DrawKeysOf(frame.UI, room, keys)
}

// DrawKeysOf is DrawKeyLines for keys that are not those of the settings.
func DrawKeysOf(u *ui.UI, room *paint.Rect, keys []KeyLine) {
	const height, gap = 20, 12
	type entry struct {
		KeyLine
		keycap, all float32 // widths
	}
	style := ui.Note.Sized(13)
	lines, widths := [][]entry{nil}, []float32{0}
	for _, key := range keys {
		e := entry{KeyLine: key, keycap: ui.KeycapWidth(u.Canvas, key.Key)}
		e.all = e.keycap + 6 + u.Width(key.Action.Label(), style)
		if widths[len(widths)-1]+e.all > room.W {
			lines, widths = append(lines, nil), append(widths, 0)
		}
		lines[len(lines)-1] = append(lines[len(lines)-1], e)
		widths[len(widths)-1] += e.all + gap
	}
	for i, line := range slices.Backward(lines) {
		row := room.CutBottom(height+6, 0).Middle(widths[i]-gap, height)
		for _, e := range line {
			place := row.CutLeft(e.all, gap)
			ui.Keycap(u.Canvas, place.CutLeft(e.keycap, 5), e.Key, ui.Pick[float32](e.Held, 1, 0))
			u.Text(e.Action.Label(), place, style)
		}
	}
}
