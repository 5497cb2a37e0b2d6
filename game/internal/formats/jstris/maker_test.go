package jstris

import (
	"encoding/base64"
	"encoding/json"
	"math/bits"
	"math/rand/v2"
	"strings"

	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// The maker writes our test files. It chooses placements on a bare board, and only then works out
// moves for them. Of the simulation it shares only the dealer, which has a test of its own.

// made is a replay before it is encoded.
type made struct {
	config map[string]any
	moves  []move

	pieces, lines int
	clears        int64 // points, without those for drops
	board         rules.Board
}

const (
	madeStart     = 1767323045678 // 2 January 2026
	moveTime      = 70            // milliseconds
	cheeseShown   = 6
	madeSprint    = sprintMode<<16 | 2 // 20 lines
	madeCheese    = cheeseMode<<16 | 2 // 18 rows
	madeUltra     = ultraMode<<16 | 1
	ultraLastMove = ultraMilliseconds - 1000
)

func makeGame(mode int, seed string) *made {
	m := &made{config: map[string]any{"v": 3.3, "softDropId": 4,
		"gameStart": madeStart, "seed": seed, "m": mode, "r": 0}}
	d := newDealer(seed, map[bool]opening{true: noSnakeFirst}[mode == madeSprint])
	p, noise, now := rules.NewPosition(ruleset()), rand.New(rand.NewPCG(1, 2)), int32(0)
	add := func(actions ...action) {
		for _, a := range actions {
			now += moveTime
			m.moves = append(m.moves, move{milliseconds: now, action: a})
		}
	}
	cheese := map[bool]int{true: 18}[mode == madeCheese]
	for done := false; !done; {
		for ; cheese > 0 && p.GarbageRows < cheeseShown; cheese-- {
			hole := noise.IntN(rules.Columns)
			p.Raise(hole)
			m.moves = append(m.moves, move{milliseconds: now, action: garbage, rows: 1, column: int8(hole)})
		}
		for p.Queue.Len() < 2 {
			p.Reveal(d.next())
		}
		best := choose(&p)
		if best.Hold {
			add(hold)
		}
		add([][]action{{}, {clockwise}, {halfTurn}, {counterclockwise}}[best.Facing]...)
		// From the left wall, so that it does not matter where the turn left the piece.
		add(leftToWall)
		high := best.Placement
		high.Y = 30
		for at, fits := p.Board.Shift(high, -1, 0); fits; at, fits = p.Board.Shift(at, -1, 0) {
			add(right)
		}
		if m.pieces%3 == 0 {
			add(toggleSoftDrop, fall, toggleSoftDrop)
		}
		add(hardDrop)
		o := p.Lock(best)
		m.pieces, m.lines, m.clears = m.pieces+1, m.lines+int(o.Lines), m.clears+p.Rules.Points(o.Clear, 1)
		done = map[int]bool{
			madeSprint: m.lines >= 20, madeCheese: cheese+p.GarbageRows == 0, madeUltra: now > ultraLastMove-1000,
		}[mode]
	}
	if mode == madeUltra {
		now = ultraMilliseconds
	}
	m.config["gameEnd"], m.board = madeStart+int64(now), p.Board
	return m
}

// choose is a small greedy bot that drops pieces straight.
func choose(p *rules.Position) (best rules.Move) {
	least := 1 << 30
	for i, piece := range []rules.Piece{p.Queue[0], p.Alternative()} {
		for place := range 4 * rules.Columns {
			at := rules.Placement{Piece: piece, Facing: rules.Facing(place % 4), X: int8(place / 4), Y: 30}
			if !p.Board.Fits(at) {
				continue
			}
			after, m := *p, rules.Move{Placement: p.Board.Drop(at), Hold: i == 1}
			after.Lock(m)
			cost := 2 * int(m.Y)
			for x, column := range after.Board {
				height, beside := bits.Len64(column), bits.Len64(after.Board[max(x-1, 0)])
				cost += 9*(height-bits.OnesCount64(column)) + height + max(height-beside, beside-height)
			}
			if cost < least {
				least, best = cost, m
			}
		}
	}
	return best
}

func (m *made) mode() engine.Mode {
	return map[any]engine.Mode{madeSprint: engine.Sprint, madeCheese: engine.Dig,
		madeUltra: engine.Ultra}[m.config["m"]]
}

func (m *made) json() string {
	var stream []byte
	written := 0
	write := func(value, width int) {
		for i := width - 1; i >= 0; i, written = i-1, written+1 {
			if written%8 == 0 {
				stream = append(stream, 0)
			}
			stream[written/8] |= byte(value >> i & 1 << (7 - written%8))
		}
	}
	last := 0
	for _, mv := range m.moves {
		if pause := int(mv.milliseconds) - last; pause >= 4094 {
			write(last%4094<<8|15<<4, 20)
			write(pause, 16)
		}
		last = int(mv.milliseconds)
		write(last%4094<<4|int(mv.action), 16)
		switch mv.action {
		case garbage:
			write(int(mv.rows)<<4|int(mv.column), 9)
		case repeat:
			write(int(max(mv.column, 0)), 1)
		case extension:
			write(int(mv.rows), 4)
		}
	}
	write(4095, 12)
	write(0, (32-written%32)%32)
	text, _ := json.Marshal(map[string]any{"c": m.config, "d": base64.StdEncoding.EncodeToString(stream)})
	return string(text)
}

func (m *made) text() string { return compress(m.json()) }

// compress is LZ-String, for ASCII.
func compress(text string) string {
	var stream []int
	write := func(value, width int) {
		for i := range width {
			stream = append(stream, value>>i&1)
		}
	}
	codes, unsent := map[string]int{}, map[string]bool{}
	known := 2 // the largest code that the reader can meet next
	send := func(word string) {
		if unsent[word] {
			write(0, bits.Len(uint(known)))
			write(int(word[0]), 8)
			delete(unsent, word)
			known++
		} else {
			write(codes[word], bits.Len(uint(known)))
		}
		known++
	}
	word := ""
	for letter := range strings.SplitSeq(text, "") {
		if codes[letter] == 0 {
			codes[letter], unsent[letter] = len(codes)+3, true
		}
		if codes[word+letter] == 0 {
			send(word)
			codes[word+letter], word = len(codes)+3, ""
		}
		word += letter
	}
	send(word)
	write(2, bits.Len(uint(known)))
	write(0, 6-len(stream)%6)
	var out strings.Builder
	for ; len(stream) > 0; stream = stream[6:] {
		out.WriteByte(alphabet[stream[0]<<5|stream[1]<<4|stream[2]<<3|stream[3]<<2|stream[4]<<1|stream[5]])
	}
	return out.String()
}
