//go:build !js

package room_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"net"
	"net/http"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"ghostdrop/game/internal/platform/network"
	"ghostdrop/game/internal/room"
	"ghostdrop/game/internal/room/server"
)

// wire is what servers listen on: loopback, or pipes, on which a simulated clock can run.
type wire interface {
	net.Listener
	dial() (net.Conn, error)
}

type loopback struct{ net.Listener }

func newLoopback(t testing.TB) wire {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	return loopback{listener}
}

func (l loopback) dial() (net.Conn, error) { return net.Dial("tcp", l.Addr().String()) }

type pipes struct {
	conns  chan net.Conn
	closed chan struct{}
}

func newPipes() wire { return pipes{make(chan net.Conn), make(chan struct{})} }

func (pipes) Addr() net.Addr { return &net.TCPAddr{} }
func (p pipes) Close() error { close(p.closed); return nil }

func (p pipes) Accept() (net.Conn, error) {
	select {
	case conn := <-p.conns:
		return conn, nil
	case <-p.closed:
		return nil, net.ErrClosed
	}
}

func (p pipes) dial() (net.Conn, error) {
	near, far := net.Pipe()
	select {
	case p.conns <- far:
		return near, nil
	case <-p.closed:
		return nil, net.ErrClosed
	}
}

// newHub has limits under which all of a test's clients may come from one address.
func newHub() *server.Hub {
	limits := server.DefaultLimits()
	limits.RoomsPerAddress, limits.ConnectionsPerAddress = limits.Rooms, limits.Connections
	limits.DialsPerSecond = limits.Connections
	return server.NewHub(limits, time.Now, rand.Uint64)
}

// serveOn runs a handler until the test ends, or until stop is called.
func serveOn(t testing.TB, w wire, handler *server.Handler) (stop func()) {
	ctx, cancel := context.WithCancel(context.Background())
	web := &http.Server{Handler: handler}
	var running sync.WaitGroup
	running.Go(func() { handler.Run(ctx) })
	running.Go(func() { _ = web.Serve(w) })
	stop = sync.OnceFunc(func() {
		cancel()
		web.Close()
		running.Wait()
	})
	t.Cleanup(stop)
	return stop
}

func clientOver(dial func() (net.Conn, error)) *http.Client {
	return &http.Client{Transport: &http.Transport{
		DisableKeepAlives: true, DialContext: func(context.Context, string, string) (net.Conn, error) { return dial() },
	}}
}

func socketsOver(dial func() (net.Conn, error), name string) func() room.Conn {
	client := clientOver(dial)
	return func() room.Conn { return network.DialWith(client, "ws://127.0.0.1/"+room.Path+name) }
}

// proxy is one player's bad line. It delays bytes by 100 ± 50 ms each way. About every 15 s it
// stalls for up to 5 s, or cuts the connection and takes no other for up to 5 s.
type proxy struct {
	to           wire
	stalls, cuts *atomic.Int64

	mu                   sync.Mutex
	random               *rand.Rand
	stalledTo, offlineTo time.Time
	cut                  func()
}

func (p *proxy) between(least, most time.Duration) time.Duration {
	p.mu.Lock()
	defer p.mu.Unlock()
	return least + time.Duration(p.random.Int64N(int64(most-least)))
}

func (p *proxy) disturb(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-time.After(p.between(5*time.Second, 25*time.Second)):
		}
		until := time.Now().Add(p.between(0, 5*time.Second))
		p.mu.Lock()
		if p.random.IntN(3) > 0 {
			p.stalledTo = until
			p.stalls.Add(1)
		} else if p.cut != nil {
			p.offlineTo = until
			p.cuts.Add(1)
			p.cut()
		}
		p.mu.Unlock()
	}
}

func (p *proxy) dial() (net.Conn, error) {
	p.mu.Lock()
	offline := time.Now().Before(p.offlineTo)
	p.mu.Unlock()
	if offline {
		return nil, errors.New("the line is down")
	}
	far, err := p.to.dial()
	if err != nil {
		return nil, err
	}
	client, near := net.Pipe()
	cut := func() {
		near.Close()
		far.Close()
	}
	p.mu.Lock()
	p.cut = cut
	p.mu.Unlock()
	go p.carry(near, far, cut)
	go p.carry(far, near, cut)
	return client, nil
}

func (p *proxy) carry(from, to net.Conn, cut func()) {
	type chunk struct {
		data []byte
		due  time.Time
	}
	chunks := make(chan chunk, 256)
	go func() {
		defer cut()
		for c := range chunks {
			time.Sleep(time.Until(c.due))
			p.mu.Lock()
			stall := time.Until(p.stalledTo)
			p.mu.Unlock()
			time.Sleep(stall)
			if _, err := to.Write(c.data); err != nil {
				cut()
			}
		}
	}()
	defer close(chunks)
	for buffer := make([]byte, 1400); ; {
		n, err := from.Read(buffer)
		if err != nil {
			return
		}
		delay := p.between(50*time.Millisecond, 150*time.Millisecond)
		chunks <- chunk{slices.Clone(buffer[:n]), time.Now().Add(delay)}
	}
}
