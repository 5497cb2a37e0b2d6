package ttr

import (
	"math"

	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// keyboard is the keys that are down, and the repeating of left and right.
type keyboard struct {
	held    [engine.Hold + 1]bool
	repeats [2]repeat     // by button: left, right
	active  engine.Button // the one of them that repeats
}

type repeat struct{ charge, timer float64 }

var turns = [engine.Hold + 1]rules.Turn{
	engine.Clockwise: rules.Clockwise, engine.Counterclockwise: rules.Counterclockwise, engine.HalfTurn: rules.HalfTurn,
}

// heldTurn is the sum of the turns whose keys are down.
func (k *keyboard) heldTurn() (sum rules.Turn) {
	for key, turn := range turns {
		if k.held[key] {
			sum += turn
		}
	}
	return sum % 4
}

func (s *simulation) press(e *event) {
	k, h := &s.keys, &s.handling
	k.held[e.key] = true
	s.emit(engine.Event{Kind: engine.Pressed, Button: e.key})
	switch e.key {
	case engine.Left, engine.Right:
		k.active, k.repeats[e.key] = e.key, repeat{timer: h.repeat}
		if e.heldAtStart {
			k.repeats[e.key].charge = h.delay - h.cut
		}
		s.shift()
	case engine.Clockwise, engine.Counterclockwise, engine.HalfTurn:
		s.turn(turns[e.key])
	case engine.HardDrop:
		if s.guard == 0 {
			s.counts.Score += hardDropPoints * int64(s.piece.at.Y-s.position.Board.Drop(s.piece.at).Y)
			s.lock(s.frame)
		}
	case engine.Hold:
		s.hold()
	}
}

func (s *simulation) release(key engine.Button) {
	k := &s.keys
	k.held[key] = false
	if key != engine.Left && key != engine.Right {
		return
	}
	other := engine.Left + engine.Right - key
	k.repeats[key].charge = 0
	if k.held[other] {
		k.active = other
	}
	if s.handling.cancel {
		k.repeats[other] = repeat{timer: s.handling.repeat}
	}
}

func (s *simulation) autoShift(dt float64) {
	h, r := &s.handling, &s.keys.repeats[s.keys.active]
	if !s.keys.held[s.keys.active] {
		return
	}
	spare := max(0, dt-max(0, h.delay-r.charge))
	r.charge = min(r.charge+dt, h.delay)
	if r.charge < h.delay {
		return
	}
	r.timer += spare
	shifts := float64(rules.Columns)
	if h.repeat > 0 {
		shifts = math.Floor(r.timer / h.repeat)
		r.timer -= float64(h.repeat * shifts)
	}
	for left := min(shifts, rules.Columns); left > 0 && s.shift(); {
		left--
	}
}

// cutRepeat pauses the repeating of a piece that is pressed against something (DCD).
func (s *simulation) cutRepeat() {
	if h := &s.handling; s.piece.blocked && h.cut > 0 {
		for i, r := range s.keys.repeats {
			s.keys.repeats[i] = repeat{charge: min(r.charge, h.delay-h.cut), timer: h.repeat}
		}
	}
}
