package engine

import "ghostdrop/game/rules"

const (
	oneRow     = 1 << 20 // gravity is in parts of a row per tick
	maxGravity = 20 * oneRow
	lockTicks  = TicksPerSecond / 2
	lockResets = 15
	// stallTicks ends a piece that kicks keep in the air, where the lock delay does not run.
	// It is longer than all the resets together.
	stallTicks = 10 * TicksPerSecond
)

// gravityByLevel is (0.8 − 0.007 (L − 1))^(L − 1) seconds a row, rounded up. It is a table because
// floating-point powers differ between platforms.
var gravityByLevel = [...]int{
	17477, 22039, 28289, 36969, 49202, 66703, 92137, 129709, 186151, 272422,
	406650, 619338, 962704, 1527734, 2475878, 4098988, 6934796, 11993551, 20971520,
}

// falling is the piece in play and its timers.
type falling struct {
	at       rules.Placement
	progress int  // towards the next row
	rested   int  // ticks of the lock delay that have run
	resets   int  // of the lock delay, since the lowest row
	stalled  int  // ticks since the lowest row
	lowest   int8 // the lowest row reached
	touched  bool // it has rested since then
	presses  int  // of shifts and turns
}

func newFalling(at rules.Placement) falling { return falling{at: at, lowest: at.Cells()[0].Y} }

// moveTo puts the piece somewhere, and gives its resets back if that is its lowest row yet.
func (f *falling) moveTo(at rules.Placement) {
	f.at = at
	if bottom := at.Cells()[0].Y; bottom < f.lowest {
		f.lowest, f.resets, f.rested, f.stalled, f.touched = bottom, 0, 0, 0, false
	}
}

// steerTo is moveTo for a shift or a turn, which restarts the lock delay.
func (f *falling) steerTo(b *rules.Board, at rules.Placement) {
	f.touched = f.touched || resting(b, f.at)
	if f.touched && f.resets < lockResets {
		f.resets++
		f.rested = 0
	}
	f.moveTo(at)
}

// applyGravity lets the piece fall for one tick.
func (f *falling) applyGravity(b *rules.Board, gravity int) {
	f.progress += gravity
	f.moveTo(sink(b, f.at, f.progress/oneRow))
	f.progress %= oneRow
	if resting(b, f.at) {
		f.progress = 0
	}
}

// runLockDelay runs a tick of the lock delay, and reports whether the piece must lock.
func (f *falling) runLockDelay(b *rules.Board) bool {
	f.stalled++
	if resting(b, f.at) {
		f.touched = true
		f.rested++
	}
	return f.rested >= lockTicks || f.stalled >= stallTicks
}

func resting(b *rules.Board, at rules.Placement) bool {
	_, falls := b.Shift(at, 0, -1)
	return !falls
}

// sink lets a piece fall by up to the given rows.
func sink(b *rules.Board, at rules.Placement, rows int) rules.Placement {
	for fell := true; fell && rows > 0; rows-- {
		at, fell = b.Shift(at, 0, -1)
	}
	return at
}

func (e *Engine) gravity() int {
	switch {
	case e.weightless:
		return 0
	case e.config.Mode == Versus && e.rules().Gravity != rules.Ramp{}:
		return e.ramps.turnGravity
	case e.config.Mode.HasLevels():
		return gravityByLevel[min(e.Level(), len(gravityByLevel))-1]
	}
	return gravityByLevel[0]
}

// SinkRows is how far a piece now falls at its spawn and after each shift or turn: the whole rows
// of a tick's gravity, from 0 to 20. It changes only when a piece locks.
func (e *Engine) SinkRows() int { return e.gravity() / oneRow }

// settle applies the gravity that follows a spawn, a shift or a turn.
func (e *Engine) settle() {
	if e.Holding(SoftDrop) && e.buttons.handling.SoftDrop == 0 {
		e.lower(rules.Rows)
	}
	e.piece.moveTo(sink(e.board(), e.piece.at, e.SinkRows()))
}

// lower drops the piece at the player's wish, for a point a row.
func (e *Engine) lower(rows int) {
	from := e.piece.at.Y
	e.piece.moveTo(sink(e.board(), e.piece.at, rows))
	e.scoreDrop(from - e.piece.at.Y)
}

func (e *Engine) scoreDrop(points int8) {
	scoring := e.Position().Rules.Scoring
	if scoring != rules.LineScoring && scoring != rules.NarrowScoring && !e.config.Weightless {
		e.game.AddScore(int64(points))
	}
}

// fall applies a tick of gravity and soft drop, and reports whether the piece must lock.
func (e *Engine) fall() bool {
	if e.Holding(SoftDrop) {
		from := e.piece.at.Y
		gravity := maxGravity
		if factor := e.buttons.handling.SoftDrop; factor > 0 {
			gravity = min(max(e.gravity(), gravityByLevel[0]), maxGravity/factor+1) * factor
		}
		e.piece.applyGravity(e.board(), gravity)
		e.scoreDrop(from - e.piece.at.Y)
	} else {
		e.piece.applyGravity(e.board(), e.gravity())
	}
	return !e.weightless && e.piece.runLockDelay(e.board())
}
