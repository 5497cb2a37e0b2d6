package game

import (
	"math/rand/v2"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/input"
	"ghostdrop/game/internal/paint"
	"ghostdrop/game/internal/store"
)

// monkey makes up a frame's input: bursts of bound controls, and presses on whatever has a label.
func (d *driver) monkey(random *rand.Rand, fumen string) (f input.Frame) {
	controls := []input.Control{input.Key(ebiten.KeyEnter), input.Key(ebiten.KeyP), spaceKey, spaceKey}
	for _, bound := range d.profile.Bindings {
		controls = append(controls, bound...)
	}
	for random.IntN(3) == 0 {
		c := controls[random.IntN(len(controls))]
		f.Presses = append(f.Presses, input.Press{Control: c, Down: true}, input.Press{Control: c})
	}
	if random.IntN(3) == 0 {
		at := paint.Point{X: random.Float32() * d.ui.Bounds().W, Y: random.Float32() * d.ui.Bounds().H}
		if len(d.texts) > 0 && random.IntN(4) > 0 {
			at = d.texts[random.IntN(len(d.texts))].box.Center()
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
		f.Files = []input.File{{Name: "file", Data: d.machine.exported}}
	case 3:
		d.screen = []screen{desktop, small, phone, sideways, {"tiny", 90, 40, 1, false}}[random.IntN(5)]
	}
	return f
}

func TestNoInputBreaksTheGame(t *testing.T) {
	visited := map[string]bool{}
	for seed := range uint64(4) {
		random, fumen := rand.New(rand.NewPCG(seed, 0)), sampleFumen(t)
		d := drive(t, []screen{desktop, phone}[seed%2], store.Memory(), Options{Bot: "tetrjs"})
		d.nodes = 50
		for range 1500 {
			d.sendAfter(time.Duration(random.IntN(200))*time.Millisecond, d.monkey(random, fumen))
			visited[d.state().Scene] = true
			if _, ok := d.layers[0].scene.(*title); !ok {
				t.Fatalf("seed %d: the title screen is gone", seed)
			}
		}
		if p := d.playing(); p != nil && p.replay().Verify() != nil {
			t.Errorf("seed %d: %v", seed, p.replay().Verify())
		}
		if notices := d.store.List("unread"); len(notices) > 0 {
			t.Errorf("seed %d: the game could not read its own %q", seed, notices)
		}
	}
	if len(visited) < 6 {
		t.Errorf("only %v were visited", visited)
	}
}
