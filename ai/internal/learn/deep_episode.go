package learn

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"ghostdrop/ai"
	"ghostdrop/ai/internal/feature"
	"ghostdrop/ai/internal/search"
	"ghostdrop/ai/internal/state"
	"ghostdrop/game/rules"
)

// The shares of boards that are made by a poor move, so that the bot learns what those cost.
const (
	randomMoves = 0.02
	nearMisses  = 0.06 // one of the five next best
)

// DeepSample is a state, and the return that followed it.
type DeepSample struct {
	State  state.State
	Target float32
	Weight float32 // how much the sample counts, up to 1
}

// DeepEpisode is a run of play.
type DeepEpisode struct {
	Samples                 []DeepSample
	Pieces, Reward, TopOuts float64
}

// PlayEpisodes fills in a generation's episodes from the given number on. Each depends on its number alone.
func (c Config) PlayEpisodes(ctx context.Context, bot ai.Spec, generation, first int, episodes []DeepEpisode) error {
	if bot.Network == nil || bot.Network.Deep == nil {
		return errors.New("the bot has no deep network to train")
	}
	p := c.newDeepPlayer(bot)
	for i := range episodes {
		if err := ctx.Err(); err != nil {
			return err
		}
		p.rng = stream(c.Seed, generation, first+i+1)
		episodes[i] = p.play()
	}
	return nil
}

// ValidEpisodes checks episodes that were played on another machine.
func (c Config) ValidEpisodes(episodes []DeepEpisode) bool {
	for _, e := range episodes {
		if len(e.Samples) != episodeSamples {
			return false
		}
		for _, s := range e.Samples {
			position, measured := positionOf(&s.State, &c, rules.PointsGoal), s.State
			measured.Measure(c.Rules.Width)
			inRange := s.Weight > 0 && s.Weight <= 1 && math.Abs(float64(s.Target)) < 1e9 && s.State.Goal.Counts <= state.Pieces
			if !inRange || measured != s.State || position.Validate() != nil {
				return false
			}
		}
	}
	return true
}

func termsOf(bot ai.Spec) (terms []search.Term) {
	for _, name := range bot.Features() {
		terms = append(terms, search.Term{Feature: feature.Named(string(name)), Weight: bot.Weights[name]})
	}
	return terms
}

// searcherFor gives the bot the short search that training uses.
func (c Config) searcherFor(bot ai.Spec) *search.Searcher {
	// Danger stands in for attacks that a search cannot see. In training they do come, and a
	// bot that also paid for their chance at every piece would learn to top out on purpose.
	terms := slices.DeleteFunc(termsOf(bot), func(t search.Term) bool { return t.Name == "danger" })
	return search.New(search.Settings{
		Kind: search.Beam, Depth: c.Depth, Width: c.Width, PreviewsOnly: true, LeavesOnly: true, Garbage: true,
		Discount: bot.Search.Discount, PruneHoles: bot.Search.PruneHoles, Goal: bot.Search.Goal, Filter: bot.Search.Filter,
	}, terms, bot.Network)
}

// deepPlayer plays as player does, a few pieces at a time and blind to those after them, in a game with a goal.
type deepPlayer struct {
	config   Config
	bot      ai.Spec
	searcher *search.Searcher
	rng      *rand.Rand
	game     trainingGame
	node     feature.Node // for judging states
}

func (c Config) newDeepPlayer(bot ai.Spec) *deepPlayer {
	p := &deepPlayer{config: c, bot: bot, searcher: c.searcherFor(bot)}
	p.node.Deep, p.node.Rules.Width = bot.Network.Deep.For(search.SituationOf(&c.Rules)), c.Rules.Width
	return p
}

// transition is the line from one sample to the next.
type transition struct {
	earned, discount float64
	nextValue        float64
	luck             float64 // see deep_luck.go
	continues        bool    // the next sample is the state where the line ended
}

func (p *deepPlayer) play() DeepEpisode {
	e := DeepEpisode{Samples: make([]DeepSample, episodeSamples)}
	var steps [episodeSamples]transition
	p.game = newTrainingGame(&p.config, p.bot.Search.Goal, p.rng)
	for i := range steps {
		step := &steps[i]
		e.Samples[i] = DeepSample{State: p.game.state, Weight: float32(sampleWeight(&p.game.state.Board, &p.config.Rules))}
		length, ending := p.playNext(step)
		e.Pieces += float64(length)
		if ending == toppedOut {
			e.TopOuts++
		} else {
			e.Reward += step.earned
		}
		if ending == goesOn {
			step.nextValue, step.continues = p.value(p.game.state), true
			if chance := p.rng.Float64(); chance < randomMoves+nearMisses {
				step.continues = false
				ending = p.playPoorly(chance < randomMoves)
			}
		}
		if ending != goesOn {
			p.game = newTrainingGame(&p.config, p.bot.Search.Goal, p.rng)
		}
	}

	// The λ-returns, from the last sample back.
	trace, later := math.Pow(lambda, float64(p.config.Depth)), 0.0
	for i := len(steps) - 1; i >= 0; i-- {
		step := &steps[i]
		future := step.nextValue
		if step.continues && i+1 < len(steps) {
			future += trace * (later - future)
		}
		later = p.bot.Search.Discount * (step.earned - step.luck + step.discount*future)
		e.Samples[i].Target = float32(later)
	}
	return e
}

type ending uint8

const (
	goesOn ending = iota
	toppedOut
	finished
)

// playNext deals a line's pieces, and plays them as well as it can.
func (p *deepPlayer) playNext(step *transition) (length int, end ending) {
	position, luck := p.deal()
	step.luck = luck
	p.searcher.FilterRoot(true)
	return p.playLine(&position, nil, step)
}

// playLine searches a position, plays the whole of the best line, and notes what it earns.
func (p *deepPlayer) playLine(position *rules.Position, only []rules.Move, step *transition) (length int, end ending) {
	share, dead := 1.0, false
	if _, ok := p.searcher.Choose(position, &search.Limit{Only: only}); ok {
		p.searcher.Walk(func(n *feature.Node, reward float64) {
			step.earned, step.discount = step.earned+share*reward, share
			share *= p.bot.Search.Discount
			length, dead = length+1, n.Dead
			p.game.follow(&n.Step)
			if n.Finished() {
				end = finished
			}
		})
	}
	switch {
	case dead:
		return length, toppedOut
	case end == goesOn && length < position.Queue.Len(): // a line stops short only if it has no way on
		step.earned += share * p.bot.Weights["top_out"]
		return length, toppedOut
	}
	step.luck += step.discount * p.drawHoles()
	return length, end
}

func (p *deepPlayer) playPoorly(atRandom bool) ending {
	position := p.game.deal(1)
	p.searcher.FilterRoot(!atRandom)
	if _, ok := p.searcher.Choose(&position, &search.Limit{}); !ok {
		return toppedOut
	}
	ranking := p.searcher.Ranking(0)
	rank := p.rng.IntN(len(ranking))
	if !atRandom {
		rank = min(1+p.rng.IntN(5), len(ranking)-1)
	}
	_, end := p.playLine(&position, []rules.Move{ranking[rank].Move}, new(transition))
	return end
}

// value is what the network thinks of a state.
func (p *deepPlayer) value(s state.State) float64 {
	p.node.State = s
	return learnedFeature.Value(&p.node)
}

// sampleWeight is less for a tall stack: what follows one is mostly luck, which
// would drown the small differences between safe ones.
func sampleWeight(board *rules.Board, r *rules.Ruleset) float64 {
	danger := max(float64(board.Top())/float64(r.Height)-0.4, 0) * 5
	return 1 / (1 + danger*danger)
}
