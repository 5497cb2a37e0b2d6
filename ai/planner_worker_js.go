package ai

import (
	"context"
	"errors"
	"syscall/js"
	"time"

	"ghostdrop/ai/internal/wire"
)

// workerSlice is how soon a worker notices that its job has been abandoned.
const workerSlice = 10 * time.Millisecond

// ServePlanner does the jobs of a page's Planner. It is the main function of a Web Worker,
// and never returns. It calls turn, during a search, to let messages in.
func ServePlanner(turn func()) {
	self := js.Global()
	signOfLife := func() { self.Call("postMessage", []any{0}) }
	d := &localDesk{slicer: &slicer{slice: workerSlice, yield: func() {
		signOfLife()
		turn()
	}}}

	// Each job waits for the one before it, which it first abandons.
	cancel, idle := func() {}, make(chan struct{})
	close(idle)
	self.Set("onmessage", js.FuncOf(func(_ js.Value, args []js.Value) any {
		message := args[0].Get("data")
		cancel()
		var ctx context.Context
		ctx, cancel = context.WithCancel(context.Background())
		before, done := idle, make(chan struct{})
		idle = done
		go func() {
			defer close(done)
			<-before
			self.Call("postMessage", []any{message.Index(0), arrayOf(serve(ctx, d, bytesOf(message.Index(1))))})
		}()
		return nil
	}))
	signOfLife()
	select {}
}

// reply is a result as it crosses from the worker to the page.
type reply struct {
	Result result
	Error  string
}

// serve answers a job that it cannot read with a reply that the page cannot, which then does without it.
func serve(ctx context.Context, d desk, data []byte) []byte {
	var j job
	if wire.Decode(data, &j) != nil {
		return nil
	}
	answer := reply{Result: d.do(ctx, j)}
	if err := answer.Result.err; err != nil {
		answer.Error = err.Error()
	}
	return wire.Encode(&answer)
}

func decodeReply(data []byte) (result, error) {
	var answer reply
	err := wire.Decode(data, &answer)
	switch answer.Error {
	case "":
	case ErrNoMove.Error():
		answer.Result.err = ErrNoMove
	default:
		answer.Result.err = errors.New(answer.Error)
	}
	return answer.Result, err
}

func arrayOf(data []byte) js.Value {
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}

func bytesOf(array js.Value) []byte {
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}
