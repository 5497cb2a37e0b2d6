package lab

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/alecthomas/kong"
	"golang.org/x/sync/errgroup"

	"ghostdrop/ai"
	"ghostdrop/ai/internal/learn"
	"ghostdrop/ai/internal/search"
	"ghostdrop/ai/lab/internal/arena"
	"ghostdrop/ai/lab/internal/report"
	"ghostdrop/assets/datafile"
)

// The defaults of tune --method selfplay.
const (
	selfPlayGenerations = 20
	selfPlayGames       = 500
	selfPlayNodes       = 1000
	selfPlayPieces      = 600
	selfPlayOtherStyle  = "ghost-1"
)

// selfPlay is a run of tune --method selfplay.
type selfPlay struct {
	*tuneCommand
	trainer            *learn.SelfPlay
	history            []selfPlayReport
	start, otherStyle  ai.Spec
	conditions         arena.Conditions
	generations, games int

	parallel int // games at once
	play     func(context.Context, *selfPlayGame) (learn.Records, error)
	played   atomic.Int64
}

// selfPlayReport is a generation's share of wins against two of its rivals, and the error of its chances.
type selfPlayReport struct {
	NoMatchup  float64 `json:"against_no_matchup"`
	OtherStyle float64 `json:"against_other_style"`
	Brier      float64 `json:"brier"`
}

func (c *tuneCommand) playItself(ctx context.Context, cli *kong.Context) error {
	t, err := c.planSelfPlay()
	if err != nil {
		return err
	}
	if err := t.snapshot().Restore(t.restore); err != nil {
		return err
	}
	if len(t.history) > 0 {
		logger(cli)("resuming from generation %d of %d in %s", len(t.history), t.generations, c.Checkpoint)
	}
	search.ShareMemory(2 * t.parallel)
	if c.NATS.URL != "" {
		disconnect, err := t.useWorkers(ctx, cli)
		if err != nil {
			return err
		}
		defer disconnect()
	}
	clock := startClock()
	if err := t.learn(ctx, cli); err != nil {
		return err
	}
	return t.writeResults(cli, clock())
}

func (c *tuneCommand) planSelfPlay() (*selfPlay, error) {
	bot, badBot := c.botToTune()
	other, badOther := arena.ParseBot(cmp.Or(c.Opponent, selfPlayOtherStyle))
	conditions, badConditions := c.Game.conditions(c.Solo, cmp.Or(c.Pieces, new(int64(selfPlayPieces))))
	conditions.Nodes = cmp.Or(conditions.Nodes, selfPlayNodes)
	threads, badThreads := threadsOf(c.Game.Threads)
	t := &selfPlay{
		tuneCommand: c, start: bot.Spec, otherStyle: other.Spec, conditions: conditions,
		generations: selfPlayGenerations, games: selfPlayGames, parallel: threads,
	}
	override(&t.generations, c.Generations)
	override(&t.games, c.Games)
	err := cmp.Or(badBot, badOther, badConditions, badThreads, validateSelfPlay(&conditions),
		datafile.InRange("--generations", t.generations, 1, 100_000), datafile.InRange("--games", t.games, 10, 20_000))
	switch {
	case err != nil:
		return nil, err
	case other.Outside():
		return nil, errors.New("selfplay cannot limit a tbp: bot by nodes: choose one of ours as --opponent")
	case c.Fitness != "" || c.Population != nil || c.Spread != nil:
		return nil, errors.New("selfplay ranks no candidates: drop --fitness, --population and --spread")
	}
	t.play = func(ctx context.Context, g *selfPlayGame) (learn.Records, error) {
		return g.play(ctx, t.start, t.otherStyle)
	}
	t.trainer, err = learn.NewSelfPlay(t.start, &conditions.Rules, c.Game.Seed, c.Start != "bot")
	return t, err
}

func validateSelfPlay(c *arena.Conditions) error {
	if c.Think > 0 || c.Lines > 0 || c.Garbage > 0 || c.Dig > 0 {
		return errors.New("selfplay is limited by --nodes and --pieces: drop --think, --lines, --garbage and --dig")
	}
	return cmp.Or(
		datafile.InRange("--pieces", int(c.Pieces), 1, 5000), datafile.InRange("--nodes", c.Nodes, 1, 10_000_000),
	)
}

// flags lists each flag that decides the result, in the form of tuning.flags.
func (t *selfPlay) flags() []string {
	method := []string{"--method", "selfplay", "--start", t.Start}
	return slices.Concat(method, rulesFlags(t.conditions.Rules, 0, 0), []string{
		"--opponent", t.otherStyle.Name, "--generations", fmt.Sprint(t.generations), "--games", fmt.Sprint(t.games),
		"--nodes", fmt.Sprint(t.conditions.Nodes), "--pieces", fmt.Sprint(t.conditions.Pieces),
		"--seed", fmt.Sprint(t.Game.Seed),
	})
}

func (t *selfPlay) learn(ctx context.Context, cli *kong.Context) error {
	var latest atomic.Pointer[[]selfPlayReport]
	latest.Store(new(t.history))
	t.played.Store(int64(len(t.history) * t.games))
	bar := showProgress(cli.Stderr, func() (int, int, string) {
		history := *latest.Load()
		note := fmt.Sprintf("generation %d/%d", len(history), t.generations)
		if len(history) > 0 {
			note += ", " + t.describe(history[len(history)-1])
		}
		return int(t.played.Load()), t.generations * t.games, note
	})
	defer bar.Close()
	for len(t.history) < t.generations {
		generation, err := t.playGeneration(ctx)
		if ctx.Err() != nil && err != nil {
			return t.interrupted()
		}
		if err != nil {
			return err
		}
		t.history = append(t.history, generation)
		latest.Store(new(t.history))
		if err := cmp.Or(t.save(), t.writeBot(fmt.Sprintf("Generation %d of ", len(t.history)))); err != nil {
			return err
		}
	}
	return nil
}

// playGeneration plays and learns. The result does not depend on where the games are played.
func (t *selfPlay) playGeneration(ctx context.Context) (selfPlayReport, error) {
	records, rivals := make([]learn.Records, t.games), make([]learn.Rival, t.games)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(t.parallel)
	for i := 0; i < t.games && ctx.Err() == nil; i++ {
		game := &selfPlayGame{t.conditions, t.trainer.Pairing(i)}
		rivals[i] = game.Rival
		group.Go(func() (err error) {
			records[i], err = t.play(ctx, game)
			t.played.Add(1)
			return err
		})
	}
	stopped := ctx.Err() // before Wait, which ends this context
	if err := cmp.Or(group.Wait(), stopped); err != nil {
		return selfPlayReport{}, err
	}
	var points, games [learn.Rivals]float64
	for i, rival := range rivals {
		points[rival] += float64(records[i][0].Points)
		games[rival]++
	}
	return selfPlayReport{
		NoMatchup:  points[learn.NoMatchup] / games[learn.NoMatchup],
		OtherStyle: points[learn.OtherStyle] / games[learn.OtherStyle],
		Brier:      t.trainer.Learn(slices.Concat(records...)),
	}, nil
}

func (t *selfPlay) describe(r selfPlayReport) string {
	return fmt.Sprintf("%s of wins against itself with no matchup, %s against a faster %s",
		report.Percent(r.NoMatchup), report.Percent(r.OtherStyle), report.Printable(t.otherStyle.Name))
}

func (t *selfPlay) writeBot(prefix string) error {
	return writeTrained(t.Out, t.trainer.Bot(), prefix+spellCommand(t.start.Name, t.flags()))
}

func (t *selfPlay) writeResults(cli *kong.Context, spent cost) error {
	if err := t.writeBot("Made by "); err != nil {
		return err
	}
	command := spellCommand(t.start.Name, t.flags())
	verdict := fmt.Sprintf("The last generation had %s. That is training, at all paces and with plans tried "+
		"at random: judge the bot with versus.",
		t.describe(t.history[len(t.history)-1]))
	var err error
	if t.JSON {
		err = printJSON(cli.Stdout, struct {
			Command     string           `json:"command"`
			Generations []selfPlayReport `json:"generations"`
			cost
		}{command, t.history, spent})
	} else {
		_, err = fmt.Fprintf(cli.Stdout, "Trained for %v.\n%s\n", spent, verdict)
	}
	if t.Report == "" {
		return err
	}
	return cmp.Or(err, writePage(t.Report, report.Page{
		Title: "Training " + t.start.Name, Verdict: verdict,
		Sections: []report.Section{{Title: "Progress", Command: command, Charts: []report.Chart{
			chartOf(t.history, "wins against no matchup", func(r selfPlayReport) float64 { return r.NoMatchup }),
			chartOf(t.history, "wins against the other style", func(r selfPlayReport) float64 { return r.OtherStyle }),
			chartOf(t.history, "Brier score of its chances", func(r selfPlayReport) float64 { return r.Brier }),
		}}},
	}))
}
