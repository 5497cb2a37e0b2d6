package room_test

import (
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/platform/input"
)

// Input comes in frames that take no time, so that no app's clock runs ahead of the server's.

var noInput input.Frame

func (g *guest) key(key ebiten.Key, down bool) {
	g.SendAfter(0, input.Frame{Presses: []input.Press{{Control: input.Key(key), Down: down}}})
}

func (g *guest) tap(keys ...ebiten.Key) {
	for _, key := range keys {
		g.key(key, true)
		g.key(key, false)
	}
}

func (p *party) clickAt(g *guest, at paint.Point) {
	for _, phase := range []input.Phase{input.Down, input.Up} {
		pointer := input.Pointer{ID: ui.Pick(g.Display.Touch, 1, input.Mouse), Phase: phase, At: at}
		g.SendAfter(0, input.Frame{Pointers: []input.Pointer{pointer}})
	}
	p.run(200 * time.Millisecond)
}

func (g *guest) write(text string) { g.SendAfter(0, input.Frame{Typed: text}) }
