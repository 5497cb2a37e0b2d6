package paint

// Point is a position in layout units, with y growing downwards.
type Point struct{ X, Y float32 }

// Rect is a rectangle in layout units.
type Rect struct{ X, Y, W, H float32 }

// Right is the x of the right edge.
func (r Rect) Right() float32 { return r.X + r.W }

// Bottom is the y of the bottom edge.
func (r Rect) Bottom() float32 { return r.Y + r.H }

// Center is the middle of r.
func (r Rect) Center() Point { return Point{r.X + r.W/2, r.Y + r.H/2} }

// Contains reports whether p is inside r.
func (r Rect) Contains(p Point) bool {
	return p.X >= r.X && p.X < r.Right() && p.Y >= r.Y && p.Y < r.Bottom()
}

// Inset shrinks r by dx at the sides and dy at the top and bottom.
func (r Rect) Inset(dx, dy float32) Rect { return Rect{r.X + dx, r.Y + dy, r.W - 2*dx, r.H - 2*dy} }

// Move shifts r.
func (r Rect) Move(dx, dy float32) Rect { return Rect{r.X + dx, r.Y + dy, r.W, r.H} }

// Middle is a rectangle of at most w by h, centred in r.
func (r Rect) Middle(w, h float32) Rect {
	return r.Inset(max(r.W-w, 0)/2, max(r.H-h, 0)/2)
}

// Intersect is the part of r inside s, and has no area if they do not meet.
func (r Rect) Intersect(s Rect) Rect {
	x, y := max(r.X, s.X), max(r.Y, s.Y)
	return Rect{x, y, max(min(r.Right(), s.Right())-x, 0), max(min(r.Bottom(), s.Bottom())-y, 0)}
}

// Column is the i-th of n equal columns with gap between them.
func (r Rect) Column(i, n int, gap float32) Rect {
	w := (r.W - gap*float32(n-1)) / float32(n)
	return Rect{r.X + float32(i)*(w+gap), r.Y, w, r.H}
}

// Row is the i-th of n equal rows with gap between them.
func (r Rect) Row(i, n int, gap float32) Rect {
	h := (r.H - gap*float32(n-1)) / float32(n)
	return Rect{r.X, r.Y + float32(i)*(h+gap), r.W, h}
}

// CutTop removes a strip and a gap from the top of r, and returns the strip.
func (r *Rect) CutTop(h, gap float32) Rect {
	strip := Rect{r.X, r.Y, r.W, h}
	r.Y, r.H = r.Y+h+gap, r.H-h-gap
	return strip
}

// CutBottom removes a strip and a gap from the bottom of r, and returns the strip.
func (r *Rect) CutBottom(h, gap float32) Rect {
	strip := Rect{r.X, r.Bottom() - h, r.W, h}
	r.H -= h + gap
	return strip
}

// CutLeft removes a strip and a gap from the left of r, and returns the strip.
func (r *Rect) CutLeft(w, gap float32) Rect {
	strip := Rect{r.X, r.Y, w, r.H}
	r.X, r.W = r.X+w+gap, r.W-w-gap
	return strip
}

// CutRight removes a strip and a gap from the right of r, and returns the strip.
func (r *Rect) CutRight(w, gap float32) Rect {
	strip := Rect{r.Right() - w, r.Y, w, r.H}
	r.W -= w + gap
	return strip
}

// Clamp01 limits v to the range 0 to 1.
func Clamp01(v float32) float32 { return min(max(v, 0), 1) }

// EaseOut maps progress t to a motion that starts fast and settles.
func EaseOut(t float32) float32 {
	left := 1 - Clamp01(t)
	return 1 - left*left*left
}
