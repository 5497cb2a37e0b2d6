package ui

import (
	"cmp"
	"math"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/platform/input"
)

// WidgetBackground paints the background of a widget.
func (u *UI) WidgetBackground(r paint.Rect, t Interaction) {
	fill := Raised.Fade(0.72)
	if t.Lit || t.Held {
		fill = Raised.Mix(Edge, 0.3)
	}
	u.RoundGradient(r, Radius, fill, fill.Mix(Surface, 0.35))
	if t.Lit {
		u.Outline(r, Radius, 2, Mint)
	} else {
		u.Outline(r, Radius, 1, Edge.Fade(0.6))
	}
}

// Button reports whether it was chosen.
func (u *UI) Button(r paint.Rect, label string) bool { return u.Option(r, label, false) }

// Option is a button that can stand for the present choice.
func (u *UI) Option(r paint.Rect, label string, on bool) bool {
	t := u.Widget(r)
	u.WidgetBackground(r, t)
	style := Strong.At(paint.Center).Sized(min(Strong.Size, r.H*0.42))
	if on {
		u.Round(r, Radius, Mint.Fade(0.16))
		u.Outline(r, Radius, 1, Mint.Fade(0.6))
		style.Color = Mint
	}
	u.Text(label, r.Inset(6, 0), style)
	return t.Chosen
}

// ButtonIf is a Button that is greyed out, and cannot be chosen, unless it is enabled.
func (u *UI) ButtonIf(enabled bool, r paint.Rect, label string) bool {
	if enabled {
		return u.Button(r, label)
	}
	former, chose := u.Opacity, u.Chose
	u.Opacity *= 0.45
	u.Button(r, label)
	u.Opacity, u.Chose = former, chose
	return false
}

// Primary is the button that a screen is for.
func (u *UI) Primary(r paint.Rect, label string) bool {
	t := u.Widget(r)
	fill := Mint.Mix(Night, 0.14)
	if t.Lit || t.Held {
		fill = Mint.Mix(White, 0.2)
		u.Halo(r, 14, Mint.Light(0.9))
	}
	u.RoundGradient(r, Radius, fill, fill.Mix(paint.Hex(0x2CC3C9), 0.6))
	if t.Lit {
		u.Outline(r, Radius, 2, White)
	}
	u.Text(label, r.Inset(6, 0), Strong.In(Night).At(paint.Center).Sized(max(min(Strong.Size, r.H*0.42), r.H*0.36)))
	return t.Chosen
}

// Toggle flips a switch, and reports whether it did.
func (u *UI) Toggle(r paint.Rect, label string, on *bool) bool {
	t := u.Widget(r)
	if t.Chosen {
		*on = !*on
	}
	u.WidgetBackground(r, t)
	r = r.Inset(14, 0)
	track := r.CutRight(40, Gap).Middle(40, 22)
	knob, fill, ink := paint.Rect{X: track.X + 3, Y: track.Y + 3, W: 16, H: 16}, Night, SoftInk
	if *on {
		knob, fill, ink = knob.Move(18, 0), Mint, Night
	}
	u.Round(track, 11, fill)
	u.Round(knob, 8, ink)
	u.Text(label, r, Body)
	return t.Chosen
}

// Stepper shows one of several values, and reports a step to the previous or the next as -1 or 1.
func (u *UI) Stepper(r paint.Rect, label, value string) int {
	t := u.Widget(r)
	return cmp.Or(u.stepper(r, t, label, value), u.Sideways(t))
}

// Cycler is a Stepper that has neighbours in its row: left and right lead to them, and Enter steps on.
func (u *UI) Cycler(r paint.Rect, label, value string) int {
	return u.stepper(r, u.Widget(r), label, value)
}

func (u *UI) stepper(r paint.Rect, t Interaction, label, value string) (step int) {
	u.WidgetBackground(r, t)
	r = r.Inset(2, 0)
	if label != "" {
		r.CutLeft(12, 0)
		u.Text(label, r.CutLeft(max(min(u.Width(label, Body)+4, r.W*0.5), r.W-220), 0), Body)
	}
	if t.Chosen {
		step = 1
		if t.Clicked && t.At.X < r.Center().X && t.At.X > r.X-12 {
			step = -1
		}
	}
	arrows := Strong.In(Mint).At(paint.Center)
	u.Text("‹", r.CutLeft(28, 0), arrows)
	u.Text("›", r.CutRight(28, 0), arrows)
	u.Text(value, r, Strong.At(paint.Center).Sized(16))
	return step
}

// Range is the values that a slider can take.
type Range struct{ Min, Max, Step float64 }

// SliderWords is what a slider says: its name, its value as the player should read it, and a sentence on
// what it does.
type SliderWords struct{ Label, Shown, About string }

// Slider sets a number, and reports whether it did.
func (u *UI) Slider(r paint.Rect, d SliderWords, value *float64, limits Range) bool {
	t := u.Widget(r)
	u.WidgetBackground(r, t)
	u.Explain(r, d.About)
	r = r.Inset(14, 4)
	track := r.CutBottom(r.H*0.4, 0).Middle(r.W, 4)
	onName := u.Device == input.Touch && t.At.Y < r.Center().Y+Gap
	if onName && !u.draggedSideways() { // a finger cannot hover, so a tap there asks what it means
		t.Clicked, t.Held = false, false
	}
	figure := Strong.Sized(15).In(Mint).At(paint.Right)
	u.Text(d.Shown, r.CutRight(u.Width(d.Shown, figure)+2, Gap), figure)
	u.Text(d.Label, r, Body.Sized(15))
	return u.Slide(track, t, value, limits)
}

func (u *UI) draggedSideways() bool { return abs(u.pointer.at.X-u.pointer.from.X) > dragSlop/2 }

// Slide is the track and knob of a slider, for a widget with a look of its own.
func (u *UI) Slide(track paint.Rect, t Interaction, value *float64, limits Range) bool {
	former, span := *value, limits.Max-limits.Min
	wanted, step := *value, u.Sideways(t)
	// A finger may be starting to scroll, so it moves the knob only once it goes sideways or lifts.
	dragged := t.Clicked || t.Held && (u.viewport == nil || u.draggedSideways())
	if dragged {
		wanted = limits.Min + span*float64((t.At.X-track.X)/track.W)
	}
	if dragged || step != 0 {
		*value = min(max((math.Round(wanted/limits.Step)+float64(step))*limits.Step, limits.Min), limits.Max)
	}
	place := func(v float64) float32 {
		return track.X + track.W*paint.Clamp01(float32((v-limits.Min)/max(span, 1e-9)))
	}
	zero, x := place(0), place(*value)
	u.Round(track, 2, Night)
	u.Round(paint.Rect{X: min(zero, x), Y: track.Y, W: max(x-zero, zero-x), H: track.H}, 2, Mint.Fade(0.85))
	u.Round(paint.Rect{X: x - 6, Y: track.Center().Y - 6, W: 12, H: 12}, 6, Ink)
	return *value != former
}

const titleGap = 14
