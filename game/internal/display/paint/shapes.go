package paint

// Fill paints a plain rectangle.
func (c *Canvas) Fill(r Rect, col Color) { c.quad(c.toPixels(r), c.solid, col, col) }

// Gradient paints a rectangle shaded from top to bottom.
func (c *Canvas) Gradient(r Rect, top, bottom Color) { c.quad(c.toPixels(r), c.solid, top, bottom) }

// Mesh paints a rectangle with a colour at each corner, in reading order. It ignores the clip.
func (c *Canvas) Mesh(r Rect, corners [4]Color) {
	p := c.toPixels(r)
	for i, col := range corners {
		c.vertex(p.X+p.W*float32(i&1), p.Y+p.H*float32(i>>1), c.solid.x, c.solid.y, col)
	}
}

// Round paints a rectangle with round corners.
func (c *Canvas) Round(r Rect, radius float32, col Color) { c.RoundGradient(r, radius, col, col) }

// RoundGradient paints a rectangle with round corners, shaded from top to bottom.
func (c *Canvas) RoundGradient(r Rect, radius float32, top, bottom Color) {
	p := c.toPixels(r)
	n := c.cornerPixels(p, radius)
	c.stretch(p, c.ring(n, n+2), top, bottom, true)
}

// Outline paints the border of a rectangle with round corners, inside r.
func (c *Canvas) Outline(r Rect, radius, width float32, col Color) {
	p := c.toPixels(r)
	c.stretch(p, c.ring(c.cornerPixels(p, radius), max(c.Pixels(width), 1)), col, col, false)
}

// Halo paints a soft rim that reaches blur beyond r and fades as far into it. The middle is left
// alone, which spares a slow GPU most of the pixels.
func (c *Canvas) Halo(r Rect, blur float32, col Color) {
	n := max(c.Pixels(2*blur), 2)
	sprite := c.Sprite(Key{Kind: "halo", A: int32(n)}, 2*n+2, 2*n+2, func(x, y float32) (float32, float32) {
		t := Clamp01(1 - fromMiddle(x, y, n)/float32(n))
		return 1, t * t * t
	})
	c.stretch(c.toPixels(r.Inset(-blur, -blur)), sprite, col, col, false)
}

// Glow paints a soft ellipse that fills r.
func (c *Canvas) Glow(r Rect, col Color) {
	const n = 64
	sprite := c.Sprite(Key{Kind: "glow"}, 2*n, 2*n, func(x, y float32) (float32, float32) {
		t := Clamp01(1 - Hypot(x-n, y-n)/n)
		return 1, t * t * (3 - 2*t) * t
	})
	c.quad(Rect{r.X * c.scale, r.Y * c.scale, r.W * c.scale, r.H * c.scale}, sprite, col, col)
}

// Dot paints a small ellipse that fills r. It is not snapped to pixels, so it moves smoothly.
func (c *Canvas) Dot(r Rect, col Color) {
	n := 3
	for float32(n) < r.W*c.scale/2 && n < 48 {
		n *= 2
	}
	radius := float32(n)
	sprite := c.Sprite(Key{Kind: "dot", A: int32(n)}, 2*n, 2*n, func(x, y float32) (float32, float32) {
		return 1, radius - Hypot(x-radius, y-radius) + 0.2
	})
	c.quad(Rect{r.X * c.scale, r.Y * c.scale, r.W * c.scale, r.H * c.scale}, sprite, col, col)
}

// Line paints a line with soft edges. It ignores the clip.
func (c *Canvas) Line(a, b Point, width float32, col Color) {
	length := Hypot(b.X-a.X, b.Y-a.Y)
	if length == 0 {
		return
	}
	n := max(c.Pixels(width), 1)
	s := c.Sprite(Key{Kind: "line", A: int32(n)}, 2, n, func(_, _ float32) (float32, float32) { return 1, 1 })
	half := float32(n)/2 + 0.5
	nx, ny := (a.Y-b.Y)/length*half, (b.X-a.X)/length*half
	for _, p := range [2]Point{a, b} {
		c.vertex(p.X*c.scale+nx, p.Y*c.scale+ny, s.x+1, s.y-0.5, col)
		c.vertex(p.X*c.scale-nx, p.Y*c.scale-ny, s.x+1, s.y+s.h+0.5, col)
	}
}

func (c *Canvas) cornerPixels(p Rect, radius float32) int {
	return max(min(c.Pixels(radius), int(p.W/2), int(p.H/2)), 1)
}

// ring is a circle of the given radius and line width, with two pixels in the middle to stretch.
func (c *Canvas) ring(radius, width int) Sprite {
	return c.Sprite(Key{Kind: "ring", A: int32(radius), B: int32(width)}, 2*radius+2, 2*radius+2, func(x, y float32) (float32, float32) {
		depth := float32(radius) - fromMiddle(x, y, radius)
		return 1, Clamp01(depth+0.5) - Clamp01(depth-float32(width)+0.5)
	})
}

// fromMiddle is the distance from the two-pixel middle of a stretchable sprite with corners of n pixels.
func fromMiddle(x, y float32, n int) float32 {
	mid := float32(n + 1)
	return Hypot(max(x-mid-1, mid-1-x, 0), max(y-mid-1, mid-1-y, 0))
}

// stretch draws a sprite in nine parts: the corners keep their size, and its middle fills the rest.
func (c *Canvas) stretch(p Rect, s Sprite, top, bottom Color, middle bool) {
	if p.W <= 0 || p.H <= 0 {
		return
	}
	n := s.w/2 - 1
	cw, ch := min(n, p.W/2), min(n, p.H/2)
	xs, ys := [4]float32{0, cw, p.W - cw, p.W}, [4]float32{0, ch, p.H - ch, p.H}
	from, across, down := [3]float32{0, n + 1, s.w - cw}, [3]float32{cw, 0, cw}, [3]float32{ch, 0, ch}
	for j := range 3 {
		v := [3]float32{0, n + 1, s.h - ch}[j]
		upper, lower := top.Mix(bottom, ys[j]/p.H), top.Mix(bottom, ys[j+1]/p.H)
		for i := range 3 {
			if middle || i != 1 || j != 1 {
				part := Rect{p.X + xs[i], p.Y + ys[j], xs[i+1] - xs[i], ys[j+1] - ys[j]}
				c.quad(part, Sprite{s.x + from[i], s.y + v, across[i], down[j]}, upper, lower)
			}
		}
	}
}
