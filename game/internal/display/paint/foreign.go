package paint

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Text that the typeface lacks is foreign, and is set in a real font. A word is never set in two
// typefaces, and foreign words that follow each other are set together, so that letters can join
// and run from right to left.

// mostPhrases bounds what a face remembers of foreign text.
const mostPhrases = 4096

// phrase is a stretch of foreign text in one face.
type phrase struct {
	advance float32
	strips  []glyph // its picture, from left to right; nil until it is first drawn
}

// stripWidth is the most pixels across a strip, so that a phrase of any length fits in the atlas.
const stripWidth = 256

func isForeign(r rune) bool {
	return r >= utf8.RuneSelf && signs[r] == "" && lookalikes[r] == 0 && !unicode.IsControl(r)
}

// partsWords reports whether a rune is a space, or a sign such as an arrow that only the typeface draws well.
func partsWords(r rune) bool { return r <= ' ' || r >= '←' && signs[r] != "" }

// cutForeign splits text around its first foreign stretch.
func cutForeign(text string) (own, foreign, rest string) {
	start := strings.IndexFunc(text, isForeign)
	if start < 0 {
		return text, "", ""
	}
	from, to := wordAround(text, start)
	if !isForeignWord(text[from:to]) { // a sign, such as ≈ or an emoji, leaves its word as it is
		to = start + lengthWhile(text[start:], isForeign)
		return text[:start], text[start:to], text[to:]
	}
	for next := to; next < len(text) && text[next] == ' '; {
		_, end := wordAround(text, next+1)
		word := text[next+1 : end]
		if isForeignWord(word) {
			to = end
		} else if strings.ContainsFunc(word, unicode.IsLetter) { // a number or a dash may stand between foreign words
			break
		}
		next = end
	}
	return text[:from], text[from:to], text[to:]
}

func wordAround(text string, i int) (from, to int) {
	from = len(strings.TrimRightFunc(text[:i], func(r rune) bool { return !partsWords(r) }))
	return from, i + lengthWhile(text[i:], func(r rune) bool { return !partsWords(r) })
}

func lengthWhile(text string, holds func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, holds))
}

func isForeignWord(word string) bool {
	return strings.ContainsFunc(word, func(r rune) bool { return isForeign(r) && (unicode.IsLetter(r) || unicode.IsMark(r)) })
}

// clings reports whether a line must not begin with a rune: an accent, part of an emoji, or closing punctuation.
func clings(r rune) bool {
	const skinTones, lastSkinTone = 0x1F3FB, 0x1F3FF
	return unicode.IsMark(r) || r >= skinTones && r <= lastSkinTone || strings.ContainsRune("\u200d、。，．・：；！？）」』】〉》ー々ゃゅょっャュョッ", r)
}

// breaksAnywhere reports whether a rune is of a script that is written with no spaces between words.
func breaksAnywhere(r rune) bool {
	return unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana)
}

func (f *face) phrase(text string) *phrase {
	p := f.phrases[text]
	if p == nil {
		if len(f.phrases) >= mostPhrases {
			clear(f.phrases)
		}
		p = &phrase{advance: f.font.Width(strings.ToValidUTF8(text, "\uFFFD"))}
		f.phrases[strings.Clone(text)] = p
	}
	return p
}

// letterWidth is the room that one character of foreign text takes. An accent takes none.
func (f *face) letterWidth(letter string) float32 {
	r, _ := utf8.DecodeRuneInString(letter)
	switch {
	case unicode.Is(unicode.Mn, r):
		return 0
	case breaksAnywhere(r): // square in every font, and alone it would not tell which language's to load
		return float32(f.font.Em())
	}
	return f.phrase(letter).advance
}

// strips returns the picture of a foreign text. Colours, which emoji have, become greys.
func (f *face) strips(a *atlas, text string) []glyph {
	p := f.phrase(text)
	if p.strips != nil {
		return p.strips
	}
	picture := f.font.Draw(strings.ToValidUTF8(text, "\uFFFD"))
	for r := picture.Rect; !r.Empty(); r.Min.X += stripWidth {
		sprite := a.add(min(r.Dx(), stripWidth), r.Dy(), func(x, y float32) (grey, alpha float32) {
			c := picture.NRGBAAt(r.Min.X+int(x), r.Min.Y+int(y))
			return float32(max(c.R, c.G, c.B)) / 255, float32(c.A) / 255
		})
		p.strips = append(p.strips, glyph{sprite: sprite, left: float32(r.Min.X), top: float32(r.Min.Y)})
	}
	return p.strips
}
