//go:build js

package host

import (
	"errors"
	"syscall/js"
)

const notePrefix = "ghostdrop/note/"

// withSession runs use on the tab's own storage, which a browser may withhold or find full.
func withSession(use func(session js.Value)) (err error) {
	defer func() {
		if recover() != nil {
			err = errors.New("the browser keeps no more for this tab")
		}
	}()
	// Reflect.get turns a refusal into an error that Go can recover from.
	use(js.Global().Get("Reflect").Call("get", js.Global(), "sessionStorage"))
	return nil
}

// LeaveNote keeps a text for the page that follows a reload of this tab. "" takes it away.
func (h *Host) LeaveNote(name, text string) error {
	return withSession(func(session js.Value) {
		session.Call("removeItem", notePrefix+name)
		if text != "" {
			session.Call("setItem", notePrefix+name, text)
		}
	})
}

// Note is the text that was left before a reload. A page that was opened in any other way gets "".
func (h *Host) Note(name string) (text string) {
	visit := js.Global().Get("performance").Call("getEntriesByType", "navigation").Index(0)
	reloaded := visit.Truthy() && visit.Get("type").String() == "reload"
	// A browser that is short of memory empties a tab in the background, and loads it again later.
	if reloaded || js.Global().Get("document").Get("wasDiscarded").Truthy() {
		_ = withSession(func(session js.Value) {
			if note := session.Call("getItem", notePrefix+name); note.Truthy() {
				text = note.String()
			}
		})
	}
	return text
}
