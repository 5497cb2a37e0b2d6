package ui

import (
	"unicode/utf8"

	"ghostdrop/game/internal/display/paint"
)

// The palette: a night sky, and the pale green of a ghost. The inks have a contrast of at least
// 4.5 to 1 on every surface.
var (
	Night   = paint.Hex(0x090A1C)
	Surface = paint.Hex(0x151735)
	Raised  = paint.Hex(0x252955)
	Edge    = paint.Hex(0x4A509A)
	Ink     = paint.Hex(0xF1F3FF)
	SoftInk = paint.Hex(0xA9B0DE)
	Mint    = paint.Hex(0x8BFFD8)
	Violet  = paint.Hex(0xC9A0FF)
	Gold    = paint.Hex(0xFFD76A)
	Alarm   = paint.Hex(0xFF7A90)
	White   = paint.Hex(0xFFFFFF)
)

// The text styles.
var (
	Heading = paint.Style{Size: 28, Color: Ink, Bold: true}
	Strong  = paint.Style{Size: 17, Color: Ink, Bold: true}
	Body    = paint.Style{Size: 16, Color: Ink}
	Note    = paint.Style{Size: 14, Color: SoftInk}
	Caption = paint.Style{Size: 12, Color: SoftInk, Bold: true, Spacing: 0.12}
)

// Measures that every screen shares.
const (
	RowHeight    = 44 // the least that a thumb hits reliably
	SliderHeight = 52
	SideWidth    = 292 // of a panel beside a playfield
	Gap          = 8
	Margin       = 16
	Radius       = 11
)

// Panel paints a card to put things on.
func Panel(c *paint.Canvas, r paint.Rect) {
	c.RoundGradient(r, Radius+4, Surface.Fade(0.94), Surface.Mix(Night, 0.45).Fade(0.94))
	c.Outline(r, Radius+4, 1, Edge.Fade(0.55))
}

// Keycap paints a key with its label, lit from 0 to 1.
func Keycap(c *paint.Canvas, r paint.Rect, label string, lit float32) {
	c.Round(r.Move(0, 2), 6, Night.Fade(0.7))
	fill, ink := Raised.Mix(Mint, lit/2), Ink
	if lit > 0.5 { // never through a grey on which neither ink can be read
		fill, ink = Mint, Night
	}
	size := keycapStyle.Size
	if utf8.RuneCountInString(label) == 1 {
		size = max(size, r.H/2)
	}
	c.Round(r, 6, fill)
	c.Outline(r, 6, 1, Edge.Mix(Mint, lit))
	c.Text(label, r.Inset(3, 0), keycapStyle.In(ink).Sized(size))
}

var keycapStyle = paint.Style{Size: 13, Bold: true, Align: paint.Center}

// KeycapWidth is the width that Keycap needs.
func KeycapWidth(c *paint.Canvas, label string) float32 {
	return max(c.Width(label, keycapStyle)+14, 26)
}

// Bar paints a track filled to a fraction.
func Bar(c *paint.Canvas, r paint.Rect, fraction float32, col paint.Color) {
	c.Round(r, r.H/2, Edge.Fade(0.4))
	if fraction > 0 {
		r.W = max(r.W*min(fraction, 1), r.H)
		c.Round(r, r.H/2, col)
	}
}
