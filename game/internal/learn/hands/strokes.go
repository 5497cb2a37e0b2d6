package hands

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// stroke is what one key did to a piece without a break.
type stroke struct {
	button  engine.Button // a shift, a turn or the hard drop
	pressed bool          // or else the key was down already
	columns int           // of a shift: 1 for a tap, and more with auto-shift
	slid    bool          // auto-shift took part
	blocked bool          // auto-shift went as far as it could
	row     int8          // that the piece had fallen to beforehand
	landed  bool          // it was resting then
	soft    bool          // a soft drop came since the stroke before
	tick    int32         // of its last action
}

func isShift(b engine.Button) bool { return b == engine.Left || b == engine.Right }

var turns = map[engine.Button]rules.Turn{
	engine.Clockwise: rules.Clockwise, engine.Counterclockwise: rules.Counterclockwise, engine.HalfTurn: rules.HalfTurn,
}

func direction(b engine.Button) int {
	if b == engine.Left {
		return -1
	}
	return 1
}

// strokesOf ends with a hard drop, even if the piece locked by itself.
func strokesOf(t *Turn) (strokes []stroke) {
	board, soft := &t.Position.Board, false
	for _, a := range t.Keys.Placed() {
		s := stroke{button: a.Button, pressed: !a.Auto, row: a.From.Y, soft: soft, tick: a.Tick}
		s.landed = board.Drop(a.From).Y == a.From.Y
		switch a.Button {
		case engine.SoftDrop, engine.SonicDrop, engine.StepDown:
			soft = true
			continue
		case engine.SlideLeft, engine.SlideRight:
			s.button = a.Button - engine.SlideLeft + engine.Left // its columns follow as repeats
		case engine.Left, engine.Right:
			s.columns = 1
		case engine.Clockwise, engine.Counterclockwise, engine.HalfTurn, engine.HardDrop:
		default:
			continue
		}
		if a.Auto && isShift(a.Button) {
			if n := len(strokes) - 1; n >= 0 && strokes[n].button == a.Button && !soft {
				strokes[n].columns++
				s, strokes = strokes[n], strokes[:n]
			}
			_, hasRoom := board.Shift(a.From, 2*direction(a.Button), 0)
			s.slid, s.blocked, s.tick = true, !hasRoom, a.Tick
		}
		strokes, soft = append(strokes, s), false
	}
	if n := len(strokes); n == 0 || strokes[n-1].button != engine.HardDrop {
		strokes = append(strokes, stroke{button: engine.HardDrop, landed: true, soft: soft, tick: int32(t.Ticks)})
	}
	return strokes
}

// steer is where some strokes take the turn's piece. With stillHeld, a key that took it to the wall
// takes it back there after a turn: a log cannot tell whether that key had been let go.
func steer(t *Turn, strokes []stroke, stillHeld bool) rules.Placement {
	board := &t.Position.Board
	at, _ := t.Position.Spawn(t.Move.Piece)
	shift := func(s stroke) {
		for n, moved := 0, true; moved && (n < s.columns || s.blocked); n++ {
			at, moved = board.Shift(at, direction(s.button), 0)
		}
	}
	var held *stroke
	for i, s := range strokes {
		for fell := true; fell && (s.landed || at.Y > s.row); {
			at, fell = board.Shift(at, 0, -1)
		}
		if s.soft {
			held = nil
		}
		switch {
		case isShift(s.button):
			shift(s)
			if held = nil; stillHeld && s.blocked && againstWall(t, s.button) {
				held = &strokes[i]
			}
		case s.button != engine.HardDrop:
			at, _ = t.Position.Rules.Turn(board, at, turns[s.button])
			if held != nil {
				shift(*held)
			}
		}
	}
	return board.Drop(at).Canonical()
}

// againstWall reports whether the piece ended at the wall that a key leads to.
func againstWall(t *Turn, key engine.Button) bool {
	empty := rules.NewBoard(t.Position.Rules.Width)
	_, hasRoom := empty.Shift(t.Move.Placement, direction(key), 0)
	return !hasRoom
}
