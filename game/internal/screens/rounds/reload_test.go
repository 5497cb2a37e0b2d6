package rounds_test

import (
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/platform/input"
)

func TestAReloadStaysOnAnImportedRound(t *testing.T) {
	d := drop(t, apptest.Desktop, "a.ttrm", sample(t, "match.ttrm"))
	d.Click("Round 2")
	d.Keys(ebiten.KeyS)
	d.Seek(0.3)
	d.Keys(ebiten.KeySpace)
	want := d.Cursor().Moment().Position

	d = d.Reload(app.Options{})
	d.Await("the round", func() bool { return d.State().Scene == "replay" })
	d.Wait(1)
	d.ExpectTexts("Round 2 of")
	if got := d.Cursor().Moment().Position; got != want || d.Board().Timeline.Chosen != 1 || want.Board.Top() == 0 {
		t.Errorf("the position\n%+v has become\n%+v", want, got)
	}
	d.Keys(ebiten.KeyEscape)
	d.Expect("rounds")
}

func TestALinkFromAnImportedRoundOpensTheSamePosition(t *testing.T) {
	d := drop(t, apptest.Desktop, "a.ttrm", sample(t, "match.ttrm"))
	d.System.Address = "https://example.com/"
	d.Click("Round 1", "‹ Step")
	for d.Cursor().Moment().Position.Garbage == 0 {
		d.Keys(ebiten.KeyArrowRight)
	}
	want := d.Cursor().Moment().Position
	d.Click("Copy")
	link := d.System.Copied
	d.Send(input.Frame{Pasted: link})
	d.Click("Analyse")
	if got := d.Cursor().Moment(); got.Position != want || len(got.Start().Script) > 0 || len(link) > 600 {
		t.Errorf("%s opens\n%+v, not\n%+v", link, got.Position, want)
	}
}
