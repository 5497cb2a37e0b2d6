//go:build !js

package cli

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"ghostdrop/assets/datafile"
	"ghostdrop/game/internal/formats/fumen"
	"ghostdrop/game/rules"
)

const (
	maxBoardFile = 64 << 10
	// Each piece multiplies the work by about 25, so ten already take months.
	maxPerftQueue = 12
)

type boardFlag struct {
	Board string `placeholder:"FILE" help:"Rows of ten characters, top row first: . for empty, # for filled. Or a file with a fumen in it. The default is an empty field."`
}

func (f boardFlag) read() (board rules.Board, err error) {
	if f.Board == "" {
		return board, nil
	}
	data, err := datafile.Read(f.Board, maxBoardFile)
	if err != nil {
		return board, fmt.Errorf("--board: %w", explainFile(err))
	}
	text, err := datafile.Text(data, maxBoardFile)
	if err == nil {
		board, err = boardIn(text)
	}
	if err != nil {
		return board, fmt.Errorf("%s: %w", f.Board, err)
	}
	// The rows are not cleared, since the cells that are printed must be those of the file.
	if slices.Contains(board.Lines(), strings.Repeat("#", rules.Columns)) {
		fmt.Fprintf(os.Stderr, "%s has full rows: they stay until the first piece locks.\n", shown(f.Board))
	}
	return board, nil
}

// boardIn reads a typed board or, as solution-finder's files may hold one, a fumen's first page.
func boardIn(text string) (rules.Board, error) {
	pages, err := fumen.Decode(text)
	switch {
	case errors.Is(err, fumen.ErrNoFumen):
		return rules.ParseBoard(text)
	case err != nil:
		return rules.Board{}, err
	}
	var board rules.Board
	for _, row := range pages[0].Board {
		for x, cell := range row {
			board[x] <<= 1
			if cell != '.' {
				board[x] |= 1
			}
		}
	}
	return board, nil
}

type perftCommand struct {
	Queue string    `arg:"" help:"Pieces, such as IOLJ."`
	Start boardFlag `embed:""`
	Rules rulesFlag `embed:""`
}

func (*perftCommand) Help() string {
	return `Counts the leaves of the placement tree: no hold, and landings on the same cells count once.

Example:
  ghostdrop perft IOLJ`
}

func (c *perftCommand) Run() error {
	queue, err := rules.ParsePieces(c.Queue)
	if err != nil {
		return err
	}
	if len(queue) == 0 || len(queue) > maxPerftQueue {
		return fmt.Errorf("the queue has %d pieces: give 1 to %d, such as IOLJ", len(queue), maxPerftQueue)
	}
	board, err := c.Start.read()
	if err != nil {
		return err
	}
	ruleset, err := c.Rules.ruleset()
	if err != nil {
		return err
	}
	fmt.Println(ruleset.Perft(board, queue))
	return nil
}

type movesCommand struct {
	Piece rules.Piece `arg:"" help:"One of I, O, T, L, J, S and Z."`
	Start boardFlag   `embed:""`
	Rules rulesFlag   `embed:""`
}

func (*movesCommand) Help() string {
	return `Prints one landing a line: its cells as x,y from the bottom left, then its spin.

Example:
  ghostdrop moves T --board field.txt`
}

func (c *movesCommand) Run() error {
	if c.Piece == rules.NoPiece {
		return errors.New("the piece is missing: give one letter, such as T")
	}
	board, err := c.Start.read()
	if err != nil {
		return err
	}
	ruleset, err := c.Rules.ruleset()
	if err != nil {
		return err
	}
	var lines []string
	for _, landing := range ruleset.AppendLandings(nil, &board, c.Piece) {
		lines = append(lines, landing.String())
	}
	slices.Sort(lines)
	for _, line := range lines {
		fmt.Println(line)
	}
	return nil
}
