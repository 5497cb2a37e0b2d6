package ai

import (
	"context"
	"encoding/json"
	"errors"
	"syscall/js"
	"time"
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
			self.Call("postMessage", []any{message.Index(0), serve(ctx, d, message.Index(1).String())})
		}()
		return nil
	}))
	signOfLife()
	select {}
}

// reply is a result as it crosses from the worker to the page.
type reply struct {
	Result result
	Error  string `json:",omitempty"`
}

func serve(ctx context.Context, d desk, text string) string {
	var j job
	var r result
	if r.err = json.Unmarshal([]byte(text), &j); r.err == nil {
		r = d.do(ctx, j)
	}
	answer := reply{Result: r}
	if r.err != nil {
		answer.Error = r.err.Error()
	}
	encoded, err := json.Marshal(answer)
	if err != nil {
		encoded, _ = json.Marshal(reply{Error: err.Error()})
	}
	return string(encoded)
}

func decodeReply(text string) (result, error) {
	var answer reply
	err := json.Unmarshal([]byte(text), &answer)
	switch answer.Error {
	case "":
	case ErrNoMove.Error():
		answer.Result.err = ErrNoMove
	default:
		answer.Result.err = errors.New(answer.Error)
	}
	return answer.Result, err
}
