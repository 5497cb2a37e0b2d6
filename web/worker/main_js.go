// Command worker is the small program that runs in Web Workers: for the game's
// planner, or, when tbp.js starts it, as a bot of the Tetris Bot Protocol.
package main

import (
	"syscall/js"

	"ghostdrop/ai"
	_ "ghostdrop/game/jobs"
)

func main() {
	self := js.Global()
	if setup := self.Get("tbp"); setup.Truthy() {
		if err := serveTBP(setup, newYield()); err != nil {
			self.Call("reportError", self.Get("Error").New(err.Error()))
		}
		self.Call("close")
		select {} // to return would count as a crash
	}
	ai.ServePlanner(newYield())
}

// newYield returns a function that lets waiting messages in. It goes through a
// message of its own because a timer would idle for milliseconds.
func newYield() func() {
	channel, back := js.Global().Get("MessageChannel").New(), make(chan struct{}, 1)
	channel.Get("port1").Set("onmessage", js.FuncOf(func(js.Value, []js.Value) any {
		back <- struct{}{}
		return nil
	}))
	return func() {
		channel.Get("port2").Call("postMessage", nil)
		<-back
	}
}
