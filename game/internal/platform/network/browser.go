//go:build js

package network

import "syscall/js"

// Socket is a WebSocket.
type Socket struct {
	inbox
	socket   js.Value
	early    [][]byte // sent before it opened
	listener js.Func
}

var socketEvents = [...]string{"onopen", "onmessage", "onclose"}

// The values of a WebSocket's readyState.
const (
	connecting = 0
	open       = 1
)

// Dial starts to connect.
func Dial(address string) (s *Socket) {
	s = &Socket{}
	defer func() {
		if recover() != nil { // the browser forbids that address to this page
			s.end()
		}
	}()
	s.socket = js.Global().Get("WebSocket").New(address)
	s.socket.Set("binaryType", "arraybuffer")
	s.listener = js.FuncOf(func(_ js.Value, args []js.Value) any {
		s.handle(args[0])
		return nil
	})
	for _, name := range socketEvents {
		s.socket.Set(name, s.listener)
	}
	return s
}

func (s *Socket) handle(event js.Value) {
	switch event.Get("type").String() {
	case "open":
		for _, message := range s.early {
			s.Send(message)
		}
		s.early = nil
	case "message":
		data := event.Get("data")
		if data.Type() != js.TypeObject || data.Get("byteLength").Int() > longestMessage || !s.put(bytesOf(data)) {
			s.Close()
		}
	default:
		s.Close()
	}
}

func bytesOf(buffer js.Value) []byte {
	array := js.Global().Get("Uint8Array").New(buffer)
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}

// Send queues a message.
func (s *Socket) Send(message []byte) {
	if !s.socket.Truthy() {
		return
	}
	switch s.socket.Get("readyState").Int() {
	case connecting:
		s.early = append(s.early, message)
	case open:
		array := js.Global().Get("Uint8Array").New(len(message))
		js.CopyBytesToJS(array, message)
		s.socket.Call("send", array)
	}
}

// Close ends the connection, after what has been sent.
func (s *Socket) Close() {
	s.end()
	if s.socket.Truthy() {
		for _, name := range socketEvents {
			s.socket.Set(name, nil)
		}
		s.socket.Call("close")
		s.socket = js.Undefined()
		s.listener.Release()
	}
}

// Drain does nothing, as the browser sends a socket's last messages by itself.
func Drain() {}

// Fetch gets a file from the server, and never from the offline copy. Its reader checks the limit.
func Fetch(address string, _ int) <-chan File {
	answer := make(chan File, 1)
	go func() {
		timeout := js.Global().Get("AbortSignal").Call("timeout", fetchSeconds*1000)
		options := map[string]any{"cache": "no-store", "signal": timeout}
		response, ok := await(js.Global().Call("fetch", address, options))
		const serverError = 500
		var file File
		if !ok || response.Get("status").Int() >= serverError {
			file.Err = errNoAnswer
		} else if response.Get("ok").Bool() {
			if buffer, ok := await(response.Call("arrayBuffer")); ok {
				file.Data = bytesOf(buffer)
			} else {
				file.Err = errNoAnswer
			}
		}
		answer <- file
	}()
	return answer
}

func await(promise js.Value) (value js.Value, fulfilled bool) {
	settled := make(chan bool, 1)
	callback := func(outcome bool) js.Func {
		return js.FuncOf(func(_ js.Value, args []js.Value) any {
			value = args[0]
			settled <- outcome
			return nil
		})
	}
	yes, no := callback(true), callback(false)
	defer yes.Release()
	defer no.Release()
	promise.Call("then", yes, no)
	fulfilled = <-settled
	return value, fulfilled
}

// Random fills a slice from the browser's secure source, which plain http has too.
func Random(into []byte) {
	array := js.Global().Get("Uint8Array").New(len(into))
	js.CopyBytesToGo(into, js.Global().Get("crypto").Call("getRandomValues", array))
}

// Site is the page's address, without parameters.
func Site() string {
	location := js.Global().Get("location")
	return location.Get("origin").String() + location.Get("pathname").String()
}

// WatchHidden calls tell whenever the tab is hidden or shown, between frames.
func WatchHidden(tell func(hidden bool)) (stop func()) {
	document := js.Global().Get("document")
	listener := js.FuncOf(func(js.Value, []js.Value) any {
		tell(document.Get("hidden").Bool())
		return nil
	})
	document.Call("addEventListener", "visibilitychange", listener)
	return func() {
		document.Call("removeEventListener", "visibilitychange", listener)
		listener.Release()
	}
}
