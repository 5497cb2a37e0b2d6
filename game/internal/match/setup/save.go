package setup

import (
	"slices"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/storage/profile"
)

// progress is what a game needs in order to be saved as it goes and recorded at its end.
type progress struct {
	started       int64 // Unix seconds
	played        bool  // a person has pressed a button
	assisted      bool  // it sets no record: see NoRecord
	seeded        bool  // its seed was chosen
	markedEarlier bool  // it was assisted when it was resumed, and a replay does not say how
	standIn       bool  // another bot has played in place of the rival
	recorded      bool
	moved         bool // another tab has taken it over

	slot        *profile.Slot // nil until it is saved
	savedSpawns int64
	savedTicks  int64
	saveAfter   float64 // the time before which it is not saved again
	askAfter    float64 // the same for asking whether it has moved
}

// Replay is the game so far.
func (g *Game) Replay() *engine.Replay {
	r := g.Engine().Replay()
	r.Time = g.started
	if g.played || !g.Setup.Watch {
		r.Assisted = r.Assisted || g.assisted
	} else {
		r.Player = g.bots.Chosen
	}
	if rival := g.rivalEngine(); rival != nil {
		r.Rival = rival.Replay()
		r.Rival.Player = g.Setup.Rival.Name
	}
	return r
}

// Autosave saves after each piece, or less often once the replay is large. A game that counts is
// also saved each second, or a reload would give back the time spent looking at a piece.
func (g *Game) Autosave() {
	if g.rivalEngine() != nil && g.Match.Sides[1].Pilot().StoodIn {
		g.markStandIn()
	}
	e := g.Engine()
	due := e.Spawns() != g.savedSpawns || g.CountsForRecord() && e.Ticks() >= g.savedTicks+engine.TicksPerSecond
	if due && g.starter.Now() >= g.saveAfter {
		g.Save()
	}
}

// Resumable reports whether a person has played part of the game or its match, and there is more to play.
func (g *Game) Resumable() bool {
	begun := g.Engine().Stats().Pieces > 0 || len(g.Setup.Match.Rounds) > 0
	return g.played && begun && !g.Engine().Over() && g.Attempt == nil
}

// Save stores a person's game, so that it can go on after a reload or a crash.
func (g *Game) Save() {
	if !g.Resumable() || g.recorded || g.askMoved() {
		return
	}
	const bytesPerSecond = 8 << 10
	size := g.store(g.Replay())
	g.savedSpawns, g.savedTicks = g.Engine().Spawns(), g.Engine().Ticks()
	g.saveAfter = g.starter.Now() + float64(size)/bytesPerSecond
}

func (g *Game) store(r *engine.Replay) (size int) {
	if g.slot == nil {
		g.slot = g.profile.NewSlot()
	}
	return g.slot.Save(&profile.Unfinished{Replay: r, Match: g.Setup.Match, Fingerprint: g.Setup.Category().Fingerprint})
}

// Moved reports whether the game has gone on in another tab, which ends it here. It may be called in every frame.
func (g *Game) Moved() bool {
	const period = 0.5 // seconds
	if g.starter.Now() >= g.askAfter {
		g.askAfter = g.starter.Now() + period
		g.askMoved()
	}
	return g.moved
}

func (g *Game) askMoved() bool {
	g.moved = g.moved || g.slot != nil && g.slot.Lost()
	return g.moved
}

// MarkAssisted rules out a personal best. It saves, so that a reload cannot undo that.
func (g *Game) MarkAssisted() {
	if !g.assisted && !g.recorded {
		g.assisted = true
		g.Save()
	}
}

func (g *Game) markStandIn() {
	g.standIn = true
	g.MarkAssisted()
}

// StandIn reports whether another bot has played in place of the rival, so that the game sets no record.
func (g *Game) StandIn() bool { return g.standIn }

// NoRecord says why an assisted game sets no record.
func (g *Game) NoRecord() string {
	switch {
	case g.standIn:
		return "Another bot stood in, so this sets no record"
	case g.seeded:
		return "The seed was chosen, so this sets no record"
	case g.markedEarlier:
		return "Help or a chosen seed rules out a record"
	}
	return "The AI helped, so this sets no record"
}

// Record puts the game among the recent ones, once, and reports whether it is a personal best.
// A round that has ended goes into its match, and one that has not gives the match up.
func (g *Game) Record() (best bool) {
	if g.recorded || g.askMoved() {
		return false
	}
	g.recorded = true
	if g.Attempt != nil {
		g.recordRetry()
		return false
	}
	g.dropSlot()
	roundEnded := g.Versus() && g.Engine().Over()
	if roundEnded {
		g.endRound()
	}
	game := profile.Unfinished{Replay: g.Replay(), Match: g.Setup.Match, Fingerprint: g.Setup.Category().Fingerprint}
	if !roundEnded {
		g.Setup.Match.Rounds = nil
	}
	if !g.MatchGoesOn() {
		return g.profile.End(&game)
	}
	if g.played {
		g.saveNextRound()
	}
	return g.profile.Keep(game.Replay, game.Fingerprint)
}

// MatchGoesOn reports whether a recorded game was a round that left its match undecided.
func (g *Game) MatchGoesOn() bool { return len(g.Setup.Match.Rounds) > 0 && !g.Setup.Match.Decided() }

// Next records the game, and returns what follows it: its match's next round, or the same again.
func (g *Game) Next() Setup {
	g.Record()
	if !g.askMoved() {
		g.dropSlot() // of the next round, which saves itself as it starts
	}
	next := g.Setup
	next.Watch = g.Watching() && (!g.played || !g.MatchGoesOn()) // a person's match stays theirs
	return next
}

func (g *Game) dropSlot() {
	if g.slot != nil {
		g.slot.Drop()
		g.slot = nil
	}
}

// endRound adds the game to its match.
func (g *Game) endRound() {
	own, rival, m := g.Engine(), g.Match.Sides[1].Engine(), &g.Setup.Match
	sides := [2]profile.Figures{profile.FiguresOf(own.Stats()), profile.FiguresOf(rival.Stats())}
	m.Rounds = append(slices.Clip(m.Rounds), profile.Round{Won: own.Status() == engine.Finished, Ticks: own.Ticks(), Sides: sides})
}

func (g *Game) saveNextRound() {
	next := g.starter.newEngines(&g.Setup)
	r := next[0].Replay()
	r.Time, r.Rival, r.Assisted = time.Now().Unix(), next[1].Replay(), g.starter.Seed != nil
	r.Rival.Player = g.Setup.Rival.Name
	g.store(r)
}

// Close saves a person's unfinished game, and records any other.
func (g *Game) Close() {
	if g.played && !g.Engine().Over() && !g.recorded {
		g.Save()
	} else {
		g.Record()
	}
	if g.slot != nil {
		g.slot.Close()
	}
}
