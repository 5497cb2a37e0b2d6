package title_test

import (
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/storage/store"
)

func TestPlayAndWatchAreOnePressFromTheTitle(t *testing.T) {
	for key, scene := range map[ebiten.Key]string{ebiten.KeyEnter: "play", ebiten.KeyP: "play", ebiten.KeyW: "watch"} {
		d := apptest.Start(t, apptest.Desktop, store.Memory(), app.Options{})
		if d.State().Plan == nil {
			t.Error("the AI is not playing behind the title")
		}
		d.Keys(key)
		d.Expect(scene)
	}
}
