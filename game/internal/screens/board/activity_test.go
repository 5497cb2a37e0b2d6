package board_test

import (
	"slices"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/learn/study"
	"ghostdrop/game/internal/platform/host"
	"ghostdrop/game/internal/screens/board"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

// fixedView is an activity whose View the test sets.
type fixedView struct{ view board.View }

func (*fixedView) Update()                  {}
func (a *fixedView) View() board.View       { return a.view }
func (*fixedView) Report(state *host.State) { state.Scene = "test" }

// twoSquares has two Os, which clear the field from its two ends.
func twoSquares(t *testing.T, view board.View) (*apptest.Driver, *fixedView) {
	t.Helper()
	d, a := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{}), &fixedView{view}
	b := board.New(board.Needs{Frame: d.Frame, Nav: d.App, Handling: &d.Profile.Handling}, a)
	b.Open(board.Pages("", study.Page{Start: apptest.LeagueStart(t, "OO", "..######..", "..######..")}))
	d.Push(b)
	d.Wait(1)
	return d, a
}

func TestWithNoCoachNothingIsJudgedOrGivenAway(t *testing.T) {
	var dropped []rules.Move
	note := func(m rules.Move) { dropped = append(dropped, m) }
	d, a := twoSquares(t, board.View{Coach: board.NoCoach, Dropped: note})
	d.Keys(ebiten.KeyT, ebiten.KeySpace, ebiten.KeyEscape, ebiten.KeyDigit1, ebiten.KeyB)
	d.Wait(60)
	if j := d.Board().Timeline.Judged(); j.Final || d.State().Plan != nil || d.Shows("Judging") || d.Shows("BEST") {
		t.Errorf("the move has %+v, and the screen %v", j.Verdict, d.Texts)
	}
	if len(dropped) != 1 || dropped[0].X != 4 {
		t.Errorf("the activity was told of %v", dropped)
	}
	a.view.Banner = board.Caption{Text: "Missed", Color: ui.Alarm}
	d.Keys(ebiten.KeyT, ebiten.KeySpace)
	if !d.Shows("MISSED") || d.Shows("NO PIECES LEFT") {
		t.Errorf("the end shows %v", d.Texts)
	}
}

func TestALockedBoardStepsThroughTheActivitysLineAndNothingElse(t *testing.T) {
	pressed := 0
	controls := &board.Controls{Main: board.Button{Label: "Next", Do: func() { pressed++ }}}
	d, _ := twoSquares(t, board.View{Coach: board.NoCoach, Locked: true, Task: true, Controls: controls})
	square := func(x int8) rules.Move { return rules.Move{Placement: rules.Placement{Piece: rules.O, X: x}} }
	if err := d.Board().Lines.Show("Answer", []rules.Move{square(0), square(0)}); err == nil {
		t.Error("a line with a move that does not fit is shown")
	}
	if err := d.Board().Lines.Show("Answer", []rules.Move{square(0), square(8)}); err != nil {
		t.Fatal(err)
	}
	d.Keys(ebiten.KeyT, ebiten.KeyArrowLeft, ebiten.KeyArrowRight, ebiten.KeyEnter)
	d.ClickAt(d.InCell(4, 5))
	d.ExpectTexts("Answer · step 2 of 2")
	s := d.State()
	if !slices.Equal(s.Board, []string{"########..", "########.."}) || d.Board().Hand.Moving() || pressed != 1 {
		t.Errorf("the state is %+v, and the main button was pressed %d times", s, pressed)
	}
	d.Keys(ebiten.KeyEscape)
	d.Expect("title")
}
