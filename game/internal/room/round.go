package room

import (
	"bytes"
	"time"

	"ghostdrop/game/engine"
)

// Round is a round as a client shows it. A Snapshot that overrules it gives it new games.
type Round struct {
	Snapshot // the latest. Its Clock runs on from there, and its Garbage grows

	Own *Own    // nil for a watcher
	Far [2]*Far // by seat; nil for the client's own
	// Overruled counts the times that the server has played the own field, and moves were taken back.
	Overruled int

	behind   time.Duration // the least by which the server's clock is known to be ahead
	taken    int           // of the attacks
	sent     int           // of the own log's bytes
	sentAt   time.Duration
	uploaded bool // the present connection has had a Snapshot, so that sent is right
}

// Game is the game in a seat.
func (r *Round) Game(seat int) *engine.Engine {
	if seat == r.Seat {
		return r.Own.Game
	}
	return r.Far[seat].Game
}

func newRound(s *Snapshot) *Round {
	r := &Round{}
	r.restore(s, false)
	return r
}

// follow takes a later Snapshot. What was played here since is kept, unless the server has played too.
func (r *Round) follow(s *Snapshot) {
	keep := r.Own != nil && s.Seat == r.Seat && s.Epoch == r.Epoch && bytes.HasPrefix(r.Own.Log, s.Players[s.Seat].Log)
	if r.Own != nil && !keep {
		r.Overruled++
	}
	clock := r.Clock
	r.restore(s, keep)
	r.behind = 0
	if keep { // and otherwise the clock here may have been the fault
		r.Clock = clock
		r.hearClock(s.Clock)
	}
}

func (r *Round) restore(s *Snapshot, keepOwn bool) {
	r.Snapshot, r.uploaded, r.Far = *s, true, [2]*Far{}
	if !keepOwn {
		r.Own = nil
	}
	for seat, p := range s.Players {
		switch {
		case seat != s.Seat:
			r.Far[seat] = newFar(NewField(s, seat, p.Log))
		case keepOwn:
			r.sent = len(p.Log)
		default:
			r.Own, r.sent, r.taken = newOwn(NewField(s, seat, p.Log)), len(p.Log), 0
			for _, in := range p.Log {
				r.taken += min(RowsOf(in), 1)
			}
		}
	}
}

// finish shows the result. A field that ends as it stands here is kept, with its animation. The
// own one has usually run on a little: it stays so, as the replay is made from the Snapshot.
func (r *Round) finish(s *Snapshot) {
	if s.Seat != r.Seat {
		r.restore(s, false)
	}
	r.Result = s.Result
	for seat, far := range r.Far {
		if far != nil {
			far.show(far.inHand)
		}
		game, final := r.Game(seat), s.Final(seat)
		if final.Status() == engine.Finished {
			game.Win()
		}
		switch same := game.Hash() == final.Hash(); {
		case far != nil && !same:
			r.Far[seat] = newFar(&Field{Game: final})
		case far == nil && game.Status() != final.Status():
			r.Own = newOwn(&Field{Game: final})
		}
	}
}

// hearClock takes the server's time, which is old by however long it took to come. So it can
// only show that the clock here is slow.
func (r *Round) hearClock(server time.Duration) { r.behind = max(r.behind, server-r.Clock) }

// passTime runs the clock. It makes up a small lag too slowly to be felt in auto-shift.
func (r *Round) passTime(elapsed time.Duration) {
	const jumpAt, slew = 500 * time.Millisecond, 50
	gain := r.behind
	if r.Clock > 0 && gain < jumpAt {
		gain = min(gain, elapsed/slew)
	}
	r.Clock, r.behind = min(r.Clock+elapsed+gain, LongestRound+Leeway), r.behind-gain
}

// catchUp takes in the garbage that has come, and shows the far fields.
func (r *Round) catchUp(elapsed time.Duration) {
	for _, far := range r.Far {
		if far != nil {
			far.advance(elapsed)
		}
	}
	for ; r.Own != nil && r.taken < len(r.Garbage); r.taken++ {
		r.Own.take(r.Garbage[r.taken])
	}
	for seat := range 2 {
		r.Game(seat).SetOpponent(r.Game(1 - seat).Position().AsOpponent())
	}
}

// sendTime is how long inputs gather, unless they attack.
const sendTime = 100 * time.Millisecond

// upload sends the inputs that the server lacks, if it is time.
func (r *Round) upload(now time.Duration, send func(Message)) {
	o := r.Own
	if o == nil || !r.uploaded || now-r.sentAt < sendTime && !o.urgent {
		return
	}
	o.Seal()
	for r.sent < len(o.Log) {
		end := min(len(o.Log), r.sent+MaxFromClient/2)
		send(&Inputs{r.Epoch, o.Log[r.sent:end]})
		r.sent, r.sentAt = end, now
	}
	o.urgent = false
}

// soFar is the replay of a round that will have no result.
func (r *Round) soFar() *engine.Replay {
	return r.replayOf([2]*engine.Engine{r.Game(0), r.Game(1)}, r.Seat)
}
