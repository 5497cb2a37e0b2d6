package lab

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"sync/atomic"

	"github.com/alecthomas/kong"

	"ghostdrop/ai/internal/search"
	"ghostdrop/ai/lab/internal/arena"
	"ghostdrop/ai/lab/internal/queue"
	"ghostdrop/ai/lab/internal/report"
	"ghostdrop/ai/lab/internal/tuner"
	"ghostdrop/assets/datafile"
	"ghostdrop/internal/outfile"
)

// gamesQueued is how many games a run keeps on the NATS queue, and so the most worker threads that it can feed.
const gamesQueued = 1024

type tuneCommand struct {
	Bot string `required:"" placeholder:"B" help:"A built-in name or a bot file: the features and the search to tune."`
	Out string `required:"" placeholder:"FILE" help:"Where to write the tuned bot."`

	Method      string   `group:"Search" default:"cem" help:"cem, cmaes, spsa, ga-tournament, ga-roulette, pso or woa; the flags below default to the settings of its source. Or td, which trains the network of a bot such as ghost, or selfplay, which trains its matchup."`
	Start       string   `group:"Search" default:"bot" enum:"bot,zero,random" help:"Start from the bot's weights, from zero or from random ones."`
	Generations *int     `group:"Search" placeholder:"N" help:"Rounds of the method."`
	Population  *int     `group:"Search" placeholder:"N" help:"Candidates in a generation."`
	Games       *int     `group:"Search" placeholder:"N" help:"Games for each candidate; for selfplay, in a generation."`
	Spread      *float64 `group:"Search" placeholder:"X" help:"How far the first generation strays: a share of each weight from a bot, else a size (10)."`
	Noise       float64  `group:"Search" default:"0.2" help:"The deviation that cem adds each round, as a share of the spread."`

	Fitness    string    `group:"Fitness" enum:",lines,score,attack,worst,dig,wins" default:"" placeholder:"F" help:"lines, score, attack (per piece), worst (the fewest lines of a candidate's games), dig (garbage cleared per piece) or wins. Default: the rule set's score."`
	Opponent   string    `group:"Fitness" placeholder:"B" help:"The bot to beat for wins. Default: the bot before tuning. For selfplay, a bot of another style to meet: ghost-1 by default."`
	Validation int       `group:"Fitness" default:"40" help:"Games for each finalist on the validation seeds, and for the winner on the test seeds."`
	Pieces     *int64    `placeholder:"N" help:"Stop a game at this many pieces. With no --lines, the default suits the bot's work for a move."`
	Solo       soloFlags `embed:""`
	Game       gameFlags `embed:""`

	TD tdFlags `embed:""`

	Checkpoint string    `group:"Output" placeholder:"FILE" help:"Keep progress here; the same command then resumes."`
	Report     string    `group:"Output" placeholder:"FILE.html" help:"Write one self-contained page with charts."`
	JSON       bool      `group:"Output" help:"Print JSON."`
	NATS       natsFlags `embed:""`
}

func (*tuneCommand) Help() string {
	return "Examples:\n\n\tghostdrop tune --bot tetrjs --out mine.json\n" +
		"\tghostdrop tune --bot dt10 --rules classic10 --start zero --out mine.json --report run.html"
}

func (c *tuneCommand) Run(ctx context.Context, cli *kong.Context) error {
	inputs := append(filesOfBots(c.Bot, c.Opponent), c.NATS.Creds, c.NATS.NKey, c.NATS.CA, c.NATS.Cert, c.NATS.Key)
	if err := outfile.Check(inputs, c.Out, c.Report, c.Checkpoint); err != nil {
		return err
	}
	switch method, _ := tuner.MethodNamed(c.Method); method.Name { // plan reports an unknown one
	case tuner.TD:
		return c.train(ctx, cli)
	case tuner.SelfPlay:
		return c.playItself(ctx, cli)
	}
	t, err := c.plan(ctx)
	if err != nil {
		return err
	}
	log := logger(cli)
	if c.Checkpoint != "" {
		t.run.Checkpoint, err = tuner.OpenCheckpoint(c.Checkpoint, t.settings())
		if err != nil {
			return err
		}
		if n := t.run.Checkpoint.Results(); n > 0 {
			log("resuming from %s results in %s", report.Count(n), c.Checkpoint)
		}
	}
	if c.NATS.URL != "" {
		disconnect, err := t.useWorkers(ctx, cli)
		if err != nil {
			return err
		}
		defer disconnect()
	}
	search.ShareMemory(t.searches())
	log("%s", t.describeConditions())
	if t.run.Method.Asynchronous && t.run.Threads > 1 {
		log("The swarm is asynchronous: a seed gives the same weights again only with --threads 1.")
	}
	clock := startClock()
	result, err := t.search(ctx, cli)
	switch {
	case errors.Is(err, context.Canceled):
		return c.interrupted()
	case err != nil:
		return err
	}
	return t.writeResults(cli, t.outcome(result, clock()))
}

func (t *tuning) useWorkers(ctx context.Context, cli *kong.Context) (disconnect func(), err error) {
	sender, err := t.NATS.open(ctx, cli)
	if err != nil {
		return nil, err
	}
	t.run.Parallel = gamesQueued
	t.run.Play, err = playOnWorkers(ctx, sender, &t.evaluation)
	if err == nil && t.long != nil {
		t.run.PlayLong, err = playOnWorkers(ctx, sender, t.long)
	}
	if err != nil {
		sender.Close()
		return nil, err
	}
	return sender.Close, nil
}

func playOnWorkers(ctx context.Context, sender *queue.Sender, e *arena.Evaluation) (tuner.Player, error) {
	write, err := e.Jobs(sender.Build, func(file []byte) (string, error) { return sender.Share(ctx, file) })
	return func(ctx context.Context, weights []float64, seed uint64) (outcome tuner.Outcome, err error) {
		job, err := write(weights, seed)
		if err != nil {
			return outcome, err
		}
		result, err := sender.Do(ctx, job)
		if err != nil {
			return outcome, err
		}
		err = json.Unmarshal(result, &outcome)
		return outcome, err
	}, err
}

func (t *tuning) search(ctx context.Context, cli *kong.Context) (tuner.Result, error) {
	var latest atomic.Pointer[tuner.Progress]
	latest.Store(&tuner.Progress{})
	t.run.Progress = func(p tuner.Progress) { latest.Store(&p) }
	bar := showProgress(cli.Stderr, func() (int, int, string) {
		p := latest.Load()
		note := p.Stage.String()
		if p.Stage == tuner.Search {
			note = fmt.Sprintf("generation %d/%d", p.Generation, t.run.Config.Generations)
		}
		if p.Generation > 0 {
			note += fmt.Sprintf(", best %s, mean %s", report.Number(p.Best), report.Number(p.Mean))
		}
		return p.Done, p.Total, note
	})
	defer bar.Close()
	return t.run.Tune(ctx)
}

// writeResults prints the outcome even if a file cannot be written, so that the weights are not lost.
func (t *tuning) writeResults(cli *kong.Context, o *tuneOutcome) error {
	file, unsaved := o.bot.Marshal()
	if unsaved == nil {
		unsaved = datafile.Replace(t.Out, file)
	}
	var err error
	if t.JSON {
		err = printJSON(cli.Stdout, o)
	} else {
		_, err = fmt.Fprintf(cli.Stdout, "%v\n%v\nPlayed %s games in %v.\n%s\n",
			t.weightsTable(o), t.finalistsTable(o), report.Count(o.Games), o.cost, report.Printable(o.Verdict))
	}
	if t.Report != "" {
		err = cmp.Or(writePage(t.Report, t.page(o)), err)
	}
	return cmp.Or(unsaved, err)
}

func (t *tuning) commandLine() string { return spellCommand(t.evaluation.Bot.Name, t.flags()) }

func (c *tuneCommand) interrupted() error {
	if c.Checkpoint != "" {
		return errors.New("interrupted: run the same command to resume")
	}
	return errors.New("interrupted, and nothing was written: add --checkpoint FILE to make a run resumable")
}
