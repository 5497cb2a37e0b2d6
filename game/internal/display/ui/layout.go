package ui

import (
	"ghostdrop/game/internal/display/paint"
)

// Page paints a screen's heading and its way back, and returns the room below, at most width wide.
// The way back is for pointers only, as keys and pads have their own.
func (u *UI) Page(title string, width float32) (room paint.Rect, leave bool) {
	room = u.Bounds().Inset(Margin, Margin)
	room = room.Middle(width, max(820, room.H*0.85))
	bar := room.CutTop(RowHeight, titleGap)
	leave = u.Back()
	u.ForPointers(func() { leave = u.Button(bar.CutLeft(RowHeight, 14), "←") || leave })
	u.Text(title, bar, Heading)
	return room, leave
}

// Dialog dims the screen and paints a panel in its middle, and returns the room inside.
func (u *UI) Dialog(w, h float32) paint.Rect {
	u.Fill(u.Bounds(), Night.Fade(0.72))
	r := u.Bounds().Inset(10, 10).Middle(w, h)
	u.coverTips(r)
	u.Halo(r, 30, Violet.Light(0.45))
	u.Round(r, Radius+4, Night)
	Panel(u.Canvas, r)
	return r.Inset(20, 20)
}

// Portrait reports whether the screen is taller than wide.
func (u *UI) Portrait() bool { return u.Bounds().H > u.Bounds().W }

// Scale is how many pixels make a layout unit on a screen of w by h pixels with the given density.
func Scale(w, h, density float32) float32 {
	const leastScale = 0.1
	if h > w {
		return max(min(w/390, h/700), leastScale)
	}
	// A phone on its side gets less room rather than text too small to read.
	return max(min(w/1100, h/720), min(0.85*density, w/780, h/430), leastScale)
}

// BesideTitle is a place at the right of a Page's heading, given the room that Page returned.
func BesideTitle(room paint.Rect, width float32) paint.Rect {
	return paint.Rect{X: room.Right() - width, Y: room.Y - titleGap - RowHeight, W: width, H: RowHeight}
}
