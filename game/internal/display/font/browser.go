//go:build js

package font

import (
	"cmp"
	"image"
	"strconv"
	"sync"
	"syscall/js"
)

// family is declared in the site's page.css. A page without it gets the system's font.
const family = `"Ghostdrop Text"`

// context is that of a canvas on which the browser sets the text, with all its fonts and shaping.
var context = sync.OnceValue(func() js.Value {
	canvas := js.Global().Get("document").Call("createElement", "canvas")
	return canvas.Call("getContext", "2d", map[string]any{"willReadFrequently": true})
})

// requested is whether the font of each weight has been asked for.
var requested = map[bool]bool{}

// use readies the canvas for a text.
func (f Face) use(text string) js.Value {
	weight := "400 "
	if f.Bold {
		weight = "500 "
	}
	if !requested[f.Bold] {
		requested[f.Bold] = true
		arrived := js.FuncOf(func(js.Value, []js.Value) any { return version.Add(1) })
		// If the download fails, the system's font stays.
		js.Global().Get("document").Get("fonts").Call("load", weight+"16px "+family).Call("then", arrived, arrived)
	}
	c := context()
	language := cmp.Or(languageOf(text), js.Global().Get("navigator").Get("language").String())
	c.Get("canvas").Set("lang", language)
	c.Set("lang", language)
	c.Set("font", weight+strconv.FormatFloat(f.Em(), 'f', 2, 64)+"px "+family+", system-ui, sans-serif")
	return c
}

// Width is how far a line of text moves the pen, in pixels.
func (f Face) Width(text string) float32 {
	return float32(f.use(text).Call("measureText", text).Get("width").Float())
}

// Draw sets a line of text in white. The pen starts at the picture's origin, on the baseline.
func (f Face) Draw(text string) *image.NRGBA {
	picture := image.NewNRGBA(f.bounds(f.Width(text)))
	r, canvas := picture.Rect, context().Get("canvas")
	canvas.Set("width", r.Dx()) // which clears it, and its settings
	canvas.Set("height", r.Dy())
	c := f.use(text)
	c.Set("fillStyle", "#fff")
	c.Call("fillText", text, -r.Min.X, -r.Min.Y)
	js.CopyBytesToGo(picture.Pix, c.Call("getImageData", 0, 0, r.Dx(), r.Dy()).Get("data"))
	return picture
}
