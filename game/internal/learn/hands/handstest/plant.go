// Package handstest plants slips in recorded games. It changes a placement's key presses and has
// the engine play them, so it shares no code with the steering by which package hands finds them.
package handstest

import (
	"math/rand/v2"
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/internal/learn/hands"
	"ghostdrop/game/rules"
)

// Press is a key, which is tapped or is held until auto-shift has moved the piece so many columns.
type Press struct {
	Button  engine.Button
	Columns int
	Row     int8 // that gravity had taken the piece to beforehand, or 0 to leave it where it is
	Repeats bool // the key was down already
}

// ToWall is more columns than any piece can move.
const ToWall = rules.Columns

const ticksPerPress = 6

// PressesOf is the keys of a recorded turn, up to the hard drop. A fall to the floor is a sonic drop.
func PressesOf(t *coach.Turn) (presses []Press) {
	board := &t.Position.Board
	for _, a := range t.Keys.Placed() {
		shifts := a.Button == engine.Left || a.Button == engine.Right
		if !shifts && !isTurn(a.Button) {
			continue
		}
		if board.Drop(a.From).Y == a.From.Y {
			presses = append(presses, Press{Button: engine.SonicDrop})
		}
		n := len(presses) - 1
		if !shifts || !a.Auto || n < 0 || presses[n].Button != a.Button {
			presses, n = append(presses, Press{Button: a.Button, Row: a.From.Y, Repeats: a.Auto}), n+1
		}
		if shifts {
			presses[n].Columns++
			if _, free := board.Shift(a.From, 4*int(a.Button)-2, 0); a.Auto && !free {
				presses[n].Columns = ToWall
			}
		}
	}
	return presses
}

func isTurn(b engine.Button) bool {
	return b == engine.Clockwise || b == engine.Counterclockwise || b == engine.HalfTurn
}

// Play presses keys and then the hard drop, from a position, with so many ticks before each. It
// returns the turn as a review reads it from the replay.
func Play(p *rules.Position, hold bool, presses []Press, wait int) (coach.Turn, bool) {
	e := engine.New(zenFrom(p))
	if hold {
		presses = slices.Concat([]Press{{Button: engine.Hold}}, presses)
	}
	for _, press := range append(slices.Clip(presses), Press{Button: engine.HardDrop}) {
		for range wait {
			e.Tick()
		}
		for y := e.Piece().Y; press.Row > 0 && y > press.Row; y-- {
			e.Tap(engine.StepDown)
		}
		from := e.Piece().X
		e.Press(press.Button)
		for press.Columns > 1 && !e.Over() {
			_, free := e.Position().Board.Shift(e.Piece(), 2*int(press.Button)-1, 0)
			if moved := int(max(e.Piece().X-from, from-e.Piece().X)); !free || moved >= press.Columns {
				break
			}
			e.Tick()
		}
		e.Release(press.Button)
	}
	game, err := coach.GameOf(e.Replay())
	if err != nil || len(game.Turns) != 1 {
		return coach.Turn{}, false
	}
	game.Turns[0].Position = *p
	return game.Turns[0], true
}

// Plantable is the slips that Plant can make.
var Plantable = []hands.Slip{
	hands.ExtraShift, hands.MissedShift, hands.ExtraTurn, hands.MissedTurn, hands.WrongTurn, hands.Overshoot,
	hands.DoubleDrop,
}

// Plant plays a turn again with one slip. It fails if the turn's keys offer no such slip, or if the
// piece lands on the same cells.
func Plant(t *coach.Turn, slip hands.Slip, random *rand.Rand) (coach.Turn, bool) {
	presses := PressesOf(t)
	for i := range presses {
		presses[i].Row = 0 // a step down would read as a soft drop
	}
	if same, ok := Play(&t.Position, t.Move.Hold, presses, ticksPerPress); !ok || same.Move.Cells() != t.Move.Cells() {
		return coach.Turn{}, false
	}
	var planted coach.Turn
	var ok bool
	if slip == hands.DoubleDrop {
		planted, ok = Play(&t.Position, false, nil, 1+random.IntN(ticksPerPress))
	} else if presses, ok = change(presses, slip, random); ok {
		planted, ok = Play(&t.Position, t.Move.Hold, presses, ticksPerPress)
	}
	planted.Conditions, planted.Piece, planted.Usual = t.Conditions, t.Piece, t.Usual
	return planted, ok && planted.Move.Cells() != t.Move.Cells()
}

// change makes a slip at one of the presses that allow it.
func change(presses []Press, slip hands.Slip, random *rand.Rand) ([]Press, bool) {
	ofTurn := slip == hands.ExtraTurn || slip == hands.MissedTurn || slip == hands.WrongTurn
	var places []int
	for i, p := range presses {
		if ofTurn && isTurn(p.Button) || !ofTurn && p.Columns == 1 && !p.Repeats {
			places = append(places, i)
		}
	}
	if len(places) == 0 {
		return nil, false
	}
	i := places[random.IntN(len(places))]
	switch slip {
	case hands.ExtraShift, hands.ExtraTurn:
		return slices.Insert(presses, i, presses[i]), true
	case hands.MissedShift, hands.MissedTurn:
		return slices.Delete(presses, i, i+1), true
	case hands.Overshoot:
		presses[i].Columns = ToWall
	case hands.WrongTurn:
		if presses[i].Button == engine.Clockwise {
			presses[i].Button = engine.Counterclockwise
		} else {
			presses[i].Button = engine.Clockwise
		}
	}
	return presses, true
}

// PlayMove makes a move with the fewest presses and no slip.
func PlayMove(p *rules.Position, move rules.Move) (coach.Turn, bool) {
	route, ok := engine.New(zenFrom(p)).Route(nil, move)
	if !ok {
		return coach.Turn{}, false
	}
	var presses []Press
	for _, b := range route[:len(route)-1] {
		presses = append(presses, Press{Button: b})
	}
	return Play(p, false, presses, ticksPerPress)
}

// zenFrom is a game with no gravity, in which the keys alone decide where a piece goes.
func zenFrom(p *rules.Position) engine.Config {
	start := &engine.Start{Position: *p}
	start.Position.Goal = rules.Goal{}
	return engine.Config{Mode: engine.Zen, Start: start, Handling: engine.DefaultHandling()}
}
