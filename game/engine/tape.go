package engine

import (
	"encoding/binary"
	"errors"
	"time"

	"ghostdrop/game/rules"
)

// A tape is a string of these operations. Those for a button have it added to them, opMoment its
// moment, and opWait its ticks less one.
const (
	opPress    byte = 0x00
	opRelease  byte = 0x10
	opTap      byte = 0x20
	opReceive  byte = 0x30 // then the rows
	opHandling byte = 0x31 // then the six settings
	opWin      byte = 0x32
	opCharge   byte = 0x33 // then the direction and the milliseconds
	opPacket   byte = 0x34 // then the rows, the delay and the column
	opMoment   byte = 0x40
	opWait     byte = 0x80
	opLongWait byte = 0xFF
)

// A recording stops at either limit, so that memory stays flat and any replay is quick to check.
const (
	maxTapeBytes = 1 << 20
	maxTapeTicks = 24 * 3600 * TicksPerSecond
	longestOp    = 16 // with a moment before it
)

// tape is the inputs of a game so far.
type tape struct {
	ops     []byte
	waiting bool    // the last byte is an opWait
	moment  int     // of the present tick, as far as the tape tells
	closed  *Result // where the recording stopped, if it has
}

// record notes an input that has just been applied.
func (e *Engine) record(op byte, arguments ...int) {
	t := &e.tape
	if t.closed != nil {
		return
	}
	if op != opWait {
		t.ops = e.appendMoment(t.ops)
	}
	t.moment = e.shift.moment
	if last := len(t.ops) - 1; op == opWait && t.waiting && t.ops[last] < opLongWait {
		t.ops[last]++
	} else {
		t.ops, t.waiting = append(t.ops, op), op == opWait
	}
	for _, argument := range arguments {
		t.ops = binary.AppendUvarint(t.ops, uint64(argument))
	}
	if len(t.ops) > maxTapeBytes-longestOp || e.ticks >= maxTapeTicks {
		t.closed = new(e.result())
	}
}

// appendMoment brings a tape up to the present moment. Only the moments of inputs are worth recording.
func (e *Engine) appendMoment(ops []byte) []byte {
	if e.shift.moment == e.tape.moment || e.tape.closed != nil {
		return ops
	}
	return append(ops, opMoment+byte(e.shift.moment))
}

func isMoment(op byte) bool { return op >= opMoment && op <= opMoment+momentsPerTick }

// tapeVersion is the oldest version of the file that has all of a replay's operations, and its rival's.
func tapeVersion(replay *Replay) int {
	if replay == nil {
		return 1
	}
	version := tapeVersion(replay.Rival)
	for r := (reader{ops: replay.Inputs}); !r.done(); {
		op := r.ops[0]
		r.ops = r.ops[1:]
		switch {
		case op == opPacket:
			return 3
		case isMoment(op):
			version = max(version, 2)
		case op == opCharge:
			version = max(version, 2)
			r.number()
			r.number()
		case op == opReceive:
			r.number()
		case op == opHandling:
			r.handling()
		}
	}
	return version
}

// reader feeds a tape to a game.
type reader struct {
	ops    []byte
	waited byte // ticks of the opWait at the front that have passed
}

func (r *reader) done() bool { return len(r.ops) == 0 }

func (r *reader) atTick() bool { return !r.done() && r.ops[0] >= opWait }

var errBadInput = errors.New("its inputs are not those of a game")

// feed applies one input or one tick.
func (r *reader) feed(e *Engine) error {
	if e.Over() || e.ticks > maxTapeTicks {
		return errBadInput
	}
	op := r.ops[0]
	if op >= opWait {
		r.waited++
		if r.waited > op-opWait {
			r.ops, r.waited = r.ops[1:], 0
		}
		e.Tick()
		return nil
	}
	r.ops = r.ops[1:]
	switch b := Button(op & 0x0F); {
	case op == opReceive:
		rows := r.number()
		if rows <= 0 {
			return errBadInput
		}
		e.Receive(rows)
	case op == opHandling:
		h := r.handling()
		if h.Validate() != nil {
			return errBadInput
		}
		e.SetHandling(h)
	case op == opPacket:
		p := rules.Packet{Rows: r.number(), Delay: r.number(), Column: r.number()}
		if !isSound(p, e.rules().Width) {
			return errBadInput
		}
		e.ReceivePacket(p)
	case op == opWin:
		e.Win()
	case op == opCharge:
		direction, held := r.number(), r.number()
		if direction < 0 || direction > int(Right) || held < 0 {
			return errBadInput
		}
		e.Charge(Button(direction), time.Duration(held)*time.Millisecond)
	case isMoment(op):
		e.advanceTo(int(op - opMoment))
	case op > opWin || b >= buttonCount:
		return errBadInput
	case op >= opTap:
		e.Tap(b)
	case op >= opRelease:
		e.Release(b)
	default:
		e.Press(b)
	}
	return nil
}

func (r *reader) handling() Handling {
	return Handling{r.number(), r.number(), r.number(), r.number(), r.number() == 1, r.number() == 1}
}

// number reads an argument, or gives -1 if there is no sensible one.
func (r *reader) number() int {
	v, n := binary.Uvarint(r.ops)
	if n <= 0 || v > 1<<16 {
		return -1
	}
	r.ops = r.ops[n:]
	return int(v)
}
