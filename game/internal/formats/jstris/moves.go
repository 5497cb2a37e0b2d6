package jstris

import (
	"encoding/base64"
	"errors"
	"strings"
)

type action uint8

// The actions, by their numbers in the stream.
const (
	left action = iota
	right
	leftToWall
	rightToWall
	counterclockwise
	clockwise
	halfTurn
	hardDrop
	toggleSoftDrop
	fall // a step of gravity
	hold
	garbage
	solidRow
	warningBar
	repeat // one shift of a held key
	extension
)

// move is an action at its time.
type move struct {
	milliseconds int32
	action       action
	rows, column int8 // of garbage; for a repeat, the column is the direction
}

const (
	// A time has 12 bits, and starts again at period. The largest value ends the stream.
	period      = 4094
	endOfStream = 4095
	// idle is the one extension of an ordinary game: a pause too long for the 12 bits.
	idle = 0
)

var errScripted = errors.New("it has solid garbage, or a script that changes the game, which is not modelled")

// bitReader reads high bit first.
type bitReader struct {
	data []byte
	bit  int
}

func (r *bitReader) left() int { return 8*len(r.data) - r.bit }

// read gives zeros past the end, where left is negative.
func (r *bitReader) read(width int) (value int) {
	for range width {
		value <<= 1
		if r.left() > 0 {
			value |= int(r.data[r.bit/8] >> (7 - r.bit%8) & 1)
		}
		r.bit++
	}
	return value
}

func decodeMoves(encoded string) (moves []move, err error) {
	data, err := base64.RawStdEncoding.DecodeString(strings.TrimRight(encoded, "="))
	if err != nil || len(data) == 0 {
		return nil, errDamaged
	}
	// A stream that has no room left for its end has none.
	for r, now := (bitReader{data: data}), 0; r.left() >= 16; {
		clock := r.read(12)
		if clock == endOfStream {
			break
		}
		now += (clock - now%period + period) % period
		m := move{milliseconds: int32(now), action: action(r.read(4))}
		switch m.action {
		case garbage:
			m.rows, m.column = int8(r.read(5)), int8(r.read(4))
		case repeat:
			m.column = int8(2*r.read(1) - 1)
		case warningBar:
			r.read(5)
		case solidRow:
			return nil, errScripted
		case extension:
			if r.read(4) != idle {
				return nil, errScripted
			}
			now += r.read(16)
		}
		if r.left() < 0 {
			return nil, errDamaged
		}
		if now > maxMilliseconds {
			return nil, errTooLong
		}
		moves = append(moves, m)
	}
	return moves, nil
}
