package ttr

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/internal/formats/keylog"
	"ghostdrop/game/rules"
)

// Turns lists a game's placements. Its verdict must not be Refused.
func (g *game) Turns() (turns []imported.Turn) {
	s := newSimulation(g)
	var rival *simulation
	if g.rival != nil && g.rival.Verdict == imported.Matches {
		rival = newSimulation(g.rival)
	}
	var turn imported.Turn
	begin := func() {
		s.countWaiting(s.frame)
		turn = imported.Turn{Position: s.position, Tiles: s.tiles}
		if rival != nil {
			turn.Position.Opponent = rival.opponentAt(s.frame)
		}
	}
	begin()
	keys := keylog.NewRecorder(s.piece.at, s.frame)
	s.listener = func(e engine.Event) {
		keys.Note(&e, s.piece.at, s.frame)
		switch {
		case e.Kind == engine.Spawned && !s.position.HoldUsed:
			begin()
		case e.Kind == engine.Locked:
			turn.Move, turn.Outcome, turn.Tick, turn.Level = e.Move, e.Outcome, s.frame, s.level
			turn.Keys = keys.Lock(s.frame)
			turns = append(turns, turn)
		}
	}
	for !s.Done() {
		s.countWaiting(s.frame)
		turn.LateGarbage, turn.LateTravelling = s.position.Garbage, s.position.Travelling
		s.Step()
		if seen := &turn.Position; s.position.GarbageRows > seen.GarbageRows {
			s.countWaiting(s.frame)
			turn.Rose = true
			seen.Board, seen.GarbageRows, turn.Tiles = s.position.Board, s.position.GarbageRows, s.tiles
			seen.Garbage, seen.Travelling = s.position.Garbage, s.position.Travelling
		}
	}
	return turns
}

// opponentAt plays on to a frame, and returns what the other player takes in of this field.
func (s *simulation) opponentAt(frame int64) rules.Opponent {
	for !s.Done() && s.frame < frame {
		s.Step()
	}
	s.countWaiting(s.frame)
	return s.position.AsOpponent()
}
