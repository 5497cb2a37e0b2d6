// Package learn trains a bot's evaluation of boards by temporal differences.
//
// A bot's move weights say what it wants: attack, points, lines. Its board
// weights and its network learn to predict the discounted sum of those rewards
// from a board on. The weights are fitted first, by least squares, so that the
// features with names explain all that they can; the network learns the rest.
// A risk-averse bot learns the risk of topping out instead: see risk.go.
package learn

import (
	"context"
	"errors"
	"math"
	"sync"
	"sync/atomic"

	"ghostdrop/ai"
	"ghostdrop/ai/internal/feature"
	"ghostdrop/ai/internal/network"
	"ghostdrop/ai/internal/search"
	"ghostdrop/game/rules"
)

// Config is everything that decides a run's result.
type Config struct {
	Rules       rules.Ruleset
	Seed        uint64
	Generations int
	Samples     int     // boards a generation
	Depth       int     // placements from one board to the next
	Width       int     // of the beam that finds them
	Rate        float64 // the first generation's learning rate; it falls to a tenth
	Garbage     float64 // the most rows of garbage a piece; each episode draws its own rate
	Afresh      bool    // drop what the starting bot has learned
	Dig         int     // the most rows to dig that arrive at once
}

// Trainer is a run in progress. Its exported fields are its checkpoint.
type Trainer struct {
	Generation int          `json:"generation"`
	Net        floatNetwork `json:"network"`
	Fit        leastSquares `json:"fit"`
	Weights    []float64    `json:"weights"` // of board, then the constant

	config  Config
	rewards []search.Term
	board   []*feature.Feature
	start   ai.Spec
}

// Report describes the play of one generation.
type Report struct {
	Reward  float64 `json:"reward"`   // a piece
	TopOuts float64 `json:"top_outs"` // a thousand pieces
	Error   float64 `json:"error"`    // root mean square, of the predictions
}

var learnedFeature, matchupFeature = feature.Named("learned"), feature.Named("matchup")

// New starts from a bot's weights and network, if it has one.
func New(start ai.Spec, config Config) (*Trainer, error) {
	_, weighsTopOut := start.Weights["top_out"]
	discounts := start.Search.Discount > 0 && start.Search.Discount < 1
	if discounts == start.Search.RiskAverse || !start.Search.LeavesOnly || !weighsTopOut {
		return nil, errors.New(`td needs a bot with "leaves_only", a weight for "top_out", and either a "discount" below 1 or "risk_averse": start from a copy of ghost or survivor`)
	}
	if start.Search.RiskAverse {
		config.Depth = 1
	}
	if config.Afresh {
		start.Network = nil
	}
	t := &Trainer{config: config, start: start}
	for _, name := range start.Features() {
		switch f := feature.Named(string(name)); {
		case !f.OfBoard:
			t.rewards = append(t.rewards, search.Term{Feature: f, Weight: start.Weights[name]})
		case f != learnedFeature && f != matchupFeature:
			t.board, t.Weights = append(t.board, f), append(t.Weights, start.Weights[name])
		}
	}
	t.Weights = append(t.Weights, 0)
	if config.Afresh {
		clear(t.Weights)
	}
	t.Net = newFloatNetwork(start.Network, start.Weights["learned"])
	if start.Network != nil {
		t.Weights[len(t.board)] = start.Network.Bias * start.Weights["learned"]
	}
	return t, nil
}

// Valid reports whether the fields read from a checkpoint have their right sizes.
func (t *Trainer) Valid() bool {
	if t == nil {
		return false
	}
	size, fitted := len(t.board)+1, len(t.Fit.Targets)
	return len(t.Weights) == size && len(t.Net.Rows) == network.InputCount &&
		(fitted == 0 || fitted == size) && len(t.Fit.Products) == fitted*fitted
}

// Bot is the starting bot with what has been learned so far.
func (t *Trainer) Bot() ai.Spec {
	bot := t.start.WithVector(t.start.Vector())
	for i, f := range t.board {
		bot.Weights[ai.Feature(f.Name)] = math.Round(t.Weights[i]*1e4) / 1e4
	}
	bot.Weights["learned"] = 1
	bot.Network = t.Net.quantize(t.Weights[len(t.board)])
	return bot
}

// Step plays and learns from one generation. The result does not depend on
// the number of threads. If the context ends first, nothing changes.
func (t *Trainer) Step(ctx context.Context, threads int) (Report, error) {
	bot := t.Bot()
	episodes := make([]episode, (t.config.Samples+episodeSamples-1)/episodeSamples)
	var claimed atomic.Int64
	var group sync.WaitGroup
	for range threads {
		group.Go(func() {
			player := t.newPlayer(bot)
			for i := int(claimed.Add(1)) - 1; i < len(episodes) && ctx.Err() == nil; i = int(claimed.Add(1)) - 1 {
				player.rng = stream(t.config.Seed, t.Generation, i+1)
				if t.start.Search.RiskAverse {
					episodes[i] = player.playRiskEpisode()
				} else {
					episodes[i] = player.play()
				}
			}
		})
	}
	group.Wait()
	if ctx.Err() != nil {
		return Report{}, ctx.Err()
	}
	var samples []*sample
	var report Report
	pieces := 0.0
	for _, e := range episodes {
		for i := range e.samples {
			samples = append(samples, &e.samples[i])
		}
		pieces, report.Reward, report.TopOuts = pieces+e.pieces, report.Reward+e.reward, report.TopOuts+e.topOuts
	}
	report.Reward, report.TopOuts = report.Reward/pieces, 1000*report.TopOuts/pieces
	report.Error = t.learn(samples)
	t.Generation++
	return report, nil
}

func (t *Trainer) learn(samples []*sample) (rmsError float64) {
	progress := float64(t.Generation) / float64(max(t.config.Generations-1, 1))
	rate := t.config.Rate * (1 - 0.9*progress)
	// A trained network has made up for the weights as they are: moving them would undo that.
	if t.start.Network == nil && progress < 0.5 {
		t.Weights = t.Fit.refit(samples, len(t.Weights))
	}
	rng := stream(t.config.Seed, t.Generation, 0)
	rng.Shuffle(len(samples), func(i, j int) { samples[i], samples[j] = samples[j], samples[i] })
	t.Net.prepare(samples, rng)
	squares := 0.0
	for _, s := range samples {
		miss := t.Net.step(s.inputs.Active(), float32(s.target-s.linear(t.Weights)), float32(rate*s.weight))
		squares += float64(miss * miss)
	}
	return math.Sqrt(squares / float64(len(samples)))
}
