package paint

// Color is a colour with premultiplied alpha.
type Color struct{ R, G, B, A float32 }

// Hex is the opaque colour 0xRRGGBB.
func Hex(rgb uint32) Color {
	return Color{float32(rgb>>16&0xff) / 255, float32(rgb>>8&0xff) / 255, float32(rgb&0xff) / 255, 1}
}

// Fade multiplies the opacity by a.
func (c Color) Fade(a float32) Color { return Color{c.R * a, c.G * a, c.B * a, c.A * a} }

// Light is c at strength a as light: it adds to what is below and covers nothing.
// That needs no second blend mode, so a frame stays one draw call.
func (c Color) Light(a float32) Color { return Color{c.R * a, c.G * a, c.B * a, 0} }

// Mix moves c the fraction t of the way to d.
func (c Color) Mix(d Color, t float32) Color {
	return Color{c.R + (d.R-c.R)*t, c.G + (d.G-c.G)*t, c.B + (d.B-c.B)*t, c.A + (d.A-c.A)*t}
}
