package server

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"net"
	"net/http"
	"sync"
	"time"

	"github.com/coder/websocket"
	"golang.org/x/time/rate"
)

const (
	helloTime = 5 * time.Second
	// A hidden tab runs no frames, but its browser still answers a ping.
	pingTime, pongTime = 10 * time.Second, 10 * time.Second
	// A client that leaves this much unread is cut off, and may come back.
	mostQueuedBytes, mostQueuedMessages = 4 << 20, 512
	// Of all that a client sends, with the pings and the empty frames that make no message.
	byteRate, byteBurst = 4 << 10, 64 << 10
)

// meteredWriter hands a WebSocket a connection that ends when too much comes on it.
type meteredWriter struct{ http.ResponseWriter }

func (w meteredWriter) Hijack() (net.Conn, *bufio.ReadWriter, error) {
	conn, buffers, err := http.NewResponseController(w.ResponseWriter).Hijack()
	return meteredConn{conn, rate.NewLimiter(byteRate, byteBurst)}, buffers, err
}

type meteredConn struct {
	net.Conn
	bytes *rate.Limiter
}

func (c meteredConn) Read(into []byte) (int, error) {
	n, err := c.Conn.Read(into)
	if !c.bytes.AllowN(time.Now(), n) {
		return 0, errors.New("the client sends too much")
	}
	return n, err
}

// serve reads a connection until it ends.
func serve(conn *websocket.Conn, session *Session) {
	cut := func() { _ = conn.CloseNow() }
	p := &socketPeer{wake: make(chan struct{}, 1), cut: cut}
	session.Attach(p)
	var others sync.WaitGroup
	ctx, cancel := context.WithCancel(context.Background())
	others.Go(func() { p.write(ctx, conn) })
	others.Go(func() { ping(ctx, conn) })
	silent := time.AfterFunc(helloTime, cut)
	var message bytes.Buffer // used again, as collecting garbage would delay every room
	for read(conn, &message) == nil {
		silent.Stop()
		session.Receive(message.Bytes())
	}
	silent.Stop()
	cancel()
	cut()
	others.Wait()
}

func read(conn *websocket.Conn, into *bytes.Buffer) error {
	into.Reset()
	_, message, err := conn.Reader(context.Background())
	if err == nil {
		_, err = into.ReadFrom(message)
	}
	return err
}

// ping ends a connection that is dead or that reads nothing, and so also a write that is stuck.
func ping(ctx context.Context, conn *websocket.Conn) {
	defer conn.CloseNow() //nolint:errcheck // nobody is left to tell
	for err := error(nil); err == nil; {
		select {
		case <-ctx.Done():
			return
		case <-time.After(pingTime):
		}
		limited, cancel := context.WithTimeout(ctx, pongTime)
		err = conn.Ping(limited)
		cancel()
	}
}

// socketPeer is a Peer that writes on a goroutine of its own, so that no room waits for a client.
type socketPeer struct {
	wake chan struct{}
	cut  func()

	mu     sync.Mutex
	queue  [][]byte
	bytes  int
	closed bool
}

func (p *socketPeer) Send(message []byte) {
	p.mu.Lock()
	defer p.mu.Unlock()
	switch {
	case p.closed:
	case p.bytes > mostQueuedBytes || len(p.queue) >= mostQueuedMessages:
		p.queue, p.closed = nil, true
		go p.cut()
	default:
		p.queue, p.bytes = append(p.queue, message), p.bytes+len(message)
		p.signal()
	}
}

func (p *socketPeer) Close() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.closed = true
	p.signal()
}

func (p *socketPeer) signal() {
	select {
	case p.wake <- struct{}{}:
	default:
	}
}

func (p *socketPeer) write(ctx context.Context, conn *websocket.Conn) {
	var batch [][]byte
	for closed := false; !closed; clear(batch) {
		select {
		case <-ctx.Done():
			return
		case <-p.wake:
		}
		p.mu.Lock()
		batch, p.queue, p.bytes, closed = p.queue, batch[:0], 0, p.closed
		p.mu.Unlock()
		for _, message := range batch {
			if conn.Write(context.Background(), websocket.MessageBinary, message) != nil {
				p.cut()
				return
			}
		}
	}
	_ = conn.Close(websocket.StatusNormalClosure, "") // it gives up by itself after some seconds
}
