package learn

import (
	"math/rand/v2"

	"ghostdrop/ai"
	"ghostdrop/ai/internal/matchup"
	"ghostdrop/ai/internal/search"
	"ghostdrop/game/rules"
)

const (
	// A pupil keeps a bias for this many moves on average, which is long enough to carry out a plan.
	biasMoves = 12
	// biasSpread is in points of score for each spread of a leaf's input.
	biasSpread = 0.8
)

// Pupil is a bot that notes its decisions. It leans at random to other plans than its model's,
// since the model could never learn the worth of a plan that is not tried.
type Pupil struct {
	Samples  []matchup.Sample
	searcher *search.Searcher
	rng      *rand.Rand
	skip     bool
}

// NewPupil makes a pupil for one game.
func NewPupil(bot ai.Spec, rng *rand.Rand) *Pupil {
	p := &Pupil{searcher: search.New(bot.Search, termsOf(bot), bot.Network), rng: rng, skip: rng.IntN(2) == 0}
	p.searcher.UseMatchup(bot.Matchup)
	return p
}

// Choose is as for any ai.Bot.
func (p *Pupil) Choose(position *rules.Position, limit ai.Limit) (rules.Move, error) {
	if p.rng.IntN(biasMoves) == 0 {
		var bias [matchup.LeafInputs]float32
		for i := range bias {
			bias[i] = float32(biasSpread * p.rng.NormFloat64())
		}
		p.searcher.Bias(bias)
	}
	move, ok := p.searcher.Choose(position, (*search.Limit)(&limit))
	if !ok {
		return move, ai.ErrNoMove
	}
	// One decision is so like the next that every second one teaches nearly as much as all.
	if p.skip = !p.skip; p.skip {
		return move, nil
	}
	if sample, ok := p.searcher.Sample(); ok {
		p.Samples = append(p.Samples, sample)
	}
	return move, nil
}

// Plan is empty: nobody asks a pupil why.
func (*Pupil) Plan() ai.Plan { return ai.Plan{} }

// Reset does nothing, as a pupil plays one game.
func (*Pupil) Reset() {}
