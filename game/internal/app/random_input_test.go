package app_test

import (
	"math/rand/v2"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/app"
	"ghostdrop/game/internal/app/apptest"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/platform/input"
	"ghostdrop/game/internal/screens/title"
	"ghostdrop/game/internal/storage/store"
)

// randomInput makes up a frame's input: bursts of bound controls, and presses on whatever has a label.
func randomInput(d *apptest.Driver, random *rand.Rand, fumen string) (f input.Frame) {
	controls := []input.Control{input.Key(ebiten.KeyEnter), input.Key(ebiten.KeyP), apptest.SpaceKey, apptest.SpaceKey}
	for _, bound := range d.Profile.Bindings {
		controls = append(controls, bound...)
	}
	for random.IntN(3) == 0 {
		c := controls[random.IntN(len(controls))]
		f.Presses = append(f.Presses, input.Press{Control: c, Down: true}, input.Press{Control: c})
	}
	if random.IntN(3) == 0 {
		at := paint.Point{X: random.Float32() * d.Frame.UI.Bounds().W, Y: random.Float32() * d.Frame.UI.Bounds().H}
		if len(d.Texts) > 0 && random.IntN(4) > 0 {
			at = d.Texts[random.IntN(len(d.Texts))].Box.Center()
		}
		id := random.IntN(3) - 1
		for _, phase := range []input.Phase{input.Down, input.Moved, input.Up} {
			if random.IntN(6) > 0 {
				f.Pointers = append(f.Pointers, input.Pointer{ID: id, Phase: phase, At: at})
			}
		}
	}
	switch random.IntN(400) {
	case 0:
		f.Blurred = true
	case 1:
		f.Pasted = fumen
	case 2:
		f.Files = []input.File{{Name: "file", Data: d.System.Exported}}
	case 3:
		d.Display = []apptest.Display{apptest.Desktop, apptest.Small, apptest.Phone, apptest.Sideways, {Name: "tiny", W: 90, H: 40, Density: 1}}[random.IntN(5)]
	}
	return f
}

func TestNoInputBreaksTheGame(t *testing.T) {
	visited := map[string]bool{}
	for seed := range uint64(4) {
		random, fumen := rand.New(rand.NewPCG(seed, 0)), apptest.SampleFumen(t)
		d := apptest.Start(t, []apptest.Display{apptest.Desktop, apptest.Phone}[seed%2], store.Memory(), app.Options{Bot: apptest.Bot("tetrjs")})
		d.Nodes = 50
		for range 1500 {
			d.SendAfter(time.Duration(random.IntN(200))*time.Millisecond, randomInput(d, random, fumen))
			visited[d.State().Scene] = true
			if _, ok := d.Screens()[0].(*title.Screen); !ok {
				t.Fatalf("seed %d: the title screen is gone", seed)
			}
		}
		if p := d.Playing(); p != nil && p.Game.Replay().Verify() != nil {
			t.Errorf("seed %d: %v", seed, p.Game.Replay().Verify())
		}
		if notices := d.Store.List("unread"); len(notices) > 0 {
			t.Errorf("seed %d: the game could not read its own %q", seed, notices)
		}
	}
	if len(visited) < 6 {
		t.Errorf("only %v were visited", visited)
	}
}
