package playfield

import (
	"slices"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens"
)

// PressesHeight is the room that DrawPresses needs.
const PressesHeight = 50

// heldButtons has, for a step of a route that few players have a key for, the button to hold instead.
var heldButtons = map[engine.Button]engine.Button{
	engine.SlideLeft: engine.Left, engine.SlideRight: engine.Right, engine.SonicDrop: engine.SoftDrop,
}

var pressWords = map[engine.Button]string{
	engine.Left: "left", engine.Right: "right", engine.SlideLeft: "hold left", engine.SlideRight: "hold right",
	engine.SonicDrop: "hold down", engine.StepDown: "down", engine.HardDrop: "drop", engine.Hold: "swap",
	engine.Clockwise: "turn right", engine.Counterclockwise: "turn left", engine.HalfTurn: "half turn",
}

// pressName is the player's own key for a step of a route, or on a touch screen what it does.
func pressName(frame *screens.Frame, b engine.Button) string {
	prefix, key := "", b
	if held, isHeld := heldButtons[b]; isHeld {
		prefix, key = "hold ", held
	} else if b == engine.StepDown {
		key = engine.SoftDrop
	}
	if labels := frame.KeyLabels(input.Of(key), 1); len(labels) > 0 {
		return prefix + labels[0]
	}
	return pressWords[b]
}

// DrawPresses paints a route that ends with its hard drop as a row of signs, each over the player's key for it.
func DrawPresses(frame *screens.Frame, r paint.Rect, route []engine.Button, align paint.Align) {
	const widest, gap = 62, 4
	if len(route) == 0 {
		return
	}
	u, signs := frame.UI, coach.RouteSigns(route)
	bothDown := func(a, b engine.Button) bool { return a == engine.StepDown && b == a } // which share a sign
	buttons := slices.CompactFunc(slices.Clone(route), bothDown)
	width := min(float32(len(signs))*(widest+gap)-gap, r.W)
	if align == paint.Center {
		r = r.Middle(width, r.H)
	}
	r.W = width
	var words []string
	for i, sign := range signs {
		place := r.Column(i, len(signs), gap)
		ui.Keycap(u.Canvas, place.CutTop(30, 3), sign, 0)
		u.Text(pressName(frame, buttons[i]), place, ui.Note.Sized(12).At(paint.Center))
		words = append(words, pressWords[buttons[i]])
	}
	u.Explain(r, "In order: "+strings.Join(words, ", ")+".")
}
