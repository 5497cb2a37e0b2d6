package insight

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// Version is the first byte of a stored summary. It goes up whenever a summary gains a field or counts
// one in another way. A summary of another version is not converted, but made again from its game.
const Version = 1

// ErrVersion is for a summary that has to be made again.
var ErrVersion = errors.New("the summary is of another version")

var errDamaged = errors.New("the summary is damaged")

// MarshalBinary writes the version, and then each field as a varint.
func (s *Summary) MarshalBinary() ([]byte, error) {
	c := coder{data: append(make([]byte, 0, 512), Version)}
	c.summary(s)
	return c.data, nil
}

// UnmarshalBinary reads what MarshalBinary wrote.
func (s *Summary) UnmarshalBinary(data []byte) error {
	if len(data) == 0 {
		return errDamaged
	}
	if data[0] != Version {
		return fmt.Errorf("%w: %d, not %d", ErrVersion, data[0], Version)
	}
	*s = Summary{}
	c := coder{data: data[1:], reading: true}
	if c.summary(s); c.damaged || len(c.data) > 0 {
		*s = Summary{}
		return errDamaged
	}
	return nil
}

// coder writes fields or reads them, so that one list of them serves both ways. It changes a field
// only when it reads.
type coder struct {
	data             []byte
	reading, damaged bool
}

type integer interface {
	~int | ~int8 | ~int32 | ~uint8 | ~uint64
}

// code writes or reads a number from 0 to most.
func code[T integer](c *coder, n *T, most uint64) {
	if !c.reading {
		c.data = binary.AppendUvarint(c.data, uint64(*n))
		return
	}
	value, size := binary.Uvarint(c.data)
	if size <= 0 || value > most {
		c.damaged = true
		return
	}
	*n, c.data = T(value), c.data[size:]
}

func (c *coder) counts(counts ...*int32) {
	for _, n := range counts {
		code(c, n, math.MaxInt32)
	}
}

func (c *coder) flags(flags ...*bool) {
	set := 0
	for i, flag := range flags {
		set |= oneIf(*flag) << i
	}
	if code(c, &set, 1<<len(flags)-1); c.reading {
		for i, flag := range flags {
			*flag = set>>i&1 != 0
		}
	}
}

// length writes or reads that of a list, whose items are left to the caller.
func length[T any](c *coder, list *[]T, most uint64) {
	n := len(*list)
	if code(c, &n, most); c.reading && n > 0 {
		*list = make([]T, n)
	}
}

// run writes or reads some bytes, after their number.
func run[T string | []byte](c *coder, text *T) {
	n := len(*text)
	code(c, &n, math.MaxUint16)
	switch {
	case !c.reading:
		c.data = append(c.data, *text...)
	case n > len(c.data):
		c.damaged = true
	case n > 0:
		*text, c.data = T(bytes.Clone(c.data[:n])), c.data[n:]
	}
}

func (c *coder) summary(s *Summary) {
	c.flags(&s.Won, &s.ToppedOut, &s.Finished, &s.OpenerFinished, &s.Reviewed, &s.FatalMisdrop)
	code(c, &s.Goal, uint64(rules.LinesGoal))
	code(c, &s.Family, uint64(skill.Families-1))
	code(c, &s.Level, uint64(skill.Expert))
	code(c, &s.Cause, uint64(len(causeTable)-1))
	c.counts(&s.Target, &s.CausePiece)
	run(c, &s.Opener)
	for i := range s.Phases {
		p := &s.Phases[i]
		c.counts(&p.Pieces, &p.Ticks, &p.Dug, &p.Attack, &p.Accuracy)
	}
	for i := range s.Counts {
		c.counts(&s.Counts[i])
	}
	for i := range s.Habits {
		h := &s.Habits[i]
		c.counts(&h.Chances, &h.Shown, &h.Blamed, &h.Cost)
	}
	run(c, &s.spots)
	length(c, &s.Examples, uint64(habitCount))
	for i := range s.Examples {
		c.example(&s.Examples[i])
	}
}

func (c *coder) example(e *Example) {
	code(c, &e.Habit, uint64(habitCount-1))
	c.counts(&e.Piece, &e.Cost)
	code(c, &e.Clarity, clearest)
	for x := range e.Board {
		code(c, &e.Board[x], math.MaxUint64)
		code(c, &e.Marked[x], 1<<rules.Rows-1)
	}
	for _, p := range [...]*rules.Placement{&e.Played, &e.Better} {
		code(c, &p.Piece, uint64(rules.Z))
		code(c, &p.Facing, uint64(rules.West))
		code(c, &p.X, rules.Columns)
		code(c, &p.Y, rules.Rows)
		code(c, &p.Spin, uint64(rules.FullSpin))
		c.damaged = c.damaged || !e.Board.Fits(*p)
	}
}
