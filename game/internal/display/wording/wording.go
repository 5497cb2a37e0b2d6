// Package wording writes numbers and words the same way on every screen and in every sentence.
package wording

import (
	"strconv"
	"strings"
)

// Count writes a number with its thousands parted, or from a billion on in a few digits and a letter.
func Count(n int64) string {
	if n >= 1e12 {
		return strconv.FormatFloat(float64(n)/1e12, 'f', 2, 64) + "T"
	}
	if n >= 1e9 {
		return strconv.FormatFloat(float64(n)/1e9, 'f', 2, 64) + "B"
	}
	text := strconv.FormatInt(n, 10)
	for i := len(text) - 3; i > 0 && text[i-1] != '-'; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	return text
}

// Plural writes "1 row" or "3 rows".
func Plural(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return Count(int64(count)) + " " + noun
}

// Capital makes the first letter of English text a capital.
func Capital(text string) string {
	if text == "" {
		return ""
	}
	return strings.ToUpper(text[:1]) + text[1:]
}
