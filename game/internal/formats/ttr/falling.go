package ttr

import (
	"math"

	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// falling is the piece in play.
type falling struct {
	at rules.Placement
	// y is the depth of the piece's box as a real number, from the top of the hidden rows, as in the
	// original: the other way up it would round differently. Its ceiling moves with at.Y, but for the
	// turns of I and O, whose centre moves within the box.
	y          float64
	lowest     float64 // the deepest row that it has fallen to
	rested     float64 // frames
	resets     int
	turns      int // since it last reached a new lowest row
	totalTurns int
	blocked    bool // its last shift failed
}

const (
	spawnDepth   = 17.96
	spawnRow     = 21
	kickFraction = 0.1
	// instantGravity is the rows a frame above which a piece falls at once.
	instantGravity = 20
	// spareTurns is how many turns beyond its lock resets a piece gets before stalling is punished.
	spareTurns = 15
	guardTime  = 7
	// The points for a row of a drop.
	softDropPoints, hardDropPoints = 1, 2
)

func newFalling(at rules.Placement) falling {
	y := spawnDepth - float64(at.Y-spawnRow) // a clutch lifts it
	return falling{at: at, y: y, lowest: math.Ceil(y)}
}

// shift moves the piece a column in the active direction, if it can.
func (s *simulation) shift() bool {
	dx := 1
	if s.keys.active == engine.Left {
		dx = -1
	}
	at, moved := s.position.Board.Shift(s.piece.at, dx, 0)
	s.piece.at, s.piece.blocked = at, !moved
	if moved {
		s.useReset()
		s.fallAtOnce()
		s.emit(engine.Event{Kind: engine.Shifted})
	}
	return moved
}

func (s *simulation) turn(turn rules.Turn) {
	f := &s.piece
	at, turned := s.rules.Turn(&s.position.Board, f.at, turn)
	if !turned || turn == rules.HalfTurn && !s.rules.HalfTurns {
		return
	}
	if kick := f.at.KickTo(at); kick != (rules.Cell{}) {
		if f.totalTurns <= s.lockResets+spareTurns {
			f.y = math.Floor(f.y) + kickFraction
		}
		f.y -= float64(kick.Y)
	}
	f.at = at
	f.turns++
	f.totalTurns++
	s.useReset()
	s.cutRepeat()
	s.emit(engine.Event{Kind: engine.Turned})
}

func (s *simulation) useReset() {
	s.piece.resets++
	if s.piece.resets < s.lockResets {
		s.piece.rested = 0
	}
}

// fallAtOnce drops the piece to the floor, if it falls too fast to be steered on the way.
func (s *simulation) fallAtOnce() {
	h := &s.handling
	soft := s.keys.held[engine.SoftDrop] && h.softDropFirst && (h.softDrop == instantSoftDrop || s.gravity*h.softDrop > instantGravity)
	for falls := soft || s.instantFalls && s.gravity > instantGravity; falls; {
		falls = s.stepDown(1)
	}
}

// fall applies gravity and the lock timer for a part of a frame.
func (s *simulation) fall(dt float64) {
	f := &s.piece
	s.guard = max(s.guard-1, 0)
	spent := f.resets >= s.lockResets
	for distance := s.distance(dt, spent); distance > 0; distance-- {
		if s.stepDown(min(distance, 1)) {
			continue
		}
		f.rested += dt
		if f.rested > s.lockTime || f.resets >= s.lockResets {
			if s.handling.safeLock {
				s.guard = guardTime
			}
			s.lock(s.frame - 1)
		}
		return
	}
}

// distance is how many rows the piece tries to fall in dt.
func (s *simulation) distance(dt float64, spent bool) float64 {
	distance := float64(s.gravity * dt)
	factor := s.handling.softDrop
	if s.keys.held[engine.SoftDrop] {
		distance = max(float64(distance*factor), float64(0.05*factor))
		if factor == instantSoftDrop {
			distance = float64(400 * dt)
		}
	}
	if spent && !s.fits(1) {
		return 1
	}
	if extra := s.piece.turns - s.lockResets - spareTurns; extra > 0 {
		distance += float64(0.5 * dt * float64(extra))
	}
	return distance
}

// fits reports whether the piece has room that many rows further down.
func (s *simulation) fits(rows float64) bool {
	_, fits := s.position.Board.Shift(s.piece.at, 0, -int(rows))
	return fits
}

// stepDown lowers the piece by at most a row. It needs room there, and a whole row down as well.
func (s *simulation) stepDown(distance float64) bool {
	f := &s.piece
	y, probe := s.depthsAfter(distance)
	row, newRow := math.Ceil(f.y), math.Ceil(y)
	if !s.fits(math.Ceil(probe)-row) || newRow != row && !s.fits(newRow-row) {
		return false
	}
	f.y = y
	if newRow != row {
		f.at, _ = s.position.Board.Shift(f.at, 0, int(row-newRow))
		if s.keys.held[engine.SoftDrop] {
			s.counts.Score += softDropPoints
		}
	}
	if newRow > f.lowest {
		f.lowest, f.resets, f.turns = newRow, 0, 0
	}
	return true
}

// depthsAfter is the piece's depth after a fall, and after a fall of a whole row. Neither is left
// on the line between two rows. How they are rounded decides in which frame a piece crosses one.
func (s *simulation) depthsAfter(distance float64) (y, probe float64) {
	from, tiny := s.piece.y, 1e-6
	if s.engine >= seasonTwoEngine {
		y = math.Round((from+distance)*1e6) / 1e6
	} else {
		from, tiny = math.Floor(from*1e13)/1e13, 1e-5
		y = from + distance
	}
	probe = from + 1
	if y == math.Floor(y) {
		y += tiny
	}
	if probe == math.Floor(probe) {
		probe -= float64(2 * tiny)
	}
	return y, probe
}
