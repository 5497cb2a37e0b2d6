//go:build js

package host

import "syscall/js"

// history gives the browser's Back something to go back from while a screen is open over the title.
// All its entries have the page's address, and each holds its own number.
type history struct {
	framed    bool // the history is then the embedding page's
	at        int  // the present entry; 0 is the one at which the visitor arrived
	rewinding bool
	untouched bool // there has been no key or click since the last Back
}

// spareEntries is for the presses of Back that close a part of a screen, or pause a game. They
// cannot be added when they turn out to be needed: a browser skips entries that a page adds in
// answer to Back.
const spareEntries = 3

const entryNumber = "ghostdropEntry"

func entryOf(state js.Value) int {
	if state.Type() != js.TypeObject || state.Get(entryNumber).Type() != js.TypeNumber {
		return 0
	}
	return state.Get(entryNumber).Int()
}

func (h *Host) listenForBack() {
	window, past := js.Global(), &h.history
	past.framed = !window.Get("parent").Equal(window)
	past.at = entryOf(window.Get("history").Get("state")) // which outlasts a reload
	on("popstate", func(e js.Value) {
		to := entryOf(e.Get("state"))
		if to < past.at && !past.rewinding {
			past.untouched = true
			h.post(Event{Kind: Back})
		}
		past.at, past.rewinding = to, false
	})
	for _, name := range []string{"keydown", "pointerup"} {
		on(name, func(js.Value) { past.untouched = false })
	}
}

// SetDepth tells the host how many screens are open over the title. At none, Back leaves the site.
func (h *Host) SetDepth(screens int) {
	past := &h.history
	wanted := screens + spareEntries
	if past.untouched {
		wanted = 1
	}
	switch {
	case past.framed || past.rewinding:
	case screens == 0 && past.at > 0:
		past.rewinding = true
		js.Global().Get("history").Call("go", -past.at)
	case screens > 0:
		for ; past.at < wanted; past.at++ {
			js.Global().Get("history").Call("pushState", map[string]any{entryNumber: past.at + 1}, "")
		}
	}
}
