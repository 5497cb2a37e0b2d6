package play

import (
	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/playfield"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/rules"
)

// concealed is a game with its figures, but no stack, pieces or queue.
type concealed struct {
	view.Game
	position rules.Position
	tiles    engine.Tiles
}

func (c *concealed) Position() *rules.Position { return &c.position }
func (c *concealed) Tiles() *engine.Tiles      { return &c.tiles }
func (c *concealed) Piece() rules.Placement    { return rules.Placement{} }

// Spawns differs from the real game's, so that the piece is not shown sliding back into view.
func (c *concealed) Spawns() int64 { return -1 }

// conceal hides the fields of a game that may set a record, so that a pause is no time to think in.
func (p *Screen) conceal(on bool) {
	for _, f := range p.fields {
		if c, was := f.Game.(*concealed); was {
			f.Game = c.Game
		}
		if on && p.Game.CountsForRecord() {
			c := &concealed{Game: f.Game, position: *f.Engine.Position()}
			c.position.Board, c.position.Queue, c.position.Hold = rules.NewBoard(c.position.Rules.Width), rules.Queue{}, rules.NoPiece
			f.Game = c
		}
	}
}

// previewTicks is how long before the end of a count-in the fields show. Where pieces may fall fast,
// the player needs that to find the piece. In a race against the clock it would be time for free.
func (p *Screen) previewTicks() playfield.Countdown {
	if mode := p.Game.Setup.Config.Mode; mode.HasLevels() || mode == engine.Versus {
		return playfield.CountdownStep
	}
	return 0
}
