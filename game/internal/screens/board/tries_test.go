package board_test

import (
	"slices"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/storage/store"
)

func TestAMoveThatTopsOutCanBeUndoneByTouch(t *testing.T) {
	d := apptest.Start(t, apptest.Phone, store.Memory(), app.Options{})
	d.OpenPosition(apptest.LeagueStart(t, "OOOO", slices.Repeat([]string{"...####..."}, 20)...))
	d.Click("Try a move", "Drop")
	d.ExpectTexts("TOPPED OUT")
	d.Inspect("board-topped-out", false)
	d.Click("↶ Undo")
	if s := d.State(); len(s.Board) != 20 || s.Active == nil || d.Shows("TOPPED OUT") {
		t.Errorf("after undo the state is %+v", s)
	}
}

func TestTriedMovesOutlastSeekingAnotherMoveAndLeaving(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
	d.OpenReview(piledGame(engine.Config{Mode: engine.Zen}))
	d.Keys(ebiten.KeyHome, ebiten.KeyT, ebiten.KeyArrowLeft, ebiten.KeySpace, ebiten.KeySpace, ebiten.KeyEscape)
	want := d.Cursor().Moves()
	expect := func(when string) {
		t.Helper()
		if got := d.Cursor().Moves(); !slices.Equal(got, want) || len(got) != 2 {
			t.Errorf("%s, the tries are %v, not %v", when, got, want)
		}
	}
	d.Seek(0.5)
	d.Keys(ebiten.KeyHome)
	d.Click("Redo your 2 moves")
	expect("after seeking")

	d.Keys(ebiten.KeyEscape, ebiten.KeyT, ebiten.KeyArrowRight, ebiten.KeySpace)
	d.ExpectTexts("Replaced 2 tried moves")
	d.Click("Undo (Ctrl+Z)")
	expect("after another first move")

	d.Click("←")
	d.Expect("title")
	d.Click("Undo")
	expect("after leaving")
}
