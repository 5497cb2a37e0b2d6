package game

import (
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/input"
	"ghostdrop/game/internal/paint"
	"ghostdrop/game/internal/ui"
)

// thumbs is the buttons on a touch screen: moving under the left thumb, turning and dropping under the right.
type thumbs struct {
	keys    []thumbKey // as last drawn
	fingers []finger
}

type thumbKey struct {
	button engine.Button
	reach  paint.Rect // larger than it looks, so that the gaps count too
}

type finger struct {
	id     int
	button engine.Button
}

// cutThumbRoom takes the places of the two groups of buttons out of room.
func cutThumbRoom(room *paint.Rect, portrait bool) (left, right paint.Rect) {
	if portrait {
		both := room.CutBottom(min(max(room.H*0.21, 140), 190), 6).Inset(4, 0).Move(0, -10)
		return both.CutLeft(min(both.W/2-9, 230), 0), both.CutRight(min(room.W/2-13, 230), 0)
	}
	width := min(room.W*0.23, 230)
	left, right = room.CutLeft(width, 4), room.CutRight(width, 4)
	return left.CutBottom(190, 0).Inset(8, 6), right.CutBottom(190, 0).Inset(8, 6)
}

func (t *thumbs) draw(c *paint.Canvas, left, right paint.Rect, f *field) {
	t.keys = t.keys[:0]
	for side, buttons := range [2][4]engine.Button{
		{engine.Hold, engine.SoftDrop, engine.Left, engine.Right},
		{engine.HalfTurn, engine.HardDrop, engine.Counterclockwise, engine.Clockwise},
	} {
		lower := pick(side == 0, left, right)
		upper := lower.CutTop(lower.H*0.41, ui.Gap)
		for i, b := range buttons {
			r := pick(i < 2, upper, lower).Column(i%2, 2, ui.Gap)
			t.keys = append(t.keys, thumbKey{b, r.Inset(-ui.Gap/2, -ui.Gap/2)})
			lit, accent := f.effects.Lit(f.game, b), pick(b == engine.HardDrop, ui.Spirit, ui.Ink)
			c.RoundGradient(r, 16, ui.Raised.Fade(0.8).Mix(ui.Spirit, 0.5*lit), ui.Surface.Fade(0.8).Mix(ui.Spirit, 0.3*lit))
			c.Outline(r, 16, 1, pick(b == engine.HardDrop, ui.Spirit.Fade(0.7), ui.Edge))
			sign := buttonSigns[b]
			c.Text(sign, r, ui.Strong.In(accent).At(paint.Center).Sized(pick[float32](len([]rune(sign)) > 1, 17, 32)))
		}
	}
}

func (t *thumbs) buttonAt(p paint.Point) (engine.Button, bool) {
	for _, key := range t.keys {
		if key.reach.Contains(p) {
			return key.button, true
		}
	}
	return 0, false
}

// appendCommands turns touches into commands. A thumb may rock between left and right without lifting.
func (t *thumbs) appendCommands(dst []input.Command, pointers []input.Pointer) []input.Command {
	for _, p := range pointers {
		b, onKey := t.buttonAt(p.At)
		i := slices.IndexFunc(t.fingers, func(f finger) bool { return f.id == p.ID })
		rocked := i >= 0 && p.Phase == input.Moved && onKey && b != t.fingers[i].button && max(b, t.fingers[i].button) == engine.Right
		if i >= 0 && (p.Phase != input.Moved || rocked) {
			dst = append(dst, input.Command{Action: input.Of(t.fingers[i].button)})
			t.fingers = slices.Delete(t.fingers, i, i+1)
		}
		if onKey && p.Phase == input.Down || rocked {
			dst = append(dst, input.Command{Action: input.Of(b), Down: true})
			t.fingers = append(t.fingers, finger{p.ID, b})
		}
	}
	return dst
}
