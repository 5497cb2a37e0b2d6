package match

import (
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// Recording is a recorded field, at the moment from which it is to play.
type Recording interface {
	Listen(func(engine.Event))
	Tick()
	Position() *rules.Position
}

// Arrival is an attack, and the tick of the match in which it arrives.
type Arrival struct {
	Tick int64
	rules.Packet
}

// Recorded is a seat that plays a recording. It attacks as it once did, whatever it is sent. Its
// end is not the match's, as the other player has had no part in it.
type Recorded struct {
	name    string
	field   Recording
	coming  []Arrival
	ticks   int64
	stopped bool
	send    func(Message)
}

// NewRecorded seats a recording. Its attacks must be in order of time.
func NewRecorded(name string, field Recording, attacks []Arrival) *Recorded {
	return &Recorded{name: name, field: field, coming: attacks}
}

// Name implements Seat.
func (r *Recorded) Name() string { return r.name }

// Join implements Seat.
func (r *Recorded) Join(send func(Message), show func(engine.Event)) {
	r.send = send
	r.field.Listen(show)
	r.attack()
}

// Tick implements Seat.
func (r *Recorded) Tick(time.Time) {
	if !r.stopped {
		r.ticks++
		r.field.Tick()
		r.attack()
	}
}

func (r *Recorded) attack() {
	for ; len(r.coming) > 0 && r.coming[0].Tick <= r.ticks; r.coming = r.coming[1:] {
		r.send(Message{Kind: RecordedAttack, Packet: r.coming[0].Packet})
	}
}

// Receive implements Seat.
func (r *Recorded) Receive(m Message) { r.stopped = r.stopped || m.Kind == Ended }

// Look implements Seat.
func (r *Recorded) Look() rules.Opponent { return r.field.Position().AsOpponent() }
