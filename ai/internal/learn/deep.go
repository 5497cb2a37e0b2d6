package learn

import (
	"context"
	"errors"
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"golang.org/x/sync/errgroup"

	"ghostdrop/ai"
	"ghostdrop/ai/internal/feature"
	"ghostdrop/ai/internal/network"
	"ghostdrop/ai/internal/search"
	"ghostdrop/ai/internal/state"
	"ghostdrop/game/rules"
)

const (
	batchSize = 512
	// stepPerRate turns Config.Rate into how far a batch moves a weight.
	stepPerRate = 0.05
	// finalRate is the share of the learning rate that is left at the end.
	finalRate = 0.03
)

// DeepTrainer trains one of a bot's deep networks: the one for the
// configuration's rules. Its exported fields are its checkpoint.
type DeepTrainer struct {
	Generation int
	Net        *floatDeep
	Filter     []float32
	// Explained is the weights of the bot's board features that come closest to the network.
	Explained []float64

	// Play fills in a generation's episodes, as PlayEpisodes does. If it is nil they are played here.
	Play func(ctx context.Context, bot ai.Spec, generation int, episodes []DeepEpisode) error

	config    Config
	start     ai.Spec
	board     []*feature.Feature
	situation network.Situation
}

// NewDeep starts from the bot's deep network that is nearest to the situation, if it has any.
func NewDeep(start ai.Spec, config Config) (*DeepTrainer, error) {
	_, weighsTopOut := start.Weights["top_out"]
	if s := start.Search; s.Discount <= 0 || s.Discount >= 1 || s.RiskAverse || !s.LeavesOnly || !weighsTopOut {
		return nil, errors.New(`a deep network needs a bot with "leaves_only", a weight for "top_out" and a "discount" below 1: start from a copy of ghost`)
	}
	t := &DeepTrainer{config: config, start: start, Net: newFloatDeep(), Filter: make([]float32, network.FilterInputCount), situation: search.SituationOf(&config.Rules)}
	for _, name := range start.Features() {
		if f := feature.Named(string(name)); f.OfBoard && f != learnedFeature && f != matchupFeature {
			t.board, t.Explained = append(t.board, f), append(t.Explained, start.Weights[name])
		}
	}
	if set := t.startingSet(); set != nil && !config.Afresh {
		weights := set.For(t.situation).Weights()
		t.Net.load(weights)
		dequantize(t.Filter, weights.Filter[:], network.FilterScale)
	} else {
		t.Net.randomize(stream(config.Seed, 0, 0), network.CommonDeepInputs())
	}
	return t, nil
}

func (t *DeepTrainer) startingSet() *network.DeepSet {
	if t.start.Network == nil {
		return nil
	}
	return t.start.Network.Deep
}

// Bot is the starting bot with what has been learned so far. Its other situations keep their networks.
func (t *DeepTrainer) Bot() ai.Spec {
	bot := t.start
	bot.Weights = maps.Clone(bot.Weights)
	bot.Weights["learned"] = 1
	set := &network.DeepSet{Explained: map[string]float64{}}
	if old := t.startingSet(); old != nil {
		set.Networks = old.Networks
	}
	weights := t.Net.quantize()
	quantize(weights.Filter[:], t.Filter, network.FilterScale, math.MaxInt8)
	set.Networks[t.situation] = network.NewDeep(weights)
	for i, f := range t.board {
		weight := math.Round(t.Explained[i]*network.ExplainedScale) / network.ExplainedScale
		bot.Weights[ai.Feature(f.Name)], set.Explained[f.Name] = weight, weight
	}
	bot.Network = &network.Network{Deep: set}
	return bot
}

// Step plays and learns from one generation. The result does not depend on
// the number of threads. If the context ends first, nothing changes.
func (t *DeepTrainer) Step(ctx context.Context, threads int) (Report, error) {
	// Only one network is needed, and a worker should not have to fetch the others.
	bot := t.Bot()
	set := bot.Network.Deep
	for situation := range set.Networks {
		if network.Situation(situation) != t.situation {
			set.Networks[situation] = nil
		}
	}
	episodes, err := t.playGeneration(ctx, bot, threads)
	if err != nil {
		return Report{}, err
	}
	var samples []DeepSample
	var report Report
	pieces := 0.0
	for _, e := range episodes {
		samples = append(samples, e.Samples...)
		pieces, report.Reward, report.TopOuts = pieces+e.Pieces, report.Reward+e.Reward, report.TopOuts+e.TopOuts
	}
	report.Reward, report.TopOuts = report.Reward/max(pieces, 1), 1000*report.TopOuts/max(pieces, 1)
	report.Error = t.learn(samples)
	t.learnFilter(samples, t.config.searcherFor(bot), stream(t.config.Seed, t.Generation, math.MaxInt32))
	// A bot has one set of weights for all its networks. Only training its first network updates them.
	if old := t.startingSet(); old == nil || old.For(network.Plain) == old.Networks[t.situation] {
		t.explain(samples)
	}
	t.Generation++
	return report, nil
}

func (t *DeepTrainer) playGeneration(ctx context.Context, bot ai.Spec, threads int) ([]DeepEpisode, error) {
	episodes := make([]DeepEpisode, (t.config.Samples+episodeSamples-1)/episodeSamples)
	if t.Play != nil {
		return episodes, t.Play(ctx, bot, t.Generation, episodes)
	}
	const perTask = 10
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(threads)
	for first := 0; first < len(episodes); first += perTask {
		part := episodes[first:min(first+perTask, len(episodes))]
		group.Go(func() error { return t.config.PlayEpisodes(ctx, bot, t.Generation, first, part) })
	}
	return episodes, group.Wait()
}

// learn sees each sample twice, once mirrored. It returns the error on first sight.
func (t *DeepTrainer) learn(samples []DeepSample) (rmsError float64) {
	progress := float64(t.Generation) / float64(max(t.config.Generations-1, 1))
	rate := float32(t.config.Rate * stepPerRate * (1 - (1-finalRate)*progress))
	rng := stream(t.config.Seed, t.Generation, 0)
	var inputs network.DeepInputs
	squares, width := 0.0, t.config.Rules.Width
	for pass := range 2 {
		for batch := range slices.Chunk(rng.Perm(len(samples)), batchSize) {
			var missed, weights float32
			for _, i := range batch {
				s := samples[i]
				if (i+pass)%2 == 1 {
					mirror(&s.State, width)
				}
				inputs.Describe(&s.State, width)
				miss := t.Net.accumulate(inputs.Active(), s.Target, s.Weight)
				missed, weights = missed+miss*s.Weight, weights+s.Weight
				if pass == 0 {
					squares += float64(miss * miss)
				}
			}
			t.Net.apply(rate)
			// The values all drift together as play improves. The bias follows that, so that the weights need not.
			t.Net.Bias += 0.1 * missed / weights
		}
	}
	return math.Sqrt(squares / float64(len(samples)))
}

// explain fits the named features to the samples' targets.
func (t *DeepTrainer) explain(samples []DeepSample) {
	const enough = 5000
	fitted := make([]*sample, min(len(samples), enough))
	for i := range fitted {
		from := &samples[i*len(samples)/len(fitted)]
		node := feature.Node{Step: state.Step{State: from.State, Rules: t.config.Rules}}
		s := &sample{target: float64(from.Target), weight: float64(from.Weight)}
		for _, f := range t.board {
			s.features = append(s.features, float32(f.Value(&node)))
		}
		s.features = append(s.features, 1)
		fitted[i] = s
	}
	const share = 0.2 // of each generation in a moving average
	for i, weight := range new(leastSquares).refit(fitted, len(t.board)+1)[:len(t.board)] {
		t.Explained[i] += share * (weight - t.Explained[i])
	}
}

// mirror swaps left and right.
func mirror(s *state.State, width int) {
	slices.Reverse(s.Board[:width])
	slices.Reverse(s.Heights[:width])
	if s.Hold >= rules.L {
		s.Hold ^= 1 // L and J, and S and Z, are neighbours
	}
	const left, right = 1<<rules.L | 1<<rules.S, 1<<rules.J | 1<<rules.Z
	s.Bag = s.Bag&^(left|right) | s.Bag&left<<1 | s.Bag&right>>1
}

// stream is the random numbers of one part of a generation.
func stream(seed uint64, generation, part int) *rand.Rand {
	return rand.New(rand.NewPCG(seed, uint64(generation)<<32|uint64(part)))
}
