//go:build !js

package network

import (
	"context"
	"crypto/rand"
	"fmt"
	"io"
	"net/http"
	"sync"
	"time"

	"github.com/coder/websocket"
)

// Socket is a WebSocket.
type Socket struct {
	inbox
	outbox  chan []byte
	closing chan struct{}
	close   func()
	done    chan struct{}
}

// closeTime is how long a closed socket has to send its last messages.
const closeTime = 500 * time.Millisecond

// Dial starts to connect.
func Dial(address string) *Socket { return DialWith(http.DefaultClient, address) }

// DialWith is Dial through a client of the caller's.
func DialWith(client *http.Client, address string) *Socket {
	s := &Socket{outbox: make(chan []byte, 256), closing: make(chan struct{}), done: make(chan struct{})}
	ctx, cancel := context.WithCancel(context.Background())
	s.close = sync.OnceFunc(func() {
		close(s.closing)
		time.AfterFunc(closeTime, cancel)
		closed.Store(s, nil)
		go func() {
			<-s.done
			closed.Delete(s)
		}()
	})
	go func() {
		defer close(s.done)
		//nolint:bodyclose // the library closes it
		conn, _, err := websocket.Dial(ctx, address, &websocket.DialOptions{HTTPClient: client})
		if err != nil {
			s.end()
			return
		}
		conn.SetReadLimit(longestMessage)
		go s.read(ctx, conn)
		s.write(ctx, conn)
	}()
	return s
}

// closed has the sockets that are sending their last messages.
var closed sync.Map

// Drain waits for those, so that a program that ends has said goodbye.
func Drain() {
	closed.Range(func(s, _ any) bool {
		<-s.(*Socket).done
		return true
	})
}

func (s *Socket) read(ctx context.Context, conn *websocket.Conn) {
	defer s.end()
	defer conn.CloseNow() //nolint:errcheck // it has ended either way
	for {
		_, message, err := conn.Read(ctx)
		if err != nil || !s.put(message) {
			return
		}
	}
}

func (s *Socket) write(ctx context.Context, conn *websocket.Conn) {
	for {
		select {
		case message := <-s.outbox:
			if conn.Write(ctx, websocket.MessageBinary, message) != nil {
				return // and the reader fails too
			}
		case <-s.closing:
			if len(s.outbox) == 0 {
				_ = conn.Close(websocket.StatusNormalClosure, "")
				return
			}
		}
	}
}

// Send queues a message. A connection that has taken none for too long is closed.
func (s *Socket) Send(message []byte) {
	select {
	case s.outbox <- message:
	default:
		s.end()
		s.close()
	}
}

// Close ends the connection, after what has been sent.
func (s *Socket) Close() { s.close() }

// Fetch gets a file, of which it reads one byte more than limit at most.
func Fetch(address string, limit int) <-chan File {
	answer := make(chan File, 1)
	go func() {
		client := http.Client{Timeout: fetchSeconds * time.Second}
		response, err := client.Get(address)
		if err != nil {
			answer <- File{Err: fmt.Errorf("%w: %w", errNoAnswer, err)}
			return
		}
		defer response.Body.Close()
		var file File
		if response.StatusCode >= http.StatusInternalServerError {
			file.Err = errNoAnswer
		} else if response.StatusCode == http.StatusOK {
			file.Data, file.Err = io.ReadAll(io.LimitReader(response.Body, int64(limit)+1))
		}
		answer <- file
	}()
	return answer
}

// Random fills a slice from the system's secure source.
func Random(into []byte) { _, _ = rand.Read(into) } // it never fails

// Site is the page's address, which a desktop does not have.
func Site() string { return "" }

// WatchHidden is for a page's tab. A window runs on, wherever it is.
func WatchHidden(func(hidden bool)) (stop func()) { return func() {} }
