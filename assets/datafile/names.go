package datafile

import (
	"fmt"
	"strings"
	"unicode"
)

const (
	longestName = 64 // bounds the work and the message
	longestList = 20 // the most names that a message lists
)

// Match finds a typed name among the known ones, whatever its case, spaces,
// hyphens and underscores. Its error suggests the nearest name, or lists them
// all if none is near and they are few. Kind is what to call the thing, such
// as "feature".
func Match(kind, typed string, known []string) (int, error) {
	i, distance, letters := nearest(typed, known)
	if distance == 0 {
		return i, nil
	}
	if near := distance <= max(1, letters/3); i < 0 || !near && len(known) <= longestList {
		return 0, fmt.Errorf("unknown %s %.64q: use one of %s", kind, typed, strings.Join(known, ", "))
	}
	return 0, fmt.Errorf("unknown %s %.64q: did you mean %q?", kind, typed, known[i])
}

// Nearest is the index of the known name that takes the fewest changes to the typed one, as Match
// compares them. It is -1 if none is known.
func Nearest(typed string, known []string) int {
	i, _, _ := nearest(typed, known)
	return i
}

func nearest(typed string, known []string) (index, least, letters int) {
	word := fold(typed)
	word = word[:min(len(word), longestName)]
	index, least = -1, longestName*longestName
	for i, name := range known {
		if distance := editDistance(word, fold(name)); distance < least {
			index, least = i, distance
		}
	}
	return index, least, len(word)
}

// Misspelt finds a known name that is one wrong, missing, extra or swapped letter away from the
// typed one. It is for places where unknown names are allowed, but a typo should not pass for one.
func Misspelt(typed string, known []string) (meant string, ok bool) {
	if len(typed) > longestName {
		return "", false
	}
	for _, name := range known {
		if editDistance([]rune(typed), []rune(name)) == 1 {
			return name, true
		}
	}
	return "", false
}

func fold(name string) []rune {
	return []rune(strings.Map(func(r rune) rune {
		if r == '_' || r == '-' || unicode.IsSpace(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, name))
}

// editDistance counts the letters to insert, delete, replace or swap with a neighbour.
func editDistance(a, b []rune) int {
	// The distances from the first i-2, i-1 and i letters of a to each prefix of b.
	older, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, last, row = last, row, older
		row[0] = i + 1
		for j := range b {
			replace := last[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, last[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
