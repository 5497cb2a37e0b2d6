package datafile

import (
	"fmt"
	"strings"
	"unicode"
)

// Match finds a typed name among the known ones, whatever its case, spaces,
// hyphens and underscores. Its error names the nearest: kind is what to call
// the thing, such as "feature".
func Match(kind, typed string, known []string) (int, error) {
	const longest = 64 // bounds the work and the message
	word := fold(typed)
	word = word[:min(len(word), longest)]
	nearest, least := "", longest*longest
	for i, name := range known {
		distance := editDistance(word, fold(name))
		if distance == 0 {
			return i, nil
		}
		if distance < least {
			nearest, least = name, distance
		}
	}
	return 0, fmt.Errorf("unknown %s %.64q: did you mean %q?", kind, typed, nearest)
}

func fold(name string) []rune {
	return []rune(strings.Map(func(r rune) rune {
		if r == '_' || r == '-' || unicode.IsSpace(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, name))
}

func editDistance(a, b []rune) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j := range b {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
