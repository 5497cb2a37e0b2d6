//go:build js

package host

import (
	"errors"
	"io"
	"syscall/js"
)

// await calls one of two functions when a promise is fulfilled or rejected.
func await(promise js.Value, fulfilled func(js.Value), rejected func()) {
	var yes, no js.Func
	callback := func(f func(js.Value)) js.Func {
		return js.FuncOf(func(_ js.Value, args []js.Value) any {
			defer yes.Release()
			defer no.Release()
			f(args[0])
			return nil
		})
	}
	yes, no = callback(fulfilled), callback(func(js.Value) { rejected() })
	promise.Call("then", yes, no)
}

// Copy puts text on the clipboard. A browser that refuses later causes a Notice.
func (h *Host) Copy(text string) error {
	clipboard := js.Global().Get("navigator").Get("clipboard")
	if !clipboard.Truthy() {
		return copyBySelection(text)
	}
	await(clipboard.Call("writeText", text), func(js.Value) {}, func() {
		h.notify("Not copied: the browser keeps this page from the clipboard")
	})
	return nil
}

// copyBySelection is the only way on plain http, as in a home network.
func copyBySelection(text string) error {
	document := js.Global().Get("document")
	focused, area := document.Get("activeElement"), document.Call("createElement", "textarea")
	area.Set("value", text)
	area.Set("readOnly", true) // or a phone would show its keyboard
	area.Get("style").Set("cssText", "position:fixed;top:0;opacity:0")
	document.Get("body").Call("append", area)
	area.Call("select")
	copied := document.Call("execCommand", "copy").Truthy()
	area.Call("remove")
	if focused.Truthy() {
		focused.Call("focus")
	}
	if !copied {
		return errors.New("not copied: the browser keeps this page from the clipboard")
	}
	return nil
}

// RequestPaste reads the clipboard. Its text arrives as a Paste event.
func (h *Host) RequestPaste() {
	refused := func() { h.notify("Press Ctrl+V to paste") }
	clipboard := js.Global().Get("navigator").Get("clipboard")
	if !clipboard.Truthy() || !clipboard.Get("readText").Truthy() {
		refused()
		return
	}
	await(clipboard.Call("readText"), func(text js.Value) { h.paste(text.String()) }, refused)
}

// Export hands the player a file as a download, and says where it went.
func (h *Host) Export(name string, write func(io.Writer) error) (where string, err error) {
	window := js.Global()
	var parts blobParts
	if err := write(&parts); err != nil {
		return "", err
	}
	file := window.Get("Blob").New(parts.blobs, map[string]any{"type": "application/octet-stream"})
	urls := window.Get("URL")
	if h.exported.Truthy() {
		urls.Call("revokeObjectURL", h.exported)
	}
	h.exported = urls.Call("createObjectURL", file)
	link := window.Get("document").Call("createElement", "a")
	link.Set("href", h.exported)
	link.Set("download", name)
	link.Call("click")
	return "Downloads/" + name, nil
}

// blobParts hands each write to the browser, which may keep it on the disk. So a long file costs the page no memory.
type blobParts struct {
	blobs  []any
	buffer js.Value // is used again, as the browser is slow to free such garbage
}

func (p *blobParts) Write(data []byte) (int, error) {
	if !p.buffer.Truthy() || p.buffer.Length() < len(data) {
		p.buffer = js.Global().Get("Uint8Array").New(len(data))
	}
	js.CopyBytesToJS(p.buffer, data)
	p.blobs = append(p.blobs, js.Global().Get("Blob").New([]any{p.buffer.Call("subarray", 0, len(data))}))
	return len(data), nil
}

// Link returns the address that opens a position in this page.
func (h *Host) Link(fumen string) string {
	location := js.Global().Get("location")
	return location.Get("origin").String() + location.Get("pathname").String() +
		"?fumen=" + js.Global().Call("encodeURIComponent", fumen).String()
}
