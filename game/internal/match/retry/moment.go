// Package retry plays a moment of a recorded match again: with the same pieces, against the attacks
// that really came or against a bot, and keeps what happened then beside what happens now. It draws nothing.
package retry

import (
	"errors"
	"fmt"
	"hash/fnv"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/internal/match"
	"ghostdrop/game/rules"
)

// Player is one side of a recorded round, ours or imported.
type Player struct {
	Name string
	Won  bool
	// Play returns the game at its start, for the caller alone.
	Play func() imported.Playback
}

// Moment is a place in a round, with all that came after it.
type Moment struct {
	Own, Rival Player
	Piece      int64 // how many the player had placed
	Start      *engine.Start
	Attacks    []match.Arrival
	Then       Course
	// RivalPace is the rival's pieces a second, over the whole round.
	RivalPace float64

	tick       int64 // of the round
	rivalStart *engine.Start
}

// At is the moment at which a player had placed so many pieces.
func At(own, rival Player, piece int64) (*Moment, error) {
	game := own.Play()
	if game.SeekPiece(piece); game.Over() || game.Done() {
		return nil, errors.New("the round is over here: step back to retry it from an earlier piece")
	}
	m := &Moment{Own: own, Rival: rival, Piece: piece, tick: game.Ticks()}
	m.Start, m.Attacks, m.Then = follow(game)

	other := rival.Play()
	_, total := other.Pieces()
	m.RivalPace = float64(total) * engine.TicksPerSecond / float64(max(other.Length(), 1))
	other.SeekTick(m.tick)
	if placed, _ := other.Pieces(); other.Over() { // a site's two clocks need not end together
		other.SeekPiece(max(placed-1, 0))
	}
	m.rivalStart, _, _ = follow(other)
	for _, start := range []*engine.Start{m.Start, m.rivalStart} {
		if err := (&engine.Config{Mode: engine.Versus, Start: start}).Validate(); err != nil {
			return nil, fmt.Errorf("this moment cannot be played: %w", err)
		}
	}
	return m, nil
}

// longestScript is as many pieces as a Start can hold.
const longestScript = 4096

// follow plays a game to its end. It returns the start with the real pieces and holes, and what came after.
func follow(game imported.Playback) (start *engine.Start, attacks []match.Arrival, course Course) {
	start, from := game.Start(), game.Ticks()
	start.Ticks = from
	if earlier := game.Config().Start; earlier != nil { // the game is itself a retry
		start.Ticks += earlier.Ticks
	}
	var dealt []rules.Piece
	garbage, holdIsEmpty, deals := newLedger(start.Waiting), start.Position.Hold == rules.NoPiece, false
	course.begin(game.Position())
	game.Listen(func(e engine.Event) {
		p, tick := game.Position(), game.Ticks()-from
		switch e.Kind {
		case engine.Locked:
			garbage.note(p, &e.Outcome, tick)
			course.lock(p, &e.Outcome, tick)
			deals = true
		case engine.Held:
			deals, holdIsEmpty = holdIsEmpty, false
		case engine.Spawned:
			if deals && len(dealt) < longestScript {
				dealt = append(dealt, p.Queue[p.Queue.Len()-1])
			}
		}
	})
	for !game.Done() {
		garbage.note(game.Position(), &rules.Outcome{}, game.Ticks()-from)
		game.Tick()
	}
	garbage.note(game.Position(), &rules.Outcome{}, game.Ticks()-from)
	course.Ticks, course.ToppedOut = game.Ticks()-from, game.Status() == engine.ToppedOut
	if len(start.Script) < len(dealt) { // an imported game knows its pieces beyond its end
		start.Script = dealt
	}
	start.Waiting, attacks = garbage.packets(int64(start.Position.Rules.Garbage.Travel))
	return start, attacks, course
}

// ID is the same whenever this moment of this round is opened.
func (m *Moment) ID() uint64 {
	hash, p := fnv.New64a(), &m.Start.Position
	_, _ = fmt.Fprint(hash, [rules.Columns]uint64(p.Board), m.Piece, m.tick, m.Then.Ticks, m.Then.Pieces)
	return hash.Sum64()
}

// rivalField is the rival's recording at the moment, with its figures counted from there.
func (m *Moment) rivalField() imported.Playback {
	game := m.Rival.Play()
	game.SeekTick(m.tick)
	return since{game, game.Stats().Totals, game.Ticks()}
}

type since struct {
	imported.Playback
	totals rules.Totals
	ticks  int64
}

func (s since) Ticks() int64 { return s.Playback.Ticks() - s.ticks }

// Over is false for a winner, whose field just stands still: the retry has yet to say who wins.
func (s since) Over() bool { return s.Status() != engine.Playing }

func (s since) Status() engine.Status {
	if s.Playback.Status() == engine.ToppedOut {
		return engine.ToppedOut
	}
	return engine.Playing
}

func (s since) Stats() engine.Stats {
	now, then := s.Playback.Stats(), s.totals
	return engine.Stats{Totals: rules.Totals{
		Pieces: now.Pieces - then.Pieces, Lines: now.Lines - then.Lines,
		Score: now.Score - then.Score, Attack: now.Attack - then.Attack,
	}}
}
