package puzzles

import (
	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/learn/puzzle"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens/board"
	"ghostdrop/game/rules"
)

// task is what a sitting and a rush share: a puzzle on the board, the attempt at it, and the next one.
type task struct {
	board   *board.Board
	supply  puzzle.Supply
	puzzle  *puzzle.Puzzle // nil while the next is awaited
	attempt *puzzle.Attempt
}

func (t *task) open(n board.Needs, activity board.Activity) {
	t.board = board.New(n, activity)
	t.board.Open(board.Pages("", study.Page{Start: &engine.Start{Position: rules.NewPosition(rules.Guideline())}}))
}

// await takes the puzzle away, for one that is of about this order.
func (t *task) await(o puzzle.Order) {
	t.Suspend()
	t.puzzle, t.attempt = nil, nil
	t.board.Hand.PutDown()
	t.supply.Prepare(o)
}

// arrived reports whether the awaited puzzle has just been put on the board.
func (t *task) arrived() bool {
	p, err := t.supply.Take()
	if err != nil {
		t.board.ShowError(err)
		t.board.Leave()
	} else if p != nil {
		t.set(p)
	}
	return p != nil
}

func (t *task) set(p *puzzle.Puzzle) {
	t.puzzle, t.attempt = p, puzzle.NewAttempt(p)
	t.board.Open(board.Pages("", study.Page{Start: p.Start()}))
	t.board.Hand.Take()
}

// follow judges the moves that stand, and ends the moving once they have decided the puzzle.
func (t *task) follow() {
	if t.attempt.Follow(t.board.Timeline.Cursor.Moves()); t.decided() {
		t.board.Hand.PutDown()
	}
}

func (t *task) decided() bool {
	return t.attempt.Standing == puzzle.Solved || t.attempt.Standing == puzzle.Lost
}

// backTo leaves so many moves standing, and hands the player the next piece.
func (t *task) backTo(made int) {
	if t.board.Rewind(made - t.board.Timeline.Made()); made == 0 {
		t.board.GoTo(0) // which also takes an answer off the field
	}
	t.board.Hand.Take()
	t.follow()
}

func (t *task) undoButton() board.Button {
	b := t.board
	undo := func() { t.backTo(b.Timeline.Made() - 1) }
	return board.Button{
		Label: "↶", Shortcut: b.Action(input.Of(engine.Undo)), Do: ui.Pick(b.Timeline.Made() > 0, undo, nil),
		Tip: "Takes the last piece back.",
	}
}

// nextKey is N, or on a pad the button for redo, which a puzzle has no use for.
func (t *task) nextKey() board.Shortcut {
	b := t.board
	return ui.Pick(b.UI.Device == input.Pad, b.Action(input.Of(engine.Redo)), b.Key(ebiten.KeyN))
}

// view is what the board shows of any puzzle. It is locked, as each step is up to the activity.
func (t *task) view(title string) board.View {
	v := board.View{Title: title, Coach: board.NoCoach, Task: true, Locked: true, Controls: &board.Controls{}}
	switch {
	case t.puzzle == nil:
		v.Banner = board.Caption{Text: "Dealing", Color: ui.SoftInk}
		return v
	case t.attempt.Standing == puzzle.Solved:
		v.Banner = board.Caption{Text: "Solved", Color: ui.Mint}
	case t.attempt.Standing == puzzle.Lost:
		v.Banner = board.Caption{Text: "Missed", Color: ui.Gold}
	}
	v.OnField = func(field *view.Field) {
		if t.drawLimit(field); !t.board.Hand.Moving() { // under the banner, which a high stack would drown
			t.board.UI.Fill(field.Middle(field.W, 2.4*field.Cell).Move(0, -field.Cell/10), ui.Night.Fade(0.8))
		}
	}
	return v
}

// drawLimit marks the rows that the stack must leave, for the waiting garbage to fit under it.
func (t *task) drawLimit(field *view.Field) {
	if waiting := t.board.Timeline.Cursor.Moment().Position.Garbage; waiting > 0 {
		rows := new(field.Rect).CutTop(float32(waiting)*field.Cell, 0)
		t.board.UI.Fill(rows, ui.Alarm.Fade(0.18))
		t.board.UI.Fill(rows.CutBottom(3, 0).Move(0, 1), ui.Alarm)
	}
}

func (t *task) report(state *host.State, scene string) {
	state.Scene, state.Pieces = scene, int64(t.board.Timeline.Made())
}

// Suspend implements screens.Suspender.
func (t *task) Suspend() {
	if t.attempt != nil {
		t.attempt.Stop()
	}
}

// Close implements screens.Closer.
func (t *task) Close() {
	t.Suspend()
	t.supply.Stop()
}
