package room

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"time"

	"ghostdrop/game/engine"
)

// Conn carries whole messages, in order. No method waits, and any goroutine may call Send.
type Conn interface {
	// Send queues a message, even before the connection has opened.
	Send(message []byte)
	// Receive is the next message, or nil. It fails once the connection has ended and none is left.
	Receive() ([]byte, error)
	// Close ends the connection, after what has been sent.
	Close()
}

const (
	silentTime = 5 * PulseTime // after which a connection counts as cut
	redialTime = 500 * time.Millisecond
	// firstDialTime is how long to try a server that has never answered.
	firstDialTime = 8 * time.Second
)

// Client is one member of a room. Each frame calls Update, plays the own field, and calls Flush.
type Client struct {
	// Status is nil until the server has answered.
	Status *Status
	// Round is the one under way or else the latest, or nil.
	Round *Round
	// Err is set once the client is out of the room for good.
	Err *Refusal
	// OnRound is given each round once it is over, with its replay. If the client played in it,
	// that is the time to store it. A round that was broken off has no Result.
	OnRound func(*Snapshot, *engine.Replay)

	hello    Hello
	dial     func() Conn
	conn     atomic.Pointer[Conn] // nil between two tries
	hidden   atomic.Bool
	answered bool     // on this connection
	finished []uint64 // the seeds of the latest rounds

	now, heardAt, spokeAt, dialledAt, lostAt time.Duration
}

// NewClient starts to connect.
func NewClient(hello Hello, dial func() Conn) *Client {
	hello.Version, hello.Run = Version, rand.Uint32()
	c := &Client{hello: hello, dial: dial, OnRound: func(*Snapshot, *engine.Replay) {}}
	c.connect()
	return c
}

func (c *Client) connect() {
	conn := c.dial()
	conn.Send(Encode(&c.hello))
	c.conn.Store(&conn)
	c.heardAt, c.dialledAt = c.now, c.now
	if c.hidden.Load() {
		c.SetHidden(true)
	}
}

func (c *Client) disconnect() {
	if conn := c.conn.Swap(nil); conn != nil {
		(*conn).Close()
	}
	if c.answered {
		c.answered, c.lostAt = false, c.now
	}
	if c.Round != nil {
		c.Round.uploaded = false
	}
}

func (c *Client) send(m Message) {
	if conn := c.conn.Load(); conn != nil {
		(*conn).Send(Encode(m))
		c.spokeAt = c.now
	}
}

// Do sends a command. While the client is not connected, it is dropped.
func (c *Client) Do(command Command) {
	if command.Do == SetName {
		c.hello.Name = command.Name
	}
	c.send(&command)
}

// SetHidden tells the room that the page's tab is hidden, or shown again. It needs no frame, as a
// hidden tab has none, and any goroutine may call it.
func (c *Client) SetHidden(hidden bool) {
	c.hidden.Store(hidden)
	if conn := c.conn.Load(); conn != nil {
		(*conn).Send(Encode(&Command{Do: SetHidden, On: hidden}))
	}
}

// Leave gives up the client's place, and its match.
func (c *Client) Leave() {
	c.receiveAll() // which may hold a round that has just ended
	c.send(&Command{Do: Leave})
	c.disconnect()
	c.breakOff()
}

// Trouble reports whether the server has been out of reach for long enough to say so, and how much
// longer the client will try.
func (c *Client) Trouble() (left time.Duration, troubled bool) {
	if c.answered {
		return RejoinTime - (c.now - c.heardAt), c.now-c.heardAt > 2*PulseTime
	}
	return max(RejoinTime-(c.now-c.lostAt), 0), c.Status != nil && c.Err == nil
}

// Playing reports whether a round is under way.
func (c *Client) Playing() bool { return c.Round != nil && c.Round.Result == nil }

// Update lets time pass, and takes in what has come.
func (c *Client) Update(elapsed time.Duration) {
	if c.Err != nil {
		return
	}
	c.now += elapsed
	if c.Playing() {
		c.Round.passTime(elapsed)
	}
	c.receiveAll()
	c.keepConnected(elapsed)
	if c.Playing() {
		c.Round.catchUp(elapsed)
	}
}

// Flush takes the own field up to the present, and sends what is due.
func (c *Client) Flush() {
	if c.Playing() && c.Round.Own != nil {
		c.Round.Own.RunUntil(c.Round.Clock)
		c.Round.upload(c.now, c.send)
	}
	if c.answered && c.now-c.spokeAt >= PulseTime {
		c.send(&Pulse{})
	}
}

func (c *Client) keepConnected(elapsed time.Duration) {
	if elapsed > silentTime && !c.answered { // no frames ran, so nothing was tried
		c.lostAt = c.now
	}
	switch connected := c.conn.Load() != nil; {
	case c.Err != nil:
	case connected && c.now-c.heardAt > silentTime:
		c.disconnect()
	case connected:
	case c.Status == nil && c.now-c.lostAt > firstDialTime:
		c.fail(&Refusal{Version, Unreachable})
	case c.now-c.lostAt > RejoinTime:
		c.fail(&Refusal{Version, ServerLost})
	case c.now-c.dialledAt >= redialTime:
		c.connect()
	}
}

func (c *Client) fail(why *Refusal) {
	c.Err = why
	c.disconnect()
	c.breakOff()
}

func (c *Client) receiveAll() {
	for conn := c.conn.Load(); conn != nil; conn = c.conn.Load() {
		data, err := (*conn).Receive()
		if err != nil {
			c.disconnect()
		}
		if data == nil {
			return
		}
		c.heardAt = c.now
		if m, err := Decode(data); err != nil {
			c.fail(&Refusal{Version, Malformed})
		} else {
			c.receive(m)
		}
	}
}

func (c *Client) receive(m Message) {
	switch m := m.(type) {
	case *Refusal:
		c.fail(m)
	case *Status:
		c.Status, c.answered = m, true
		if c.Playing() && !c.Round.uploaded { // a round that goes on would have come first
			c.breakOff()
		}
	case *Snapshot:
		c.receiveRound(m)
	case *Garbage:
		if c.Playing() {
			c.Round.Garbage = append(c.Round.Garbage, m.Rows)
		}
	case *Progress:
		if c.Playing() && c.Round.Far[m.Seat] != nil {
			c.Round.Far[m.Seat].add(m.Log)
			if m.Clock > 0 {
				c.Round.hearClock(m.Clock)
			}
		}
	}
}

func (c *Client) receiveRound(s *Snapshot) {
	same := c.Playing() && c.Round.Seed == s.Seed
	switch {
	case s.Result != nil:
		c.receiveResult(s, same)
	case same:
		c.Round.follow(s)
	default:
		c.breakOff()
		c.Round = newRound(s)
	}
}

func (c *Client) receiveResult(s *Snapshot, underWay bool) {
	if !slices.Contains(c.finished, s.Seed) {
		replay := s.Replay(s.Seat)
		if replay == nil {
			c.fail(&Refusal{Version, Disagrees})
			return
		}
		if !c.Playing() { // it ended during a reload
			c.Round, underWay = newRound(s), true
		}
		if underWay {
			c.Round.finish(s)
		}
		const remembered = 16
		c.finished = append(c.finished[max(len(c.finished)-remembered, 0):], s.Seed)
		c.OnRound(s, replay)
	}
	if s.Seat != NoSeat {
		c.send(&Command{Do: Kept, Seed: s.Seed})
	}
}

// breakOff ends a round whose result will never come.
func (c *Client) breakOff() {
	if c.Playing() {
		r := c.Round
		c.Round = nil
		c.OnRound(&r.Snapshot, r.soFar())
	}
}
