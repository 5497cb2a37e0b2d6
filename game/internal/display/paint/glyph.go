package paint

import (
	"math"
	"strconv"
	"strings"

	"ghostdrop/game/internal/display/font"
)

// face is the typeface at one size and weight. Its heights are whole pixels, to keep edges crisp.
type face struct {
	capital, small float32
	pen, gap       float32
	ascii          [128]glyph
	others         map[rune]*glyph
	font           font.Face // for foreign text
	phrases        map[string]*phrase
}

type faceKey struct {
	capital int
	bold    bool
}

type glyph struct {
	ready     bool
	sprite    Sprite
	left, top float32 // of the sprite, from the pen position on the baseline
	advance   float32
}

func newFace(key faceKey) *face {
	capital := float32(key.capital)
	f := &face{capital: capital, small: round(capital * 0.75), others: map[rune]*glyph{}}
	f.font, f.phrases = font.Face{Capital: key.capital, Bold: key.bold}, map[string]*phrase{}
	f.pen, f.gap = max(capital*0.118, 1.1), max(round(capital*0.165), 1)
	if key.bold {
		f.pen = max(capital*0.175, 1.5)
	}
	return f
}

func (f *face) glyph(a *atlas, r rune) *glyph {
	var g *glyph
	if r >= 0 && int(r) < len(f.ascii) {
		g = &f.ascii[r]
	} else {
		g = f.others[r]
	}
	if g == nil {
		g = f.substitute(a, r)
	}
	if !g.ready {
		*g = f.draw(a, r)
	}
	return g
}

// substitute finds the glyph for a rune beyond ASCII. A control character is a space.
func (f *face) substitute(a *atlas, r rune) *glyph {
	if strokes(r) != "" {
		f.others[r] = new(glyph)
		return f.others[r]
	}
	return f.glyph(a, max(lookalikes[r], ' '))
}

func (f *face) draw(a *atlas, r rune) glyph {
	lines := flatten(strokes(r))
	if len(lines) == 0 {
		return glyph{ready: true, advance: round(f.capital * 0.38)}
	}
	var width float32
	for _, l := range lines {
		width = max(width, l[0].X, l[1].X)
	}
	unit := (f.capital - 0.6*f.pen) / gridCapital
	ink := round(width*unit + f.pen)
	if width > 0 {
		unit = (ink - f.pen) / width // both outer stems end on a pixel's edge
	}
	top, bottom := float32(math.Ceil(float64(f.capital*1.2))), float32(math.Ceil(float64(f.capital*0.36)))
	w, h := int(ink)+2, int(top+bottom)
	cover := make([]float32, w*h)
	for _, l := range lines {
		for i := range l {
			l[i] = Point{1 + f.pen/2 + l[i].X*unit, top - f.height(l[i].Y)}
		}
		strokeLine(cover, w, h, l, f.pen/2)
	}
	sprite := a.add(w, h, func(x, y float32) (float32, float32) { return 1, cover[int(y)*w+int(x)] })
	g := glyph{ready: true, sprite: sprite, left: -1, top: -top, advance: ink + f.gap}
	if strings.ContainsRune("AVWYTLvwyrft", r) { // open shapes bring their own space
		snug := round(f.gap * 0.2)
		g.left, g.advance = g.left-snug, g.advance-2*snug
	}
	return g
}

// height maps a grid y to pixels above the baseline, for the middle of the pen.
func (f *face) height(y float32) float32 {
	base, small, capital := f.pen/2, f.small-f.pen/2, f.capital-f.pen/2
	if y <= gridSmall {
		return base + (small-base)*y/gridSmall
	}
	return small + (capital-small)*(y-gridSmall)/(gridCapital-gridSmall)
}

func strokeLine(cover []float32, w, h int, l [2]Point, radius float32) {
	a, b := l[0], l[1]
	dx, dy := b.X-a.X, b.Y-a.Y
	length2 := max(dx*dx+dy*dy, 1e-6)
	for y := max(int(min(a.Y, b.Y)-radius-1), 0); y < min(int(max(a.Y, b.Y)+radius+2), h); y++ {
		for x := max(int(min(a.X, b.X)-radius-1), 0); x < min(int(max(a.X, b.X)+radius+2), w); x++ {
			px, py := float32(x)+0.5-a.X, float32(y)+0.5-a.Y
			t := Clamp01((px*dx + py*dy) / length2)
			cover[y*w+x] = max(cover[y*w+x], radius+0.5-Hypot(px-t*dx, py-t*dy))
		}
	}
}

type corner struct {
	Point
	bend float32
}

// flatten turns a glyph's strokes into straight lines.
func flatten(glyph string) (lines [][2]Point) {
	if glyph == "" {
		return nil
	}
	for stroke := range strings.SplitSeq(glyph, ";") {
		corners := parseStroke(stroke)
		pen := corners[0].Point
		lineTo := func(p Point) {
			lines, pen = append(lines, [2]Point{pen, p}), p
		}
		for i, c := range corners[1:] {
			if c.bend == 0 {
				lineTo(c.Point)
				continue
			}
			from, to := c.toward(corners[i]), c.toward(corners[i+2])
			const steps = 8
			for step := range steps + 1 {
				t := float32(step) / steps
				lineTo(between(between(from, c.Point, t), between(c.Point, to, t), t))
			}
		}
	}
	return lines
}

// toward is where the bend at c ends, on the way to a neighbour. Two bends share their side.
func (c corner) toward(next corner) Point {
	length := Hypot(next.X-c.X, next.Y-c.Y)
	return between(c.Point, next.Point, min(c.bend/length, c.bend/(c.bend+next.bend)))
}

func between(a, b Point, t float32) Point { return Point{a.X + (b.X-a.X)*t, a.Y + (b.Y-a.Y)*t} }

func parseStroke(stroke string) (corners []corner) {
	for field := range strings.FieldsSeq(stroke) {
		var c corner
		switch field[len(field)-1] {
		case 'r':
			c.bend = wideBend
		case 's':
			c.bend = tightBend
		}
		x, y, _ := strings.Cut(strings.TrimRight(field, "rs"), ",")
		c.Point = Point{gridNumber(x), gridNumber(y)}
		corners = append(corners, c)
	}
	return corners
}

func gridNumber(text string) float32 {
	v, err := strconv.ParseFloat(text, 32)
	if err != nil {
		panic("paint: typeface: " + err.Error())
	}
	return float32(v)
}
