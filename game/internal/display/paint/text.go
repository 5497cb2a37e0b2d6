package paint

import (
	"strings"
	"unicode/utf8"
)

// Align says where in its box a text stands.
type Align uint8

// The alignments.
const (
	Left Align = iota
	Center
	Right
)

// Style is the look of a text.
type Style struct {
	Size    float32 // the em; capitals are 0.7 of it
	Color   Color
	Bold    bool
	Spacing float32 // added between letters, in ems
	Align   Align
}

// In returns s in another colour.
func (s Style) In(c Color) Style { s.Color = c; return s }

// At returns s with another alignment.
func (s Style) At(a Align) Style { s.Align = a; return s }

// Sized returns s at another size.
func (s Style) Sized(size float32) Style { s.Size = size; return s }

// LineHeight is the distance between the lines of a paragraph.
func (s Style) LineHeight() float32 { return s.Size * 1.4 }

// run is a style resolved to pixels.
type run struct {
	face    *face
	spacing float32
}

func (c *Canvas) resolve(s Style) run {
	key := faceKey{max(c.Pixels(s.Size*0.7), 5), s.Bold}
	f := c.faces[key]
	if f == nil {
		f = newFace(key)
		c.faces[key] = f
	}
	return run{f, round(s.Spacing * s.Size * c.scale)}
}

// advanceOf is how far foreign text moves the pen. A font's letters have their space on both sides, and ours after them.
func (r run) advanceOf(foreign string) float32 {
	return round(r.face.phrase(foreign).advance) + r.spacing + round(r.face.gap/2)
}

func (c *Canvas) measure(text string, r run) float32 {
	var width float32
	for text != "" {
		own, foreign, rest := cutForeign(text)
		for _, letter := range own {
			width += r.face.glyph(&c.atlas, letter).advance + r.spacing
		}
		if foreign != "" {
			width += r.advanceOf(foreign)
		}
		text = rest
	}
	return max(width-r.spacing-r.face.gap, 0)
}

// Width is how wide a text is.
func (c *Canvas) Width(text string, s Style) float32 { return c.measure(text, c.resolve(s)) / c.scale }

// Text draws one line in the middle of box's height. A text that is too wide is set smaller, down
// to 60%, and then cut short, so it never leaves its box.
func (c *Canvas) Text(text string, box Rect, s Style) {
	p := c.toPixels(box)
	r := c.resolve(s)
	width := c.measure(text, r)
	for smallest := s.Size * 0.6; width > p.W+1 && s.Size*0.9 >= smallest; {
		s.Size *= 0.9
		r = c.resolve(s)
		width = c.measure(text, r)
	}
	if width > p.W+1 {
		text = text[:c.fitting(text, r, p.W-c.measure("…", r)-r.face.gap)]
		for text != "" && c.measure(text+"…", r) > p.W+1 { // foreign letters may take more room together
			text = text[:runeStart(text, len(text)*15/16)]
		}
		text += "…"
		width = c.measure(text, r)
	}
	x := p.X + round((p.W-width)*float32(s.Align)/2)
	baseline := p.Y + round((p.H+r.face.capital)/2)
	if c.OnText != nil && text != "" {
		if ink := (Rect{x, baseline - r.face.capital, width, r.face.capital}); c.clip.Contains(ink.Center()) {
			c.OnText(text, c.toUnits(ink))
		}
	}
	stamp := func(g *glyph) {
		c.quad(Rect{x + g.left, baseline + g.top, g.sprite.w, g.sprite.h}, g.sprite, s.Color, s.Color)
	}
	for text != "" {
		own, foreign, rest := cutForeign(text)
		for _, letter := range own {
			g := r.face.glyph(&c.atlas, letter)
			stamp(g)
			x += g.advance + r.spacing
		}
		if foreign != "" {
			for _, strip := range r.face.strips(&c.atlas, foreign) {
				stamp(&strip)
			}
			x += r.advanceOf(foreign)
		}
		text = rest
	}
}

// fitting is how many bytes of text fit in width pixels. Foreign letters are measured one by one,
// which is near enough, so that only the lines that are drawn need shaping.
func (c *Canvas) fitting(text string, r run, width float32) (fits int) {
	// No line has more bytes, and a paragraph would otherwise search all its text for each line.
	if most := 64 + int(8*max(width, 0)/r.face.capital); most < len(text) {
		text = text[:runeStart(text, most)]
	}
	for rest := text; rest != ""; {
		own, foreign, after := cutForeign(rest)
		for i, letter := range own {
			width -= r.face.glyph(&c.atlas, letter).advance + r.spacing
			if width < -r.face.gap {
				return fits + i
			}
		}
		fits += len(own)
		for i := 0; i < len(foreign); {
			_, size := utf8.DecodeRuneInString(foreign[i:])
			width -= r.face.letterWidth(foreign[i : i+size])
			if width < 0 {
				return clusterStart(text, fits+i)
			}
			i += size
		}
		fits, rest = fits+len(foreign), after
	}
	return fits
}

// runeStart moves a place in a text back to the start of its rune.
func runeStart(text string, at int) int {
	for at > 0 && !utf8.RuneStart(text[at]) {
		at--
	}
	return at
}

// clusterStart moves a break back until it parts no letter from what clings to it, if that is possible.
func clusterStart(text string, at int) int {
	for i := at; i > 0; i = runeStart(text, i-1) {
		if r, _ := utf8.DecodeRuneInString(text[i:]); !clings(r) {
			return i
		}
	}
	return at
}

// nextLine splits off as many words as fit in width.
func (c *Canvas) nextLine(text string, s Style, width float32) (line, rest string) {
	end := c.fitting(text, c.resolve(s), width*c.scale)
	if i := strings.IndexByte(text[:end], '\n'); i >= 0 {
		return text[:i], text[i+1:]
	}
	if end == len(text) {
		return text, ""
	}
	next, size := utf8.DecodeRuneInString(text[end:])
	space := strings.LastIndexByte(text[:end+1], ' ')
	unspaced := strings.LastIndexFunc(text[:end], breaksAnywhere)
	switch {
	case end == 0:
		end = size
	case breaksAnywhere(next):
	case unspaced > space: // before the Latin word that follows it
		_, size = utf8.DecodeRuneInString(text[unspaced:])
		end = unspaced + size + lengthWhile(text[unspaced+size:end], clings)
	case space > 0:
		return text[:space], text[space+1:]
	}
	return text[:end], text[end:]
}

// Paragraph draws wrapped text from the top of box, as many lines as fit, and returns their height.
func (c *Canvas) Paragraph(text string, box Rect, s Style) float32 {
	top := box.Y
	for text != "" {
		line, rest := c.nextLine(text, s, box.W)
		if rest != "" && box.H < 2*s.LineHeight()-0.5 {
			line, rest = line+"…", ""
		}
		c.Text(line, box.CutTop(s.LineHeight(), 0), s)
		text = rest
	}
	return box.Y - top
}

// ParagraphHeight is the height that Paragraph needs for the whole of a text.
func (c *Canvas) ParagraphHeight(text string, width float32, s Style) float32 {
	var height float32
	for ; text != ""; height += s.LineHeight() {
		_, text = c.nextLine(text, s, width)
	}
	return height
}
