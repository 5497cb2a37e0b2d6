//go:build !js

package game

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/internal/fumen"
	"ghostdrop/game/rules"
)

type fumenCommand struct {
	Fumen string `arg:"" name:"fumen-or-url" help:"A fumen (v115@...), or a link with one in it."`
}

func (*fumenCommand) Help() string {
	return `Each page has its board (top row first, before the piece), its piece and its comment.

Example:
  ghostdrop fumen 'v115@vhC+NJCjBBvB'`
}

func (c *fumenCommand) Run() error {
	pages, err := fumen.Decode(c.Fumen)
	if err != nil {
		return err
	}
	return printJSON(map[string]any{"pages": pages})
}

func printJSON(v any) error { return json.NewEncoder(os.Stdout).Encode(v) }

type analyzeCommand struct {
	Source fumenCommand  `embed:""`
	Page   int           `default:"1" placeholder:"N" help:"Which page of the fumen (the first)."`
	Queue  string        `placeholder:"PIECES" help:"The piece in play and those to come, such as TIOL, in place of the fumen's."`
	Bot    string        `placeholder:"B" help:"A name from 'ghostdrop bots', or a bot file."`
	Think  time.Duration `placeholder:"TIME" help:"How long to search, such as 2s. The default is a fixed amount of work, which always gives the same answer."`
	JSON   bool          `help:"Print JSON."`
}

func (*analyzeCommand) Help() string {
	return `Prints the best moves, and what sets the first apart. The pieces come from a #Q= comment, or else from the pages.

Example:
  ghostdrop analyze 'v115@HhB8HeA8CeH8AeG8JeAgH' --queue TSZILJ`
}

const (
	analysisNodes   = 200_000
	longestAnalysis = time.Minute
)

func (c *analyzeCommand) Run() error {
	if c.Think < 0 || c.Think > longestAnalysis {
		return fmt.Errorf("--think %v is out of range: use up to %v", c.Think, longestAnalysis)
	}
	position, err := c.position()
	if err != nil {
		return err
	}
	spec, err := ai.Load(cmp.Or(c.Bot, ai.DefaultBot))
	if err != nil {
		return fmt.Errorf("--bot: %w", err)
	}
	bot, err := ai.New(spec)
	if err != nil {
		return err
	}
	if _, err := bot.Choose(&position, ai.Limit{Time: c.Think, Nodes: pick(c.Think == 0, analysisNodes, 0)}); err != nil {
		return fmt.Errorf("%w: the stack leaves no room for the piece to enter", err)
	}
	plan := bot.Plan()
	top := contenders(&plan)
	if c.JSON {
		return printJSON(map[string]any{
			"bot": spec.Name, "board": position.Board.Lines(), "hold": position.Hold, "queue": letters(position.Queue[:]),
			"depth": plan.Depth, "nodes": plan.Nodes, "candidates": top,
		})
	}
	fmt.Printf("Queue %s, hold %s. %s looked at %d placements, %d deep.\n\n",
		letters(position.Queue[:]), cmp.Or(position.Hold.String(), "empty"), spec.Name, plan.Nodes, plan.Depth)
	var titles []string
	for rank, candidate := range top {
		titles = append(titles, fmt.Sprintf("%d: %.2f", rank+1, candidate.Score))
	}
	printMoves(&position.Board, titles, top)
	if len(top) > 1 {
		printDifferences("Against move 2, move 1", &top[0], &top[1])
	}
	return nil
}

func (c *analyzeCommand) position() (position rules.Position, err error) {
	pages, err := fumen.Decode(c.Source.Fumen)
	if err != nil {
		return position, err
	}
	if c.Page < 1 || c.Page > len(pages) {
		return position, fmt.Errorf("--page %d is out of range: use 1 to %d", c.Page, len(pages))
	}
	d := draftOfPage(pages, c.Page-1)
	if c.Queue != "" {
		if d.queue, err = rules.ParsePieces(c.Queue); err != nil {
			return position, fmt.Errorf("--queue: %w", err)
		}
		d.queue = d.queue[:min(len(d.queue), longestList)]
	}
	if len(d.queue) == 0 {
		return position, errors.New("the fumen names no piece to place: give some, as in --queue TIOL")
	}
	return *d.question().Position(), nil
}

func letters(pieces []rules.Piece) (text string) {
	for _, piece := range pieces {
		text += piece.String()
	}
	return text
}

// printMoves draws moves side by side, each on its own copy of the board.
func printMoves(board *rules.Board, titles []string, candidates []ai.Candidate) {
	printRow := func(cell func(i int, m rules.Move) string) {
		line := ""
		for i, c := range candidates {
			line += fmt.Sprintf("  %-20s", cell(i, c.Move))
		}
		fmt.Println(strings.TrimRight(line, " "))
	}
	printRow(func(i int, _ rules.Move) string { return titles[i] })
	printRow(func(_ int, m rules.Move) string {
		return pick(m.Hold, "hold, ", "") + m.Piece.String() + pick(m.Spin == rules.NoSpin, "", pick(m.Spin == rules.MiniSpin, "-spin mini", "-spin"))
	})
	height := board.Top()
	for _, c := range candidates {
		height = max(height, int(c.Move.Cells()[3].Y)+1)
	}
	for y := height - 1; y >= 0; y-- {
		printRow(func(_ int, m rules.Move) string {
			row := make([]byte, board.Width())
			for x := range row {
				row[x] = pick[byte](board.Filled(x, y), '#', '.')
			}
			for _, c := range m.Cells() {
				if int(c.Y) == y {
					row[c.X] = m.Piece.String()[0]
				}
			}
			return string(row)
		})
	}
}

func printDifferences(heading string, best, other *ai.Candidate) {
	const shown = 5
	parts := differences(best, other, shown)
	if len(parts) > 0 {
		fmt.Printf("\n  %s:\n", heading)
	}
	for _, part := range parts {
		fmt.Printf("  %+7.2f  %s\n", part.score, pick(part.feature == "", "all the rest", part.feature.Phrase(part.more)))
	}
}
