package profile

import (
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/storage/store"
)

func TestTheBrowserIsAskedOnceAndOnlyAfterAPersonsGameEnds(t *testing.T) {
	browser := store.NewSimulated()
	p := Open(browser.Tab())
	watched, restarted := sprint(1, 900), sprint(2, 900)
	watched.Player = "ghost"
	restarted.Result.Status, restarted.Result.Pieces = engine.Playing, leastPieces
	for i, step := range []struct {
		game  *engine.Replay
		asked int
	}{{watched, 0}, {restarted, 0}, {sprint(3, 900), 1}, {sprint(4, 800), 1}} {
		if p.Keep(step.game, ""); browser.Asked != step.asked {
			t.Errorf("after game %d the browser was asked %d times, want %d", i+1, browser.Asked, step.asked)
		}
	}
}
