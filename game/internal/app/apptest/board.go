package apptest

import (
	"slices"
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/internal/screens/board"
	"ghostdrop/game/rules"
)

// Board is the analysis board, which must be the top screen.
func (d *Driver) Board() *board.Board { return d.Top().(*board.Board) }

// Cursor is the board's.
func (d *Driver) Cursor() *study.Cursor { return d.Board().Timeline.Cursor }

// OnGraph is a point of the board's graph, from 0 at its left to 1 at its right.
func (d *Driver) OnGraph(fraction float32) paint.Point {
	r := d.Board().Graph.Area
	return paint.Point{X: r.X + r.W*fraction, Y: r.Center().Y}
}

// Seek clicks on the board's graph: twice, as a first tap also brings up its tip.
func (d *Driver) Seek(fraction float32) {
	d.ClickAt(d.OnGraph(fraction))
	d.ClickAt(d.OnGraph(fraction))
}

// InCell is a point just inside the lower edge of a cell of the board's chosen field.
func (d *Driver) InCell(x, y int) paint.Point {
	r := d.Board().Fields.Shown.Field.At(x, y)
	return paint.Point{X: r.Center().X, Y: r.Bottom() - 1}
}

// AwaitVerdict waits for the verdict on the move that the board speaks of.
func (d *Driver) AwaitVerdict() *coach.Verdict {
	d.T.Helper()
	d.Await("a verdict", func() bool { j, _ := d.Cursor().Judged(); return j.Final })
	d.Wait(1)
	j, _ := d.Cursor().Judged()
	return j.Verdict
}

// ExpectTexts checks that the screen shows each of some texts.
func (d *Driver) ExpectTexts(texts ...string) {
	d.T.Helper()
	for _, text := range texts {
		if !d.Shows(text) {
			d.T.Errorf("%q is not among %v", text, d.Texts)
		}
	}
}

// ExpectStep checks that the board's field shows a step of a line, with its piece.
func (d *Driver) ExpectStep(when string, step *coach.Step) {
	d.T.Helper()
	s, first, want := d.State(), step.Move.Cells()[0], step.Before.Board.Lines()
	if !slices.Equal(s.Board, want) || s.Plan == nil || s.Plan.Cells[0] != [2]int{int(first.X), int(first.Y)} {
		d.T.Errorf("%s, the field has %q with %+v, want %q with %v", when, s.Board, s.Plan, want, step.Move)
	}
}

// SlotStart has one move that finishes its dig: SpinIntoSlot.
func SlotStart(t testing.TB) *engine.Start {
	t.Helper()
	start := LeagueStart(t, "", "##........", "#...######", "##.#######")
	p := &start.Position
	p.Queue, p.HoldUsed, p.Hold = rules.Queue{rules.T, rules.O, rules.S, rules.Z, rules.O, rules.S}, true, rules.I
	p.Goal, p.GarbageRows = rules.Goal{Kind: rules.DigGoal, Rows: 2}, 2
	return start
}

// The best move from SlotStart, and a blunder.
var (
	SpinIntoSlot = rules.Move{
		Placement: rules.Placement{Piece: rules.T, Facing: rules.South, X: 2, Y: 1, Spin: rules.FullSpin},
	}
	CapTheSlot = rules.Move{Placement: rules.Placement{Piece: rules.T, X: 3, Y: 2}}
)

// OpenPosition opens the board on one position.
func (d *Driver) OpenPosition(start *engine.Start) {
	d.OpenPages([]study.Page{{Start: start}}, 0)
	d.Wait(1)
}
