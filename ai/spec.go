package ai

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"ghostdrop/ai/internal/feature"
	"ghostdrop/ai/internal/matchup"
	"ghostdrop/ai/internal/network"
	"ghostdrop/ai/internal/search"
)

// MaxSpecSize is the size limit of a bot file, in bytes.
const MaxSpecSize = 4 << 20

const (
	maxWeight = 1e6
	maxName   = 64
	maxAbout  = 1000
)

// Search is the "search" object of a bot file. docs/bots/bots.md lists its fields.
type Search = search.Settings

// SearchKind is the type of Search.Kind.
type SearchKind = search.Kind

// The searches. docs/bots/bots.md describes them.
const (
	Lookahead SearchKind = search.Lookahead
	Beam      SearchKind = search.Beam
	MCTS      SearchKind = search.MCTS
)

// Network is a learned evaluation of a board. Its MarshalText is the "network" of a bot file.
type Network = network.Network

// Spec is a bot file. Copies share their Weights: WithVector makes a separate one.
type Spec struct {
	Name    string              `json:"name"`
	About   string              `json:"about,omitempty"`
	Search  Search              `json:"search"`
	Weights map[Feature]float64 `json:"weights"`
	// Network is what the "learned" feature consults. It is never changed, so copies may share it.
	Network *Network `json:"network,omitempty"`
	// Matchup is what the "matchup" feature consults. Copies may share it too.
	Matchup *matchup.Model `json:"matchup,omitempty"`
}

// Validate names the first thing that keeps the spec from being a bot.
func (s Spec) Validate() error {
	if utf8.RuneCountInString(s.Name) > maxName || strings.ContainsFunc(s.Name, unicode.IsControl) {
		return fmt.Errorf(`the "name" must be one line of at most %d characters`, maxName)
	}
	if utf8.RuneCountInString(s.About) > maxAbout || strings.ContainsFunc(s.About, unicode.IsControl) {
		return fmt.Errorf(`the "about" must be one line of at most %d characters`, maxAbout)
	}
	if len(s.Weights) == 0 {
		return errors.New(`the bot has no weights: add some, such as "weights": {"holes": -4}`)
	}
	for name, weight := range s.Weights {
		if feature.Named(string(name)) == nil {
			return fmt.Errorf("unknown feature %.64q: docs/bots/features.md lists them", name)
		}
		if math.IsNaN(weight) || math.Abs(weight) > maxWeight {
			return fmt.Errorf("the weight of %q is %v: keep it within ±%d", name, weight, int(maxWeight))
		}
	}
	if s.Weights["learned"] != 0 && s.Network == nil {
		return errors.New(`the feature "learned" needs a "network": copy one from a bot such as ghost, or train one with tune --method td`)
	}
	if s.Weights["matchup"] != 0 && s.Matchup == nil {
		return errors.New(`the feature "matchup" needs a "matchup": copy ghost's, or run tune --method selfplay`)
	}
	return s.Search.Validate()
}

func (s Spec) terms() []search.Term {
	var terms []search.Term
	for i := range feature.Table {
		if weight, used := s.Weights[Feature(feature.Table[i].Name)]; used {
			terms = append(terms, search.Term{Feature: &feature.Table[i], Weight: weight})
		}
	}
	return terms
}

// Features lists the bot's features, in the order of Vector.
func (s Spec) Features() (features []Feature) {
	for _, t := range s.terms() {
		features = append(features, Feature(t.Name))
	}
	return features
}

// Vector is the bot's weights, for a tuner.
func (s Spec) Vector() (weights []float64) {
	for _, t := range s.terms() {
		weights = append(weights, t.Weight)
	}
	return weights
}

// WithVector is a copy of the spec with other weights, one for each of
// Features. A weight beyond what a bot file allows becomes the nearest allowed.
func (s Spec) WithVector(weights []float64) Spec {
	features := s.Features()
	s.Weights = make(map[Feature]float64, len(features))
	for i, name := range features {
		s.Weights[name] = min(max(weights[i], -maxWeight), maxWeight)
	}
	return s
}
