// Package arena plays whole games between bots and the rules, with no window and no waiting.
package arena

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// Conditions are the rules, the garbage and the limits of a game. A cap or a limit of 0 is none.
type Conditions struct {
	Rules  rules.Ruleset `json:"rules"`
	Pieces int64         `json:"pieces"`
	Lines  int64         `json:"lines"`
	// Think and Nodes replace the bot's own limit for a move.
	Think time.Duration `json:"think"`
	Nodes int           `json:"nodes"`
	// Garbage is the mean rows a piece that an imagined opponent sends.
	Garbage float64 `json:"garbage"`
	// Dig is the rows of garbage kept on the field.
	Dig int `json:"dig"`
	// Race is the rows of garbage to clear in a digging race.
	Race int `json:"race,omitzero"`
	// Mode, if set, has the engine run the game, from Level.
	Mode  *engine.Mode `json:"mode,omitzero"`
	Level int          `json:"level,omitzero"`
	// Paces, if set, gives a match a clock, and each side that many pieces a second.
	Paces [2]float64 `json:"paces,omitzero"`
}

const maxRace = 100_000

// Validate names the flag that is out of range.
func (c *Conditions) Validate() error {
	switch {
	case c.Pieces < 0 || c.Lines < 0 || c.Think < 0 || c.Nodes < 0:
		return errors.New("--pieces, --lines, --think and --nodes cannot be negative: use 0 for no limit")
	case !(c.Garbage >= 0 && c.Garbage <= meanAttack):
		return fmt.Errorf("--garbage %v is out of range: use 0 to %v rows a piece", c.Garbage, meanAttack)
	case c.Dig < 0 || c.Dig > max(0, c.Rules.Height-4):
		return fmt.Errorf("--dig %d is out of range: use 0 to %d rows on this field", c.Dig, max(0, c.Rules.Height-4))
	}
	return cmp.Or(c.Rules.Validate(), c.validateRace(), c.validateMode(), c.validatePaces())
}

func (c *Conditions) validateRace() error {
	switch {
	case c.Race == 0:
	case c.Race < 0 || c.Race > maxRace:
		return fmt.Errorf("--race %d is out of range: use 1 to %d rows", c.Race, maxRace)
	case c.Garbage > 0 || c.Dig > 0 || c.Mode != nil:
		return errors.New("--race brings its own garbage: drop --garbage, --dig and --mode")
	case c.Rules.Height < raceShown+4:
		return fmt.Errorf("--race needs a field of %d rows or more: choose other --rules, or a --height", raceShown+4)
	}
	return nil
}

func (c *Conditions) validateMode() error {
	switch {
	case c.Level != 0 && (c.Mode == nil || !c.Mode.HasLevels()):
		return errors.New("--level sets the gravity of a mode that has levels: add --mode marathon or --mode endless")
	case c.Mode == nil:
	case *c.Mode == engine.Versus:
		return errors.New("--mode versus needs two bots: use ghostdrop versus")
	case c.Garbage > 0 || c.Dig > 0:
		return errors.New("a mode has only its own garbage: drop --garbage and --dig, or --mode")
	case c.Level < 0 || c.Level > engine.MaxLevel:
		return fmt.Errorf("--level %d is out of range: use 1 to %d", c.Level, engine.MaxLevel)
	}
	return nil
}

// Goal is what a game played alone is for.
func (c *Conditions) Goal() rules.Goal {
	switch {
	case c.Mode != nil:
		return c.Mode.Goal()
	case c.Race > 0 || c.Dig > 0:
		return rules.Goal{Kind: rules.DigGoal, Rows: c.Race}
	case c.Garbage > 0:
		return rules.Goal{Kind: rules.WinGoal}
	}
	return rules.Goal{}
}

// FewestPieces reports whether the aim is to finish in few pieces.
func (c *Conditions) FewestPieces() bool {
	goal := c.Goal()
	return goal.Rows > 0 && goal.Kind != rules.PointsGoal
}

// newGame starts a game that is played alone.
func (c *Conditions) newGame(seed uint64) rules.Game {
	game := rules.NewGame(c.Rules, seed)
	game.Position().Goal = c.Goal()
	return game
}

func (c *Conditions) capped(totals rules.Totals) bool {
	return c.Pieces > 0 && totals.Pieces >= c.Pieces || c.Lines > 0 && totals.Lines >= c.Lines
}

func (c *Conditions) limit(ctx context.Context) ai.Limit {
	return ai.Limit{Time: c.Think, Nodes: c.Nodes, Interrupt: func() bool { return ctx.Err() != nil }}
}
