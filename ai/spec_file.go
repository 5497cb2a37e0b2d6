package ai

import (
	"bytes"
	"encoding/json"
	"errors"
	"strings"

	"ghostdrop/ai/internal/matchup"
	"ghostdrop/assets/datafile"
	"ghostdrop/game/rules"
)

const specVersion = 3

// specFileV1 is a bot file of version 1. It is frozen: a new field of Spec or
// Search needs a new version, so that an older program says "newer" of such a
// file, and not "unknown field".
type specFileV1 struct {
	Version int                 `json:"version"`
	Name    string              `json:"name"`
	About   string              `json:"about,omitempty"`
	Search  searchV1            `json:"search"`
	Weights map[Feature]float64 `json:"weights"`
	Network *Network            `json:"network,omitempty"`
}

type searchV1 struct {
	Kind           SearchKind `json:"kind,omitempty"`
	Depth          int        `json:"depth,omitempty"`
	Width          int        `json:"width,omitempty"`
	Discount       float64    `json:"discount,omitempty"`
	LeavesOnly     bool       `json:"leaves_only,omitempty"`
	PreviewsOnly   bool       `json:"previews_only,omitempty"`
	PruneHoles     int        `json:"prune_holes,omitempty"`
	HoldMargin     float64    `json:"hold_margin,omitempty"`
	Garbage        bool       `json:"garbage,omitempty"`
	RiskAverse     bool       `json:"risk_averse,omitempty"`
	Window         int        `json:"window,omitempty"`
	CalmBelow      int        `json:"calm_below,omitempty"`
	ThinkMS        float64    `json:"think_ms,omitempty"`
	Nodes          int        `json:"nodes,omitempty"`
	MemoryMB       int        `json:"memory_mb,omitempty"`
	LowestFallback bool       `json:"lowest_fallback,omitempty"`
	Reweight       float64    `json:"reweight,omitempty"`
	Evolve         bool       `json:"evolve,omitempty"`
}

// specFileV2 adds the search's goal, gravity and filter. It reads version 1 too.
type specFileV2 struct {
	Version int                 `json:"version"`
	Name    string              `json:"name"`
	About   string              `json:"about,omitempty"`
	Search  searchV2            `json:"search"`
	Weights map[Feature]float64 `json:"weights"`
	Network *Network            `json:"network,omitempty"`
}

type searchV2 struct {
	searchV1
	Goal    rules.GoalKind `json:"goal,omitempty"`
	Gravity bool           `json:"gravity,omitempty"`
	Filter  float64        `json:"filter,omitempty"`
}

// specFileV3 adds the matchup, and the search's futures. It reads the earlier versions too.
type specFileV3 struct {
	Version int                 `json:"version"`
	Name    string              `json:"name"`
	About   string              `json:"about,omitempty"`
	Search  searchV3            `json:"search"`
	Weights map[Feature]float64 `json:"weights"`
	Network *Network            `json:"network,omitempty"`
	Matchup *matchup.Model      `json:"matchup,omitempty"`
}

type searchV3 struct {
	searchV2
	Futures int `json:"futures,omitempty"`
}

func storedSearch(s Search) searchV2 {
	return searchV2{searchV1{
		s.Kind, s.Depth, s.Width, s.Discount, s.LeavesOnly, s.PreviewsOnly, s.PruneHoles, s.HoldMargin, s.Garbage,
		s.RiskAverse, s.Window, s.CalmBelow, s.ThinkMS, s.Nodes, s.MemoryMB, s.LowestFallback, s.Reweight, s.Evolve,
	}, s.Goal, s.Gravity, s.Filter}
}

func (s searchV3) live() Search {
	return Search{
		Kind: s.Kind, Depth: s.Depth, Width: s.Width, Discount: s.Discount, LeavesOnly: s.LeavesOnly,
		PreviewsOnly: s.PreviewsOnly, PruneHoles: s.PruneHoles, HoldMargin: s.HoldMargin, Garbage: s.Garbage, RiskAverse: s.RiskAverse,
		Window: s.Window, CalmBelow: s.CalmBelow, ThinkMS: s.ThinkMS, Nodes: s.Nodes, MemoryMB: s.MemoryMB,
		LowestFallback: s.LowestFallback, Reweight: s.Reweight, Evolve: s.Evolve, Goal: s.Goal, Gravity: s.Gravity, Filter: s.Filter,
		Futures: s.Futures,
	}
}

// Parse reads a bot file, as saved by a tuner or typed by hand.
func Parse(data []byte) (Spec, error) {
	var file specFileV3
	if err := datafile.Decode(data, MaxSpecSize, specVersion, &file); err != nil {
		return Spec{}, err
	}
	spec := Spec{oneLine(file.Name), oneLine(file.About), file.Search.live(), file.Weights, file.Network, file.Matchup}
	return spec, spec.Validate()
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// Marshal writes the bot file, in the oldest version that holds it. Parse reads it back exactly.
func (s Spec) Marshal() ([]byte, error) {
	var data bytes.Buffer
	encoder := json.NewEncoder(&data)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	search := storedSearch(s.Search)
	var file any = specFileV2{2, s.Name, s.About, search, s.Weights, s.Network}
	_, weighsMatchup := s.Weights["matchup"]
	switch {
	case s.Matchup != nil || weighsMatchup || s.Search.Futures != 0:
		file = specFileV3{3, s.Name, s.About, searchV3{search, s.Search.Futures}, s.Weights, s.Network, s.Matchup}
	case search == searchV2{searchV1: search.searchV1}:
		file = specFileV1{1, s.Name, s.About, search.searchV1, s.Weights, s.Network}
	}
	err := encoder.Encode(file)
	if failed, ok := errors.AsType[*json.MarshalerError](err); ok {
		return nil, failed.Unwrap()
	}
	return data.Bytes(), err
}
