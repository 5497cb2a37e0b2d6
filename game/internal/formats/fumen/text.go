package fumen

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// longWord is a length that words of a sentence do not reach, and lines of a wrapped fumen do.
const longWord = 20

// character is one that may belong to a fumen.
type character struct {
	rune
	place  int  // where it stood in what the user gave, from 1
	spaced bool // white space came before it
}

// unescape undoes percent-encoding, however often it was applied, and drops
// white space and the question marks that editors insert as line breaks.
func unescape(text []rune) (kept []character) {
	spaced := false
	for i := 0; i < len(text); i++ {
		c, place := text[i], i+1
		for c == '%' && i+2 < len(text) {
			code, err := strconv.ParseUint(string(text[i+1:i+3]), 16, 8)
			if err != nil {
				break
			}
			c, i = rune(code), i+2
		}
		switch {
		case unicode.IsSpace(c):
			spaced = true
		case c != '?' && !unicode.Is(unicode.Cf, c):
			kept, spaced = append(kept, character{c, place, spaced}), false
		}
	}
	return kept
}

// header is the "v115@" that starts a fumen.
type header struct {
	start, end int
	version    string
}

var headerForm = regexp.MustCompile(`(?i)[vmd](\d\d\d)@`)

// headers finds the fumens in a text. One that ends a word, as in dev110@example.org, counts only if there is no other.
func headers(text []character) []header {
	plain := make([]byte, len(text))
	for i, c := range text {
		plain[i] = byte(min(c.rune, unicode.MaxASCII))
	}
	var apart, joined []header
	for _, found := range headerForm.FindAllSubmatchIndex(plain, -1) {
		h := header{start: found[0], end: found[1], version: string(plain[found[2]:found[3]])}
		if h.version != "115" && h.start > 0 && !text[h.start].spaced && isDigit(text[h.start-1].rune) {
			joined = append(joined, h)
		} else {
			apart = append(apart, h)
		}
	}
	if apart == nil {
		return joined
	}
	return apart
}

func isDigit(c rune) bool { return strings.ContainsRune(digits, c) }

// wordLength counts the format's digits with which a text starts, up to longWord.
func wordLength(text []character) int {
	n := 0
	for n < min(len(text), longWord) && isDigit(text[n].rune) && (n == 0 || !text[n].spaced) {
		n++
	}
	return n
}

// sequel is what follows a page.
type sequel int

const (
	nothing   sequel = iota // the end of the text, punctuation, or the rest of a link
	morePages               // or damage, which must not pass for the end
	wordsOrPages
)

// sequelOf looks at the text after a page. Promised is whether the fumen has announced more pages.
func sequelOf(rest []character, promised bool) sequel {
	switch {
	case len(rest) == 0, rest[0].rune == '&', rest[0].rune == '#':
		return nothing
	case !isDigit(rest[0].rune):
		after := wordLength(rest[1:])
		if after > 0 && !rest[0].spaced && !rest[1].spaced && (promised || after == longWord) {
			return morePages
		}
		return nothing
	case rest[0].spaced && !promised && wordLength(rest) < longWord:
		return wordsOrPages
	}
	return morePages
}
