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

	updateLock
}

// openTab waits for the browser, so it must not be called in a frame.
func openTab(storage localStorage) *tab {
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
		t.lockID(t.id, map[string]any{})
	}
	if remembers {
		_, _ = call(session, "setItem", lockPrefix, t.id) // without it, a reload is a new tab
	}
	if t.locks.Truthy() {
		t.join(storage)
		select {
		case <-t.ask():
			t.keepIfAlone()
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
	if <-t.lockID(id, map[string]any{"ifAvailable": true}) {
		return true
	}
	_, granted := t.requestWithin(lockPrefix+id, lockWait)
	return granted
}

// lockID asks for an id's lock, to keep for as long as the page lives. The channel tells whether it was granted.
func (t *tab) lockID(id string, options map[string]any) <-chan bool {
	return t.request(lockPrefix+id, options).granted
}

// webLock is a request for a lock.
type webLock struct {
	granted chan bool
	release func() // for one that was granted
	ended   bool   // it was refused, released, or stolen by another tab
}

func (t *tab) request(name string, options map[string]any) *webLock {
	l := &webLock{granted: make(chan bool, 2)}
	start := js.FuncOf(func(_ js.Value, args []js.Value) any {
		resolve := args[0]
		l.release = func() { resolve.Invoke() }
		return nil
	})
	untilReleased := js.Global().Get("Promise").New(start)
	start.Release()
	hold := js.FuncOf(func(_ js.Value, args []js.Value) any {
		l.granted <- args[0].Truthy()
		if !args[0].Truthy() {
			return nil
		}
		return untilReleased
	})
	var ended js.Func
	ended = js.FuncOf(func(js.Value, []js.Value) any {
		l.ended = true
		l.granted <- false
		hold.Release()
		ended.Release()
		return nil
	})
	t.locks.Call("request", name, options, hold).Call("then", ended, ended)
	return l
}

// requestWithin gives up after some time.
func (t *tab) requestWithin(name string, wait time.Duration) (_ *webLock, granted bool) {
	timeout := js.Global().Get("AbortController").New()
	defer time.AfterFunc(wait, func() { timeout.Call("abort") }).Stop()
	l := t.request(name, map[string]any{"signal": timeout.Get("signal")})
	return l, <-l.granted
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
