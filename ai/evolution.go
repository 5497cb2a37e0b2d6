package ai

import (
	"context"
	"maps"
	"slices"
	"time"

	"ghostdrop/ai/internal/optimize"
	"ghostdrop/assets/datafile"
	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// Evolution tunes a bot from random weights in the background (in a browser,
// in a Web Worker), with the methods of the tune command, at a pace to watch.
type Evolution struct{ task *schedule.Task[Generation] }

// Generation is the state of an Evolution. Nothing in it changes once it is returned.
type Generation struct {
	// Best and Mean are the curve: the lines a game of each generation so far.
	Best, Mean []float64
	// Games has one game of each bot in the last generation.
	Games []Trial
	// Winner has the best weights known, and a search that uses the previews.
	Winner Spec
	Done   bool
	Err    error
}

// Trial is how one bot did. Playing Moves in rules.NewGame(Rules, Seed) shows the start of its first game.
type Trial struct {
	Rules rules.Ruleset
	Seed  uint64
	Moves []rules.Move
	Lines float64 // the mean of its games
}

const (
	population     = 40
	generations    = 60
	gamesPerTrial  = 5
	trialPieces    = 600 // keeps a good bot's game short
	shownPieces    = 120
	generationTime = time.Second // the least that one takes, so that the early, quick ones can be watched
)

// trialRules make games short even for a good bot, so that fitness keeps telling bots apart.
func trialRules() rules.Ruleset {
	return rules.Ruleset{Name: "trial", Width: rules.Columns, Height: 10, Randomizer: rules.Uniform, StraightDrop: true, Scoring: rules.LineScoring}
}

// EvolveMethods names the methods that Evolve takes, as the tune command does.
func EvolveMethods() []string { return []string{"cem", "ga-tournament", "pso"} }

// Evolve starts to learn weights for the features of a bot, whose own weights it ignores.
func Evolve(bot Spec, method string, seed uint64) (*Evolution, error) {
	chosen, err := datafile.Match("method", method, EvolveMethods())
	if err != nil {
		return nil, err
	}
	if err := bot.Validate(); err != nil {
		return nil, err
	}
	config := optimize.Config{Population: population, Generations: generations, Noise: optimize.SourceNoise, Seed: seed}
	tuner := []func(optimize.Config) optimize.Method{optimize.CrossEntropy, optimize.Tournament, optimize.Swarm}[chosen]
	learner := Spec{Name: "evolved", Weights: maps.Clone(bot.Weights)}
	run := func(ctx context.Context, publish func(Generation)) error {
		return evolve(ctx, tuner(config.AroundZero(len(learner.Weights), 5)), learner, seed, publish)
	}
	// A run may go on behind other screens, whose work comes first.
	return &Evolution{schedule.Start(schedule.Refine, run)}, nil
}

// Stop ends the work. It does not wait.
func (e *Evolution) Stop() { e.task.Stop() }

// Latest returns the last whole generation. Before the first, it has no Games and no Winner.
func (e *Evolution) Latest() Generation {
	g, done, err := e.task.Latest()
	g.Done, g.Err = done, err
	return g
}

func evolve(ctx context.Context, method optimize.Method, bot Spec, seed uint64, publish func(Generation)) error {
	var latest Generation
	var games []Trial
	due := time.Now()
	for trial, more := method.Ask(); more; trial, more = method.Ask() {
		file, err := bot.WithVector(trial.Weights).Marshal()
		if err != nil {
			return err
		}
		first := seed + uint64(trial.Generation)*gamesPerTrial
		r, err := botJobs.Run(ctx, file, job{Fresh: true, Trial: &Trial{Rules: trialRules(), Seed: first}})
		if err != nil {
			return err
		}
		method.Tell(trial, r.Trial.Lines)
		games = append(games, *r.Trial)
		if len(games) < population {
			continue
		}
		select {
		case <-time.After(time.Until(due)):
		case <-ctx.Done():
			return ctx.Err()
		}
		latest = latest.next(games, bot.WithVector(method.Guess()))
		publish(latest)
		games, due = nil, time.Now().Add(generationTime)
	}
	return nil
}

func (g Generation) next(games []Trial, winner Spec) Generation {
	best, mean := 0.0, 0.0
	for _, game := range games {
		best, mean = max(best, game.Lines), mean+game.Lines/float64(len(games))
	}
	winner.About = "Evolved from random weights."
	winner.Search = Search{Depth: 2, PreviewsOnly: true}
	return Generation{Best: append(slices.Clip(g.Best), best), Mean: append(slices.Clip(g.Mean), mean), Games: games, Winner: winner}
}

// playTrial fills in a trial's Moves and Lines.
func playTrial(bot Bot, t Trial, interrupt func() bool) (*Trial, error) {
	for number := range uint64(gamesPerTrial) {
		game := rules.NewGame(t.Rules, t.Seed+number)
		for piece := 0; piece < trialPieces && !game.Over(); piece++ {
			if interrupt() {
				return nil, context.Canceled
			}
			move, err := bot.Choose(game.Position(), Limit{})
			if err == nil {
				_, err = game.Play(move)
			}
			if err != nil {
				return nil, err
			}
			if number == 0 && piece < shownPieces {
				t.Moves = append(t.Moves, move)
			}
		}
		t.Lines += float64(game.Totals().Lines) / gamesPerTrial
	}
	return &t, nil
}
