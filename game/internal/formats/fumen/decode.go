package fumen

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"ghostdrop/game/rules"
)

// ErrNoFumen is Decode's error for a text with no fumen in it, whole or broken.
var ErrNoFumen = errors.New(`this is not a fumen: it should contain "v115@" (open a shortened link first, and copy where it leads)`)

// Decode reads the fumen in a text: bare, in a link or in a sentence, percent-encoded or not, and
// with any white space inside it. An error says at which character the text breaks.
func Decode(text string) ([]Page, error) {
	if len(text) > maxText {
		return nil, fmt.Errorf("the fumen is longer than the limit of %d KiB: split it", maxText>>10)
	}
	characters := unescape([]rune(text))
	found := headers(characters)
	if found == nil {
		return nil, ErrNoFumen
	}
	first := found[0]
	pages, end, err := decodeAt(characters, first)
	if err != nil {
		return nil, err
	}
	// The same fumen may stand twice, as a link and its label, and a link may have others in its parameters.
	for end < len(characters) && !characters[end].spaced {
		end++
	}
	for _, h := range found[1:] {
		if h.start < end {
			continue
		}
		if other, _, err := decodeAt(characters, h); err == nil && !reflect.DeepEqual(other, pages) {
			return nil, fmt.Errorf("the text has one fumen at character %d and another at character %d: give only one",
				characters[first.start].place, characters[h.start].place)
		}
	}
	return pages, nil
}

// heights has the rows above the floor in each version.
var heights = map[string]int{"115": Height, "110": 21}

func decodeAt(text []character, h header) (pages []Page, end int, err error) {
	height, known := heights[h.version]
	if !known {
		return nil, 0, fmt.Errorf("fumen version %s is not supported: open it in a fumen editor, which saves it as v115", h.version)
	}
	r := &reader{text: text, next: h.end, cells: (height + 1) * rules.Columns}
	pages, err = r.pages()
	return pages, r.end, err
}

type reader struct {
	text  []character
	next  int
	end   int   // of the last page read
	cells int   // how many a page stores: the last ones of a field
	err   error // the first failure; after it, every number is 0
	// irregular is set by a field that overshoots its last cell, or whose top row is full.
	irregular bool

	field   field
	repeats int // pages to come that store no field
	comment string
}

// pages reads to the end of the fumen. Every letter is one of its digits, so after a space only
// trying tells a word from another page. Words almost never make a regular one.
func (r *reader) pages() ([]Page, error) {
	var pages []Page
	beforeWords := 0 // the number of pages, if what follows them may be a sentence
	for len(pages) < MaxPages {
		r.irregular = false
		page := r.page()
		if beforeWords > 0 && (r.err != nil || r.irregular) {
			return pages[:beforeWords], nil
		}
		if r.err != nil {
			return nil, fmt.Errorf("the fumen breaks at character %d, on page %d: %w: copy the whole of it again",
				r.text[r.next-1].place, len(pages)+1, r.err)
		}
		pages, r.end = append(pages, page), r.next
		switch rest := r.text[r.next:]; sequelOf(rest, r.repeats > 0) {
		case nothing:
			return pages, nil
		case wordsOrPages:
			beforeWords = len(pages)
		case morePages:
			if wordLength(rest) == longWord {
				beforeWords = 0
			}
		}
	}
	return nil, fmt.Errorf("the fumen has more than %d pages: split it", MaxPages)
}

func (r *reader) fail(err error) {
	if r.err == nil {
		r.err = err
	}
}

func (r *reader) number(length int) (n int) {
	for i := range length {
		if r.next == len(r.text) {
			r.fail(errors.New("it ends too early"))
		}
		if r.err != nil {
			return 0
		}
		digit := strings.IndexRune(digits, r.text[r.next].rune)
		r.next++
		if digit < 0 {
			r.fail(fmt.Errorf("%q does not belong in one", r.text[r.next-1].rune))
			return 0
		}
		n |= digit << (6 * i)
	}
	return n
}

func (r *reader) page() Page {
	r.readField()
	r.irregular = r.irregular || slices.Min(r.field.row(Height+1-r.cells/rules.Columns)) > 0
	a := unpackAction(r.number(3), r.cells)
	if a.commented {
		r.readComment()
	}
	if r.err != nil {
		return Page{}
	}
	page := Page{Board: r.field.lines(), Piece: a.piece, Unlocked: a.unlocked, Comment: r.comment}
	r.field.advance(a)
	if q, ok := parseQuiz(r.comment); ok {
		if a.piece != nil && !a.unlocked {
			q.play(a.piece.Piece)
		}
		r.comment = q.following()
	}
	return page
}

func (r *reader) readField() {
	if r.repeats > 0 {
		r.repeats--
		return
	}
	for at := fieldCells - r.cells; at < fieldCells && r.err == nil; {
		run := r.number(2)
		difference, length := run/r.cells-unchanged, run%r.cells+1
		r.irregular = r.irregular || at+length > fieldCells
		for end := min(at+length, fieldCells); at < end; at++ {
			cell := int(r.field[at]) + difference
			if cell < 0 || cell >= len(cellLetters) {
				r.fail(errors.New("a cell has a colour that does not exist"))
				return
			}
			r.field[at] = byte(cell)
		}
		if length == r.cells && difference == 0 {
			r.repeats = r.number(1)
		}
	}
}

func (r *reader) readComment() {
	escaped := make([]byte, r.number(2))
	for i := 0; i < len(escaped) && r.err == nil; i += commentGroup {
		group := r.number(5)
		for j := i; j < min(i+commentGroup, len(escaped)); j++ {
			escaped[j], group = byte(' '+group%commentBase), group/commentBase
		}
	}
	r.comment = unescapeComment(string(escaped))
}
