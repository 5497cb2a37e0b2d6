package review_test

import (
	"fmt"
	"reflect"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/storage/store"
)

func TestExportedReplayPlaysWhenDropped(t *testing.T) {
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Mode: "sprint"})
	d.FinishByHand()
	end := d.State()
	d.Click("Export")
	file := d.System.Exported

	d = apptest.Start(t, apptest.Phone, store.Memory(), app.Options{})
	d.Send(input.Frame{Files: []input.File{{Name: "cut.json", Data: file[:len(file)/2]}}})
	if !d.Shows("cut short") {
		t.Error("a cut file gets no message")
	}
	d.Send(input.Frame{Files: []input.File{{Name: "game.json", Data: file}}})
	d.Expect("replay")
	d.Keys(ebiten.KeyEqual, ebiten.KeyEqual, ebiten.KeyEqual, ebiten.KeyEqual)
	d.Until("the end", func() bool { return d.State().Over })
	if got := d.State(); got.Score != end.Score || !reflect.DeepEqual(got.Board, end.Board) {
		t.Errorf("the game ended at %+v, and its replay at %+v", end, got)
	}
	d.Keys(ebiten.KeyArrowLeft, ebiten.KeyArrowLeft, ebiten.KeyArrowRight)
	if d.State().Pieces != end.Pieces-1 || !d.State().Paused {
		t.Errorf("two pieces back and one on from %d is %d", end.Pieces, d.State().Pieces)
	}
	d.Seek(0.5)
	if d.State().Pieces < end.Pieces/4 || d.State().Pieces > end.Pieces*3/4 {
		t.Errorf("the middle of the timeline is piece %d of %d", d.State().Pieces, end.Pieces)
	}
	paused := d.State().Pieces
	d.Keys(ebiten.KeySpace)
	d.Wait(3)
	if d.State().Pieces <= paused {
		t.Error("Space does not play on")
	}
}

func TestDraggingAPausedReplayToItsEndShowsTheLastPiece(t *testing.T) {
	game := spoiledGame(t)
	d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{Replay: game.Marshal()})
	d.Keys(ebiten.KeySpace)
	d.Point(input.Down, d.OnGraph(0.2))
	d.Point(input.Moved, d.OnGraph(0.6))
	d.Point(input.Up, d.OnGraph(1.5))
	d.Wait(1)
	last := game.Result.Pieces
	if s := d.State(); s.Pieces != last || !s.Paused || !d.Shows(fmt.Sprintf("Piece %d of %d", last, last)) {
		t.Errorf("a game of %d pieces ends at %+v", last, s)
	}
}
