package imported

import "ghostdrop/game/engine"

// Simulation is a game of type S in progress.
type Simulation[S any] interface {
	*S
	// Step does the least that can be done: at most one piece locks, or one tick ends.
	Step()
	Done() bool
	// Progress is the present tick, and the pieces that have locked.
	Progress() (tick, pieces int64)
	// Clone is a copy that shares nothing that changes.
	Clone() S
	// Listen has a function, which may be nil, told of what happens.
	Listen(func(engine.Event))
}

// Timeline is the part of a Playback that plays and seeks. It goes back by way of keyframes.
type Timeline[S any, P Simulation[S]] struct {
	Now S

	keyframes     []S
	listener      func(engine.Event)
	pieces, ticks int64 // of the whole game
}

// NewTimeline plays a game of about that many ticks to its end, and returns it at its start.
func NewTimeline[S any, P Simulation[S]](start P, ticks int64) Timeline[S, P] {
	const keyframes = 64
	t := Timeline[S, P]{Now: start.Clone(), keyframes: []S{start.Clone()}}
	spacing := max(ticks/keyframes, 10*engine.TicksPerSecond)
	for !start.Done() {
		if tick, _ := start.Progress(); tick >= int64(len(t.keyframes))*spacing {
			t.keyframes = append(t.keyframes, start.Clone())
		}
		start.Step()
	}
	t.ticks, t.pieces = start.Progress()
	return t
}

// Listen implements Playback.
func (t *Timeline[S, P]) Listen(listener func(engine.Event)) {
	t.listener = listener
	P(&t.Now).Listen(listener)
}

// Done implements Playback.
func (t *Timeline[S, P]) Done() bool { return P(&t.Now).Done() }

// Over implements Playback.
func (t *Timeline[S, P]) Over() bool { return t.Done() }

// Length implements Playback.
func (t *Timeline[S, P]) Length() int64 { return t.ticks }

// Ticks implements Playback.
func (t *Timeline[S, P]) Ticks() int64 {
	tick, _ := P(&t.Now).Progress()
	return tick
}

// Pieces implements Playback.
func (t *Timeline[S, P]) Pieces() (now, total int64) {
	_, now = P(&t.Now).Progress()
	return now, t.pieces
}

// Tick implements Playback.
func (t *Timeline[S, P]) Tick() {
	for tick := t.Ticks(); !t.Done() && t.Ticks() == tick; {
		P(&t.Now).Step()
	}
}

// SeekTick implements Playback.
func (t *Timeline[S, P]) SeekTick(wanted int64) {
	t.seek(func(tick, _ int64) bool { return tick < wanted })
}

// SeekPiece implements Playback.
func (t *Timeline[S, P]) SeekPiece(wanted int64) {
	t.seek(func(_, pieces int64) bool { return pieces < wanted })
}

// seek goes to the first moment that is not early.
func (t *Timeline[S, P]) seek(early func(tick, pieces int64) bool) {
	from := 0
	for from+1 < len(t.keyframes) && early(P(&t.keyframes[from+1]).Progress()) {
		from++
	}
	now, keyframe := P(&t.Now), P(&t.keyframes[from])
	if tick, _ := keyframe.Progress(); !early(now.Progress()) || tick > t.Ticks() {
		t.Now = keyframe.Clone()
	}
	now.Listen(nil)
	for !now.Done() && early(now.Progress()) {
		now.Step()
	}
	now.Listen(t.listener)
}

// ScriptLength is how many of the coming pieces a Start should have, from this moment.
func (t *Timeline[S, P]) ScriptLength() int {
	const spare, longest = 700, 4096
	now, total := t.Pieces()
	return int(min(total-now+spare, longest))
}
