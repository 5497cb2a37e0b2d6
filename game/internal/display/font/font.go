// Package font sets the text that the game's own typeface lacks. Accented Latin, Greek and Cyrillic
// come from the Go fonts, and every other script from the fonts of the browser or the system.
//
// Nothing is loaded until some text needs it, and loading never holds up a frame: see Version.
package font

import (
	"image"
	"math"
	"strings"
	"sync/atomic"
	"unicode"
)

// Face is a size and a weight.
type Face struct {
	Capital int // the height of a capital, in pixels
	Bold    bool
}

// capitalShare is how much of the em the capitals of the Go fonts take.
const capitalShare = 0.723

// Em is the size of the type, in pixels.
func (f Face) Em() float64 { return float64(f.Capital) / capitalShare }

// bounds is the picture of a text of some width, whose pen starts at the origin on the baseline.
// It has room for overhangs and stacked accents. What reaches further is cut off.
func (f Face) bounds(width float32) image.Rectangle {
	side := f.Capital/2 + 1
	return image.Rect(-side, -f.Capital*7/4-1, int(math.Ceil(float64(width)))+side, f.Capital*3/4+1)
}

var version atomic.Int64

// Version changes when a font has arrived. What was measured or drawn before is then out of date.
func Version() int64 { return version.Load() }

// languageOf tells Japanese and Korean from Chinese where a text shows it, since they draw some
// shared characters differently. It is "" for any other text.
func languageOf(text string) string {
	switch {
	case strings.ContainsFunc(text, func(r rune) bool { return unicode.In(r, unicode.Hiragana, unicode.Katakana) }):
		return "ja"
	case strings.ContainsFunc(text, func(r rune) bool { return unicode.Is(unicode.Hangul, r) }):
		return "ko"
	}
	return ""
}
