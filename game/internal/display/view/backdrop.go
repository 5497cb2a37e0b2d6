package view

import (
	"math"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/rules"
)

// Backdrop paints the night behind everything: a slow aurora, rising specks and drifting pieces.
// danger, from 0 to 1, turns it red.
func Backdrop(c *paint.Canvas, look Look, seconds float64, danger float32) {
	if look.ReducedMotion {
		seconds = 0
	}
	aurora(c, seconds, danger)
	screen := c.Bounds()
	for i := range 44 {
		size := 1.5 + 2.5*scatter(i, 1)*scatter(i, 2)
		x := screen.W*scatter(i, 3) + 14*wave(seconds, 0.3, i)
		y := screen.H * rise(seconds, 0.004+0.012*scatter(i, 1), scatter(i, 4))
		c.Dot(paint.Rect{X: x, Y: y, W: size, H: size}, ui.Mint.Mix(ui.Violet, scatter(i, 5)).Light(0.3+0.2*wave(seconds, 0.9, i)))
	}
	for i := range 7 {
		w := Field{Cell: c.Floor(26 + 14*float32(i%2)), c: c}
		w.X, w.Y = c.Snap(screen.W*(float32(i)+0.2+0.6*scatter(i, 6))/7), (screen.H+320)*rise(seconds, 0.005+0.004*scatter(i, 7), scatter(i, 8))-160
		w.drift(ShapeOf(rules.Placement{Piece: rules.Piece(1 + i*3%7), Facing: rules.Facing(i % 4)}))
	}
}

func (w *Field) drift(s Shape) { w.trace(s, faint, ui.Violet.Light(0.055)) }

// aurora is a mesh of coloured corners, which covers the screen in one cheap pass.
func aurora(c *paint.Canvas, seconds float64, danger float32) {
	const across, down = 16, 12
	lights := [...]struct {
		x, y, reach float32
		color       paint.Color
	}{
		{0.12 + 0.08*wave(seconds, 0.11, 0), 0.08, 0.75, paint.Hex(0x2B1B66)},
		{0.92, 0.85 + 0.1*wave(seconds, 0.09, 1), 0.7, paint.Hex(0x04404E)},
		{0.45 + 0.25*wave(seconds, 0.06, 2), 1.15, 0.6, paint.Hex(0x1B1450)},
	}
	var corners [down + 1][across + 1]paint.Color
	for y := range corners {
		for x := range corners[y] {
			col := ui.Night
			for _, l := range lights {
				t := paint.Clamp01(1 - paint.Hypot(float32(x)/across-l.x, float32(y)/down-l.y)/l.reach)
				light := l.color.Mix(paint.Hex(0x520F2A), danger*0.8).Light(t * t * (3 - 2*t) * 0.85)
				col.R, col.G, col.B = col.R+light.R, col.G+light.G, col.B+light.B
			}
			corners[y][x] = col
		}
	}
	for y := range down {
		for x := range across {
			c.Mesh(c.Bounds().Row(y, down, 0).Column(x, across, 0), [4]paint.Color{corners[y][x], corners[y][x+1], corners[y+1][x], corners[y+1][x+1]})
		}
	}
}

// scatter is a fixed number from 0 to 1 that looks random.
func scatter(i, salt int) float32 {
	h := uint32(i+1)*0x9E3779B1 ^ uint32(salt)*0x85EBCA77
	h = (h ^ h>>15) * 0x2C1B3C6D
	return float32((h^h>>13)&0xFFFF) / 0x10000
}

func wave(seconds, speed float64, i int) float32 {
	return float32(math.Sin(seconds*speed + float64(i)*2.4))
}

// rise runs from 1 down to 0, and starts again.
func rise(seconds float64, speed, start float32) float32 {
	_, fraction := math.Modf(seconds*float64(speed) + float64(start))
	return 1 - float32(fraction)
}

// Logo paints the game's name beside its ghost, filling the width of r.
func Logo(c *paint.Canvas, look Look, r paint.Rect, seconds float64) {
	style := paint.Style{Size: r.W * 0.142, Color: ui.Ink, Bold: true}
	mascot := r.CutLeft(r.W*0.2, r.W*0.045)
	if !look.ReducedMotion {
		mascot.Y += 3 * wave(seconds, 1.7, 0)
	}
	w := NewField(c, look, mascot, 3, 2)
	w.Ghost(rules.Placement{Piece: rules.T, Facing: rules.South, X: 1, Y: 1}, ui.Mint, rules.Placement{X: 9}, float32(math.Mod(seconds, 3600)))
	c.Text("ghost", r.CutLeft(c.Width("ghost", style)+1, style.Size*0.09), style)
	c.Text("drop", r, style.In(ui.Mint))
}
