package rules

import (
	"fmt"
	"strings"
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
}

// Guideline is the modern game, and the default.
func Guideline() Ruleset {
	return Ruleset{Name: "guideline", Width: Columns, Height: 20, Previews: 5, Hold: true}
}

// Rulesets lists the built-in variants.
func Rulesets() []Ruleset {
	return []Ruleset{
		Guideline(),
		{Name: "classic", Width: 10, Height: 20, Randomizer: Uniform, StraightDrop: true, Scoring: LineScoring},
		{Name: "classic10", Width: 10, Height: 10, Randomizer: Uniform, StraightDrop: true, Scoring: LineScoring},
		{Name: "hidamari", Width: 10, Height: 20, Previews: 1, StraightDrop: true, Scoring: LineScoring},
		{Name: "narrow", Width: 8, Height: 20, Previews: 1, Randomizer: Uniform, StraightDrop: true, Scoring: NarrowScoring},
	}
}

// RulesetNamed finds a built-in variant.
func RulesetNamed(name string) (Ruleset, error) {
	var names []string
	for _, r := range Rulesets() {
		if strings.EqualFold(strings.TrimSpace(name), r.Name) {
			return r, nil
		}
		names = append(names, r.Name)
	}
	return Ruleset{}, fmt.Errorf("unknown rules %.40q: use one of %s", name, strings.Join(names, ", "))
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
	case r.Scoring > NarrowScoring:
		return fmt.Errorf("unknown scoring %d: use 0 to %d", r.Scoring, NarrowScoring)
	}
	return nil
}

// Spawn is where a piece enters: the top visible row, or the one above it. If
// both are blocked, Spawn returns the upper place and false.
func (r *Ruleset) Spawn(b *Board, piece Piece) (Placement, bool) {
	p := Placement{Piece: piece, X: int8((r.Width - 1) / 2), Y: int8(r.Height - 1)}
	if b.Fits(p) {
		return p, true
	}
	p.Y++
	return p, b.Fits(p)
}

// TopsOut reports whether locking here ends the game: for a straight drop, by
// sticking out of the top; otherwise by lying wholly above the visible rows.
func (r *Ruleset) TopsOut(p Placement) bool {
	cells := &p.shape().cells
	if r.StraightDrop {
		return int(p.Y+cells[3].Y) >= r.Height
	}
	return int(p.Y+cells[0].Y) >= r.Height
}
