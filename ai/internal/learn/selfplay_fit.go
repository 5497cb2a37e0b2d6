package learn

import (
	"math"
	"math/rand/v2"
	"slices"

	"ghostdrop/ai/internal/matchup"
)

const (
	// selfPlayLambda is the share of a sample's target that is the next sample's target, and not its estimate.
	selfPlayLambda = 0.55
	matchupRate    = 0.002
	matchupBatch   = 256
	// These shares of the rate pull weights to 0. The leaf's are pulled harder: they choose the
	// moves, and a search makes the most of any error in them.
	contextDecay, leafDecay = 0.05, 0.6
)

// untrainedMatchup changes no move, since its outputs are 0.
func untrainedMatchup(rng *rand.Rand) *matchup.Weights {
	var w matchup.Weights
	for i := range matchup.OutputRow {
		for j := range matchup.Units {
			w[i][j] = float32(0.1 * rng.NormFloat64())
		}
	}
	return w.Rounded()
}

type example struct {
	sample *matchup.Sample
	target float32
}

// examplesOf gives each sample its λ-return: a blend of the later estimates and the game's end.
func examplesOf(records []Record, w *matchup.Weights, lambda float32) (all []example) {
	for _, r := range records {
		target := r.Points
		for i := len(r.Samples) - 1; i >= 0; i-- {
			all = append(all, example{&r.Samples[i], target})
			target = lambda*target + (1-lambda)*float32(w.Chance(&r.Samples[i]))
		}
	}
	return all
}

// matchupFit is Adam's state.
type matchupFit struct{ weights, gradient, momentum, squares matchup.Weights }

// fitMatchup goes once through the records. It returns the mean of the weights on the
// way, which has less noise than the last.
func fitMatchup(start *matchup.Weights, records []Record, lambda float32, rng *rand.Rand) *matchup.Weights {
	examples := examplesOf(records, start, lambda)
	rng.Shuffle(len(examples), func(i, j int) { examples[i], examples[j] = examples[j], examples[i] })
	f, mean, steps := &matchupFit{weights: *start}, *start, 0
	for batch := range slices.Chunk(examples, matchupBatch) {
		for _, e := range batch {
			f.accumulate(e)
		}
		steps++
		f.apply(steps)
		share := 2 / float32(steps+1) // a later step counts for more
		for i := range mean {
			for j := range mean[i] {
				mean[i][j] += share * (f.weights[i][j] - mean[i][j])
			}
		}
	}
	return mean.Rounded()
}

// accumulate adds the gradient of one sample's log likelihood.
func (f *matchupFit) accumulate(e example) {
	w, g := &f.weights, &f.gradient
	context, leaf := e.sample.Context.Inputs(), e.sample.Leaf.Inputs(&e.sample.Context)
	units, slope := w.Prepare(&context)
	miss := e.target - float32(matchup.Logistic(slope*e.sample.Points()+w.Shift(&units, &leaf)))

	matchup.AddRow(&g[matchup.OutputRow], &units, miss)
	var back matchup.Row
	for j, unit := range units {
		if j == 0 || unit > 0 {
			back[j] = miss * w[matchup.OutputRow][j]
		}
	}
	// See Prepare for the slope's curve, of which this is the derivative.
	curve := min(slope/matchup.UsualSlope, 1)
	slopeMiss := miss * e.sample.Points() * matchup.UsualSlope * curve * curve
	for i, x := range context {
		if x != 0 {
			matchup.AddRow(&g[i], &back, x)
			g[matchup.SlopeRows+i/matchup.Units][i%matchup.Units] += slopeMiss * x
		}
	}
	for i, x := range leaf {
		matchup.AddRow(&g[matchup.LeafRows+i], &back, x)
	}
}

// apply ends a batch, which is the given one of this pass.
func (f *matchupFit) apply(step int) {
	const memory, longMemory = 0.9, 0.99
	young := float32(1 - math.Pow(longMemory, float64(step)))
	for i := range f.weights {
		decay := float32(contextDecay)
		if i >= matchup.LeafRows && i < matchup.OutputRow {
			decay = leafDecay
		}
		for j, g := range f.gradient[i] {
			w, m, s := &f.weights[i][j], &f.momentum[i][j], &f.squares[i][j]
			*m += (1 - memory) * (g - *m)
			*s += (1 - longMemory) * (g*g - *s)
			*w += matchupRate * (*m/(float32(math.Sqrt(float64(*s/young)))+1e-4) - decay**w)
		}
	}
	f.gradient = matchup.Weights{}
}

// brier is the mean squared error of the chances that weights give in the records. Always saying a half scores 0.25.
func brier(w *matchup.Weights, records []Record) float64 {
	sum, n := 0.0, 0
	for _, r := range records {
		for i := range r.Samples {
			miss := w.Chance(&r.Samples[i]) - float64(r.Points)
			sum, n = sum+miss*miss, n+1
		}
	}
	return sum / float64(max(n, 1))
}
