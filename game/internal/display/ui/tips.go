package ui

import (
	"slices"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/platform/input"
)

// How long, in seconds, the mouse or the focus rests on something before its tip shows, and how
// long a tapped one stays.
const (
	hoverDelay = 0.3
	focusDelay = 0.9
	tappedTime = 6
)

// tips is the state of the one tip that may be showing. The sentences come from Canvas.Explain.
type tips struct {
	text      string
	age       float32 // seconds for which it has been the one pointed at
	tapped    bool    // the last touch was a tap
	navigated bool    // keys have moved the focus on this screen
}

// pointedTip is what the player is asking about, and for how long they must before it shows.
func (u *UI) pointedTip() (tip paint.Tip, delay float32) {
	p, at := &u.pointer, u.pointer.at
	switch {
	case u.Device == input.Touch:
		if p.pressed || p.released {
			u.tips.tapped, u.tips.age = p.released && !p.scrolled, 0
		}
		if !u.tips.tapped {
			return tip, 0
		}
	case u.pointing && !p.down:
		delay = hoverDelay
	case !u.pointing && u.tips.navigated && u.Focus < len(u.targets):
		at, delay = u.targets[u.Focus].Center(), focusDelay
	default:
		return tip, 0
	}
	for _, tip := range slices.Backward(u.Tips) {
		if tip.Area.Contains(at) {
			return tip, delay
		}
	}
	u.tips.tapped = false // or whatever next appears there would explain itself unasked
	return tip, 0
}

// drawTip paints the pointed tip under the thing that it explains, or else over it.
func (u *UI) drawTip() {
	const widest, padX, padY, gap = 300, 12, 8, 6
	tip, delay := u.pointedTip()
	if tip.Text != u.tips.text {
		u.tips.text, u.tips.age = tip.Text, 0
	}
	u.tips.age += u.elapsed
	if tip.Text == "" || u.tips.age < delay || u.Device == input.Touch && u.tips.age > tappedTime {
		return
	}
	room, style, near := u.Bounds().Inset(gap, gap), Body.Sized(14), tip.Area
	if near.H > room.H/3 { // a tall meter has no room at either end
		near.Y, near.H = min(max(u.pointer.at.Y-Margin, near.Y), near.Bottom()), 2*Margin
	}
	width := min(u.Width(tip.Text, style)+2, widest, room.W-2*padX)
	box := paint.Rect{W: width + 2*padX, H: u.ParagraphHeight(tip.Text, width, style) + 2*padY}
	box.X = max(min(near.Center().X-box.W/2, room.Right()-box.W), room.X)
	box.Y = near.Bottom() + gap
	above := near.Y - gap - box.H
	// A finger hides what is under it.
	if box.Bottom() > room.Bottom() || u.Device == input.Touch && above >= room.Y {
		box.Y = max(above, room.Y)
	}
	u.Halo(box, 10, Night)
	u.Round(box, 8, Raised.Mix(Night, 0.3))
	u.Outline(box, 8, 1, Violet)
	u.Paragraph(tip.Text, box.Inset(padX, padY), style)
}

// coverTips drops the tips of what a panel hides.
func (u *UI) coverTips(panel paint.Rect) {
	u.Tips = slices.DeleteFunc(u.Tips, func(t paint.Tip) bool {
		both := t.Area.Intersect(panel)
		return both.W > 0 && both.H > 0
	})
}
