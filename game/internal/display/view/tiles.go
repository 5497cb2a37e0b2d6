package view

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
)

// The proportions of a tile, in cells.
const (
	tileGap    = 0.04
	tileRadius = 0.24
)

// outline is a tile's place in its piece, which together make one smooth shape.
type outline struct {
	joins engine.Sides
	solid bool // where two joined sides meet, the corner is filled too, as inside an O
}

// depth is how far inside the piece's edge a point of the tile is. All are in cells.
func (o outline) depth(x, y float32) float32 {
	sideways, upright := o.joins&engine.ToLeft != 0, o.joins&engine.Above != 0
	if x > 0.5 {
		x, sideways = 1-x, o.joins&engine.ToRight != 0
	}
	if y > 0.5 {
		y, upright = 1-y, o.joins&engine.Below != 0
	}
	switch {
	case sideways && upright && o.solid:
		return 1
	case sideways && upright:
		return paint.Hypot(x, y) - tileGap
	case sideways:
		return y - tileGap
	case upright:
		return x - tileGap
	}
	return roundedDepth(x-tileGap, y-tileGap, tileRadius)
}

// roundedDepth is how far inside a round corner a point is, given its distances from the two edges.
func roundedDepth(x, y, radius float32) float32 {
	if x < radius && y < radius {
		return radius - paint.Hypot(radius-x, radius-y)
	}
	return min(x, y)
}

// tileStyle is a way to paint a tile.
type tileStyle uint8

const (
	glass tileStyle = iota // the body of a solid piece
	gloss                  // the light on its upper edges
	flat
	faint   // a thin line and a faint fill
	glowing // a thick line that glows inwards
	dotted
)

// shade is the style's brightness and opacity at a point of a tile. px is the size of a pixel.
func (f tileStyle) shade(o outline, x, y, px float32) (grey, alpha float32) {
	depth := o.depth(x, y)
	inside := func(by float32) float32 { return paint.Clamp01((depth-by)/px + 0.5) }
	line := func(width float32) float32 { return inside(0) - inside(max(width, px)) }
	glow := 1 - paint.Clamp01(depth/0.42)
	facet := paint.Clamp01(roundedDepth(min(x, 1-x)-0.22, min(y, 1-y)-0.22, 0.14)/px + 0.5)
	switch f {
	case glass:
		body := 0.78 + 0.05*glow*glow + facet*(0.26-0.18*y)
		return body + (1-body)*line(0.065), inside(0)
	case gloss:
		upward := paint.Clamp01((o.depth(x+0.01, y+0.02) - depth) / 0.02)
		return 1, line(0.075)*upward*upward + facet*max(0.5-0.65*y, 0)
	case faint:
		return 1, 0.16*inside(0) + 0.84*line(0.055)
	case glowing:
		return 1, line(0.09) + inside(0.09)*(0.16+0.4*glow*glow)
	case dotted:
		dash := func(v float32) float32 { return paint.Clamp01((0.14-abs(abs(v-0.5)-0.25))/px + 0.5) }
		return 1, 0.1*inside(0) + 0.9*line(0.06)*max(dash(x), dash(y))
	}
	return 1, inside(0)
}

// patternDistance is how far a point, from the tile's middle, is from the mark that tells a piece without colour.
func patternDistance(piece int32, x, y float32) float32 {
	stroke := func(dx, dy float32) float32 { // through the middle, from -d to d
		t := min(max((x*dx+y*dy)/(dx*dx+dy*dy), -1), 1)
		return paint.Hypot(x-t*dx, y-t*dy)
	}
	return [...]float32{
		1, stroke(0.2, 0), abs(paint.Hypot(x, y) - 0.17), min(stroke(0.19, 0), stroke(0, 0.19)),
		stroke(0.16, -0.16), stroke(0, 0.2), paint.Hypot(x, y) - 0.08, min(stroke(0.15, 0.15), stroke(0.15, -0.15)), 1,
	}[piece]
}

func abs(v float32) float32 { return max(v, -v) }

func tileSprite(c *paint.Canvas, size int, o outline, f tileStyle) paint.Sprite {
	key := paint.Key{Kind: "tile", A: int32(size), B: int32(o.joins), C: int32(f)}
	if o.solid {
		key.B += 16
	}
	px := 1 / float32(size)
	return c.Sprite(key, size, size, func(x, y float32) (float32, float32) { return f.shade(o, x*px, y*px, px) })
}

func patternSprite(c *paint.Canvas, size int, piece int32) paint.Sprite {
	px := 1 / float32(size)
	return c.Sprite(paint.Key{Kind: "pattern", A: int32(size), B: piece}, size, size, func(x, y float32) (float32, float32) {
		return 1, (0.055-patternDistance(piece, x*px-0.5, y*px-0.5))/px + 0.5
	})
}
