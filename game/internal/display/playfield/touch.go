package playfield

import (
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/profile"
)

// TouchButtons is the buttons on a touch screen: moving under one thumb, turning and dropping under the other.
type TouchButtons struct {
	Named bool // each button says what it does, for a newcomer

	targets []touchTarget // as last drawn
	fingers []finger
}

type touchTarget struct {
	button engine.Button
	area   paint.Rect // larger than it looks, so that the gaps count too
}

type finger struct {
	id     int
	button engine.Button
}

// TouchRoom is the places of the two groups of buttons.
type TouchRoom struct{ moving, turning paint.Rect }

// CutTouchRoom takes them out of room, in the size and for the hand that the player chose.
func CutTouchRoom(room *paint.Rect, portrait bool, s *profile.Settings) TouchRoom {
	scale := ui.Pick[float32](s.TouchSize == profile.SmallButtons, 0.82, 1) * ui.Pick[float32](s.TouchSize == profile.LargeButtons, 1.25, 1)
	var left, right paint.Rect
	if portrait {
		both := room.CutBottom(min(max(room.H*0.21, 144), 190)*scale, 6).Inset(4, 0).Move(0, -10)
		width := min(min(both.W/2-9, 230)*scale, both.W/2-4)
		left, right = both.CutLeft(width, 0), both.CutRight(width, 0)
	} else {
		width := min(min(room.W*0.23, 230)*scale, room.W*0.26)
		left, right = room.CutLeft(width, 4), room.CutRight(width, 4)
		left, right = left.CutBottom(190*scale, 0).Inset(8, 6), right.CutBottom(190*scale, 0).Inset(8, 6)
	}
	if s.TouchHand == profile.LeftHand {
		return TouchRoom{moving: right, turning: left}
	}
	return TouchRoom{moving: left, turning: right}
}

// Hide takes the buttons away until they are next drawn.
func (t *TouchButtons) Hide() { t.targets = t.targets[:0] }

// Draw paints the two groups of buttons. Those that f holds down are lit; it may be nil.
func (t *TouchButtons) Draw(c *paint.Canvas, room TouchRoom, f *Playfield) {
	t.Hide()
	for group, buttons := range [2][4]engine.Button{
		{engine.Hold, engine.SoftDrop, engine.Left, engine.Right},
		{engine.HalfTurn, engine.HardDrop, engine.Counterclockwise, engine.Clockwise},
	} {
		if room.turning.X < room.moving.X { // a mirror image, but left stays left
			buttons[0], buttons[1] = buttons[1], buttons[0]
		}
		lower := ui.Pick(group == 0, room.moving, room.turning)
		upper := lower.CutTop(lower.H*0.41, ui.Gap)
		for i, b := range buttons {
			r := ui.Pick(i < 2, upper, lower).Column(i%2, 2, ui.Gap)
			t.targets = append(t.targets, touchTarget{b, r.Inset(-ui.Gap/2, -ui.Gap/2)})
			c.ExplainNothing(t.Area(b)) // or a thumb at its edge would call up the tip of a meter beside it
			lit, accent := float32(0), ui.Pick(b == engine.HardDrop, ui.Mint, ui.Ink)
			if f != nil {
				lit = f.Effects.Lit(f.Game, b)
			}
			c.RoundGradient(r, 16, ui.Raised.Fade(0.8).Mix(ui.Mint, 0.5*lit), ui.Surface.Fade(0.8).Mix(ui.Mint, 0.3*lit))
			c.Outline(r, 16, 1, ui.Pick(b == engine.HardDrop, ui.Mint.Fade(0.7), ui.Edge))
			if t.Named && b != engine.Hold {
				c.Text(input.Of(b).Label(), r.CutBottom(22, -10), ui.Note.Sized(12).At(paint.Center))
			}
			sign := coach.ButtonSign(b)
			c.Text(sign, r, ui.Strong.In(accent).At(paint.Center).Sized(ui.Pick[float32](len([]rune(sign)) > 1, 17, 32)))
		}
	}
}

// Area is where a button can be touched. It is empty while the button is hidden.
func (t *TouchButtons) Area(b engine.Button) paint.Rect {
	for _, target := range t.targets {
		if target.button == b {
			return target.area
		}
	}
	return paint.Rect{}
}

func (t *TouchButtons) buttonAt(p paint.Point) (engine.Button, bool) {
	for _, target := range t.targets {
		if target.area.Contains(p) {
			return target.button, true
		}
	}
	return 0, false
}

// AppendCommands turns touches into commands. A thumb may slide between left and right without lifting.
func (t *TouchButtons) AppendCommands(dst []input.Command, pointers []input.Pointer) []input.Command {
	for _, p := range pointers {
		b, onButton := t.buttonAt(p.At)
		i := slices.IndexFunc(t.fingers, func(f finger) bool { return f.id == p.ID })
		slid := i >= 0 && p.Phase == input.Moved && onButton && b != t.fingers[i].button && max(b, t.fingers[i].button) == engine.Right
		if i >= 0 && (p.Phase != input.Moved || slid) {
			dst = append(dst, input.Command{Action: input.Of(t.fingers[i].button), Age: p.Age})
			t.fingers = slices.Delete(t.fingers, i, i+1)
		}
		if onButton && p.Phase == input.Down || slid {
			dst = append(dst, input.Command{Action: input.Of(b), Down: true, Age: p.Age})
			t.fingers = append(t.fingers, finger{p.ID, b})
		}
	}
	return dst
}
