package clears_test

import (
	"slices"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/formats/fumen"
	"ghostdrop/game/internal/learn/solver"
	"ghostdrop/game/internal/storage/store"
)

// openEditor opens the perfect-clear opener, with a comment that gives its pieces.
func openEditor(t *testing.T, on apptest.Display, pieces string) *apptest.Driver {
	t.Helper()
	rows := []string{"LLL.....SS", "LOO....SST", "JOO...ZZTT", "JJJ....ZZT"}
	text, err := fumen.Encode([]fumen.Page{{Board: rows, Comment: pieces}})
	if err != nil {
		t.Fatal(err)
	}
	return apptest.Start(t, on, store.Memory(), app.Options{Fumen: text})
}

func await(d *apptest.Driver, text string) {
	d.T.Helper()
	d.Await(text, func() bool { return d.Shows(text) })
}

func stepToTheEnd(d *apptest.Driver) {
	d.T.Helper()
	for range 6 {
		if d.Shows("PERFECT CLEAR") {
			break
		}
		d.Click("Step ›")
	}
	if s := d.State(); len(s.Board) > 0 || !d.Shows("PERFECT CLEAR") {
		d.T.Errorf("the steps end on %q", s.Board)
	}
}

func TestTheEditorGivesTheChanceAndTheWaysToStepThrough(t *testing.T) {
	for _, on := range apptest.Displays {
		d := openEditor(t, on, "#Q=[](I)") // so the next four are of the other six
		await(d, "orders, if")
		d.ExpectTexts("Perfect clear: 84.2%", "303 of 360 orders, if the whole queue is known")
		d.Inspect("pc-editor", false)
		stack := d.State().Board
		d.Click("Perfect clear")
		await(d, "Way 1")
		d.Inspect("pc-ways", false)
		if on == apptest.Phone {
			d.Click("More")
			d.ExpectTexts("Way 3")
			d.Inspect("pc-ways-more", false)
		}
		stepToTheEnd(d)
		d.Click("Next way")
		stepToTheEnd(d)
		d.Click("←")
		if got := d.State().Board; !slices.Equal(got, stack) {
			t.Errorf("%s: the press on the card painted: %q", on.Name, got)
		}
	}
}

func TestTheBoardsChanceFollowsThePiecesInSight(t *testing.T) {
	d := openEditor(t, apptest.Desktop, "#Q=[I](T)ILJ")
	d.Click("Analyse")
	await(d, "There is a perfect clear")
	d.Inspect("pc-board", false)
	d.Click("There is a perfect clear")
	await(d, "Way 1")
	stepToTheEnd(d)
	d.Click("←")
	d.Keys(ebiten.KeyT, ebiten.KeySpace)
	d.Wait(30)
	if d.Shows("There is a perfect clear") {
		t.Error("the clear outlasts a T that was dropped in the middle")
	}
}

func startPractice(t *testing.T, on apptest.Display) *apptest.Driver {
	d := apptest.Start(t, on, store.Memory(), app.Options{Bot: apptest.Bot("tetrjs")})
	d.Click("Train", "Perfect clears")
	await(d, "Empty the field with 2 pieces")
	return d
}

func TestEveryKindOfExerciseHasAnAnswer(t *testing.T) {
	d := startPractice(t, apptest.Desktop)
	for range 7 {
		await(d, "Empty the field")
		d.Await("the answer", func() bool {
			d.Click("Answer")
			return d.Shows("One answer")
		})
		stepToTheEnd(d)
		if streak := d.State().Score; streak != 0 {
			t.Errorf("a shown answer counts: %d", streak)
		}
		d.Click("☰", "Another kind")
	}
}

func TestALostClearIsNamedAndAHintGoesBackToTheLastChance(t *testing.T) {
	for _, on := range apptest.Displays {
		d := startPractice(t, on)
		d.Inspect("pc-practice", false)
		stack := d.State().Board
		d.Click("↻", "Drop")
		await(d, "lost with piece 1")
		d.Inspect("pc-lost", false)
		d.Click("Hint")
		await(d, "Piece 1 of 2")
		d.Inspect("pc-hint", false)
		if got := d.State().Board; !slices.Equal(got, stack) {
			t.Errorf("%s: the hint is on %q", on.Name, got)
		}
	}
}

func TestOnlyAClearWithNoHelpCounts(t *testing.T) {
	d := startPractice(t, apptest.Desktop)
	for want := range int64(2) {
		await(d, "Empty the field")
		position := &d.Cursor().Moment().Position
		moves, _ := solver.Finish(t.Context(), position, solver.LineCounts(&position.Board)[0])
		for _, move := range moves {
			if err := d.Cursor().Try(move); err != nil {
				t.Fatal(err)
			}
		}
		await(d, "Solved")
		if streak := d.State().Score; streak != want+1 {
			t.Errorf("the run is %d", streak)
		}
		d.Keys(ebiten.KeyEnter)
	}
	await(d, "Empty the field")
	d.Click("Skip")
	if streak := d.State().Score; streak != 0 {
		t.Errorf("after a skip the run is %d", streak)
	}
}
