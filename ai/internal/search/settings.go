// Package search looks ahead from a position and ranks its moves.
package search

import (
	"cmp"
	"fmt"

	"ghostdrop/assets/datafile"
	"ghostdrop/game/rules"
)

// Kind names a search.
type Kind string

// The searches.
const (
	Lookahead Kind = "lookahead"
	Beam      Kind = "beam"
	MCTS      Kind = "mcts"
)

// UnmarshalText reads a search's name as typed by hand.
func (k *Kind) UnmarshalText(text []byte) error {
	names := []string{string(Lookahead), string(Beam), string(MCTS)}
	i, err := datafile.Match("search", string(text), names)
	*k = Kind(names[i])
	return err
}

// Limits of the settings.
const (
	maxDepth    = len(rules.Queue{}) + 1
	maxWidth    = 100_000
	maxThinkMS  = 60_000
	maxNodes    = 1_000_000_000
	maxMemoryMB = 16 << 10
)

// Settings is the "search" object of a bot file. Its zero value scores each
// move of the current piece and takes the best.
type Settings struct {
	Kind  Kind `json:"kind,omitempty"`
	Depth int  `json:"depth,omitempty"` // placements in a line
	Width int  `json:"width,omitempty"` // moves, or beam positions, that are followed further
	// Discount multiplies each later placement's score. 0 means 1.
	Discount float64 `json:"discount,omitempty"`
	// LeavesOnly scores the board at the end of a line, not after every placement.
	LeavesOnly bool `json:"leaves_only,omitempty"`
	// PreviewsOnly stops at the last known piece instead of averaging over the unseen ones.
	PreviewsOnly bool    `json:"previews_only,omitempty"`
	PruneHoles   int     `json:"prune_holes,omitempty"` // skip moves that make more new holes than this
	HoldMargin   float64 `json:"hold_margin,omitempty"` // how much better a hold must score
	Garbage      bool    `json:"garbage,omitempty"`     // expect waiting garbage to rise
	// RiskAverse reads a score as minus the logarithm of a risk, and averages
	// the risks of the unseen pieces, not their scores.
	RiskAverse bool `json:"risk_averse,omitempty"`
	// Window is the height of the field that the bot was tuned on. On a taller one, it judges only that many rows.
	Window int `json:"window,omitempty"`
	// CalmBelow skips the lookahead while the stack is lower than this.
	CalmBelow int `json:"calm_below,omitempty"`

	// Goal is what the bot plays for. In a game with that goal, it heeds how much is left, and the opponent.
	Goal rules.GoalKind `json:"goal,omitempty"`
	// Gravity makes it look ahead only through moves that the game's gravity allows.
	Gravity bool `json:"gravity,omitempty"`
	// Filter skips the later moves of a line that a deep network's filter finds e^Filter times less likely than the likeliest. 0 skips none.
	Filter float64 `json:"filter,omitempty"`
	// Futures is the most futures that a beam draws at random, to choose among its best moves where they are close.
	Futures int `json:"futures,omitempty"`

	ThinkMS  float64 `json:"think_ms,omitempty"`
	Nodes    int     `json:"nodes,omitempty"`
	MemoryMB int     `json:"memory_mb,omitempty"`
	// LowestFallback plays the move that keeps the stack lowest when the budget allows no lookahead.
	LowestFallback bool `json:"lowest_fallback,omitempty"`

	Reweight float64 `json:"reweight,omitempty"` // scores grow by this factor times the stack's share of the field
	Evolve   bool    `json:"evolve,omitempty"`   // adapt the weights to each position with a small genetic algorithm
}

// Validate names the first setting that is out of range.
func (s *Settings) Validate() error {
	if kind := s.Kind; kind != "" && kind != Lookahead && kind != Beam && kind != MCTS {
		return fmt.Errorf("unknown search %.40q: use %s, %s or %s", kind, Lookahead, Beam, MCTS)
	}
	if s.Goal > rules.LinesGoal {
		return fmt.Errorf("unknown goal %d: use win, points, dig or lines", s.Goal)
	}
	return cmp.Or(
		inRange("depth", s.Depth, maxDepth),
		inRange("width", s.Width, maxWidth),
		inRange("discount", s.Discount, 1),
		inRange("prune_holes", s.PruneHoles, rules.Rows*rules.Columns),
		inRange("hold_margin", s.HoldMargin, 1e6),
		inRange("window", s.Window, rules.Rows),
		inRange("calm_below", s.CalmBelow, rules.Rows),
		inRange("think_ms", s.ThinkMS, maxThinkMS),
		inRange("nodes", s.Nodes, maxNodes),
		inRange("memory_mb", s.MemoryMB, maxMemoryMB),
		inRange("filter", s.Filter, 20),
		inRange("futures", s.Futures, 1000),
		inRange("reweight", s.Reweight, 10),
	)
}

func inRange[N int | float64](name string, value, most N) error {
	return datafile.InRange(`the search's "`+name+`"`, value, 0, most)
}
