package ai

import (
	"errors"
	"fmt"
	"syscall/js"
	"time"

	"ghostdrop/ai/internal/network"
	"ghostdrop/internal/schedule"
)

// fetchTimeout ends a download that has hung, so that another can be tried.
const fetchTimeout = 2 * time.Minute

func init() { network.UseSite(&site{inPage: js.Global().Get("document").Truthy()}) }

// site fetches the files that lie beside the worker's script, from the worker or from the page.
type site struct {
	inPage bool // a worker has no frames to draw
	calls  int
}

// Pause lets the page draw, if it has waited long enough.
func (s *site) Pause() {
	const callsPerLook = 64 // reading the clock is a call into JavaScript
	s.calls++
	if s.inPage && s.calls%callsPerLook == 0 {
		schedule.LetPageDraw()
	}
}

// Fetch downloads a file, and has the browser check it against a subresource-integrity hash.
func (*site) Fetch(path, hash string) (data []byte, err error) {
	defer func() {
		if thrown := recover(); thrown != nil {
			err = fmt.Errorf("%v", thrown)
		}
	}()
	self := js.Global()
	base := self.Get("location")
	if address := schedule.WorkerAddress(); address != "" {
		base = self.Get("URL").New(address, self.Get("document").Get("baseURI"))
	}
	signal := self.Get("AbortSignal").Call("timeout", fetchTimeout.Milliseconds())
	options := map[string]any{"integrity": hash, "signal": signal}
	response, ok := await(self.Call("fetch", self.Get("URL").New(path, base), options))
	if ok {
		response, ok = await(response.Call("arrayBuffer"))
	}
	if !ok { // a browser does not tell a missing file from a wrong one or a lost connection
		return nil, errors.New(path)
	}
	array := self.Get("Uint8Array").New(response)
	data = make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data, nil
}

// await blocks the goroutine until a promise settles, and reports whether it was fulfilled.
func await(promise js.Value) (value js.Value, fulfilled bool) {
	settled := make(chan struct{})
	settle := func(outcome bool) js.Func {
		return js.FuncOf(func(_ js.Value, args []js.Value) any {
			value, fulfilled = args[0], outcome
			close(settled)
			return nil
		})
	}
	fulfil, reject := settle(true), settle(false)
	defer fulfil.Release()
	defer reject.Release()
	promise.Call("then", fulfil, reject)
	<-settled
	return value, fulfilled
}
