package fumen

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"ghostdrop/game/rules"
)

// Encode writes pages as a fumen. A cell that is no piece's letter becomes garbage.
func Encode(pages []Page) (string, error) {
	if len(pages) == 0 || len(pages) > MaxPages {
		return "", fmt.Errorf("a fumen has 1 to %d pages, not %d", MaxPages, len(pages))
	}
	w := writer{text: []byte("v115@")}
	for i, page := range pages {
		if err := w.page(page, i == 0); err != nil {
			return "", fmt.Errorf("page %d does not fit a fumen: %w", i+1, err)
		}
	}
	// Editors put a question mark after every 47 characters, and so their users expect them.
	var lines []string
	for line := range slices.Chunk(w.text, 47) {
		lines = append(lines, string(line))
	}
	return strings.Join(lines, "?"), nil
}

type writer struct {
	text    []byte
	field   field
	counter int // where the digit that counts repeats of the field stands, or 0
	comment string
}

func (w *writer) number(n, length int) {
	for i := range length {
		w.text = append(w.text, digits[n>>(6*i)&63])
	}
}

func (w *writer) page(page Page, first bool) error {
	next, err := parseField(page.Board)
	if err != nil {
		return err
	}
	if page.Piece != nil && !inField(*page.Piece) {
		return errors.New("its piece lies outside the field")
	}
	w.writeField(&next)
	// Readers would advance a queue on their own, so one is always spelt out.
	commented := page.Comment != w.comment || strings.HasPrefix(page.Comment, quizPrefix)
	a := action{piece: page.Piece, unlocked: page.Unlocked, coloured: first, commented: commented}
	w.number(a.pack(), 3)
	w.field.advance(a)
	if a.commented {
		return w.writeComment(page.Comment)
	}
	return nil
}

func parseField(board []string) (f field, err error) {
	for i, line := range board {
		if len(line) != rules.Columns {
			return f, fmt.Errorf("a row has %d cells, not %d", len(line), rules.Columns)
		}
		y := len(board) - 1 - i
		for x, letter := range []byte(line) {
			if letter == '.' {
				continue
			}
			if y >= Height {
				return f, fmt.Errorf("its stack is taller than %d rows", Height)
			}
			cell := strings.IndexByte(cellLetters, letter)
			if cell < 0 {
				cell = strings.IndexByte(cellLetters, 'G')
			}
			f[cellIndex(int8(x), int8(y))] = byte(cell)
		}
	}
	return f, nil
}

func (w *writer) writeField(next *field) {
	same := *next == w.field
	if repeats := strings.IndexByte(digits, w.text[w.counter]); same && w.counter > 0 && repeats+1 < len(digits) {
		w.text[w.counter] = digits[repeats+1]
		return
	}
	difference := func(at int) int { return int(next[at]) - int(w.field[at]) + unchanged }
	for start, end := 0, 0; start < fieldCells; start = end {
		for end < fieldCells && difference(end) == difference(start) {
			end++
		}
		w.number(difference(start)*fieldCells+end-start-1, 2)
	}
	w.field, w.counter = *next, 0
	if same {
		w.counter = len(w.text)
		w.number(0, 1)
	}
}

func (w *writer) writeComment(comment string) error {
	escaped := escapeComment(comment)
	if len(escaped) > maxComment {
		return fmt.Errorf("its comment takes %d characters of at most %d", len(escaped), maxComment)
	}
	w.comment = comment
	w.number(len(escaped), 2)
	for letters := range slices.Chunk(escaped, commentGroup) {
		group := 0
		for _, letter := range slices.Backward(letters) {
			group = group*commentBase + int(letter-' ')
		}
		w.number(group, 5)
	}
	return nil
}
