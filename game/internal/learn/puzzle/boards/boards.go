// Package boards has the stacks that puzzles are made from: those of recorded games of the ranks.
package boards

import (
	_ "embed"
	"fmt"
	"math/bits"
	"strings"
	"sync"

	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// Board is a stack from a game.
type Board struct {
	Cells       rules.Board
	GarbageRows int
	// Colors gives the stack as engine.Start has it. Few boards become puzzles, so it is made on demand.
	Colors func() []string
	// Pieces is the held piece and then the queue, if the board comes with those.
	Pieces []rules.Piece
	// Source names the game, after "From".
	Source string
}

// Of is the board of a position.
func Of(p *rules.Position, tiles *engine.Tiles, source string) Board {
	colors := tiles.Colors()
	b := Board{Cells: p.Board, GarbageRows: p.GarbageRows, Colors: func() []string { return colors }, Source: source}
	if p.Hold != rules.NoPiece {
		b.Pieces = append([]rules.Piece{p.Hold}, p.Queue[:p.Queue.Len()]...)
	}
	return b
}

// Mirrored swaps left and right.
func (b Board) Mirrored() Board {
	m := Board{GarbageRows: b.GarbageRows, Source: b.Source}
	for x, column := range b.Cells {
		m.Cells[rules.Columns-1-x] = column
	}
	m.Colors = func() (rows []string) {
		const letters, mirrored = ".GIOTLJSZ", ".GIOTJLZS"
		for _, row := range b.Colors() {
			var cells [rules.Columns]byte
			for x := range cells {
				cells[rules.Columns-1-x] = mirrored[strings.IndexByte(letters, row[x])]
			}
			rows = append(rows, string(cells[:]))
		}
		return rows
	}
	return m
}

// games.txt has a line for each game: the rank, a tab, and then steps of two characters each.
//
//	A4   a piece: a letter for its kind and facing, and the column that it is dropped in
//	_C   before a piece that was not dropped straight: its row, as a letter
//	+7   a row of garbage, and its hole
//
//go:embed games.txt
var games string

const (
	letters     = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmn"
	rowMark     = '_'
	garbageMark = '+'
)

// AppendSteps writes a placement on a board, and the garbage that rose after it, for games.txt.
func AppendSteps(text []byte, before *rules.Board, p rules.Placement, o *rules.Outcome) []byte {
	if dropped(before, p).Y != p.Y {
		text = append(text, rowMark, letters[p.Y])
	}
	text = fmt.Appendf(text, "%c%d", letters[int(p.Piece-rules.I)*4+int(p.Facing)], p.X)
	for i := range o.Risen {
		text = fmt.Appendf(text, "%c%d", garbageMark, o.Hole(i))
	}
	return text
}

func dropped(b *rules.Board, p rules.Placement) rules.Placement {
	p.Y = int8(min(b.Top()+2, rules.Rows-3))
	return b.Drop(p)
}

// replay plays steps, and tells visit of each placement's board once its garbage has risen, with the
// length of the steps that made it. It keeps tiles up to date, unless that is nil.
func replay(steps string, tiles *engine.Tiles, visit func(b *rules.Board, garbageRows, length int)) {
	var board rules.Board
	garbageRows, row := 0, -1
	for i := 0; i+1 < len(steps); i += 2 {
		switch mark, digit := steps[i], int(steps[i+1]-'0'); mark {
		case rowMark:
			row = strings.IndexByte(letters, steps[i+1])
			continue
		case garbageMark:
			board.Raise(digit)
			garbageRows++
			if tiles != nil {
				tiles.Raise(digit, rules.Columns)
			}
		default:
			shape := strings.IndexByte(letters, mark)
			p := rules.Placement{Piece: rules.I + rules.Piece(shape/4), Facing: rules.Facing(shape % 4), X: int8(digit)}
			if p.Y = int8(row); row < 0 {
				p = dropped(&board, p)
			}
			o := rules.Outcome{Rows: board.Place(p)}
			o.Lines, row = uint8(bits.OnesCount64(o.Rows)), -1
			garbageRows -= bits.OnesCount64(o.Rows & (1<<garbageRows - 1))
			if tiles != nil {
				tiles.Lock(p, &o, rules.Columns)
			}
		}
		if i+2 == len(steps) || steps[i+2] != garbageMark {
			visit(&board, garbageRows, i+2)
		}
	}
}

// Read lists the boards of games that are written as in games.txt.
func Read(text string) []Board {
	all := make([]Board, 0, len(text)/2)
	for line := range strings.Lines(text) {
		rank, steps, _ := strings.Cut(strings.TrimSpace(line), "\t")
		source := "a game of " + rank
		replay(steps, nil, func(b *rules.Board, garbageRows, length int) {
			all = append(all, Board{Cells: *b, GarbageRows: garbageRows, Source: source, Colors: func() []string {
				var tiles engine.Tiles
				replay(steps[:length], &tiles, func(*rules.Board, int, int) {})
				return tiles.Colors()
			}})
		})
	}
	return all
}

// OfRanks lists every board of the ranks' games. The caller must not change it.
var OfRanks = sync.OnceValue(func() []Board { return Read(games) })
