package match

import (
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/match/pilot"
	"ghostdrop/game/rules"
)

// Seat plays one field. It learns of the other field only by messages, so it need not know who
// plays that, or where.
type Seat interface {
	// Name is what to call the player.
	Name() string
	// Join gives the seat its means to speak: to the other seat, and to whoever shows its field.
	Join(send func(Message), show func(engine.Event))
	// Tick runs one tick of the field. It may wait for a plan until the deadline.
	Tick(deadline time.Time)
	// Receive takes a message from the other seat.
	Receive(Message)
	// Look is the field as the other player sees it.
	Look() rules.Opponent
}

// Message is all that passes between two seats. It is a plain value, so that it could cross a network.
type Message struct {
	Kind   MessageKind
	Packet rules.Packet   // of an Attack, its rows; of a RecordedAttack, all of it
	Look   rules.Opponent // of a Sight
	Field  *ai.Opponent   // of a Sight for a bot, if the sender's game runs here
}

// MessageKind is what a message tells.
type MessageKind uint8

// The kinds of message.
const (
	Attack         MessageKind = iota // garbage, whose delay and hole are up to the field that gets it
	RecordedAttack                    // garbage as it once came
	Sight                             // how the sender's field looks now
	Ended                             // the sender's game is over
)

// live is the part of a seat whose game runs here, on our engine.
type live struct {
	name string
	Game *engine.Engine
}

func (l *live) Name() string           { return l.name }
func (l *live) Look() rules.Opponent   { return l.Game.Position().AsOpponent() }
func (l *live) engine() *engine.Engine { return l.Game }

func (l *live) Join(send func(Message), show func(engine.Event)) {
	l.Game.OnEvent = func(e engine.Event) {
		switch e.Kind {
		case engine.Locked:
			for _, rows := range e.Outcome.Packets {
				if rows > 0 {
					send(Message{Kind: Attack, Packet: rules.Packet{Rows: int(rows)}})
				}
			}
		case engine.Ended:
			send(Message{Kind: Ended})
		}
		show(e)
	}
}

func (l *live) Receive(m Message) {
	switch m.Kind {
	case Attack:
		l.Game.Receive(m.Packet.Rows)
	case RecordedAttack:
		l.Game.ReceivePacket(m.Packet)
	case Sight:
		l.Game.SetOpponent(m.Look)
	case Ended:
		l.Game.Win()
	}
}

// Person is a seat whose buttons somebody presses. Their handling is their game's, and whoever
// reads their device presses them.
type Person struct{ live }

// NewPerson seats a person at a game.
func NewPerson(name string, game *engine.Engine) *Person { return &Person{live{name, game}} }

// Tick implements Seat.
func (p *Person) Tick(time.Time) { p.Game.Tick() }

// Bot is a seat whose buttons a pilot presses.
type Bot struct {
	live
	Pilot *pilot.Pilot
}

// NewBot seats a pilot at a game.
func NewBot(name string, game *engine.Engine, p *pilot.Pilot) *Bot { return &Bot{live{name, game}, p} }

// Receive implements Seat.
func (b *Bot) Receive(m Message) {
	if m.Kind == Sight {
		b.Pilot.Opponent = m.Field
	}
	b.live.Receive(m)
}

// Tick implements Seat.
func (b *Bot) Tick(deadline time.Time) { b.Pilot.Tick(b.Game, deadline) }
