package ttr

import (
	"cmp"
	"encoding/json"
	"fmt"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/rules"
)

// These bound what is decoded into maps and lists, which take many times the room of their text.
const (
	maxOptionsSize = 64 << 10  // real ones have 4 kB
	maxBoardSize   = 256 << 10 // the largest that TETR.IO offers has half of that
	maxBoardRows   = 400
)

// snapshot is a game's whole state, as "full" and "end" events and "results" have it.
type snapshot struct {
	Options json.RawMessage `json:"options"`
	Stats   *stats          `json:"stats"`
	Ending  string          `json:"gameoverreason"`
	Game    struct {
		Board    json.RawMessage `json:"board"`
		Handling json.RawMessage `json:"handling"`
	} `json:"game"`
}

// stats is a file's final counts.
type stats struct {
	Pieces  *int64   `json:"piecesplaced"`
	Lines   int64    `json:"lines"`
	Score   *float64 `json:"score"`
	Combo   int64    `json:"topcombo"`
	Chain   int64    `json:"topbtb"`
	Clears  clears   `json:"clears"`
	Garbage struct {
		Attack  int64 `json:"attack"`
		Sent    int64 `json:"sent"`
		Cleared int64 `json:"cleared"`
	} `json:"garbage"`
}

// clears counts each kind of placement. A kind that the file's engine did not count is nil.
type clears struct {
	Singles, Doubles, Triples, Quads                                                 *int64
	MiniTSpins, MiniTSpinSingles, MiniTSpinDoubles, MiniTSpinTriples, MiniTSpinQuads *int64
	RealTSpins, TSpinSingles, TSpinDoubles, TSpinTriples, TSpinQuads                 *int64
	AllClear                                                                         *int64
}

// clearNames is what the file calls each kind of placement, by spin and lines.
var clearNames = [3][5]string{
	rules.NoSpin:   {"", "singles", "doubles", "triples", "quads"},
	rules.MiniSpin: {"minitspins", "minitspinsingles", "minitspindoubles", "minitspintriples", "minitspinquads"},
	rules.FullSpin: {"realtspins", "tspinsingles", "tspindoubles", "tspintriples", "tspinquads"},
}

// table is in the order of clearNames.
func (c *clears) table() [3][5]*int64 {
	return [3][5]*int64{
		rules.NoSpin:   {nil, c.Singles, c.Doubles, c.Triples, c.Quads},
		rules.MiniSpin: {c.MiniTSpins, c.MiniTSpinSingles, c.MiniTSpinDoubles, c.MiniTSpinTriples, c.MiniTSpinQuads},
		rules.FullSpin: {c.RealTSpins, c.TSpinSingles, c.TSpinDoubles, c.TSpinTriples, c.TSpinQuads},
	}
}

func (s *stats) counts() imported.Counts {
	if s == nil || s.Pieces == nil {
		return imported.Counts{}
	}
	c := imported.Counts{
		Pieces: *s.Pieces, Lines: s.Lines, Combo: s.Combo, Chain: s.Chain,
		Attack: s.Garbage.Attack, Sent: s.Garbage.Sent, Dug: s.Garbage.Cleared,
	}
	if s.Score != nil {
		c.Score = int64(min(max(*s.Score, 0), 1<<53))
	}
	return c
}

// addEnding takes what an "end" event or the results say. An error is for the whole file.
func (r *recording) addEnding(s *snapshot) error {
	r.stats, r.ending = cmp.Or(s.Stats, r.stats), cmp.Or(imported.PlainText(s.Ending), r.ending)
	if s.Options != nil {
		r.complete = s.Options
	}
	board, err := readBoard(s.Game.Board)
	r.board = cmp.Or(board, r.board)
	return cmp.Or(err, r.checkSizes())
}

func (r *recording) checkSizes() error {
	if max(len(r.options), len(r.complete), len(r.handling)) > maxOptionsSize {
		return overLimit("a game's options are larger than the limit of %d kB", maxOptionsSize>>10)
	}
	return nil
}

// finalBoard is a board as a file states it, as far as it lies within ours.
type finalBoard struct {
	rows  int
	cells [rules.Rows][rules.Columns]rules.Piece // bottom row first
}

// strangeCell stands for a cell that no game of ours can have.
const strangeCell = engine.Garbage + 1

// readBoard returns nil if there is no board.
func readBoard(text json.RawMessage) (*finalBoard, error) {
	var rows []json.RawMessage // top row first
	if len(text) <= maxBoardSize {
		_ = json.Unmarshal(text, &rows)
	}
	switch {
	case len(text) > maxBoardSize || len(rows) > maxBoardRows:
		return nil, overLimit("a board in the replay is larger than the limit of %d rows or %d kB",
			maxBoardRows, maxBoardSize>>10)
	case rows == nil:
		return nil, nil
	}
	board := &finalBoard{rows: len(rows)}
	for y := range min(len(rows), rules.Rows) {
		var row []string
		if json.Unmarshal(rows[len(rows)-1-y], &row) != nil || len(row) != rules.Columns {
			board.cells[y][0] = strangeCell
			continue
		}
		for x, name := range row {
			board.cells[y][x] = cellOf(name)
		}
	}
	return board, nil
}

func cellOf(name string) rules.Piece {
	if name == "gb" {
		return engine.Garbage
	}
	for piece := rules.NoPiece; piece <= rules.Z; piece++ {
		if strings.EqualFold(name, piece.String()) {
			return piece
		}
	}
	return strangeCell
}

// difference says where some tiles are not the board, which may be nil.
func (b *finalBoard) difference(tiles *engine.Tiles) string {
	if b == nil {
		return ""
	}
	if b.rows != rules.Rows {
		return fmt.Sprintf("the final board has %d rows here, %d in the file", rules.Rows, b.rows)
	}
	for y, row := range tiles {
		for x, tile := range row {
			if tile.Piece != b.cells[y][x] {
				return fmt.Sprintf("the final board is not the file's in row %d", y+1)
			}
		}
	}
	return ""
}
