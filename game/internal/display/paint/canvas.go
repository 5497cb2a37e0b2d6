// Package paint draws shapes and text as one batch of triangles.
//
// Every picture is computed for the pixel size at which it shows, so the game is sharp at any
// window size and density. It has a typeface of its own, and package font sets what that lacks.
package paint

import (
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/display/font"
)

// Canvas collects a frame. Only Flush touches the GPU, so a frame can be built in a test.
type Canvas struct {
	// Opacity multiplies every colour.
	Opacity float32
	// OnText, if set, is told of each text drawn and the box that it covers.
	OnText func(text string, box Rect)
	// Tips is what Explain has collected in this frame.
	Tips []Tip

	scale    float32 // pixels per layout unit
	bounds   Rect
	clip     Rect // in pixels
	atlas    atlas
	faces    map[faceKey]*face
	fonts    int64 // the version that the phrases were set with
	solid    Sprite
	vertices []ebiten.Vertex
	indices  []uint32
}

// Begin starts a frame of w by h pixels, with scale pixels to a layout unit.
func (c *Canvas) Begin(w, h int, scale float32) {
	if scale != c.scale || c.atlas.full {
		c.atlas.reset()
		c.faces = map[faceKey]*face{}
		block := c.atlas.add(4, 4, func(_, _ float32) (float32, float32) { return 1, 1 })
		c.solid = Sprite{block.x + 2, block.y + 2, 0, 0}
	}
	if now := font.Version(); now != c.fonts {
		c.fonts = now
		for _, f := range c.faces {
			clear(f.phrases)
		}
	}
	c.scale, c.Opacity = scale, 1
	c.bounds = Rect{0, 0, float32(w) / scale, float32(h) / scale}
	c.clip = Rect{0, 0, float32(w), float32(h)}
	c.vertices, c.Tips = c.vertices[:0], c.Tips[:0]
}

// Flush draws the frame.
func (c *Canvas) Flush(screen *ebiten.Image) {
	c.atlas.upload()
	count := len(c.vertices) / 4 * 6
	for len(c.indices) < count {
		v := uint32(len(c.indices) / 6 * 4)
		c.indices = append(c.indices, v, v+1, v+2, v+1, v+3, v+2)
	}
	screen.DrawTriangles32(c.vertices, c.indices[:count], c.atlas.texture, &ebiten.DrawTrianglesOptions{
		ColorScaleMode: ebiten.ColorScaleModePremultipliedAlpha,
		Filter:         ebiten.FilterLinear,
		DisableMipmaps: true,
	})
}

// Bounds is the whole screen.
func (c *Canvas) Bounds() Rect { return c.bounds }

// Pixels is a length in whole pixels.
func (c *Canvas) Pixels(length float32) int { return int(round(length * c.scale)) }

// Snap rounds a length or coordinate to whole pixels.
func (c *Canvas) Snap(v float32) float32 { return round(v*c.scale) / c.scale }

// Floor rounds a length down to whole pixels, but not below one.
func (c *Canvas) Floor(v float32) float32 { return max(float32(int(v*c.scale)), 1) / c.scale }

// Hairline is the width of a fine line: about one unit, and whole pixels.
func (c *Canvas) Hairline() float32 { return max(round(c.scale), 1) / c.scale }

// Clip limits drawing to r, and returns the former limit for a later call to restore.
func (c *Canvas) Clip(r Rect) (former Rect) {
	former = c.toUnits(c.clip)
	c.clip = c.toPixels(r)
	return former
}

// Sprite returns the picture named key, computing it on first use.
func (c *Canvas) Sprite(key Key, w, h int, shade Shader) Sprite {
	sprite, ok := c.atlas.sprites[key]
	if !ok {
		sprite = c.atlas.add(w, h, shade)
		c.atlas.sprites[key] = sprite
	}
	return sprite
}

// Stamp draws a sprite over r, tinted by col.
func (c *Canvas) Stamp(s Sprite, r Rect, col Color) { c.quad(c.toPixels(r), s, col, col) }

func (c *Canvas) toPixels(r Rect) Rect {
	x, y := round(r.X*c.scale), round(r.Y*c.scale)
	return Rect{x, y, round(r.Right()*c.scale) - x, round(r.Bottom()*c.scale) - y}
}

func (c *Canvas) toUnits(p Rect) Rect {
	return Rect{p.X / c.scale, p.Y / c.scale, p.W / c.scale, p.H / c.scale}
}

// quad adds a rectangle given in pixels, shaded from top to bottom.
func (c *Canvas) quad(r Rect, s Sprite, top, bottom Color) {
	if r.W <= 0 || r.H <= 0 {
		return
	}
	if r.X < c.clip.X || r.Y < c.clip.Y || r.Right() > c.clip.Right() || r.Bottom() > c.clip.Bottom() {
		seen := r.Intersect(c.clip)
		if seen.W == 0 || seen.H == 0 {
			return
		}
		s = Sprite{s.x + s.w*(seen.X-r.X)/r.W, s.y + s.h*(seen.Y-r.Y)/r.H, s.w * seen.W / r.W, s.h * seen.H / r.H}
		top, bottom = top.Mix(bottom, (seen.Y-r.Y)/r.H), top.Mix(bottom, (seen.Bottom()-r.Y)/r.H)
		r = seen
	}
	c.vertex(r.X, r.Y, s.x, s.y, top)
	c.vertex(r.Right(), r.Y, s.x+s.w, s.y, top)
	c.vertex(r.X, r.Bottom(), s.x, s.y+s.h, bottom)
	c.vertex(r.Right(), r.Bottom(), s.x+s.w, s.y+s.h, bottom)
}

func (c *Canvas) vertex(x, y, u, v float32, col Color) {
	// Filling the vertex in place spares a copy, in the hottest line of a frame.
	c.vertices = append(c.vertices, ebiten.Vertex{})
	p, a := &c.vertices[len(c.vertices)-1], c.Opacity
	p.DstX, p.DstY, p.SrcX, p.SrcY = x, y, u, v
	p.ColorR, p.ColorG, p.ColorB, p.ColorA = col.R*a, col.G*a, col.B*a, col.A*a
}

func round(v float32) float32 { return float32(math.Floor(float64(v) + 0.5)) }

// Hypot is the length of the vector (x, y).
func Hypot(x, y float32) float32 { return float32(math.Sqrt(float64(x*x + y*y))) }

// Sin is the sine of an angle in radians.
func Sin(angle float32) float32 { return float32(math.Sin(float64(angle))) }
