package lab

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"github.com/alecthomas/kong"

	"ghostdrop/ai"
	"ghostdrop/ai/internal/learn"
	"ghostdrop/ai/internal/search"
	"ghostdrop/ai/lab/internal/report"
	"ghostdrop/assets/datafile"
	"ghostdrop/game/rules"
)

const (
	tdGenerations = 50
	tdSaveEvery   = 20 * time.Second
)

type tdFlags struct {
	Samples int     `group:"Method td" default:"10000" help:"Boards to learn from in a generation."`
	Line    int     `group:"Method td" default:"2" help:"Pieces that are searched and played from one board to the next."`
	Beam    int     `group:"Method td" default:"4" help:"The width of that search."`
	Rate    float64 `group:"Method td" default:"0.01" help:"The share of a sample's error that a step corrects. It falls as training goes on."`
	Layout  int     `group:"Method td" help:"The network to train: 1 is shallow, and 2 deep. The default is the bot's own, or 1."`
}

// trainer is learn.Trainer or learn.DeepTrainer.
type trainer interface {
	Step(ctx context.Context, threads int) (learn.Report, error)
	Bot() ai.Spec
}

// training is a run of tune --method td. See tune_td_checkpoint.go for what it stores.
type training struct {
	*tuneCommand
	trainer trainer
	history []learn.Report
	start   ai.Spec
	config  learn.Config
	threads int
}

func (c *tuneCommand) train(ctx context.Context, cli *kong.Context) error {
	t, err := c.planTraining()
	if err != nil {
		return err
	}
	if err := t.snapshot().Restore(t.restore); err != nil {
		return err
	}
	if len(t.history) > 0 {
		logger(cli)("resuming from generation %d of %d in %s", len(t.history), t.config.Generations, c.Checkpoint)
	}
	if c.NATS.URL != "" {
		disconnect, err := t.useWorkers(ctx, cli)
		if err != nil {
			return err
		}
		defer disconnect()
	}
	search.ShareMemory(t.threads)
	clock := startClock()
	if err := t.learn(ctx, cli); err != nil {
		return err
	}
	return t.writeResults(cli, clock())
}

func (c *tuneCommand) planTraining() (*training, error) {
	bot, badBot := c.botToTune()
	start := bot.Spec
	conditions, badConditions := c.Game.conditions(c.Solo, c.Pieces)
	threads, badThreads := threadsOf(c.Game.Threads)
	config := learn.Config{
		Rules: conditions.Rules, Seed: c.Game.Seed, Generations: tdGenerations, Garbage: conditions.Garbage, Dig: conditions.Dig,
		Samples: c.TD.Samples, Depth: c.TD.Line, Width: c.TD.Beam, Rate: c.TD.Rate, Afresh: c.Start != "bot",
	}
	override(&config.Generations, c.Generations)
	if err := cmp.Or(badBot, badConditions, badThreads, validateTraining(&config), datafile.InRange("--layout", c.TD.Layout, 0, 2)); err != nil {
		return nil, err
	}
	if c.Fitness != "" || c.Opponent != "" || c.Population != nil || c.Games != nil || c.Spread != nil ||
		conditions.Pieces > 0 || conditions.Lines > 0 || conditions.Nodes > 0 || conditions.Think > 0 {
		return nil, errors.New("td learns from the bot's own move weights, and plays no scored games: " +
			"drop --fitness, --opponent, --population, --games, --spread, --pieces, --lines, --nodes and --think")
	}
	t := &training{tuneCommand: c, start: start, config: config, threads: threads}
	var err error
	switch isDeep := start.Network != nil && start.Network.Deep != nil; {
	case c.TD.Layout == 2 || c.TD.Layout == 0 && isDeep:
		t.trainer, err = learn.NewDeep(start, config)
	case isDeep && !config.Afresh:
		err = errors.New("a shallow network cannot start from a deep one: add --start zero, or drop --layout")
	default:
		t.trainer, err = learn.New(start, config)
	}
	return t, err
}

func validateTraining(config *learn.Config) error {
	return cmp.Or(
		datafile.InRange("--generations", config.Generations, 1, 100_000),
		datafile.InRange("--samples", config.Samples, 100, 1_000_000),
		datafile.InRange("--line", config.Depth, 1, rules.MaxPreviews),
		datafile.InRange("--beam", config.Width, 1, 1000),
		datafile.InRange("--rate", config.Rate, 0.00001, 1),
	)
}

// flags lists each flag that decides the result, in the form of tuning.flags.
func (t *training) flags() []string {
	c := &t.config
	line, beam := fmt.Sprint(c.Depth), fmt.Sprint(c.Width)
	if t.start.Search.RiskAverse {
		line, beam = "", "" // it looks at one piece
	}
	return slices.Concat([]string{"--method", "td", "--start", t.Start}, rulesFlags(c.Rules, c.Garbage, c.Dig), []string{
		"--generations", fmt.Sprint(c.Generations), "--samples", fmt.Sprint(c.Samples),
		"--line", line, "--beam", beam, "--rate", fmt.Sprint(c.Rate), "--seed", fmt.Sprint(c.Seed),
		"--layout", valueUnless(t.TD.Layout, 0),
	})
}

func (t *training) learn(ctx context.Context, cli *kong.Context) error {
	var latest atomic.Pointer[[]learn.Report]
	latest.Store(new(t.history))
	bar := showProgress(cli.Stderr, func() (int, int, string) {
		history := *latest.Load()
		note := fmt.Sprintf("generation %d/%d", len(history), t.config.Generations)
		if len(history) > 0 {
			note += ", " + t.describe(history[len(history)-1])
		}
		return len(history), t.config.Generations, note
	})
	defer bar.Close()
	for saved := (time.Time{}); len(t.history) < t.config.Generations; {
		generation, err := t.trainer.Step(ctx, t.threads)
		if ctx.Err() != nil && err != nil {
			err = t.interrupted()
		}
		if err != nil {
			return cmp.Or(t.save(), err)
		}
		t.history = append(t.history, generation)
		latest.Store(new(t.history))
		if time.Since(saved) > tdSaveEvery {
			if err := cmp.Or(t.save(), t.writeSoFar()); err != nil {
				return err
			}
			saved = time.Now()
		}
	}
	return t.save()
}

func (t *training) describe(r learn.Report) string {
	text := fmt.Sprintf("%s top-outs in 1,000 pieces, prediction error %s", report.Number(r.TopOuts), report.Number(r.Error))
	if t.start.Search.RiskAverse {
		return text
	}
	return fmt.Sprintf("reward %s a piece, %s", report.Number(r.Reward), text)
}

// writeSoFar keeps a deep network's long run playable as it goes.
func (t *training) writeSoFar() error {
	if _, deep := t.trainer.(*learn.DeepTrainer); !deep {
		return nil
	}
	about := fmt.Sprintf("Generation %d of %s", len(t.history), spellCommand(t.start.Name, t.flags()))
	return writeTrained(t.Out, t.trainer.Bot(), about)
}

// writeTrained writes a bot that still has the name of the one that it was trained from.
func writeTrained(path string, bot ai.Spec, about string) error {
	bot.Name, bot.About = tunedName(bot.Name), report.Printable(about)
	file, err := bot.Marshal()
	if err != nil {
		return err
	}
	return datafile.Replace(path, file)
}

func (t *training) writeResults(cli *kong.Context, spent cost) error {
	command := spellCommand(t.start.Name, t.flags())
	bot := t.trainer.Bot()
	err := writeTrained(t.Out, bot, "Made by "+command)
	if err != nil {
		return err
	}
	weights := report.Table{{"Weight", t.start.Name, "Trained"}}
	for _, feature := range bot.Features() {
		weights.Add(string(feature), report.Number(t.start.Weights[feature]), report.Number(bot.Weights[feature]))
	}
	verdict := fmt.Sprintf("The last generation had %s. That is training, with planted blunders: judge the bot with compare or versus.",
		t.describe(t.history[len(t.history)-1]))
	if t.JSON {
		err = printJSON(cli.Stdout, struct {
			Command     string                 `json:"command"`
			Weights     map[ai.Feature]float64 `json:"weights"`
			Generations []learn.Report         `json:"generations"`
			cost
		}{command, bot.Weights, t.history, spent})
	} else {
		_, err = fmt.Fprintf(cli.Stdout, "%v\nTrained for %v.\n%s\n", weights, spent, verdict)
	}
	if t.Report == "" {
		return err
	}
	return cmp.Or(err, writePage(t.Report, report.Page{
		Title: "Training " + t.start.Name, Verdict: verdict,
		Sections: []report.Section{{Title: "Progress", Command: command, Table: weights, Charts: []report.Chart{
			chartOf(t.history, "reward a piece", func(r learn.Report) float64 { return r.Reward }),
			chartOf(t.history, "top-outs in 1,000 pieces", func(r learn.Report) float64 { return r.TopOuts }),
			chartOf(t.history, "prediction error", func(r learn.Report) float64 { return r.Error }),
		}}},
	}))
}

// chartOf draws one figure of each generation.
func chartOf[Report any](history []Report, label string, of func(Report) float64) report.Chart {
	var points report.Curve
	for i, r := range history {
		points = append(points, report.Point{X: float64(i + 1), Y: of(r)})
	}
	return report.Lines(report.Capital(label), "generation", label, []report.Curve{points}).FromZero()
}
