package room

import (
	"errors"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/match"
	"ghostdrop/game/rules"
)

// Log is a field's inputs, a byte each, so that it can be cut and joined anywhere. It is not the
// engine's own tape, which can also say that a game was won or choose where garbage has its holes.
type Log []byte

// Each input has its button, its moment, or its ticks or rows less one, added to it.
const (
	pressInput   byte = 0x00
	releaseInput byte = 0x10
	tapInput     byte = 0x20
	chargeInput  byte = 0x30 // a direction was held while the field stood still
	momentInput  byte = 0x40
	waitInput    byte = 0x80
	garbageInput byte = 0xC0
)

const (
	// MaxRows is the most rows in one attack. A larger one comes as several.
	MaxRows     = 64
	longestWait = 64
	// moments is the parts into which a log divides a tick, as many as the engine does.
	moments = 50
)

func (l Log) validate() error {
	for _, in := range l {
		switch button := engine.Button(in & 0x0F); {
		case in >= waitInput:
		case in >= momentInput && in <= momentInput+moments:
		case in < chargeInput && button < engine.Undo:
		case in == chargeInput+byte(engine.Left) || in == chargeInput+byte(engine.Right):
		default:
			return errors.New("the inputs are not those of a game")
		}
	}
	return nil
}

// TicksOf is the ticks that an input lets pass.
func TicksOf(in byte) int {
	if in < waitInput || in >= garbageInput {
		return 0
	}
	return int(in-waitInput) + 1
}

// RowsOf is the rows of garbage that an input takes in.
func RowsOf(in byte) int {
	if in < garbageInput {
		return 0
	}
	return int(in-garbageInput) + 1
}

// TickAt is the tick that is due at a time of a round.
func TickAt(clock time.Duration) int64 { return int64(max(clock, 0) / engine.TickTime) }

// Field is a game, with the log that leads to it.
type Field struct {
	Game *engine.Engine
	Log  Log

	sealed int // the bytes of the log that others have, and that must stay as they are
	moment int // of the present tick, as far as the log tells
}

// NewField plays a log in one seat of a round.
func NewField(round *Snapshot, seat int, log Log) *Field {
	config := engine.Config{Mode: engine.Versus, Seed: round.Seed}
	if round.Rules == League { // the guideline is the engine's default, which a replay need not spell out
		config.Rules = rules.League()
	}
	if seat == 1 {
		config = match.RivalConfig(config)
	}
	config.Handling = round.Players[seat].Handling
	f := &Field{Game: engine.New(config)}
	f.Game.Advance(0) // so that auto-shift runs between the ticks in every copy
	for _, in := range log {
		f.Play(in)
	}
	f.Seal()
	return f
}

// Play applies a valid input, and logs it.
func (f *Field) Play(in byte) {
	f.Log = append(f.Log, in)
	switch b := engine.Button(in & 0x0F); {
	case in >= garbageInput:
		f.Game.Receive(RowsOf(in))
	case in >= waitInput:
		f.moment = 0
		for range TicksOf(in) {
			f.Game.Tick()
		}
	case in >= momentInput:
		f.moment = int(in - momentInput)
		f.Game.Advance(timeOf(f.moment))
	case in >= chargeInput:
		f.Game.Charge(b, time.Second)
	case in >= tapInput:
		f.Game.Tap(b)
	case in >= releaseInput:
		f.Game.Release(b)
	default:
		f.Game.Press(b)
	}
}

func timeOf(moment int) time.Duration { return engine.TickTime * time.Duration(moment) / moments }

// Tick runs one tick.
func (f *Field) Tick() {
	f.Game.Tick()
	f.logTick()
}

func (f *Field) logTick() {
	f.moment = 0
	if last := len(f.Log) - 1; last >= f.sealed && within(TicksOf(f.Log[last]), 1, longestWait-1) {
		f.Log[last]++
	} else {
		f.Log = append(f.Log, waitInput)
	}
}

// Take takes in an attack.
func (f *Field) Take(rows int) { f.Play(garbageInput + byte(rows-1)) }

// ReleaseAll lets every button up.
func (f *Field) ReleaseAll() {
	for b := range engine.Undo {
		if f.Game.Holding(b) {
			f.Play(releaseInput + byte(b))
		}
	}
}

// Seal returns what has been logged since it was last called.
func (f *Field) Seal() Log {
	fresh := f.Log[f.sealed:]
	f.sealed = len(f.Log)
	return fresh
}

// Final is a field of a round that has a result, as every end of the protocol plays it.
func (s *Snapshot) Final(seat int) *engine.Engine {
	game := NewField(s, seat, s.Players[seat].Log).Game
	if s.Result.Winner == seat {
		game.Win()
	}
	return game
}

// Replay is a round that has a result, as the player in a seat keeps it; a watcher has both players
// under their names. It is nil if the logs do not play here as they did at the server.
func (s *Snapshot) Replay(seat int) *engine.Replay {
	games := [2]*engine.Engine{s.Final(0), s.Final(1)}
	if games[0].Hash() != s.Players[0].Hash || games[1].Hash() != s.Players[1].Hash {
		return nil
	}
	return s.replayOf(games, seat)
}

func (s *Snapshot) replayOf(games [2]*engine.Engine, seat int) *engine.Replay {
	var sides [2]*engine.Replay
	for i, p := range s.Players {
		sides[i] = games[i].Replay()
		if i != seat {
			sides[i].Player, sides[i].Person = p.Name, !p.Bot
		}
	}
	first := max(seat, 0)
	sides[first].Time, sides[first].Rival = s.Time, sides[1-first]
	return sides[first]
}
