package lesson

import (
	"math"
	"slices"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/learn/catalogue"
	"ghostdrop/game/internal/learn/coach"
	"ghostdrop/game/rules"
)

// Cause is why a game ended. Both players of a round get the same kind, and its value Won tells them apart.
type Cause struct {
	catalogue.Message
	Turn int // of the loser's game, where it shows
}

type values = catalogue.Values

// CauseOf is nil if nobody lost. Only a misdrop needs verdicts, and only the loser's last few.
func CauseOf(own, rival Side) *Cause {
	loser, winner := own, rival
	if own.Won {
		loser, winner = rival, own
	}
	beaten := winner.Game != nil && winner.Won
	if loser.Game == nil || len(loser.Turns) == 0 || loser.Won || !loser.ToppedOut && !beaten {
		return nil
	}
	c := &Cause{catalogue.CauseNoTopOut.With(values{}), len(loser.Turns) - 1}
	if loser.ToppedOut {
		c = (&inquest{endingOf(loser.Turns), loser.Verdicts, winner.Game}).cause()
	}
	c.Values.Won = own.Won
	return c
}

// LastTurns is how far before the end a misdrop can be the cause.
const LastTurns = 15

// inquest looks into a top-out.
type inquest struct {
	*ending
	verdicts []*coach.Verdict
	winner   *coach.Game // nil if there was none
}

// cause tries the sharpest explanations first.
func (q *inquest) cause() *Cause {
	for _, find := range []func() *Cause{
		q.misdrop, q.spike, q.buriedGarbage, q.messyGarbage, q.buriedOwn, q.pace, q.pressure,
	} {
		if c := find(); c != nil {
			return c
		}
	}
	if last := len(q.turns) - 1; q.board.Top() < q.turns[last].Position.Rules.Height/2 { // whatever its file says
		return &Cause{catalogue.CauseNoTopOut.With(values{}), last}
	}
	v := values{Count: q.board.Top() - q.garbageRows}
	return &Cause{catalogue.CauseHighStack.With(v), q.lastSafe()}
}

func (q *inquest) number(turn int) int { return int(q.turns[turn].Piece) + 1 }

// hadRoom reports whether a turn came before the end was in sight. What goes wrong later is no cause.
func hadRoom(t *coach.Turn) bool {
	const leastRoom = 3
	p := &t.Position
	return p.AsOpponent().Height+p.Garbage <= p.Rules.Height-leastRoom
}

// misdrop is the first of the last few whose harm was never undone: it covered a cell for good, or
// missed a clear at the very end.
func (q *inquest) misdrop() *Cause {
	const veryEnd = 3
	for i := max(len(q.turns)-LastTurns, 0); i < len(q.verdicts); i++ {
		v, t, left := q.verdicts[i], &q.turns[i], len(q.turns)-1-i
		if v == nil || v.Misdrop == nil || v.Label < coach.Mistake {
			continue
		}
		lasted := slices.ContainsFunc(q.coveredBy, func(row [rules.Columns]int) bool {
			return slices.Contains(row[:], i+1)
		})
		meant := t.Position.Board
		missedClear := t.Outcome.Lines == 0 && meant.Place(v.Misdrop.Intended.Placement) != 0
		// With garbage about to rise, the clear that was meant may have been the way out.
		inField := t.Position.AsOpponent().Height < t.Position.Rules.Height
		if lasted && hadRoom(t) || left < veryEnd && missedClear && inField {
			said := values{Number: q.number(i), Piece: t.Move.Piece, Pieces: left}
			return &Cause{catalogue.CauseMisdrop.With(said), i}
		}
	}
	return nil
}

// spike is half a field of garbage within a few pieces, too shortly before the end to dig out.
func (q *inquest) spike() *Cause {
	const leastRows, within, lastPieces = 10, 5, 12
	var best *Cause
	for first := max(len(q.turns)-lastPieces, 0); first < len(q.turns); first++ {
		var v values
		for i := first; i < min(first+within, len(q.turns)) && q.risen[first] > 0; i++ {
			if q.risen[i] > 0 {
				v.Count, v.Pieces = v.Count+q.risen[i], i-first+1
			}
		}
		if v.Count >= leastRows && (best == nil || v.Count > best.Values.Count) {
			v.Other = q.turns[first].Position.Board.Top()
			best = &Cause{catalogue.CauseSpike.With(v), first}
		}
	}
	return best
}

// buried is the cause that a cell was covered for good, if the player covered it.
func (q *inquest) buried(x, y int) *Cause {
	const leastPieces = 5 // any sooner, and it would not have been dug to anyway
	turn := q.coveredBy[y][x] - 1
	if turn < 0 || !hadRoom(&q.turns[turn]) || len(q.turns)-turn <= leastPieces {
		return nil
	}
	v := values{Number: q.number(turn), Columns: catalogue.Column(x), AboveGarbage: y >= q.garbageRows}
	return &Cause{catalogue.CauseBuriedHole.With(v), turn}
}

// leastGarbage is the rows below which garbage explains nothing.
const leastGarbage = 5

// buriedGarbage is the way down through the garbage, which lay open until the player covered it.
func (q *inquest) buriedGarbage() *Cause {
	if q.garbageRows < leastGarbage {
		return nil
	}
	return q.buried(q.holeOf(q.garbageRows-1), q.garbageRows-1)
}

// buriedOwn is the lowest of the player's own holes, if those spoilt more rows than garbage filled.
func (q *inquest) buriedOwn() *Cause {
	rows := q.spoiltRows()
	if len(rows) < max(q.garbageRows, leastGarbage) {
		return nil
	}
	row := q.coveredBy[rows[0]][:]
	return q.buried(slices.IndexFunc(row, func(turn int) bool { return turn > 0 }), rows[0])
}

// messyGarbage has a new hole every other row, or more often.
func (q *inquest) messyGarbage() *Cause {
	const leastHoles = 5
	if holes := q.garbageHoles(); holes >= leastHoles && 2*holes >= q.garbageRows {
		return &Cause{catalogue.CauseMessyGarbage.With(values{Count: q.garbageRows, Other: holes}), len(q.turns) - 1}
	}
	return nil
}

func secondsOf(ticks int64) float64 { return float64(ticks) / engine.TicksPerSecond }

// pace is a winner who attacked more, and more by speed than by making more of each piece.
func (q *inquest) pace() *Cause {
	const leastLead = 1.25
	if risen, _ := q.since(0); q.winner == nil || len(q.winner.Turns) == 0 || risen < leastGarbage {
		return nil
	}
	rate, attack := paceOf(q.turns)
	otherRate, otherAttack := paceOf(q.winner.Turns)
	faster, stronger := otherRate/rate, float64(otherAttack)/float64(max(attack, 1))
	bySpeed := rate > 0 && faster >= leastLead && faster >= stronger/faster
	if otherAttack <= attack || !bySpeed {
		return nil
	}
	tenths := func(x float64) float64 { return math.Round(10*x) / 10 }
	v := values{Rate: tenths(rate), OtherRate: tenths(otherRate), Count: attack, Other: otherAttack}
	return &Cause{catalogue.CausePace.With(v), q.lastSafe()}
}

// paceOf is the pieces a second, or 0 with no clock, and the rows of attack.
func paceOf(turns []coach.Turn) (rate float64, attack int) {
	for i := range turns {
		attack += turns[i].Outcome.Attack()
	}
	if seconds := secondsSince(turns, 0); seconds > 0 {
		rate = float64(len(turns)) / seconds
	}
	return rate, attack
}

// secondsSince is from when a turn's piece came until the last lock.
func secondsSince(turns []coach.Turn, turn int) float64 {
	return secondsOf(turns[len(turns)-1].Tick - turns[turn].Tick + turns[turn].Hands().Ticks)
}

// pressure is garbage that rose faster than it was dug out, since the stack was last low.
func (q *inquest) pressure() *Cause {
	from := q.lastSafe()
	risen, dug := q.since(from)
	if risen-dug < leastGarbage {
		return nil
	}
	v := values{Count: risen, Other: dug, Pieces: len(q.turns) - from}
	return &Cause{catalogue.CausePressure.With(v), from}
}
