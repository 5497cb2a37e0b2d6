package coach

import (
	"fmt"
	"slices"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/imported"
	"ghostdrop/game/internal/formats/keylog"
	"ghostdrop/game/internal/learn/hands"
	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/internal/match/pilot"
	"ghostdrop/game/rules"
)

// MaxTurns keeps the review of an endless game to its last pieces.
const MaxTurns = 5000

// Turn is one placement. Its Position is what the player saw when the piece came, before any hold.
type Turn struct {
	ai.Turn
	Conditions
	Tiles engine.Tiles
	Piece int64 // how many had locked before it: the number for Playback.SeekPiece
	// Keys, Outcome and the Tick of the lock are as they were recorded, and zero for a diagram.
	Keys    keylog.Log
	Outcome rules.Outcome
	Tick    int64
	Usual   hands.Usual // over the whole game

	ticks    int64 // since the lock before it
	opening  opening
	repeated bool // the game has the same move on the same board again
	// The rows that waited just before the lock, and those of them that were still travelling.
	lateGarbage, lateTravelling int
}

// letGarbageArrive counts as travelling only those of the rows in sight that still were at the lock.
func (t *Turn) letGarbageArrive() {
	p := &t.Position
	unseen := max(t.lateGarbage-p.Garbage, 0)
	p.Travelling = min(p.Travelling, max(t.lateTravelling-unseen, 0))
}

// step is the turn as the first of a line.
func (t *Turn) step() *Step {
	l := Line{End: t.Position}
	l.play(t.Move, t.Conditions)
	return l.last()
}

// GameOf lists the placements of one of our replays.
func GameOf(replay *engine.Replay) (Game, error) {
	playback, err := engine.NewPlayback(replay)
	if err != nil {
		return Game{}, err
	}
	_, total := playback.Pieces()
	locked := max(total-MaxTurns-1, 0) // one more, as seeking may stop after a hold on spawn
	playback.SeekPiece(locked)
	game := playback.Game()
	var turns []Turn
	var turn Turn
	lastLock := game.Ticks()
	begin := func() {
		turn = Turn{Turn: ai.Turn{Position: *game.Position()}, Conditions: Conditions{Level: game.Level()}, Tiles: *game.Tiles(), Piece: locked}
	}
	begin()
	keys := keylog.NewRecorder(game.Piece(), lastLock)
	game.OnEvent = func(e engine.Event) {
		keys.Note(&e, game.Piece(), game.Ticks())
		switch {
		case e.Kind == engine.Spawned && !game.Position().HoldUsed, e.Kind == engine.Rewound:
			begin()
		case e.Kind == engine.Locked:
			turn.Move, turn.ticks = e.Move, game.Ticks()-lastLock
			turn.Move.Hold = e.Move.Hold && !turn.Position.HoldUsed
			turn.Keys, turn.Outcome, turn.Tick = keys.Lock(game.Ticks()), e.Outcome, game.Ticks()
			turns = append(turns, turn)
			locked, lastLock = locked+1, game.Ticks()
		}
	}
	for !playback.Done() {
		turn.lateGarbage, turn.lateTravelling = game.Position().Garbage, game.Position().Travelling
		playback.Tick()
	}
	if isLabGame(replay) {
		for i := range turns {
			turns[i].Position.Goal = rules.Goal{}
		}
	}
	g := newGame("", turns)
	g.Won = replay.Config.Mode == engine.Versus && replay.Result.Status == engine.Finished
	g.ToppedOut = replay.Result.Status == engine.ToppedOut
	if replay.Player != "" && !replay.Person { // a bot
		return g.At(skill.Engine), nil
	}
	return g, nil
}

// isLabGame reports a bot's game from `bench`, which is recorded in endless mode but played for
// attack, unless the bot is the one for points.
func isLabGame(r *engine.Replay) bool {
	return r.Config.Weightless && r.Config.Mode == engine.Endless && r.Player != "" && r.Player != pilot.BotFor(rules.PointsGoal)
}

// ImportedGame lists the placements of a player's imported round. It refuses one that does not
// match its file, as the player would be blamed for placements that they never made.
func ImportedGame(g *imported.Game) (Game, error) {
	switch g.Verdict {
	case imported.Differs:
		return Game{}, fmt.Errorf("%s's game does not match its file (%s), so it is not graded: choose another round", g.Player, g.Reason)
	case imported.Refused:
		return Game{}, fmt.Errorf("%s's game cannot be played: %s", g.Player, g.Reason)
	}
	var turns []Turn
	var lastLock int64
	for i, t := range g.Turns() {
		turns = append(turns, Turn{
			Turn: ai.Turn{Position: t.Position, Move: t.Move}, Conditions: Conditions{Level: t.Level}, Tiles: t.Tiles, Piece: int64(i),
			Keys: t.Keys, Outcome: t.Outcome, Tick: t.Tick,
			ticks: t.Tick - lastLock, lateGarbage: t.LateGarbage, lateTravelling: t.LateTravelling,
		})
		lastLock = t.Tick
	}
	game := newGame(g.Player, turns)
	game.Won, game.ToppedOut = g.Won, g.ToppedOut
	return game, nil
}

func newGame(player string, turns []Turn) Game {
	g := Game{Player: player, Turns: slices.Clip(turns[max(len(turns)-MaxTurns, 0):])}
	g.MarkOpeners()
	g.noteUsual()
	level := g.Record().Level()
	for i := range g.Turns {
		g.Turns[i].Skill = level
		g.Turns[i].letGarbageArrive()
	}
	if g.isSprint() {
		pace := secondsOf(g.ticks()) / float64(len(g.Turns))
		for i := range g.Turns {
			g.Turns[i].SecondsPerPiece = pace
		}
	}
	return g
}

func (g *Game) isSprint() bool {
	return len(g.Turns) > 0 && g.Turns[0].Position.Goal.Kind == rules.LinesGoal && g.ticks() > 0
}

func (g *Game) ticks() (sum int64) {
	for i := range g.Turns {
		sum += g.Turns[i].ticks
	}
	return sum
}

func secondsOf(ticks int64) float64 { return float64(ticks) / engine.TicksPerSecond }

// PiecesAfter lists the pieces that came after the first turn's queue, for as long as each turn follows from the last.
func PiecesAfter(turns []Turn) (pieces []rules.Piece) {
	for i := 1; i < len(turns); i++ {
		last, p := &turns[i-1].Position, &turns[i].Position
		known := last.Queue[:last.Queue.Len()]
		taken := PiecesTaken(last, turns[i-1].Move)
		refilled := taken <= len(known) && p.Queue.Len() == len(known)
		if !refilled || !slices.Equal(known[taken:], p.Queue[:len(known)-taken]) {
			break
		}
		pieces = append(pieces, p.Queue[len(known)-taken:len(known)]...)
	}
	return pieces
}

// PiecesTaken is how many pieces a move takes from the queue.
func PiecesTaken(p *rules.Position, move rules.Move) int {
	if move.Hold && p.Hold == rules.NoPiece {
		return 2
	}
	return 1
}
