// Package room is versus over a network: the protocol, and the client's end of it. room/server is the
// other end. Neither draws anything. docs/maintainers/rooms.md has the reasons.
//
//	buttons ─▶ own field ─ Inputs ─▶ the server's copy ─ Progress ─▶ the others' copies
//	               ▲                        │
//	               └─────── Garbage ◀── the other field's attacks
//
// Every copy of a field is our engine, fed the same log of inputs. A client claims nothing but
// its buttons, their times, and when it took in the garbage that the server sent it.
package room

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"time"

	"ghostdrop/game/engine"
)

// Version changes with any message, and with anything that makes the engine play a log differently.
const Version = 1

// The most bytes in a message.
const (
	MaxFromClient = 1 << 10
	MaxFromServer = 1 << 20
)

// A message is its kind in one byte, and then its fields: as numbers in those that are sent many
// times a second, and as JSON in the others. Hello and Refusal keep their kinds and their
// "version" for good, so that any two versions can tell that they differ.
const (
	helloKind byte = iota + 1
	refusalKind
	pulseKind
	inputsKind
	progressKind
	garbageKind
	commandKind
	statusKind
	snapshotKind
)

// Message is one of this file's types, by pointer.
type Message interface {
	kind() byte
	validate() error
}

// Hello is a client's first message.
type Hello struct {
	Version int `json:"version"`
	// Key is the client's secret. Whoever shows it again gets the same place.
	Key string `json:"key"`
	// Run tells a client's own earlier connections, whose Hello may come late, from another client's.
	Run uint32 `json:"run,omitzero"`
	// Device is a secret that outlasts a tab or a window. It gets back a place that has no connection.
	Device   string          `json:"device,omitzero"`
	Name     string          `json:"name,omitzero"`
	Bot      bool            `json:"bot,omitzero"` // this is the bot of the host, whose key it has
	Handling engine.Handling `json:"handling"`
}

// Refusal is the server's last message on a connection.
type Refusal struct {
	Version int    `json:"version"`
	Reason  Reason `json:"reason"`
}

// Pulse says that its sender is still there.
type Pulse struct{}

// Inputs continues the log of the sender's field. It names no seat: that follows from the connection.
type Inputs struct {
	Epoch int // as in the Snapshot that they follow
	Log   Log
}

// Progress continues the log of somebody else's field.
type Progress struct {
	Seat  int
	Clock time.Duration // of the round, at the server
	Log   Log
}

// Garbage is an attack on the receiver's field, whose log must soon take it in.
type Garbage struct{ Rows int }

// Command is what a person does in a room, other than play.
type Command struct {
	Do       Action   `json:"do"`
	On       bool     `json:"on,omitzero"`
	Name     string   `json:"name,omitzero"`
	Settings Settings `json:"settings,omitzero"`
	Seed     uint64   `json:"seed,string,omitzero"`
}

// Action is a kind of Command.
type Action string

// The actions.
const (
	SetReady    Action = "ready"    // On
	SetPlaying  Action = "playing"  // On asks for a seat, or the next turn; off gives either up
	SetHidden   Action = "hidden"   // On while the page's tab is hidden
	SetName     Action = "name"     // Name
	SetSettings Action = "settings" // Settings; the host's alone
	Kept        Action = "kept"     // the round with that Seed is stored, and need not be sent again
	Leave       Action = "leave"
)

// Snapshot is a whole round as the server has it. It starts a round, ends it, and puts right a
// client that comes late or has fallen behind.
type Snapshot struct {
	Seed    uint64        `json:"seed,string"` // which also tells one round from another
	Time    int64         `json:"time"`        // of its start, in Unix seconds
	Number  int           `json:"number"`      // in its match, from 1
	Rules   string        `json:"rules"`
	Clock   time.Duration `json:"clock"` // below 0 in the countdown
	Players [2]Player     `json:"players"`
	Result  *Result       `json:"result,omitzero"`

	Seat int `json:"seat"` // the receiver's, or NoSeat
	// Epoch changes whenever the server has played the receiver's field in their place.
	Epoch   int   `json:"epoch,omitzero"`
	Garbage []int `json:"garbage,omitzero"` // the rows of every attack on that field so far
}

// Player is one field of a Snapshot.
type Player struct {
	Name     string          `json:"name"`
	Bot      bool            `json:"bot,omitzero"`
	Handling engine.Handling `json:"handling"`
	Log      Log             `json:"log"`
	Hash     uint64          `json:"hash,string,omitzero"` // of the engine, once there is a result
}

// Result is how a round ended.
type Result struct {
	Winner int    `json:"winner"` // NoSeat for a draw
	Ending Ending `json:"ending"`
	Score  [2]int `json:"score"` // of the match, with this round
	Last   bool   `json:"last,omitzero"`
}

// Ending is why a round ended.
type Ending string

// The endings. The last two also end the match.
const (
	ToppedOut Ending = "topped out"
	OutOfTime Ending = "time"
	Left      Ending = "left"
	TimedOut  Ending = "timed out"
)

func (*Hello) kind() byte    { return helloKind }
func (*Refusal) kind() byte  { return refusalKind }
func (*Pulse) kind() byte    { return pulseKind }
func (*Inputs) kind() byte   { return inputsKind }
func (*Progress) kind() byte { return progressKind }
func (*Garbage) kind() byte  { return garbageKind }
func (*Command) kind() byte  { return commandKind }
func (*Status) kind() byte   { return statusKind }
func (*Snapshot) kind() byte { return snapshotKind }

// Encode writes a message.
func Encode(m Message) []byte {
	data := append(make([]byte, 0, 32), m.kind())
	switch m := m.(type) {
	case *Pulse:
		return data
	case *Inputs:
		return append(appendNumber(data, m.Epoch), m.Log...)
	case *Progress:
		data = appendNumber(appendNumber(data, m.Seat), int(max(m.Clock, 0).Milliseconds()))
		return append(data, m.Log...)
	case *Garbage:
		return appendNumber(data, m.Rows)
	}
	text, _ := json.Marshal(m) // plain values
	return append(data, text...)
}

func appendNumber(data []byte, n int) []byte { return binary.AppendUvarint(data, uint64(n)) }

// ErrVersion is what Decode says of a Hello of another version.
var ErrVersion = errors.New("another version of the protocol")

// Decode reads a message, and checks all that can be checked without its room. A Log points into data.
func Decode(data []byte) (Message, error) {
	if len(data) == 0 || len(data) > MaxFromServer {
		return nil, fmt.Errorf("a message of %d bytes", len(data))
	}
	kind, body := data[0], data[1:]
	var err error
	number := func() int {
		n, size := binary.Uvarint(body)
		if size <= 0 || n > math.MaxInt32 {
			err = errors.New("a number is cut short or too large")
			return 0
		}
		body = body[size:]
		return int(n)
	}
	var m Message
	switch kind {
	case pulseKind:
		m = &Pulse{}
	case inputsKind:
		epoch := number()
		m = &Inputs{epoch, body}
	case progressKind:
		seat, milliseconds := number(), number()
		m = &Progress{seat, time.Duration(milliseconds) * time.Millisecond, body}
	case garbageKind:
		m = &Garbage{number()}
	case helloKind:
		m, err = decodeHello(body)
	case refusalKind:
		m, err = fromJSON(body, &Refusal{})
	case commandKind:
		m, err = fromJSON(body, &Command{})
	case statusKind:
		m, err = fromJSON(body, &Status{})
	case snapshotKind:
		m, err = fromJSON(body, &Snapshot{})
	default:
		err = fmt.Errorf("a message of kind %d", kind)
	}
	if err == nil {
		err = m.validate()
	}
	if err != nil {
		return nil, err
	}
	return m, nil
}

func fromJSON(text []byte, m Message) (Message, error) { return m, json.Unmarshal(text, m) }

// decodeHello reads the version first, as the rest may have any other form in another one.
func decodeHello(text []byte) (Message, error) {
	var first struct {
		Version int `json:"version"`
	}
	if json.Unmarshal(text, &first) == nil && first.Version != Version {
		return nil, ErrVersion
	}
	return fromJSON(text, &Hello{})
}
