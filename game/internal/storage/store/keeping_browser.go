//go:build js

package store

import "syscall/js"

// persistence asks navigator.storage to keep the site's storage.
type persistence struct {
	manager js.Value
	state   Keeping
}

func openPersistence() *persistence {
	p := &persistence{js.Global().Get("navigator").Get("storage"), NotAsked}
	if !p.manager.Truthy() || !p.manager.Get("persist").Truthy() {
		p.state = CannotAsk
		return p
	}
	p.await("persisted", func() {})
	return p
}

func (p *persistence) keeping() Keeping { return p.state }

func (p *persistence) ask() {
	p.state = Asking
	p.await("persist", func() { p.state = Refused })
}

// await calls a method that promises to tell whether the storage will be kept.
func (p *persistence) await(method string, no func()) {
	promise, err := call(p.manager, method)
	if err != nil {
		no()
		return
	}
	var answer js.Func
	answer = js.FuncOf(func(_ js.Value, args []js.Value) any {
		defer answer.Release()
		if args[0].Equal(js.ValueOf(true)) { // and not an error
			p.state = KeptOnPromise
		} else {
			no()
		}
		return nil
	})
	promise.Call("then", answer, answer)
}
