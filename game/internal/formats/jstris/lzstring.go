package jstris

import (
	"math/bits"
	"strings"
	"unicode/utf16"
)

// The text is LZ-String in its form for addresses: six bits a letter, and in those a stream of LZW
// codes, low bit first, that grow as the dictionary does.
const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+-$"

// The codes that are not words of the dictionary.
const (
	newByte = iota // 8 bits follow
	newUnit        // 16 bits of UTF-16 follow
	endOfText
	firstWord
)

type letterReader struct {
	text   string
	bit    int
	failed bool
}

func (r *letterReader) read(width int) (value int) {
	for i := range width {
		letter := -1
		if r.bit/6 < len(r.text) {
			letter = strings.IndexByte(alphabet, r.text[r.bit/6])
		}
		r.failed = r.failed || letter < 0
		value |= letter >> (5 - r.bit%6) & 1 << i
		r.bit++
	}
	return value
}

// word is a stretch of the text so far. So the dictionary copies nothing.
type word struct{ start, length int32 }

func decompress(text string) (string, error) {
	r := letterReader{text: text}
	var out []uint16
	var last word
	words := make([]word, firstWord)
	for {
		// The next code may be that of the word which is still to be completed.
		largest := len(words)
		if len(out) == 0 {
			largest = endOfText
		}
		code := r.read(bits.Len(uint(largest)))
		next := word{start: int32(len(out))}
		switch {
		case r.failed || code > largest:
			return "", errDamaged
		case code == endOfText:
			return string(utf16.Decode(out)), nil
		case code == newByte || code == newUnit:
			out = append(out, uint16(r.read(8<<code)))
			words = append(words, word{next.start, 1})
		case code == len(words):
			out = append(append(out, out[last.start:][:last.length]...), out[last.start])
		default:
			out = append(out, out[words[code].start:][:words[code].length]...)
		}
		if len(out) > MaxSize {
			return "", errTooLarge
		}
		if last.length > 0 {
			words = append(words, word{last.start, last.length + 1})
		}
		next.length = int32(len(out)) - next.start
		last = next
	}
}
