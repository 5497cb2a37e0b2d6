package main

import (
	"bytes"
	"cmp"
	"errors"
	"syscall/js"
	"time"

	"ghostdrop/ai"
	"ghostdrop/ai/tbp"
)

// listenEvery bounds how long a message waits for a search.
const listenEvery = 500 * time.Microsecond

func serveTBP(setup js.Value, yield func()) error {
	bot, err := ai.Builtin(cmp.Or(setup.Get("bot").String(), ai.DefaultBot))
	if err != nil {
		return err
	}
	p := &port{arrived: make(chan struct{}, 1)}
	receive := js.FuncOf(func(_ js.Value, args []js.Value) any {
		p.receive(args[0].Get("data"))
		return nil
	})
	setup.Get("early").Call("forEach", receive)
	js.Global().Set("onmessage", receive)
	listened := time.Now()
	return tbp.Server{Bot: bot, Ignored: warn, Yield: func() {
		if time.Since(listened) >= listenEvery {
			yield()
			listened = time.Now()
		}
	}}.Serve(p, p)
}

func warn(kind string, why error) {
	js.Global().Get("console").Call("warn", "Ghostdrop ignored a "+kind+" message: "+why.Error())
}

// port turns the worker's messages, which are objects, into lines of JSON and back.
type port struct {
	unread  bytes.Buffer
	arrived chan struct{}
}

func (p *port) receive(message js.Value) {
	defer func() {
		if recover() != nil {
			warn("malformed", errors.New("JSON cannot hold it"))
		}
	}()
	p.unread.WriteString(js.Global().Get("JSON").Call("stringify", message).String() + "\n")
	select {
	case p.arrived <- struct{}{}:
	default:
	}
}

func (p *port) Read(buffer []byte) (int, error) {
	for p.unread.Len() == 0 {
		<-p.arrived
	}
	return p.unread.Read(buffer)
}

func (*port) Write(line []byte) (int, error) {
	js.Global().Call("postMessage", js.Global().Get("JSON").Call("parse", string(line)))
	return len(line), nil
}
