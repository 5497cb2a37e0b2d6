//go:build js

package host

import (
	"fmt"
	"slices"
	"syscall/js"
)

// entries is the page's own text inputs. Each lies unseen over a field that the game draws, until it
// has the focus. A tap then reaches it directly, which a phone requires before it shows its keyboard.
type entries struct {
	inputs []js.Value
	shown  []Entry
}

// ShowEntries tells the host of the text fields on the screen.
func (h *Host) ShowEntries(wanted []Entry) {
	e := &h.entries
	if slices.Equal(e.shown, wanted) {
		return
	}
	for len(e.inputs) < len(wanted) {
		e.inputs = append(e.inputs, h.newInput(len(e.inputs)))
	}
	for i, input := range e.inputs {
		var before, now Entry
		if i < len(e.shown) {
			before = e.shown[i]
		}
		if i < len(wanted) {
			now = wanted[i]
		}
		updateInput(input, before, now)
	}
	e.shown = append(e.shown[:0], wanted...)
}

func (h *Host) newInput(id int) js.Value {
	document := js.Global().Get("document")
	input := document.Call("createElement", "input")
	input.Set("className", "entry")
	input.Set("spellcheck", false)
	input.Set("autocapitalize", "off")
	report := js.FuncOf(func(js.Value, []js.Value) any {
		text := input.Get("value").String()
		if id < len(h.entries.shown) {
			h.entries.shown[id].Text = text
		}
		h.post(Event{Kind: Edited, ID: id, Text: text})
		return nil
	})
	input.Call("addEventListener", "input", report)
	input.Call("addEventListener", "focus", report)
	document.Get("body").Call("append", input)
	return input
}

func updateInput(input js.Value, before, now Entry) {
	if before.Focused && !now.Focused {
		js.Global().Get("document").Call("querySelector", "canvas").Call("focus")
	}
	input.Set("hidden", now == Entry{})
	input.Set("ariaLabel", now.Label)
	input.Set("placeholder", now.Label)
	input.Set("maxLength", now.Limit)
	input.Get("style").Set("cssText", fmt.Sprintf("left:%f%%;top:%f%%;width:%f%%;height:%f%%",
		100*now.X, 100*now.Y, 100*now.W, 100*now.H))
	if now.Text != before.Text {
		input.Set("value", now.Text)
	}
	if now.Focused && !before.Focused {
		input.Call("focus")
	}
}

func inEntry(event js.Value) bool { return event.Get("target").Get("className").String() == "entry" }

// editsText reports whether a key is for a text input, and not one that leaves it.
func editsText(event js.Value) bool {
	leaving := []string{"Enter", "Escape", "ArrowUp", "ArrowDown"}
	composing := event.Get("isComposing").Truthy()
	return inEntry(event) && (composing || !slices.Contains(leaving, event.Get("key").String()))
}
