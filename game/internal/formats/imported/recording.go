package imported

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/formats/keylog"
	"ghostdrop/game/rules"
)

// Recording is a game that can be watched and reviewed.
type Recording interface {
	// Play returns the game at its start.
	Play() Playback
	// Turns lists its placements.
	Turns() []Turn
}

// Playback shows a game, and seeks in it both ways.
type Playback interface {
	// Listen has a function told of everything that happens as the game plays, but not as it seeks.
	Listen(func(engine.Event))
	// Tick plays the rest of this frame.
	Tick()
	// SeekTick goes to the first moment of a frame.
	SeekTick(tick int64)
	// SeekPiece goes to the moment at which that many pieces have locked.
	SeekPiece(pieces int64)
	// Done reports whether the game has run out.
	Done() bool
	// Length is the tick in which the game ends.
	Length() int64
	// Pieces counts the pieces that have locked, so far and in the whole game.
	Pieces() (now, total int64)
	// Start is the whole state of this moment, to analyse or to play on from. The pieces to come
	// are the real ones.
	Start() *engine.Start

	Shown
}

// Shown is what drawing reads, and means what it does for an engine.Engine. Config has the game's
// rules, and the mode of ours that is most like it.
type Shown interface {
	Config() engine.Config
	Position() *rules.Position
	Tiles() *engine.Tiles
	Piece() rules.Placement
	Spawns() int64
	LockProgress() float32
	Holding(engine.Button) bool
	Status() engine.Status
	Over() bool
	Goal() (done, total int64)
	Stats() engine.Stats
	Ticks() int64
	Level() int
}

// Turn is one placement of a game.
type Turn struct {
	// Position and Tiles are what the player saw when the piece came, before any hold. Garbage that
	// rose while the piece was in play is on the board.
	Position rules.Position
	Tiles    engine.Tiles
	Move     rules.Move
	Outcome  rules.Outcome
	Tick     int64 // of the lock
	Level    int   // at which it scored
	Keys     keylog.Log
	// The rows that waited just before the lock, and those of them that were still travelling.
	LateGarbage, LateTravelling int
	// Rose tells that garbage rose while the piece was in play. The piece may then have passed where
	// the board now has no room, so that the move is not among the position's.
	Rose bool
}

// MaxPieces bounds a game, and with it the memory of its turns.
const MaxPieces = 30_000

// PiecesLeft is a clock as a goal: the pieces that fit before its end, at the pace so far.
func PiecesLeft(placed, tick, end int64) int {
	return int(max((end-tick)*(placed+1)/(tick+engine.TicksPerSecond), 1))
}
