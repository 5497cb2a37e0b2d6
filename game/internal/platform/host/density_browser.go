//go:build js && !without_density

package host

import (
	"syscall/js"

	"github.com/hajimehoshi/ebiten/v2"
)

// followDensity keeps the canvas sharp through a zoom, or a move to another screen. Ebitengine reads
// the density once and keeps it in its monitor, so that is emptied before a resize is announced.
func followDensity() {
	const everyMS = 250 // it must be polled, as a move to another screen brings no resize
	window := js.Global()
	density := window.Get("devicePixelRatio").Float()
	window.Call("setInterval", js.FuncOf(func(js.Value, []js.Value) any {
		if now := window.Get("devicePixelRatio").Float(); now != density {
			density, *ebiten.Monitor() = now, ebiten.MonitorType{}
			window.Call("dispatchEvent", window.Get("Event").New("resize"))
		}
		return nil
	}), everyMS)
}
