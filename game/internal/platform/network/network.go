// Package network is the little of the network that rooms need: a WebSocket and one small file. A
// page has the browser's own, which keeps net/http out of its download. Nothing here waits.
package network

import (
	"errors"
	"sync"
)

// Limits of what a server may send.
const (
	longestMessage = 1 << 20
	// mostUnread is reached only by a tab that is hidden for hours. Its connection is then closed.
	mostUnread = 8 << 20
)

// ErrClosed is what Receive says when a connection has ended.
var ErrClosed = errors.New("the connection has ended")

// inbox holds messages until a frame asks for them.
type inbox struct {
	mu       sync.Mutex
	messages [][]byte
	bytes    int
	ended    bool
}

// put reports whether there was room.
func (in *inbox) put(message []byte) bool {
	in.mu.Lock()
	defer in.mu.Unlock()
	const overhead = 32
	in.bytes += len(message) + overhead
	in.ended = in.ended || in.bytes > mostUnread
	if !in.ended {
		in.messages = append(in.messages, message)
	}
	return !in.ended
}

func (in *inbox) end() {
	in.mu.Lock()
	defer in.mu.Unlock()
	in.ended = true
}

// Receive is the next message, or nil. It fails once the connection has ended and none is left.
func (in *inbox) Receive() ([]byte, error) {
	in.mu.Lock()
	defer in.mu.Unlock()
	if len(in.messages) == 0 {
		in.messages, in.bytes = nil, 0
		if in.ended {
			return nil, ErrClosed
		}
		return nil, nil
	}
	message := in.messages[0]
	in.messages = in.messages[1:]
	return message, nil
}

// File is the answer to Fetch. One that the site does not have has neither data nor an error.
type File struct {
	Data []byte
	Err  error
}

var errNoAnswer = errors.New("the site does not answer")

// fetchSeconds is how long a site has to answer.
const fetchSeconds = 10
