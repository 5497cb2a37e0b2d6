package schedule

import (
	"syscall/js"
	"time"
)

func newScheduler() *scheduler {
	s := &scheduler{cores: SpareCores(), page: &slicer{yield: yieldToPage}}
	if hasWorkers() {
		s.connect = startWebWorker
	}
	return s
}

func hasWorkers() bool { return WorkerAddress() != "" && js.Global().Get("Worker").Truthy() }

func machineCores() int {
	if navigator := js.Global().Get("navigator"); navigator.Truthy() && hasWorkers() {
		if cores := navigator.Get("hardwareConcurrency"); cores.Truthy() {
			return cores.Int()
		}
	}
	return 1
}

// WorkerAddress is the script in the page's <meta name="ghostdrop-worker">, or "" if there is none.
func WorkerAddress() string {
	if document := js.Global().Get("document"); document.Truthy() {
		if meta := document.Call("querySelector", `meta[name="ghostdrop-worker"]`); meta.Truthy() {
			return meta.Get("content").String()
		}
	}
	return ""
}

// LetPageDraw gives way to a frame if one is due, for a long call that has no task.
func LetPageDraw() { shared.page.poll(func(time.Duration) time.Duration { return briefSlice }) }

// yieldToPage waits on the page's own timer. With time.Sleep, two searches could take turns for
// ever and never let the page draw.
func yieldToPage() {
	done := make(chan struct{})
	resume := js.FuncOf(func(js.Value, []js.Value) any {
		close(done)
		return nil
	})
	defer resume.Release()
	js.Global().Call("setTimeout", resume, 0)
	<-done
}

// webWorker is a port. Each message is an array of the number and the bytes.
type webWorker struct {
	handle   js.Value
	listener js.Func
}

func startWebWorker(hear func(number int, data []byte), fail func()) (p port) {
	defer func() {
		if recover() != nil {
			p = nil
		}
	}()
	w := &webWorker{handle: js.Global().Get("Worker").New(WorkerAddress())}
	w.listener = js.FuncOf(func(_ js.Value, args []js.Value) any {
		if message := args[0].Get("data"); message.Truthy() {
			hear(unpack(message))
		} else {
			fail()
		}
		return nil
	})
	w.handle.Set("onmessage", w.listener)
	w.handle.Set("onerror", w.listener)
	return w
}

func (w *webWorker) post(number int, data []byte) { w.handle.Call("postMessage", pack(number, data)) }

func (w *webWorker) terminate() {
	w.handle.Set("onmessage", nil)
	w.handle.Set("onerror", nil)
	w.handle.Call("terminate")
	w.listener.Release()
}

// Serve does a page's jobs inside a Web Worker, and never returns. During a job it calls yield,
// which must let messages in.
func Serve(yield func()) {
	self := js.Global()
	s := newServer(func(number int, data []byte) { self.Call("postMessage", pack(number, data)) }, yield)
	self.Set("onmessage", js.FuncOf(func(_ js.Value, args []js.Value) any {
		s.receive(unpack(args[0].Get("data")))
		return nil
	}))
	s.post(0, nil)
	select {}
}

func pack(number int, data []byte) []any {
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return []any{number, array}
}

func unpack(message js.Value) (number int, data []byte) {
	array := message.Index(1)
	data = make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return message.Index(0).Int(), data
}
