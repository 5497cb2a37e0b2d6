package game

import (
	"slices"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/fumen"
	"ghostdrop/game/rules"
)

const (
	emptyCell   = '.'
	garbageCell = 'G'
	longestList = 100 // pieces in a draft's queue
)

// draft is a position as the editor holds it.
type draft struct {
	cells [fumen.Height][rules.Columns]byte // a piece's letter, garbageCell, or 0; bottom row first
	hold  rules.Piece
	queue []rules.Piece
}

// newDraft takes rows of letters, bottom row first.
func newDraft(rows []string, hold rules.Piece, queue []rules.Piece) draft {
	d := draft{hold: hold, queue: slices.Clone(queue[:min(len(queue), longestList)])}
	for y, row := range rows[:min(len(rows), len(d.cells))] {
		copy(d.cells[y][:], strings.ReplaceAll(row, string(emptyCell), "\x00"))
	}
	return d
}

func draftOfPage(pages []fumen.Page, index int) draft {
	rows := slices.Clone(pages[index].Board)
	slices.Reverse(rows)
	hold, queue := fumen.Pieces(pages, index)
	return newDraft(rows, hold, queue)
}

// start is the draft as the start of a game. Random pieces follow its queue.
func (d *draft) start() *engine.Start {
	s := &engine.Start{Position: rules.NewPosition(rules.Guideline()), Script: slices.Clone(d.queue)}
	s.Position.Hold = d.hold
	for y, row := range d.cells {
		for x, cell := range row {
			if cell != 0 {
				s.Position.Board[x] |= 1 << y
			}
		}
	}
	for _, row := range d.cells[:s.Position.Board.Top()] {
		s.Colors = append(s.Colors, strings.ReplaceAll(string(row[:]), "\x00", string(emptyCell)))
	}
	return s
}

// question is the draft as a game to ask the AI about, in which it sees no pieces but the draft's.
func (d *draft) question() *engine.Engine {
	s := d.start()
	s.Position.Rules.Previews = min(max(len(d.queue)-1, 0), rules.MaxPreviews)
	return engine.New(engine.Config{Mode: engine.Endless, Weightless: true, Start: s})
}

func (d *draft) fumen() (string, error) {
	page := fumen.Page{Board: d.start().Colors}
	slices.Reverse(page.Board)
	if len(d.queue) > 0 || d.hold != rules.NoPiece {
		page.Comment = fumen.QueueComment(d.hold, d.queue)
	}
	return fumen.Encode([]fumen.Page{page})
}
