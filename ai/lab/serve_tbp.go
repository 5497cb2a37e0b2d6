package lab

import (
	"cmp"
	"context"
	"os"

	"github.com/alecthomas/kong"

	"ghostdrop/ai"
	"ghostdrop/ai/lab/internal/arena"
	"ghostdrop/ai/tbp"
)

type tbpCommand struct {
	Bot     string `placeholder:"B" help:"A built-in name or a bot file. Default: ghost."`
	Threads int    `default:"1" help:"Threads for the search; 0 uses every core."`
	Versus  bool   `help:"Play to win from the first move, for a frontend that runs matches and sends no garbage message."`
}

func (*tbpCommand) Help() string {
	return "Example, with Ghostdrop at both ends:\n\n\tghostdrop bench --bot 'tbp:ghostdrop tbp --bot tetrjs' --games 2"
}

func (c *tbpCommand) Run(ctx context.Context, cli *kong.Context) error {
	bot, badBot := arena.LoadOwn(cmp.Or(c.Bot, ai.DefaultBot))
	threads, badThreads := threadsOf(c.Threads)
	if err := cmp.Or(badBot, badThreads); err != nil {
		return err
	}
	log := logger(cli)
	ignored := func(kind string, why error) { log("ignored a %s message: %v", kind, why) }
	server := tbp.Server{Bot: bot.Spec, Threads: threads, Versus: c.Versus, Ignored: ignored}
	served := make(chan error, 1)
	go func() { served <- server.Serve(os.Stdin, cli.Stdout) }()
	select {
	case err := <-served:
		return err
	case <-ctx.Done():
		return nil
	}
}
