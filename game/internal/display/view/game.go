package view

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// Game is what drawing reads of a game. An *engine.Engine is one, and says what each method means.
type Game interface {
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
