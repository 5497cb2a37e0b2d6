package e2e

import (
	"fmt"
	"testing"
)

// Chromium cannot be sent a gamepad's input, so the page is given a gamepad of the standard layout.
const fakeGamepad = `
window.pad = {id: "test", index: 0, connected: true, mapping: "standard", axes: [0, 0, 0, 0],
	buttons: Array.from({length: 17}, () => ({pressed: false, value: 0}))};
navigator.getGamepads = () => [pad];`

func TestGamepadStartsPlaysAndPauses(t *testing.T) {
	const a, start, up = 0, 9, 12
	p := newTab(t)
	p.prepare(fakeGamepad)
	p.start(newStaticHost(t).address(""))
	awaitScene(t, p, "title")
	push := func(button int) {
		for _, value := range []int{1, 0} {
			evaluate[any](p, fmt.Sprintf("pad.buttons[%d] = {pressed: %[2]d > 0, value: %[2]d}", button, value))
			awaitFrames(t, p, 2)
		}
	}
	push(a)
	awaitScene(t, p, "modes")
	push(a)
	awaitScene(t, p, "play")
	evaluate[any](p, "pad.axes[0] = -1")
	await(t, p, "the stick to slide the piece", func(s state) bool { return s.Active.left() == 0 })
	push(up)
	awaitPieces(t, p, 1)
	push(start)
	await(t, p, "a pause", func(s state) bool { return s.Paused })
	push(start)
	await(t, p, "play", func(s state) bool { return !s.Paused })
	evaluate[any](p, "navigator.getGamepads = () => [null]")
	await(t, p, "a pause as the pad goes", func(s state) bool { return s.Paused })
}
