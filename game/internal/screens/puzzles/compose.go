package puzzles

import (
	"errors"
	"fmt"
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/puzzle"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/screens/board"
	"ghostdrop/internal/schedule"
)

// composing is the activity in which a position gets a goal, and a search says whether it can be reached.
type composing struct {
	n     Needs
	board *board.Board
	start *engine.Start
	goal  puzzle.Goal
	most  int // moves that the position has pieces for

	proving *schedule.Task[*puzzle.Puzzle] // nil once it has ended
	proved  *puzzle.Puzzle
	err     error
}

// Compose makes a puzzle of a position that has a piece.
func Compose(n Needs, start *engine.Start) *board.Board {
	c := &composing{n: n, start: start, most: min(start.Position.Queue.Len()+len(start.Script), puzzle.MaxMoves)}
	c.board, c.goal.Moves = board.New(n.Board, c), min(c.most, 4)
	c.setTheme(ui.Pick(start.Position.Garbage > 0, puzzle.Survive, puzzle.TSpinDouble))
	return c.board
}

func (c *composing) setTheme(t puzzle.Theme) {
	c.goal.Theme, c.goal.Count = t, 2
	if t == puzzle.Survive {
		c.goal.Count = ui.Pick(c.start.Position.Garbage > 0, c.start.Position.Garbage, 4)
	}
	c.prove()
}

// prove brings the goal into range, and searches for it.
func (c *composing) prove() {
	c.Close()
	least, most := c.goal.Theme.Counts()
	c.goal.Count, c.goal.Moves = min(max(c.goal.Count, least), most), min(max(c.goal.Moves, 1), c.most)
	p := puzzle.Of(c.start, c.goal)
	c.board.Open(board.Pages("", study.Page{Start: p.Start()}))
	c.proved, c.err = nil, nil
	c.proving = schedule.StartInSlices(schedule.Screen, func(pause func(float64) error) (*puzzle.Puzzle, error) {
		return p, p.Prove(func() error { return pause(0) })
	})
}

// Update implements board.Activity.
func (c *composing) Update() {
	if c.proving == nil {
		return
	}
	if p, done, err := c.proving.Latest(); done {
		c.proving, c.proved, c.err = nil, p, err
	}
}

// Close implements screens.Closer.
func (c *composing) Close() {
	if c.proving != nil {
		c.proving.Stop()
	}
}

// Report implements board.Activity. It is over once the search has ended.
func (c *composing) Report(state *host.State) {
	state.Scene, state.Over = "puzzle-maker", c.proving == nil
}

func (c *composing) verdict() board.Caption {
	switch {
	case c.proving != nil:
		return board.Caption{Text: "Searching…", Color: ui.SoftInk}
	case c.proved != nil:
		text := fmt.Sprint("It can be solved. Estimated difficulty ", c.proved.Rating)
		return board.Caption{Text: text, Color: ui.Mint}
	case errors.Is(c.err, puzzle.ErrNoSolution):
		return board.Caption{Text: "It cannot be solved: every way was tried", Color: ui.Alarm}
	case errors.Is(c.err, puzzle.ErrUndecided):
		return board.Caption{Text: "Too many ways to try them all: allow fewer pieces", Color: ui.Gold}
	}
	return board.Caption{Text: wording.Capital(c.err.Error()), Color: ui.Gold}
}

// View implements board.Activity.
func (c *composing) View() board.View {
	try, share := board.Button{Label: "Try it"}, board.Button{Label: "Copy link"}
	controls := &board.Controls{Help: c.goal.Sentence()}
	if p := c.proved; p != nil {
		try.Do, share.Do = func() { c.n.Nav.Push(NewSingle(c.n, p)) }, func() { c.n.Nav.CopyPuzzle(p) }
	}
	controls.Buttons, controls.Main = []board.Button{share}, try
	return board.View{
		Title: "Make a puzzle", Coach: board.NoCoach, Task: true, Locked: true,
		Panel: c.drawPanel, Controls: controls, Caption: c.verdict(),
	}
}

var countNames = map[puzzle.Theme]string{
	puzzle.Dig: "Rows to dig", puzzle.Combo: "Clears in a row", puzzle.AllSpin: "Lines", puzzle.Survive: "Waiting rows",
}

func (c *composing) drawPanel(rows *paint.Rect) {
	const height, gap = 40, 4
	u, themes := c.board.UI, puzzle.Themes()
	if step := u.Stepper(rows.CutTop(height, gap), "Goal", c.goal.Theme.Title()); step != 0 {
		c.setTheme(themes[ui.Cycle(slices.Index(themes, c.goal.Theme), step, len(themes))])
	}
	number := func(label string, value *int) {
		if step := u.Stepper(rows.CutTop(height, gap), label, fmt.Sprint(*value)); step != 0 {
			*value += step
			c.prove()
		}
	}
	number("Pieces", &c.goal.Moves)
	if name := countNames[c.goal.Theme]; name != "" {
		number(name, &c.goal.Count)
	}
	if p := c.proved; p != nil && len(p.Solution) < p.Moves {
		c.board.Panel.Note(rows, "It can be done with "+wording.Plural(len(p.Solution), "piece")+".", ui.Note)
	}
}
