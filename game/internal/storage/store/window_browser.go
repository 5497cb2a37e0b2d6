//go:build js

package store

import (
	"syscall/js"
	"time"
)

const (
	lockPrefix = keyPrefix + "tab/"
	// lockWait is how long the page before a reload may take to let go of its lock.
	lockWait = 300 * time.Millisecond
	// answerWait bounds the start's wait for the list of locks, which comes at once unless the machine is busy.
	answerWait = 3 * time.Second
)

// tab holds a Web Lock named after its id, which the browser releases however the page ends. Only
// secure pages have locks; elsewhere every other tab counts as closed.
type tab struct {
	id    string
	locks js.Value
	held  map[string]bool // the locks of all tabs, as last asked
}

// openTab waits for the browser, so it must not be called in a frame.
func openTab() *tab {
	t := &tab{id: newWindowID(), locks: js.Global().Get("navigator").Get("locks")}
	// Session storage is the tab's own and outlasts a reload, but a duplicated tab gets a copy.
	session, err := call(js.Global().Get("Reflect"), "get", js.Global(), "sessionStorage")
	remembers := err == nil && session.Truthy()
	former := js.Null()
	if remembers {
		former, _ = call(session, "getItem", lockPrefix)
	}
	if former.Truthy() && t.inherit(former.String()) {
		t.id = former.String()
	} else if t.locks.Truthy() {
		t.lock(t.id, map[string]any{})
	}
	if remembers {
		_, _ = call(session, "setItem", lockPrefix, t.id) // without it, a reload is a new tab
	}
	if t.locks.Truthy() {
		select {
		case <-t.ask():
		case <-time.After(answerWait):
		}
		for _, event := range []string{"focus", "storage"} {
			js.Global().Call("addEventListener", event, js.FuncOf(func(js.Value, []js.Value) any { t.ask(); return nil }))
		}
	}
	return t
}

// inherit takes the id that an earlier page of this tab had, and reports false if another tab may have it.
func (t *tab) inherit(id string) bool {
	if !t.locks.Truthy() {
		visit := js.Global().Get("performance").Call("getEntriesByType", "navigation").Index(0)
		return visit.Truthy() && visit.Get("type").String() == "reload"
	}
	if <-t.lock(id, map[string]any{"ifAvailable": true}) {
		return true
	}
	timeout := js.Global().Get("AbortController").New()
	defer time.AfterFunc(lockWait, func() { timeout.Call("abort") }).Stop()
	return <-t.lock(id, map[string]any{"signal": timeout.Get("signal")})
}

// lock asks for an id's lock, to keep for as long as the page lives. The channel tells whether it was granted.
func (t *tab) lock(id string, options map[string]any) <-chan bool {
	granted := make(chan bool, 1)
	keep := js.FuncOf(func(_ js.Value, args []js.Value) any {
		granted <- args[0].Truthy()
		return js.Global().Get("Promise").Call("race", []any{}) // which never settles
	})
	refused := js.FuncOf(func(js.Value, []js.Value) any { granted <- false; return nil })
	t.locks.Call("request", lockPrefix+id, options, keep).Call("catch", refused)
	return granted
}

// ask brings held up to date, and then closes the channel.
func (t *tab) ask() <-chan struct{} {
	done := make(chan struct{})
	var answer js.Func
	answer = js.FuncOf(func(_ js.Value, args []js.Value) any {
		defer answer.Release()
		defer close(done)
		t.held = map[string]bool{}
		held := args[0].Get("held") // which an error lacks
		for i := 0; held.Truthy() && i < held.Length(); i++ {
			t.held[held.Index(i).Get("name").String()] = true
		}
		return nil
	})
	t.locks.Call("query").Call("then", answer, answer)
	return done
}

func (t *tab) open() string          { return t.id }
func (t *tab) isOpen(id string) bool { return t.held[lockPrefix+id] }
func (*tab) close()                  {}
