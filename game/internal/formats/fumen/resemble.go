package fumen

import (
	"strings"

	"ghostdrop/game/rules"
)

// ResemblesPosition reports whether a text is meant as a fumen or a typed board. It may still be
// damaged. Only as much is looked at as a fumen may have.
func ResemblesPosition(text string) bool {
	text = text[:min(len(text), maxText)]
	return headers(unescape([]rune(text))) != nil || ResemblesBoard(text)
}

// ResemblesBoard reports whether some line of a text is a row of a typed board.
func ResemblesBoard(text string) bool {
	const mostLines = 10 * rules.Rows
	lines := 0
	for line := range strings.Lines(text) {
		// The empty row settles which marks are filled cells.
		if board, _ := rules.ParseBoard(line + "\n.........."); board.Top() > 0 {
			return true
		}
		if lines++; lines == mostLines {
			break
		}
	}
	return false
}
