package review_test

import (
	"testing"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/screens/board"
	"ghostdrop/game/internal/storage/store"
)

// spoiledGame is a short dig in which every fourth piece is dropped where it enters.
func spoiledGame(t *testing.T) *engine.Replay {
	t.Helper()
	spec, _ := ai.Builtin("tetrjs")
	bot, err := ai.New(spec)
	if err != nil {
		t.Fatal(err)
	}
	g := engine.New(engine.Config{Mode: engine.Dig, Seed: 3, Handling: engine.DefaultHandling()})
	for piece := range 12 {
		if piece%4 == 3 {
			g.Tap(engine.HardDrop)
			continue
		}
		move, _ := bot.Choose(g.Position(), ai.Limit{})
		if err := g.Place(move, 4); err != nil {
			t.Fatal(err)
		}
	}
	return g.Replay()
}

// reviewed is the board on a game, once every move has its verdict.
func reviewed(t *testing.T, on apptest.Display, game *engine.Replay) (*apptest.Driver, *board.Board) {
	t.Helper()
	d := apptest.Start(t, on, store.Memory(), app.Options{Bot: apptest.Bot("tetrjs")})
	d.OpenReview(game)
	d.Await("the verdicts", func() bool { return d.State().Over })
	d.Wait(1)
	return d, d.Top().(*board.Board)
}
