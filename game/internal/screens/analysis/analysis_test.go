package analysis_test

import (
	"slices"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/formats/fumen"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

func TestAnalyseAfterAHoldHasTheWholeStateAndDeepens(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "dig"})
	d.PlayByHand(2)
	d.Keys(ebiten.KeyC)
	d.Engine().Receive(3)
	want := *d.Engine().Position()
	d.Click("☰", "Analyse")
	d.Expect("editor")
	c := d.Cursor()
	if got := c.Moment().Position; got != want {
		t.Errorf("the board has\n%+v, and the game\n%+v", got, want)
	}
	d.Await("the top lines", func() bool { return d.Shows("Move 3") })
	d.ExpectTexts("Goal: dig", "3 garbage waiting", "hold used")
	if slices.ContainsFunc(c.Advice.Lines, func(l coach.Line) bool { return !want.Legal(l.Move()) }) {
		t.Errorf("it advises an illegal move among %+v", c.Advice.Lines)
	}

	first := c.Advice
	d.Keys(ebiten.KeyDigit2, ebiten.KeyArrowRight)
	d.Await("a deeper search", func() bool { return c.Advice.Nodes > first.Nodes })
	d.ExpectStep("while the search deepens", &first.Lines[1].Steps[1])
	if shown := d.Board().Lines.Advice(); shown.Nodes != first.Nodes {
		t.Errorf("the panel went from the lines of %d nodes to those of %d", first.Nodes, shown.Nodes)
	}
}

func TestASpinIsPlayedJudgedAndUndoneByEachDevice(t *testing.T) {
	for name, spin := range map[string]func(d *apptest.Driver){
		"keys": func(d *apptest.Driver) {
			d.Keys(ebiten.KeyT, ebiten.KeyX, ebiten.KeyArrowLeft, ebiten.KeyArrowLeft)
			d.Hold(input.Key(ebiten.KeyArrowDown), true)
			d.Wait(90)
			d.Hold(input.Key(ebiten.KeyArrowDown), false)
			d.Keys(ebiten.KeyX, ebiten.KeySpace)
		},
		"mouse": func(d *apptest.Driver) {
			d.ClickAt(d.InCell(7, 9))
			d.Send(input.Frame{Wheel: 100})
			d.Send(input.Frame{Wheel: 100})
			d.Point(input.Moved, d.InCell(2, 1))
			d.ClickAt(d.InCell(2, 1))
		},
		"touch": func(d *apptest.Driver) {
			d.Display = apptest.Phone
			d.Wait(1)
			d.Click("Try a move", "↻", "↻")
			d.Point(input.Down, d.InCell(7, 9))
			d.Point(input.Up, d.InCell(2, 1))
			d.ClickAt(d.InCell(2, 1))
		},
	} {
		t.Run(name, func(t *testing.T) {
			d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
			d.OpenPosition(apptest.SlotStart(t))
			d.Wait(1)
			before := d.State().Board
			spin(d)
			if j, _ := d.Cursor().Judged(); j.Move != apptest.SpinIntoSlot {
				t.Fatalf("the move is %+v", j.Move)
			}
			if v := d.AwaitVerdict(); v.Label != coach.Best {
				t.Errorf("the move that finishes is a %v", v.Label)
			}
			d.ExpectTexts("Best move", "GOAL REACHED")
			d.Keys(ebiten.KeyU)
			if !slices.Equal(d.State().Board, before) || d.Shows("Best move") {
				t.Errorf("after undo the board is %q", d.State().Board)
			}
			d.Keys(ebiten.KeyY)
			d.ExpectTexts("Best move")
		})
	}
}

func TestAFumensPagesAreJudgedAsAGame(t *testing.T) {
	o := rules.Placement{Piece: rules.O, X: 8}
	slot := []string{"##........", "#...######", "##.#######"}
	pages := []fumen.Page{
		{Board: []string{"GG........", "G...GGGG..", "GG.GGGGG.."}, Piece: &o, Comment: "Close the right"},
		{Board: []string{"GG........", "G...GGGGOO", "GG.GGGGGOO"}, Piece: &rules.Placement{Piece: rules.T, Facing: rules.South, X: 2, Y: 1}},
	}
	text, err := fumen.Encode(pages)
	if err != nil {
		t.Fatal(err)
	}
	d := apptest.Start(t, apptest.Phone, store.Memory(), app.Options{Fumen: text})
	d.Click("Analyse")
	d.ExpectTexts("Page 1 of 2", "Close the right")
	d.Click("Step ›")
	v := d.AwaitVerdict()
	if move := v.Lines[coach.Played].Move(); move != apptest.SpinIntoSlot || !slices.Equal(d.State().Board, slot) {
		t.Errorf("the second page has %+v on %q", move, d.State().Board)
	}
	d.Inspect("board-fumen", false)
}

func TestReasonsGoUnderTheirMoveAndCarryNoNumbers(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.OpenPosition(apptest.SlotStart(t))
	d.Await("the top lines", func() bool { return d.Shows("Move 3") })
	count := func(text string) (n int) {
		for _, shown := range d.Texts {
			if shown.Text == text {
				n++
			}
		}
		return n
	}
	if count("Move 1") != 1 || count("Move 2") != 1 || count("WHY MOVE 1") != 1 {
		t.Errorf("the panel has %v", d.Texts)
	}
}
