//go:build js

package host

import (
	"encoding/json"
	"image"
	"slices"
	"strings"
	"syscall/js"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
)

// Browser says whether the game runs in a web page.
const Browser = true

type system struct {
	history                      history
	entries                      entries
	reducedMotion, coarsePointer js.Value // live media queries
	timeline                     js.Value // the document's, whose time is that of the frame
	filePicker, folderPicker     js.Value // hidden inputs
	exported                     js.Value // the address of the last download
}

// listen takes input from the page itself. Ebitengine's snapshots lose the
// time and order of keys within a frame, quick taps, and cancelled touches.
func (h *Host) listen() {
	window := js.Global()
	document := window.Get("document")
	h.reducedMotion = window.Call("matchMedia", "(prefers-reduced-motion: reduce)")
	h.coarsePointer = window.Call("matchMedia", "(pointer: coarse)")
	h.timeline = document.Get("timeline")
	h.blurred = !document.Call("hasFocus").Bool()

	on("keydown", h.onKeyDown)
	on("keyup", h.onKeyUp)
	for name, kind := range map[string]Kind{
		"touchstart": TouchStart, "touchmove": TouchMove, "touchend": TouchEnd, "touchcancel": TouchCancel,
	} {
		on(name, func(e js.Value) { h.onTouch(kind, e) })
	}
	on("blur", func(e js.Value) {
		if e.Get("target").Equal(window) {
			h.loseFocus()
		}
	})
	on("focus", func(js.Value) { h.setFocus(true) })
	on("visibilitychange", func(js.Value) {
		if document.Get("hidden").Bool() {
			h.loseFocus()
		} else {
			h.setFocus(document.Call("hasFocus").Bool())
		}
	})
	followDensity()
	h.listenForBack()
	on("paste", func(e js.Value) {
		if !inEntry(e) {
			h.paste(e.Get("clipboardData").Call("getData", "text").String())
		}
	})
	on("drop", h.onDrop)

	window.Set("ghostdrop", map[string]any{
		"state":  jsonGetter(func() any { return h.snapshot() }),
		"timing": jsonGetter(func() any { return h.timing }),
	})
}

// loseFocus always posts a Blur: on a touch screen a game can be under way
// in a page that never had the keyboard's focus.
func (h *Host) loseFocus() {
	h.blurred = false
	h.setFocus(false)
}

// on listens in the capture phase, ahead of Ebitengine's canvas.
func on(name string, handle func(event js.Value)) {
	js.Global().Call("addEventListener", name, js.FuncOf(func(_ js.Value, args []js.Value) any {
		handle(args[0])
		return nil
	}), map[string]any{"capture": true, "passive": false})
}

// jsonGetter makes a JavaScript function that returns a plain copy of a Go value.
func jsonGetter(value func() any) js.Func {
	return js.FuncOf(func(js.Value, []js.Value) any {
		text, err := json.Marshal(value())
		if err != nil {
			return nil
		}
		return js.Global().Get("JSON").Call("parse", string(text))
	})
}

func (h *Host) onKeyDown(e js.Value) {
	code := e.Get("code").String()
	if belongsToBrowser(code, e) || editsText(e) {
		e.Call("stopPropagation") // the canvas would swallow it
		return
	}
	e.Call("preventDefault")
	if key, ok := keyFor(code); ok && !e.Get("repeat").Truthy() {
		h.setFocus(true)
		h.pressKey(key, letterOf(e.Get("key").String()), timeOf(e))
	}
}

func (h *Host) onKeyUp(e js.Value) {
	key, ok := keyFor(e.Get("code").String())
	if !ok {
		return
	}
	h.releaseKey(key, timeOf(e))
	if key == ebiten.KeyMetaLeft || key == ebiten.KeyMetaRight {
		h.releaseKeys(timeOf(e)) // macOS sends no key-up for a key released under Command
	}
}

// belongsToBrowser picks out leaving the page, reloading, zooming, pasting and the developer tools.
func belongsToBrowser(code string, e js.Value) bool {
	if slices.Contains([]string{"Tab", "F5", "F11", "F12", "BrowserBack"}, code) {
		return true
	}
	return (e.Get("ctrlKey").Truthy() || e.Get("metaKey").Truthy()) &&
		slices.Contains([]string{"r", "l", "v", "i", "j", "+", "=", "-", "0"}, strings.ToLower(e.Get("key").String()))
}

func keyFor(code string) (key ebiten.Key, ok bool) {
	err := key.UnmarshalText([]byte(strings.TrimPrefix(code, "Key")))
	return key, err == nil
}

func (h *Host) onTouch(kind Kind, e js.Value) {
	width, height := js.Global().Get("innerWidth").Float(), js.Global().Get("innerHeight").Float()
	touches := e.Get("changedTouches")
	for i := range touches.Length() {
		touch := touches.Index(i)
		h.post(Event{
			Kind: kind, Time: timeOf(e), ID: touch.Get("identifier").Int(),
			X: touch.Get("clientX").Float() / width, Y: touch.Get("clientY").Float() / height,
		})
	}
}

// timeOf is when the system saw an event, however long the page took to hear of it.
func timeOf(event js.Value) time.Duration { return milliseconds(event.Get("timeStamp")) }

func milliseconds(v js.Value) time.Duration {
	return time.Duration(v.Float() * float64(time.Millisecond))
}

// readDevices returns the time at which the browser began this frame. It has delivered the keys up to
// then, but not those of a stall since, so the game must not run on to the present.
func (h *Host) readDevices() time.Duration {
	now := milliseconds(js.Global().Get("performance").Call("now"))
	if frameTime := h.timeline.Get("currentTime"); frameTime.Type() == js.TypeNumber {
		return min(milliseconds(frameTime), now)
	}
	return now
}

func (h *Host) frameDrawn() {
	if h.timing.Frames == 1 {
		tellPage("ghostdrop:ready", "")
	}
}

// Fail shows the page's visitor why the game cannot go on.
func Fail(err error) { tellPage("ghostdrop:error", err.Error()) }

func tellPage(name, detail string) {
	js.Global().Call("dispatchEvent", js.Global().Get("CustomEvent").New(name, map[string]any{"detail": detail}))
}

// Query returns the page's URL parameters, still encoded.
func Query() string {
	return strings.TrimPrefix(js.Global().Get("location").Get("search").String(), "?")
}

// ReducedMotion reports whether the system asks for less animation.
func (h *Host) ReducedMotion() bool { return h.reducedMotion.Get("matches").Bool() }

// TouchScreen reports whether fingers are the main way to point.
func (h *Host) TouchScreen() bool { return h.coarsePointer.Get("matches").Bool() }

// Icons returns the window's icon, for ebiten.SetWindowIcon. A page has its own.
func Icons() []image.Image { return nil }
