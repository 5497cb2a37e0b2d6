package rules

import (
	"cmp"
	"fmt"
	"strings"

	"ghostdrop/assets/datafile"
)

// Randomizer is how pieces are dealt.
type Randomizer uint8

// The randomizers.
const (
	SevenBag Randomizer = iota
	Uniform
)

var randomizerNames = []string{"bag", "uniform"}

func (r Randomizer) String() string { return nameOf(r, randomizerNames) }

// MarshalText writes "bag" or "uniform".
func (r Randomizer) MarshalText() ([]byte, error) { return []byte(r.String()), nil }

// UnmarshalText reads "bag" or "uniform".
func (r *Randomizer) UnmarshalText(text []byte) error {
	return parseName(r, "randomizer", text, randomizerNames)
}

// Scoring is how placements earn points.
type Scoring uint8

// The scoring systems.
const (
	GuidelineScoring Scoring = iota // by level, with spins, combos and back-to-back
	LineScoring                     // 1 a line
	NarrowScoring                   // 40, 120, 300 or 1200 a clear, and 1 a piece
	BlitzScoring                    // the guideline's, but 3500 for any perfect clear, and more for large minis
	FlatScoring                     // the guideline's with no levels, and 3000 for any perfect clear
)

// Limits of a Ruleset.
const (
	minSide     = 4
	maxHeight   = Rows - 4
	MaxPreviews = 15
)

// Ruleset is one variant of the game.
type Ruleset struct {
	Name       string     `json:"name"`
	Width      int        `json:"width"`
	Height     int        `json:"height"` // the visible rows
	Previews   int        `json:"previews"`
	Hold       bool       `json:"hold"`
	Randomizer Randomizer `json:"randomizer"`
	// StraightDrop makes a move a facing and a column, dropped from above the
	// field. Otherwise pieces spawn, shift, turn and spin.
	StraightDrop bool    `json:"straight_drop"`
	Scoring      Scoring `json:"scoring"`

	// In the rest, the zero value is what the guideline does.

	// HighSpawn brings a piece in two rows higher, and does not lift it if it is blocked.
	HighSpawn bool `json:"high_spawn,omitzero"`
	// Clutch lifts a piece that is blocked just after a clear, as far as it takes.
	Clutch bool `json:"clutch,omitzero"`
	// NoLockOut lets a piece lock above the visible rows.
	NoLockOut bool  `json:"no_lock_out,omitzero"`
	Kicks     Kicks `json:"kicks,omitzero"`
	// HalfTurns lets move generation and routes use the half turn.
	HalfTurns bool         `json:"half_turns,omitzero"`
	Spins     SpinRule     `json:"spins,omitzero"`
	Attacks   AttackRules  `json:"attacks,omitzero"`
	Garbage   GarbageRules `json:"garbage,omitzero"`
	// Gravity, in rows a tick, replaces that of the versus mode.
	Gravity Ramp `json:"gravity,omitzero"`
	// Multiplier scales every attack of a versus game under MultiplierAttack. A Start of 0 means 1.
	Multiplier Ramp `json:"multiplier,omitzero"`
}

// Guideline is the modern game, and the default.
func Guideline() Ruleset {
	return Ruleset{Name: "guideline", Width: Columns, Height: 20, Previews: 5, Hold: true}
}

// League is the game that most competitive players know: season 2 of TETR.IO's Tetra League.
func League() Ruleset {
	return Ruleset{
		Name: "league", Width: Columns, Height: 20, Previews: 5, Hold: true,
		HighSpawn: true, Clutch: true, NoLockOut: true,
		Kicks: SRSPlus, HalfTurns: true, Spins: AllMiniPlus,
		Attacks:    AttackRules{Table: MultiplierAttack, SurgeAt: 4, SurgeBase: 3, AllClear: 5, AllClearChain: true, SpecialBonus: true},
		Garbage:    GarbageRules{Cap: 8, Opener: 14, Travel: 20, KeepHole: true, Crossing: true},
		Gravity:    Ramp{Start: 0.02, After: 120 * ticksPerSecond, PerSecond: 0.0035},
		Multiplier: Ramp{Start: 1, After: 180 * ticksPerSecond, PerSecond: 0.008},
	}
}

// Rulesets lists the built-in variants. The game offers people only those of profile.RulesChoices.
func Rulesets() []Ruleset {
	return []Ruleset{
		Guideline(),
		{Name: "classic", Width: 10, Height: 20, Randomizer: Uniform, StraightDrop: true, Scoring: LineScoring},
		{Name: "classic10", Width: 10, Height: 10, Randomizer: Uniform, StraightDrop: true, Scoring: LineScoring},
		{Name: "hidamari", Width: 10, Height: 20, Previews: 1, StraightDrop: true, Scoring: LineScoring},
		{Name: "narrow", Width: 8, Height: 20, Previews: 1, Randomizer: Uniform, StraightDrop: true, Scoring: NarrowScoring},
		League(),
	}
}

// RulesetNamed finds a built-in variant.
func RulesetNamed(name string) (Ruleset, error) {
	all := Rulesets()
	names := make([]string, len(all))
	for i, r := range all {
		names[i] = r.Name
	}
	i, err := datafile.Match("rules", name, names)
	if err != nil {
		return Ruleset{}, err
	}
	return all[i], nil
}

// Validate names the first setting that is out of range. The rest of the
// package takes valid rules for granted.
func (r *Ruleset) Validate() error {
	switch {
	case r.Width < minSide || r.Width > Columns:
		return fmt.Errorf("width %d is out of range: use %d to %d", r.Width, minSide, Columns)
	case r.Height < minSide || r.Height > maxHeight:
		return fmt.Errorf("height %d is out of range: use %d to %d", r.Height, minSide, maxHeight)
	case r.Previews < 0 || r.Previews > MaxPreviews:
		return fmt.Errorf("previews %d is out of range: use 0 to %d", r.Previews, MaxPreviews)
	case r.Randomizer > Uniform:
		return fmt.Errorf("unknown randomizer %d: use bag or uniform", r.Randomizer)
	case r.Scoring > FlatScoring:
		return fmt.Errorf("unknown scoring %d: use 0 to %d", r.Scoring, FlatScoring)
	case int(r.Kicks) >= len(kicksNames):
		return unknownValue("kick table", uint8(r.Kicks), kicksNames)
	case int(r.Spins) >= len(spinRuleNames):
		return unknownValue("spin rule", uint8(r.Spins), spinRuleNames)
	case int(r.Attacks.Table) >= len(attackTableNames):
		return unknownValue("attack table", uint8(r.Attacks.Table), attackTableNames)
	case r.Garbage.Cap > Rows:
		return fmt.Errorf("garbage cap %d is out of range: use 1 to %d", r.Garbage.Cap, Rows)
	}
	return cmp.Or(r.Gravity.validate("gravity"), r.Multiplier.validate("multiplier"))
}

func unknownValue(kind string, value uint8, names []string) error {
	return fmt.Errorf("unknown %s %d: use one of %s", kind, value, strings.Join(names, ", "))
}
