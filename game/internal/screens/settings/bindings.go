package settings

import (
	"fmt"
	"math"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/platform/input"
)

// captureTime is how long a slot waits for its control. A pad has no button to spare for cancelling.
const captureTime = 5

// capture is a slot that waits for a key or a button.
type capture struct {
	active bool
	action input.Action
	former []input.Control // the slot's control, if it has one
	focus  int
	left   float32 // seconds
}

func (s *Screen) drawBindings(room paint.Rect, pad bool) {
	u, b, capturing := s.UI, &s.Profile.Bindings, s.capture.active
	if clash := s.describeClash(pad); clash != "" {
		style := ui.Strong.Sized(15).In(ui.Alarm)
		u.Paragraph(clash, room.CutTop(u.ParagraphHeight(clash, room.W, style), ui.Gap), style)
	} else {
		u.Text("Choose a slot, then press what should go in it.", room.CutTop(20, ui.Gap), ui.Note)
	}
	u.List(&s.scroll, room, func(rows *paint.Rect) {
		for action := range input.ActionCount {
			s.drawBinding(rows.CutTop(40, 6), action, pad)
			if pad && action == input.Of(engine.HardDrop) {
				s.toggle(rows, "Hard drop on a diagonal too", &s.Profile.DiagonalDrop)
			}
		}
		if u.Button(rows.CutTop(ui.RowHeight, ui.Gap), ui.Pick(pad, "Reset the gamepad", "Reset the keys")) {
			s.offerUndo("The controls are back to their defaults")
			defaults := input.DefaultBindings()
			for action := range input.ActionCount {
				b[action] = append(b.Of(action, !pad), defaults.Of(action, pad)...)
			}
		}
	})
	if capturing {
		s.drawCapture(pad)
	}
}

func (s *Screen) describeClash(pad bool) string {
	for action := range input.ActionCount {
		for _, c := range s.Profile.Bindings.Of(action, pad) {
			if other, clash := s.Profile.Bindings.Clash(action, c); clash {
				return fmt.Sprintf("%s is on both “%s” and “%s”", s.KeyName(c), action.Label(), other.Label())
			}
			if clashesWithMenus(action, c) {
				return fmt.Sprintf("%s also works the menus, so there it will not be “%s”", s.KeyName(c), action.Label())
			}
		}
	}
	return ""
}

// clashesWithMenus reports whether a control of the menus is on an action that menus offer too.
// Pause may be on one that goes back, since that resumes as well.
func clashesWithMenus(action input.Action, c input.Control) bool {
	return action.InMenus() && ui.InMenus(c) && (action != input.Pause || !ui.GoesBack(c))
}

func (s *Screen) drawBinding(row paint.Rect, action input.Action, pad bool) {
	u, controls := s.UI, s.Profile.Bindings.Of(action, pad)
	u.Text(action.Label(), row.CutLeft(row.W*0.34, 0), ui.Body)
	for slot := range input.PerDevice {
		r, former := row.Column(slot, input.PerDevice, 6), controls[min(slot, len(controls)):min(slot+1, len(controls))]
		t := u.Widget(r)
		u.WidgetBackground(r, t)
		label, style := "+", ui.Strong.Sized(15).At(paint.Center).In(ui.SoftInk)
		for _, c := range former {
			label, style.Color = s.KeyName(c), ui.Ink
			if _, clash := s.Profile.Bindings.Clash(action, c); clash || clashesWithMenus(action, c) {
				label, style.Color = label+" !", ui.Alarm
				u.Round(r, ui.Radius, ui.Alarm.Fade(0.15))
			}
		}
		u.Text(label, r.Inset(4, 0), style)
		if t.Chosen {
			s.capture = capture{active: true, action: action, former: former, focus: u.Focus, left: captureTime}
		}
	}
}

func (s *Screen) drawCapture(pad bool) {
	u, c := s.UI, &s.capture
	u.Devices = ui.PointerOnly
	r := u.Dialog(380, 230)
	u.Text(c.action.Label(), r.CutTop(40, 4), ui.Heading.At(paint.Center))
	buttons := r.CutBottom(ui.RowHeight, 0)
	prompt := fmt.Sprintf("Press a %s (%.0f)", ui.Pick(pad, "button", "key"), math.Ceil(float64(c.left)))
	if len(c.former) > 0 && c.former[0] != escape {
		prompt += "\nPress " + s.KeyName(c.former[0]) + " again to empty the slot."
	}
	u.Paragraph(prompt, r.Inset(0, 10), ui.Body.At(paint.Center).In(ui.SoftInk))

	c.left -= s.Elapsed
	if u.Button(buttons.Column(0, 2, ui.Gap), "Empty the slot") {
		s.bind(nil)
	}
	cancelled := u.Button(buttons.Column(1, 2, ui.Gap), "Cancel") || c.left <= 0 || u.Back()
	for _, press := range s.Input.Presses {
		switch {
		case !press.Down || !c.active:
		case press.Control == escape && (pad || !s.pauseLacksEscape()):
			cancelled = true
		case press.Control.OnPad() == pad:
			s.bind(ui.Pick(slices.Contains(c.former, press.Control), nil, []input.Control{press.Control}))
		}
	}
	c.active = c.active && !cancelled
	if !c.active {
		u.Reset(c.focus)
	}
}

var escape = input.Key(ebiten.KeyEscape)

// pauseLacksEscape reports the one case in which Esc does not cancel: it is the way to give Pause its key back.
func (s *Screen) pauseLacksEscape() bool {
	c := &s.capture
	return c.action == input.Pause && len(c.former) == 0 && !slices.Contains(s.Profile.Bindings[input.Pause], escape)
}

// bind puts one control, or none, in the waiting slot.
func (s *Screen) bind(controls []input.Control) {
	c, b := &s.capture, &s.Profile.Bindings
	for _, former := range c.former {
		b.Remove(c.action, former)
	}
	for _, control := range controls {
		b.Add(c.action, control)
	}
	c.active, s.changed = false, true
}
