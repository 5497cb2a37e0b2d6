//go:build !js

package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"strings"

	"ghostdrop/assets/datafile"
	"ghostdrop/game/internal/formats/fumen"
	"ghostdrop/game/internal/learn/solver"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

type pcCommand struct {
	Board   string `arg:"" help:"A fumen, or a file with a board or a fumen in it."`
	Pattern string `short:"p" required:"" placeholder:"P" help:"The queues, as solution-finder writes them, such as 'T,*p4'; or @FILE."`
	Lines   int    `default:"4" placeholder:"N" help:"The lines to clear, up to 8 (4)."`
	NoHold  bool   `help:"Play the pieces in the order that they come."`
	Rules   string `default:"guideline" placeholder:"R" help:"How pieces move: guideline (the default), league, or classic for hard drops only."`
	Paths   bool   `help:"List the solutions too."`
	JSON    bool   `help:"Print JSON."`
}

func (*pcCommand) Help() string {
	return `Counts the queues that have a perfect clear, and lists those that fail. The whole queue is known, and hold starts empty.

In a pattern, * is any piece, [SZ] one of those and [^T] any but those. After a set, p4 is every ordered choice of four, and ! of all.

Example:
  ghostdrop pc 'v115@9gD8DeF8CeG8BeH8CeC8JeAgH' --pattern '*p4'`
}

// pcMemory has the collector run sooner than at twice the size of the solver's tables.
const pcMemory = 220 << 20

// pcReport is the result, and its JSON.
type pcReport struct {
	Board  []string       `json:"board"`
	Lines  int            `json:"lines"`
	Rules  string         `json:"rules"`
	Hold   bool           `json:"hold"`
	Solved int            `json:"solved"`
	Total  int            `json:"total"`
	Failed []solver.Queue `json:"failed"`

	queues    []solver.Queue
	solutions []solver.Solution
}

func (c *pcCommand) Run(ctx context.Context) error {
	debug.SetMemoryLimit(pcMemory)
	problem, err := c.problem()
	if err != nil {
		return err
	}
	queues, err := c.queues(&problem)
	if err != nil {
		return err
	}
	report, err := await(ctx, schedule.Start(schedule.Screen, func(ctx context.Context, publish func(*pcReport)) error {
		report, err := c.solve(ctx, problem, queues)
		publish(report)
		return err
	}))
	if err != nil {
		return err
	}
	out := bufio.NewWriter(os.Stdout)
	return errors.Join(c.print(out, report), out.Flush())
}

func (c *pcCommand) problem() (p solver.Problem, err error) {
	p = solver.Problem{Lines: c.Lines, NoHold: c.NoHold}
	if p.Rules, err = rules.RulesetNamed(c.Rules); err != nil {
		return p, fmt.Errorf("--rules: %w", err)
	}
	text := c.Board
	if _, err := fumen.Decode(text); errors.Is(err, fumen.ErrNoFumen) || isFile(text) {
		if text, err = readText(c.Board, maxBoardFile); err != nil {
			return p, err
		}
	}
	if p.Board, err = stackIn(text); err != nil {
		return p, fmt.Errorf("the board: %w", err)
	}
	return p, p.Validate()
}

func isFile(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func readText(path string, limit int) (string, error) {
	data, err := datafile.Read(path, limit)
	if err != nil {
		return "", explainFile(err)
	}
	text, err := datafile.Text(data, limit)
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	return text, nil
}

// stackIn is boardIn with the piece that a fumen's first page locks, which solution-finder counts
// as a part of the stack. Full rows stay, as they count among the lines.
func stackIn(text string) (rules.Board, error) {
	board, err := boardIn(text)
	if pages, _ := fumen.Decode(text); len(pages) > 0 && pages[0].Piece != nil && !pages[0].Unlocked {
		for _, c := range pages[0].Piece.Cells() {
			if !board.Filled(int(c.X), int(c.Y)) {
				board[c.X] |= 1 << c.Y
			}
		}
	}
	return board, err
}

func (c *pcCommand) queues(p *solver.Problem) (_ []solver.Queue, err error) {
	text := c.Pattern
	if path, ok := strings.CutPrefix(text, "@"); ok {
		if text, err = readText(path, solver.MaxPatternSize); err != nil {
			return nil, fmt.Errorf("--pattern: %w", err)
		}
	}
	pattern, err := solver.ParsePattern(text)
	if err != nil {
		return nil, err
	}
	most := solver.MaxQueues
	if c.Paths {
		most = solver.MaxPathQueues
	}
	tooMany := pattern.Count() > float64(most) || pattern.Len() > solver.MaxQueue
	if cut := pattern.UpTo(p.Reach()); tooMany && pattern.Len() > p.Reach() {
		if pattern = cut; cut.Count() <= float64(most) {
			fmt.Fprintf(os.Stderr, "Only the first %d pieces of a queue can have a part, so only those are counted.\n", p.Reach())
		}
	}
	return pattern.Queues()
}

func (c *pcCommand) solve(ctx context.Context, p solver.Problem, queues []solver.Queue) (r *pcReport, err error) {
	r = &pcReport{
		Board: append([]string{}, p.Board.Lines()...), Lines: p.Lines, Rules: p.Rules.Name, Hold: !p.NoHold,
		Total: len(queues), Failed: []solver.Queue{}, queues: queues,
	}
	var solved []bool
	if c.Paths {
		r.solutions, err = solver.Paths(ctx, p, queues)
		solved = solver.Covered(r.solutions, len(queues))
	} else {
		solved, err = solver.Solve(ctx, p, queues)
	}
	for i, yes := range solved {
		if !yes {
			r.Failed = append(r.Failed, queues[i])
		}
	}
	r.Solved = r.Total - len(r.Failed)
	return r, err
}
