package hands

import (
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// Slip is a way in which the fingers can go wrong.
type Slip uint8

// The slips.
const (
	ExtraShift Slip = iota
	MissedShift
	ExtraTurn
	MissedTurn
	WrongTurn
	Overshoot  // auto-shift ran on
	Undershoot // the key was let go before auto-shift reached the wall
	EarlyKey   // a turn or a shift came before the soft drop had landed
	DoubleDrop
	Slips // their number
)

func (s Slip) String() string {
	return [...]string{
		"extra shift", "missed shift", "extra turn", "missed turn", "wrong turn", "overshoot", "undershoot",
		"early key", "double drop",
	}[s]
}

// Misdrop is one account of a placement: the player meant another place, and slipped.
type Misdrop struct {
	Slip     Slip
	Intended rules.Move    // for a double drop, which has no keys to tell, the most natural place
	Key      engine.Button // that was pressed in error, or was missing
}

var turnKeys = [...]engine.Button{engine.Clockwise, engine.Counterclockwise, engine.HalfTurn}

// Accounts lists the other places that the turn's keys lead to with one slip taken out. Each comes
// once for a kind of slip. There are none if the keys, played again, do not give the placement.
func Accounts(t *Turn, usual Usual) []Misdrop {
	m := mender{Turn: t, strokes: strokesOf(t), played: t.Move.Canonical()}
	hasKeys := len(t.Keys.Actions) > 0 && !t.Position.Rules.StraightDrop
	if !hasKeys || steer(t, m.strokes, false).Cells() != m.played.Cells() {
		return nil
	}
	if m.droppedTwice(usual) {
		for _, at := range t.Position.Rules.AppendLandings(nil, &t.Position.Board, t.Move.Piece) {
			m.add(DoubleDrop, engine.HardDrop, at)
		}
		return m.found
	}
	for i, s := range m.strokes {
		switch {
		case isShift(s.button):
			m.mendShift(i)
		case s.button != engine.HardDrop:
			m.mendTurn(i)
		}
		if s.soft && !s.landed && s.button != engine.HardDrop {
			s.landed = true
			m.try(EarlyKey, s.button, m.with(i, s))
		}
	}
	// These come last, since of two accounts of one place the first is told, and a press that was
	// made is better evidence than one that was not.
	for i := range m.strokes {
		m.insertBefore(i)
	}
	return m.found
}

// mender changes one stroke at a time, and collects where the piece then goes.
type mender struct {
	*Turn
	strokes []stroke
	played  rules.Placement
	found   []Misdrop
}

// droppedTwice reports a hard drop that followed the last lock with no other key, and sooner than
// the player can have chosen it.
func (m *mender) droppedTwice(usual Usual) bool {
	const quickestChoice = 12 // ticks
	presses := m.Keys.Presses()
	alone := m.Keys.First == 0 && len(presses) == 1 && presses[0] == engine.HardDrop
	return alone && m.Ticks <= quickestChoice && 3*m.Ticks < 2*usual.Piece
}

// with is the strokes with one of them replaced by any number.
func (m *mender) with(i int, by ...stroke) []stroke {
	return slices.Concat(m.strokes[:i], by, m.strokes[i+1:])
}

func (m *mender) try(slip Slip, key engine.Button, strokes []stroke) {
	m.add(slip, key, steer(m.Turn, strokes, false))
	if !isShift(key) {
		m.add(slip, key, steer(m.Turn, strokes, true))
	}
}

func (m *mender) add(slip Slip, key engine.Button, at rules.Placement) {
	known := func(d Misdrop) bool { return d.Slip == slip && d.Intended.Placement == at }
	if at.Cells() != m.played.Cells() && !slices.ContainsFunc(m.found, known) {
		m.found = append(m.found, Misdrop{slip, rules.Move{Placement: at, Hold: m.Move.Hold}, key})
	}
}

// insertBefore tries each key that may be missing, both before and after the piece's fall to a stroke.
func (m *mender) insertBefore(i int) {
	next := m.strokes[i]
	// Taken after auto-shift has run on, a step back is an overshoot: see mendShift.
	afterSlide := func(key engine.Button) bool {
		return i > 0 && m.strokes[i-1].slid && isShift(m.strokes[i-1].button) && m.strokes[i-1].button != key
	}
	for _, s := range [...]stroke{{row: rules.Rows}, {row: next.row, landed: next.landed, soft: next.soft}} {
		for _, s.button = range [...]engine.Button{engine.Left, engine.Right} {
			if s.columns = 1; s.soft || !afterSlide(s.button) {
				m.try(MissedShift, s.button, m.with(i, s, next))
			}
		}
		for _, s.button = range turnKeys {
			if s.button != engine.HalfTurn || m.Position.Rules.HalfTurns {
				m.try(MissedTurn, s.button, m.with(i, s, next))
			}
		}
	}
}

func (m *mender) mendShift(i int) {
	s := m.strokes[i]
	// Among several taps, none was meant to be held.
	alone := !slices.ContainsFunc(m.with(i), func(other stroke) bool { return isShift(other.button) && other.pressed })
	if !s.blocked && s.pressed && alone {
		toWall := s
		toWall.blocked = true
		m.try(Undershoot, s.button, m.with(i, toWall))
	}
	if !s.slid {
		s.columns = 0
		m.try(ExtraShift, s.button, m.with(i, s))
		return
	}
	// The same hold of the key may have moved the piece again after a turn.
	rest := slices.DeleteFunc(slices.Clone(m.strokes[i+1:]), func(later stroke) bool {
		return later.button == s.button && !later.pressed
	})
	tap := 0
	if s.pressed {
		tap = 1
	}
	for _, columns := range [...]int{tap, s.columns - 1} {
		short := s
		short.columns, short.blocked = columns, false
		at := steer(m.Turn, slices.Concat(m.strokes[:i], []stroke{short}, rest), false)
		if at.Facing == m.played.Facing && int(m.played.X-at.X)*direction(s.button) > 0 {
			m.add(Overshoot, s.button, at)
		}
	}
}

func (m *mender) mendTurn(i int) {
	s := m.strokes[i]
	m.try(ExtraTurn, s.button, m.with(i))
	for _, key := range turnKeys {
		if other := s; key != s.button && (key != engine.HalfTurn || m.Position.Rules.HalfTurns) {
			other.button = key
			m.try(WrongTurn, s.button, m.with(i, other))
		}
	}
}
