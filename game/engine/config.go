package engine

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"ghostdrop/assets/datafile"
	"ghostdrop/game/rules"
)

// Mode is a game's goal.
type Mode uint8

// The modes.
const (
	Marathon Mode = iota // 150 lines, with rising gravity
	Endless              // rising gravity, and no goal
	Sprint               // 40 lines, or the Config's Length
	Ultra                // two minutes
	Dig                  // 30 rows of garbage, or the Config's Length
	Zen                  // no gravity and no ending, with undo
	Versus               // until one of two games tops out
)

const (
	marathonLines = 150
	sprintLines   = 40
	ultraTicks    = 120 * TicksPerSecond
	digRows       = 30
	digShown      = 9 // the rows of garbage that a digging game keeps on the field
	digLeast      = 3 // with fewer left, it refills even during a combo
)

var modeNames = []string{"marathon", "endless", "sprint", "ultra", "dig", "zen", "versus"}

// Modes lists every mode.
func Modes() []Mode { return []Mode{Marathon, Endless, Sprint, Ultra, Dig, Zen, Versus} }

// ParseMode reads a mode's name.
func ParseMode(name string) (Mode, error) {
	i, err := datafile.Match("mode", name, modeNames)
	return Mode(i), err
}

func (m Mode) String() string {
	if int(m) >= len(modeNames) {
		return "unknown"
	}
	return modeNames[m]
}

// MarshalText writes the mode's name.
func (m Mode) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalText reads a mode's name.
func (m *Mode) UnmarshalText(text []byte) (err error) {
	*m, err = ParseMode(string(text))
	return err
}

// HasLevels reports whether gravity follows the level. In the other modes it stays that of level 1,
// unless the rules have a gravity for versus.
func (m Mode) HasLevels() bool { return m == Marathon || m == Endless }

// Handling is how held buttons act. Times are in milliseconds.
type Handling struct {
	ShiftDelay  int  `json:"shift_delay"`  // before a held direction repeats (DAS)
	ShiftRepeat int  `json:"shift_repeat"` // between repeats; 0 goes straight to the wall (ARR)
	ShiftCut    int  `json:"shift_cut"`    // the pause in repeats after a turn or a spawn
	SoftDrop    int  `json:"soft_drop"`    // the factor on gravity; 0 is instant
	TurnOnSpawn bool `json:"turn_on_spawn"`
	HoldOnSpawn bool `json:"hold_on_spawn"`
}

// Limits of a Handling and a Config.
const (
	maxHandlingTime = 1000
	maxSoftDrop     = 100
	maxScript       = 4096
	maxLength       = 1000
	// MaxLevel is the highest starting level.
	MaxLevel = 20
)

// DefaultHandling is what most games of the genre ship with.
func DefaultHandling() Handling { return Handling{ShiftDelay: 167, ShiftRepeat: 33, SoftDrop: 20} }

// Validate names a setting that is out of range.
func (h Handling) Validate() error {
	if min(h.ShiftDelay, h.ShiftRepeat, h.ShiftCut) < 0 || max(h.ShiftDelay, h.ShiftRepeat, h.ShiftCut) > maxHandlingTime {
		return fmt.Errorf("shift_delay, shift_repeat and shift_cut must be 0 to %d milliseconds", maxHandlingTime)
	}
	if h.SoftDrop < 0 || h.SoftDrop > maxSoftDrop {
		return fmt.Errorf("soft_drop %d is out of range: use 1 to %d, or 0 for instant", h.SoftDrop, maxSoftDrop)
	}
	return nil
}

// Config is everything but the buttons that decides a game.
type Config struct {
	Mode     Mode          `json:"mode"`
	Seed     uint64        `json:"seed,string"`
	Level    int           `json:"level,omitzero"` // the starting level; 0 means 1
	Handling Handling      `json:"handling"`
	Rules    rules.Ruleset `json:"rules,omitzero"` // the zero value means the guideline
	// Weightless turns off gravity, the lock delay and drop points, so that the game is exactly a
	// rules.Game. Zen and straight-drop rules have no gravity or lock delay in any case.
	Weightless bool   `json:"weightless,omitzero"`
	Start      *Start `json:"start,omitzero"` // nil for an empty field
	// Length is the lines of a sprint, or the rows of garbage of a digging game. 0 is the usual number.
	Length int `json:"length,omitzero"`
}

// Start is a position to play on from. Its rules replace the Config's.
type Start struct {
	Position rules.Position `json:"position"`
	Script   []rules.Piece  `json:"script,omitzero"` // dealt after the position's queue
	// Colors has a string for each row, bottom row first, with the letter of the piece that each
	// cell came from. Filled cells without one are garbage.
	Colors []string `json:"colors,omitzero"`
	// Waiting, if it has packets, takes the place of the position's Garbage and Travelling.
	Waiting []rules.Packet `json:"waiting,omitzero"`
	// Ticks is how long the round had run. The rules' gravity and multiplier grow on from there.
	Ticks int64 `json:"ticks,omitzero"`
}

func (s *Start) validate() error {
	if len(s.Script) > maxScript || slices.ContainsFunc(s.Script, func(p rules.Piece) bool { return p.String() == "" }) {
		return fmt.Errorf("the script must be at most %d pieces of IOTLJSZ", maxScript)
	}
	waiting, width := 0, s.Position.Rules.Width
	for _, p := range s.Waiting {
		if !isSound(p, width) {
			return fmt.Errorf("a waiting packet must have 1 to %d rows, a delay of 0 to %d and a column of 0 to %d", maxAttack, math.MaxUint16, width)
		}
		waiting += p.Rows
	}
	if max(s.Position.Garbage, waiting) > maxAttack {
		return errors.New("the position has more garbage waiting than a game can send")
	}
	if s.Ticks < 0 || s.Ticks > maxTapeTicks {
		return fmt.Errorf("the start's ticks %d are out of range: use 0 to %d", s.Ticks, maxTapeTicks)
	}
	return nil
}

func (c *Config) position() rules.Position {
	switch {
	case c.Start != nil:
		return c.Start.Position
	case c.Rules == rules.Ruleset{}:
		return rules.NewPosition(rules.Guideline())
	}
	return rules.NewPosition(c.Rules)
}

// Validate checks a configuration that came from outside the program.
func (c *Config) Validate() error {
	if c.Mode > Versus {
		return fmt.Errorf("unknown mode %d: use one of %s", c.Mode, strings.Join(modeNames, ", "))
	}
	if c.Level < 0 || c.Level > MaxLevel {
		return fmt.Errorf("level %d is out of range: use 1 to %d", c.Level, MaxLevel)
	}
	if c.Length != 0 && c.Mode != Sprint && c.Mode != Dig {
		return fmt.Errorf("%s has no length to choose: use sprint or dig", c.Mode)
	}
	if c.Length < 0 || c.Length > maxLength {
		return fmt.Errorf("length %d is out of range: use 1 to %d", c.Length, maxLength)
	}
	if c.Start != nil {
		if err := c.Start.validate(); err != nil {
			return err
		}
	}
	position := c.position()
	return errors.Join(position.Validate(), c.Handling.Validate())
}
