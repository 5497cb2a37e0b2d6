// Package clears has the board's two activities for perfect clears: the ways to one from a
// position, and practice.
package clears

import (
	"context"
	"fmt"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/learn/solver"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/screens/board"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// ways is the activity that lists a position's perfect clears, and steps through them.
type ways struct {
	board   *board.Board
	start   *engine.Start
	outlook solver.Outlook
	task    *schedule.Task[found] // nil once it has ended
	found
	chosen int
}

type found struct {
	list []solver.Way
	all  bool
}

// NewWays starts to search a position that has an outlook.
func NewWays(n board.Needs, start *engine.Start) *board.Board {
	w := &ways{start: start}
	w.board = board.New(n, w)
	w.board.Open(board.Pages("", study.Page{Start: start}))
	w.outlook, _ = solver.OutlookFor(&w.board.Timeline.Cursor.Moment().Position)
	w.task = schedule.Start(schedule.Screen, func(ctx context.Context, publish func(found)) error {
		list, all, err := w.outlook.Ways(ctx)
		publish(found{list, all})
		return err
	})
	return w.board
}

// Update implements board.Activity.
func (w *ways) Update() {
	if w.task == nil {
		return
	}
	if result, done, err := w.task.Latest(); done {
		w.board.ShowError(err)
		w.task, w.found = nil, result
		if len(w.list) > 0 {
			w.choose(0)
		}
	}
}

// choose deals the pieces with which a way works, and stands before its first move.
func (w *ways) choose(i int) {
	start, way := *w.start, &w.list[i]
	start.Position.Queue, start.Script, start.Waiting = rules.Queue{}, way.Coming, nil
	start.Position.Garbage, start.Position.Travelling, start.Position.Goal = 0, 0, rules.Goal{}
	w.chosen = i
	w.board.Open(board.Pages("", study.Page{Start: &start}))
	queueUp(w.board, way.Moves)
}

// queueUp makes moves the ones that Step goes through from the board's position.
func queueUp(b *board.Board, moves []rules.Move) {
	for _, move := range moves {
		b.ShowError(b.Timeline.Cursor.Try(move))
	}
	b.Rewind(-len(moves))
}

// Close implements screens.Closer.
func (w *ways) Close() {
	if w.task != nil {
		w.task.Stop()
	}
}

// Report implements board.Activity. The score is how many ways are listed.
func (w *ways) Report(state *host.State) {
	state.Scene, state.Score, state.Over = "perfect-clears", int64(len(w.list)), w.task == nil
}

// View implements board.Activity.
func (w *ways) View() board.View {
	b := w.board
	v := board.View{Title: "Perfect clears", Coach: board.NoCoach, Task: true, Panel: w.drawPanel, Actions: b.PositionActions()}
	if len(w.list) == 0 {
		v.Locked, v.Controls = true, &board.Controls{}
		return v
	}
	next := func() { w.choose((w.chosen + 1) % len(w.list)) }
	v.Controls = &board.Controls{
		Buttons: b.StepButtons(), Help: "Step through it, piece by piece.",
		Main: board.Button{Label: "Next way", Shortcut: b.Key(ebiten.KeyN), Do: ui.Pick(len(w.list) > 1, next, nil)},
	}
	showNext(b, &v, w.list[w.chosen].Moves)
	return v
}

// showNext outlines the next of some moves, for as long as the board has followed them.
func showNext(b *board.Board, v *board.View, moves []rules.Move) {
	made := b.Timeline.Cursor.Moves()
	for i, move := range made {
		if i >= len(moves) || !study.SameMove(move, moves[i]) {
			return
		}
	}
	if len(made) == len(moves) {
		v.Banner = board.Caption{Text: "PERFECT CLEAR", Color: ui.Gold}
		return
	}
	next := moves[len(made)]
	text := fmt.Sprintf("Piece %d of %d: the %v", len(made)+1, len(moves), next.Piece)
	v.Caption = board.Caption{Text: text + ui.Pick(next.Hold, ", by way of hold", ""), Color: ui.Mint}
	col := ui.Pick(b.Hand.Moving(), ui.Gold, b.Look.Color(next.Piece)) // unlike the ghost of the piece in hand
	v.OnField = func(field *view.Field) { field.Frame(next.Placement, col) }
}

func (w *ways) drawPanel(rows *paint.Rect) {
	panel := &w.board.Panel
	switch {
	case w.task != nil:
		panel.Heading(rows, "Searching…", ui.SoftInk)
		ui.Bar(w.board.UI.Canvas, rows.CutTop(6, ui.Gap), float32(w.task.Progress()), ui.Mint)
		return
	case len(w.list) == 0:
		panel.Heading(rows, "There is no perfect clear from here", ui.Ink)
		return
	}
	panel.Heading(rows, ui.Pick(w.all, "", "A sample of ")+wording.Plural(len(w.list), "way"), ui.Ink)
	if w.outlook.Total > 1 {
		about := "Each works only if the pieces come in certain orders."
		panel.Note(rows, about+ui.Pick(w.all, " The starred ones are all that you need to learn.", ""), ui.Note)
	}
	const cell, padding = 11, 7
	tallest := w.outlook.Problems[len(w.outlook.Problems)-1].Lines
	w.board.UI.Rows(rows, len(w.list), float32(max(tallest, 4))*cell+2*padding, func(i int, r paint.Rect) {
		if panel.Card(r, i == w.chosen, ui.Mint).Chosen {
			w.choose(i)
		}
		r = r.Inset(10, padding)
		view.Picture(w.board.UI.Canvas, w.board.Look, r.CutLeft(rules.Columns*cell, 12), w.list[i].Rows)
		w.drawWords(r, i)
	})
}

func (w *ways) drawWords(r paint.Rect, i int) {
	u, way := w.board.UI, &w.list[i]
	name, detail := fmt.Sprint("Way ", i+1), wording.Plural(len(way.Moves), "piece")
	if w.outlook.Total > 1 && way.Queues > 0 {
		name += ui.Pick(way.Needed, " ★", "")
		detail = "works for " + solver.Percent(way.Queues, w.outlook.Total, 1) + " of orders"
	}
	u.Text(name, r.Row(0, 2, 0), ui.Strong.Sized(15).In(ui.Pick(i == w.chosen, ui.Mint, ui.Ink)))
	u.Text(detail, r.Row(1, 2, 0), ui.Note)
}
