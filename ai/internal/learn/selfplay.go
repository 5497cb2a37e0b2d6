package learn

import (
	"errors"
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"ghostdrop/ai"
	"ghostdrop/ai/internal/matchup"
	"ghostdrop/ai/internal/network"
	"ghostdrop/ai/internal/search"
	"ghostdrop/game/rules"
)

const (
	// keptSamples bounds the latest games that each generation learns from, and so the checkpoint.
	keptSamples = 1_000_000
	// keptVersions is how many earlier generations stay in the pool.
	keptVersions = 16
)

// SelfPlay trains a bot's matchup for one kind of rules. Its exported fields are its checkpoint.
type SelfPlay struct {
	Generation int
	// Versions is the weights of the latest generations, the newest last.
	Versions []*matchup.Weights
	Records  Records

	start     ai.Spec
	seed      uint64
	situation network.Situation
	untrained bool
}

// NewSelfPlay starts from the bot's own matchup for the rules, unless it has none or is to start afresh.
func NewSelfPlay(start ai.Spec, r *rules.Ruleset, seed uint64, afresh bool) (*SelfPlay, error) {
	isDeep := start.Network != nil && start.Network.Deep != nil
	if !isDeep || start.Search.Goal != rules.WinGoal || !start.Search.LeavesOnly {
		return nil, errors.New(`selfplay needs a deep network, "leaves_only" and the "goal" win: start from ghost`)
	}
	t := &SelfPlay{start: start, seed: seed, situation: search.SituationOf(r)}
	t.untrained = afresh || start.Matchup == nil || start.Matchup.BySituation[t.situation] == nil
	if t.untrained {
		t.Versions = append(t.Versions, untrainedMatchup(stream(seed, 0, 0)))
	} else {
		t.Versions = append(t.Versions, start.Matchup.BySituation[t.situation])
	}
	return t, nil
}

func (t *SelfPlay) newest() *matchup.Weights { return t.Versions[len(t.Versions)-1] }

// Bot is the starting bot with what has been learned so far. It keeps its matchup for other rules.
func (t *SelfPlay) Bot() ai.Spec {
	var model matchup.Model
	if t.start.Matchup != nil {
		model = *t.start.Matchup
	}
	model.BySituation[t.situation] = t.newest()
	return WithMatchup(t.start, &model)
}

// WithMatchup is a copy of the bot that plays by a model.
func WithMatchup(bot ai.Spec, model *matchup.Model) ai.Spec {
	bot.Matchup, bot.Weights = model, maps.Clone(bot.Weights)
	if bot.Weights["matchup"] == 0 {
		bot.Weights["matchup"] = 1
	}
	return bot
}

// Rival is a member of the pool that the bot plays against.
type Rival uint8

// The pool.
const (
	Itself         Rival = iota // both sides then give a record
	EarlierVersion              // of this run
	NoMatchup                   // the bot with no matchup at all
	OtherStyle                  // another bot
	Rivals                      // counts them
)

// Pairing is the terms of one game. The first side is the pupil's.
type Pairing struct {
	Rival  Rival             `json:"rival"`
	Models [2]*matchup.Model `json:"models"`
	Paces  [2]float64        `json:"paces"`
	Seed   uint64            `json:"seed,string"`
}

// Pairing draws a game of the present generation, by its number.
func (t *SelfPlay) Pairing(game int) Pairing {
	pool := [...]Rival{
		Itself, NoMatchup, Itself, OtherStyle, Itself, EarlierVersion, Itself, NoMatchup, Itself, OtherStyle,
	}
	rng := stream(t.seed, t.Generation, game+1)
	// Seeds from 2⁶² up are no bench's by default.
	p := Pairing{Rival: pool[game%len(pool)], Seed: rng.Uint64() | 1<<62}
	model := func(w *matchup.Weights) *matchup.Model {
		var m matchup.Model
		m.BySituation[t.situation] = w
		return &m
	}
	p.Models = [2]*matchup.Model{model(t.newest()), model(nil)}
	switch p.Rival {
	case Itself:
		p.Models[1] = p.Models[0]
	case EarlierVersion:
		p.Models[1] = model(t.Versions[rng.IntN(len(t.Versions))])
	}
	pace := 1.5 + 1.5*rng.Float64()
	p.Paces = [2]float64{pace, pace * paceRatio(p.Rival, rng)}
	return p
}

// paceRatio is the rival's pace over the pupil's.
func paceRatio(rival Rival, rng *rand.Rand) float64 {
	switch {
	case rival == OtherStyle: // it is the weaker, and a game that is won from the start teaches nothing
		return 1 + 1.2*rng.Float64()
	case rng.IntN(2) == 0:
		return 1
	}
	return math.Pow(1.6, 2*rng.Float64()-1)
}

// Learn ends a generation with its games. It returns the Brier score of the chances that were given in them.
func (t *SelfPlay) Learn(played Records) (score float64) {
	w := t.newest()
	score = brier(w, played)
	t.Records = append(t.Records, played...)
	for extra := t.Records.samples() - keptSamples; extra > 0; t.Records = t.Records[1:] {
		extra -= len(t.Records[0].Samples)
	}
	const passes = 3
	rng := stream(t.seed, t.Generation, 0)
	for range passes {
		lambda := float32(selfPlayLambda)
		if t.untrained && t.Generation == 0 {
			lambda = 1 // there are no estimates yet to learn from
		}
		w = fitMatchup(w, t.Records, lambda, rng)
	}
	t.Versions = append(slices.Clone(t.Versions[max(len(t.Versions)+1-keptVersions, 0):]), w)
	t.Generation++
	return score
}
