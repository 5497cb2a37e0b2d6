package ttr

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// Turn is one placement of a game.
type Turn struct {
	// Position and Tiles are what the player saw when the piece came, before any hold. Garbage that
	// rose while the piece was in play is on the board.
	Position rules.Position
	Tiles    engine.Tiles
	Move     rules.Move
	Outcome  rules.Outcome
	Tick     int64 // of the lock
	Level    int
	Presses  []engine.Button // since the piece that was placed came into play
	// The rows that waited just before the lock, and those of them that were still travelling.
	LateGarbage, LateTravelling int
	// Rose tells that garbage rose while the piece was in play. The piece may then have passed where
	// the board now has no room, so that the move is not among the position's.
	Rose bool
}

// Turns lists a game's placements. Its verdict must not be Refused.
func (g *Game) Turns() (turns []Turn) {
	s := newSimulation(g)
	var rival *simulation
	if g.rival != nil && g.rival.Verdict == Matches {
		rival = newSimulation(g.rival)
	}
	var turn Turn
	begin := func() {
		s.countWaiting(s.frame)
		turn = Turn{Position: s.position, Tiles: s.tiles, Level: s.level}
		if rival != nil {
			turn.Position.Opponent = rival.opponentAt(s.frame)
		}
	}
	begin()
	s.listener = func(e engine.Event) {
		switch {
		case e.Kind == engine.Spawned && !s.position.HoldUsed:
			begin()
		case e.Kind == engine.Spawned:
			turn.Presses = nil
		case e.Kind == engine.Pressed:
			turn.Presses = append(turn.Presses, e.Button)
		case e.Kind == engine.Locked:
			turn.Move, turn.Outcome, turn.Tick = e.Move, e.Outcome, s.frame
			turns = append(turns, turn)
		}
	}
	for !s.done() {
		s.countWaiting(s.frame)
		turn.LateGarbage, turn.LateTravelling = s.position.Garbage, s.position.Travelling
		s.step()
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
	for !s.done() && s.frame < frame {
		s.step()
	}
	s.countWaiting(s.frame)
	return s.position.AsOpponent()
}
