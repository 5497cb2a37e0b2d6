//go:build !js

package font

import (
	"bytes"
	"cmp"
	"image"
	"image/png"
	"math"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/language"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/draw"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"
	"golang.org/x/text/unicode/norm"
)

// setter is all that sets text. None of it may be shared between goroutines.
var setter struct {
	sync.Mutex
	library   library
	segmenter shaping.Segmenter
	shaper    shaping.HarfbuzzShaper
	wrapper   shaping.LineWrapper
}

// shapingSize is the em at which all text is shaped, to be scaled afterwards: the shaper rounds sizes up to whole pixels.
const shapingSize = 256

// pixels converts a length of shaped text.
func (f Face) pixels(v fixed.Int26_6) float32 { return float32(float64(v) / 64 * f.Em() / shapingSize) }

// shape returns a text's runs of one font and direction, from left to right. The setter must be locked.
func (f Face) shape(text string) (line []shaping.Output, width float32) {
	runes := []rune(norm.NFC.String(text)) // the Go fonts have accented letters, but no loose accents
	setter.library.style = style{languageOf(text), f.Bold}
	whole := shaping.Input{
		Text: runes, RunEnd: len(runes), Direction: directionOf(text),
		Size: fixed.I(shapingSize), Language: language.NewLanguage(setter.library.style.language),
	}
	var runs []shaping.Output
	for _, run := range setter.segmenter.Split(whole, &setter.library) {
		runs = append(runs, setter.shaper.Shape(run))
	}
	// Only the wrapper puts runs of both directions in order. With no limit it breaks only at line ends.
	config := shaping.WrapConfig{Direction: whole.Direction, DisableTrailingWhitespaceTrim: true}
	lines, _ := setter.wrapper.WrapParagraphF(config, math.MaxInt32/2, runes, shaping.NewSliceIterator(runs))
	for _, part := range lines {
		slices.SortFunc(part, func(a, b shaping.Output) int { return cmp.Compare(a.VisualIndex, b.VisualIndex) })
		line = append(line, part...)
	}
	for _, run := range line {
		width += f.pixels(run.Advance)
	}
	return line, width
}

// directionOf is that of a text's first letter.
func directionOf(text string) di.Direction {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(text, func(r rune) bool { return !unicode.IsLetter(r) }))
	if unicode.In(first, unicode.Arabic, unicode.Hebrew, unicode.Syriac, unicode.Thaana, unicode.Nko) {
		return di.DirectionRTL
	}
	return di.DirectionLTR
}

// Width is how far a line of text moves the pen, in pixels.
func (f Face) Width(text string) float32 {
	setter.Lock()
	defer setter.Unlock()
	_, width := f.shape(text)
	return width
}

// Draw sets a line of text in white. The pen starts at the picture's origin, on the baseline.
func (f Face) Draw(text string) *image.NRGBA {
	setter.Lock()
	defer setter.Unlock()
	line, width := f.shape(text)
	picture := image.NewNRGBA(f.bounds(width))
	corner := picture.Rect.Min
	outlines := vector.NewRasterizer(picture.Rect.Dx(), picture.Rect.Dy())
	var pen float32
	for _, run := range line {
		for _, g := range run.Glyphs {
			x, y := pen+f.pixels(g.XOffset), -f.pixels(g.YOffset)
			pen += f.pixels(g.Advance)
			if g.GlyphID == 0 && len(setter.library.waiting) > 0 {
				continue // a gap for a moment, and not a box
			}
			if outline, ok := run.Face.GlyphDataOutline(g.GlyphID); ok {
				trace(outlines, outline, x-float32(corner.X), y-float32(corner.Y), float32(f.Em())/float32(run.Face.Upem()))
			} else if bitmap, ok := run.Face.GlyphDataBitmap(g.GlyphID); ok {
				x, y = x+f.pixels(g.XBearing), y-f.pixels(g.YBearing)
				stamp(picture, bitmap, image.Rect(int(x), int(y), int(x+f.pixels(g.Width)), int(y-f.pixels(g.Height))))
			}
		}
	}
	outlines.Draw(picture, picture.Rect, image.White, image.Point{})
	return picture
}

// trace adds a glyph's outline, with its origin at x, y.
func trace(to *vector.Rasterizer, outline font.GlyphOutline, x, y, scale float32) {
	for _, s := range outline.Segments {
		var p [3]opentype.SegmentPoint
		for i, point := range s.Args {
			p[i].X, p[i].Y = x+point.X*scale, y-point.Y*scale
		}
		switch s.Op {
		case opentype.SegmentOpMoveTo:
			to.ClosePath()
			to.MoveTo(p[0].X, p[0].Y)
		case opentype.SegmentOpLineTo:
			to.LineTo(p[0].X, p[0].Y)
		case opentype.SegmentOpQuadTo:
			to.QuadTo(p[0].X, p[0].Y, p[1].X, p[1].Y)
		case opentype.SegmentOpCubeTo:
			to.CubeTo(p[0].X, p[0].Y, p[1].X, p[1].Y, p[2].X, p[2].Y)
		}
	}
	to.ClosePath()
}

// stamp draws a glyph that is a picture, as emoji are.
func stamp(to *image.NRGBA, bitmap font.GlyphBitmap, r image.Rectangle) {
	if picture, err := png.Decode(bytes.NewReader(bitmap.Data)); err == nil {
		draw.CatmullRom.Scale(to, r, picture, picture.Bounds(), draw.Over, nil)
	}
}
