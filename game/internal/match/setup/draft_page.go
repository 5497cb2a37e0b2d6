package setup

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"ghostdrop/game/internal/formats/fumen"
	"ghostdrop/game/rules"
)

// PagesOf reads a position as people share it: a text with a fumen in it, or a typed board, which gives one grey page.
func PagesOf(text string) ([]fumen.Page, error) {
	pages, err := fumen.Decode(text)
	if !errors.Is(err, fumen.ErrNoFumen) {
		return pages, err
	}
	board, notBoard := rules.ParseBoard(text)
	switch {
	case notBoard != nil && fumen.ResemblesBoard(text):
		return nil, fmt.Errorf(`this has no fumen ("v115@") in it, and as a board, %w`, notBoard)
	case notBoard != nil || board.Top() == 0:
		return nil, err
	}
	rows := board.Lines()
	for i, row := range rows {
		rows[i] = strings.ReplaceAll(row, "#", string(GarbageCell))
	}
	return []fumen.Page{{Board: rows}}, nil
}

// DraftOfPage is the position on a page of a fumen. Diagrams often show full rows, which no game
// holds, so they clear first: show PageNote with it.
func DraftOfPage(r rules.Ruleset, pages []fumen.Page, index int) Draft {
	rows := slices.DeleteFunc(slices.Clone(pages[index].Board), isFull)
	slices.Reverse(rows)
	hold, queue := fumen.Pieces(pages, index)
	d := NewDraft(r)
	d.fill(rows, hold, queue)
	return d
}

// PageNote is a sentence on how DraftOfPage differs from the page as drawn, or "" if it does not.
func PageNote(page fumen.Page) string {
	full := 0
	for _, row := range page.Board {
		if isFull(row) {
			full++
		}
	}
	switch full {
	case 0:
		return ""
	case 1:
		return "The diagram's full row was cleared first."
	}
	return fmt.Sprintf("The diagram's %d full rows were cleared first.", full)
}

func isFull(row string) bool { return !strings.ContainsRune(row, emptyCell) }
