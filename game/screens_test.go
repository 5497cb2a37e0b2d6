package game

import (
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/fumen"
	"ghostdrop/game/internal/input"
	"ghostdrop/game/internal/store"
)

// inspect checks that every text is on the screen and, unless a dialog covers some, clear of the others.
func (d *driver) inspect(name string, dialog bool) {
	d.t.Helper()
	d.wait(1)
	d.photograph(name)
	for i, a := range d.texts {
		if seen := a.box.Intersect(d.ui.Bounds()); seen.W < a.box.W-1 || seen.H < a.box.H-1 {
			d.t.Errorf("%s: %q leaves the screen", name, a.text)
		}
		for _, b := range d.texts[:i] {
			if both := a.box.Intersect(b.box); !dialog && both.W > 1 && both.H > 1 {
				d.t.Errorf("%s: %q runs into %q", name, a.text, b.text)
			}
		}
	}
}

func (d *driver) watchUntil(pieces int64) {
	speed := d.speed
	d.speed = 30
	d.until("pieces", func() bool { return d.state().Pieces >= pieces || d.state().Over })
	d.speed = speed
	d.wait(16)
}

func sampleFumen(t *testing.T) string {
	t.Helper()
	page := fumen.Page{Board: []string{"LL........", "L...SSGGGG", "LG.SSGGGGG", "GGGGG.GGGG"}, Comment: "#Q=[I](T)OSZ"}
	text, err := fumen.Encode([]fumen.Page{page, {Board: page.Board[1:], Comment: "A second page"}})
	if err != nil {
		t.Fatal(err)
	}
	return text
}

// Were a screen's pictures too many for the atlas, they would be drawn anew in every frame.
func TestLargestScreenSettles(t *testing.T) {
	d := drive(t, screen{"5k", 2560, 1440, 2, false}, store.Memory(), Options{Mode: "dig", Watch: true, Bot: "tetrjs"})
	d.keys(ebiten.KeyW, ebiten.KeySpace, ebiten.KeyEscape)
	d.wait(5)
	if allocations := testing.AllocsPerRun(3, func() { d.wait(1) }); allocations > 200 {
		t.Errorf("%v allocations in a still frame", allocations)
	}
}

func TestScreensFitEveryDisplay(t *testing.T) {
	for _, on := range []screen{desktop, small, phone, sideways} {
		t.Run(on.name, func(t *testing.T) {
			d := drive(t, on, store.Memory(), Options{Bot: "tetrjs"})
			d.wait(200)
			d.inspect("title", false)
			d.click("Watch the AI")
			d.watchUntil(33)
			d.inspect("watch", false)
			d.click("Why")
			d.inspect("why", false)
			d.playing().seatBots(false)
			d.wait(2)
			d.click("Hint")
			d.inspect("play", false)
			d.click("☰")
			d.inspect("pause", true)
			d.click("Settings")
			d.inspect("handling", false)
			d.click("Keys")
			d.inspect("keys", false)
			d.click(pick(on == phone, "More", "Sound and look"), "Colour-blind palette", "Patterns")
			d.inspect("comfort", false)
			d.click("Colour-blind palette", "Patterns", "←", "Leave", "Modes")
			d.inspect("modes", false)

			d = drive(t, on, d.store, Options{Mode: "versus", Watch: true})
			d.watchUntil(40)
			d.inspect("versus-watch", false)
			d = drive(t, on, d.store, Options{Mode: "versus"})
			d.wait(700)
			d.inspect("versus", false)

			d = drive(t, on, d.store, Options{Mode: "sprint"})
			d.playByHand(18)
			d.until("results", func() bool { d.tap(spaceKey); return d.state().Over })
			d.wait(70)
			d.ui.Device = pick(on.touch, input.Touch, input.Keyboard)
			d.inspect("results", true)
			d.click("Review")
			d.until("the grades", func() bool { return d.state().Over })
			d.inspect("review", false)
			d.click("←")
			d.click("Replay", "⏭", "⏭")
			d.inspect("replay", false)
			d.click("←", "Leave", "Records")
			d.inspect("records", false)

			d.click("←", "Lab")
			d.wait(400)
			d.inspect("lab", false)
			d.click("Evolve")
			d.until("a generation", func() bool { return d.state().Pieces >= 1 })
			d.wait(80)
			d.inspect("evolve", false)

			d = drive(t, on, d.store, Options{Fumen: sampleFumen(t), Bot: "tetrjs"})
			d.inspect("editor", false)
			d.click("Ask the AI")
			d.inspect("editor-ask", false)
		})
	}
}
