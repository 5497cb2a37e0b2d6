// Package fumen reads and writes fumen, the text in which players share positions. It writes v115,
// and also reads v110, which differs only in having two rows fewer.
//
// The text is a run of base-64 numbers, least digit first. Each page has its
// field as run-length differences from the last page's outcome, then one number
// for the piece and the flags, then perhaps a comment.
package fumen

import (
	"encoding/json"
	"slices"
	"strings"

	"ghostdrop/game/rules"
)

// Height is the number of rows that a page can show.
const Height = 23

// Limits, far above real use.
const (
	maxText = 1 << 20
	// MaxPages is the most pages that a fumen may have.
	MaxPages = 5000
)

const (
	digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
	// cellLetters lists cells, and pieces, by their number in the format.
	cellLetters = ".ILOZTJSG"
	fieldCells  = (Height + 1) * rules.Columns // one row of garbage waits below the floor
	unchanged   = 8                            // is added to each difference, to keep it positive
)

// Page is one diagram.
type Page struct {
	// Board is the stack before the piece, top row first: '.' for an empty
	// cell, else a piece's letter or 'G' for garbage.
	Board []string
	// Piece may be nil. In a fumen that no editor wrote, it may reach outside the field.
	Piece *rules.Placement
	// Unlocked shows a piece on its way: the next page does not have it in its stack.
	Unlocked bool
	Comment  string
}

// MarshalJSON names the piece's fields as the Tetris Bot Protocol does.
func (p Page) MarshalJSON() ([]byte, error) {
	type location struct {
		Type        rules.Piece  `json:"type"`
		Orientation rules.Facing `json:"orientation"`
		X           int8         `json:"x"`
		Y           int8         `json:"y"`
	}
	page := struct {
		Board   []string  `json:"board"`
		Piece   *location `json:"piece"`
		Comment string    `json:"comment"`
	}{Board: p.Board, Comment: p.Comment}
	if p.Piece != nil {
		page.Piece = &location{p.Piece.Piece, p.Piece.Facing, p.Piece.X, p.Piece.Y}
	}
	return json.Marshal(page)
}

// field is a page's cells by number, in the format's order: from the top left to the garbage row.
type field [fieldCells]byte

func cellIndex(x, y int8) int { return (Height-1-int(y))*rules.Columns + int(x) }

func inField(p rules.Placement) bool {
	cells := p.Cells()
	return !slices.ContainsFunc(cells[:], func(c rules.Cell) bool {
		return c.X < 0 || c.X >= rules.Columns || c.Y < 0 || c.Y >= Height
	})
}

func (f *field) row(fromTop int) []byte { return f[fromTop*rules.Columns:][:rules.Columns] }

func (f *field) lines() []string {
	lines := []string{}
	for i := range Height {
		if len(lines) == 0 && slices.Max(f.row(i)) == 0 {
			continue
		}
		var line [rules.Columns]byte
		for x, cell := range f.row(i) {
			line[x] = cellLetters[cell]
		}
		lines = append(lines, string(line[:]))
	}
	return lines
}

// advance turns a page's field into the one that the next page starts from.
func (f *field) advance(a action) {
	if a.unlocked {
		return
	}
	if a.piece != nil {
		for _, c := range a.piece.Cells() {
			// A cell past a wall wraps to the next row, as in other readers: later pages are differences from that.
			if n := int(c.Y)*rules.Columns + int(c.X); n >= 0 && n < Height*rules.Columns {
				f[cellIndex(int8(n%rules.Columns), int8(n/rules.Columns))] = byte(strings.Index(cellLetters, a.piece.Piece.String()))
			}
		}
	}
	for i := range Height {
		if slices.Min(f.row(i)) > 0 {
			copy(f[rules.Columns:], f[:i*rules.Columns])
			clear(f.row(0))
		}
	}
	if a.rise {
		copy(f[:], f[rules.Columns:])
		clear(f.row(Height))
	}
	if a.mirror {
		for i := range Height {
			slices.Reverse(f.row(i))
		}
	}
}
