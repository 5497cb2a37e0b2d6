package lab

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"sync/atomic"
	"time"

	"github.com/alecthomas/kong"

	"ghostdrop/ai"
	"ghostdrop/ai/internal/search"
	"ghostdrop/ai/lab/internal/arena"
	"ghostdrop/ai/lab/internal/queue"
	"ghostdrop/ai/lab/internal/report"
)

// workerLease replaces the queue's own in tests, which cannot wait for it.
var workerLease time.Duration

type natsFlags struct {
	URL   string `group:"Many machines" name:"nats" placeholder:"URL" help:"The NATS server that queues the games, such as nats://user:password@host:4222."`
	Creds string `group:"Many machines" name:"nats-creds" env:"NATS_CREDS" placeholder:"FILE" help:"A user's credentials."`
	NKey  string `group:"Many machines" name:"nats-nkey" env:"NATS_NKEY" placeholder:"FILE" help:"An NKey seed."`
	CA    string `group:"Many machines" name:"nats-ca" env:"NATS_CA" placeholder:"FILE" help:"The authority that signed the server's certificate."`
	Cert  string `group:"Many machines" name:"nats-cert" env:"NATS_CERT" placeholder:"FILE" help:"A client certificate."`
	Key   string `group:"Many machines" name:"nats-key" env:"NATS_KEY" placeholder:"FILE" help:"That certificate's private key."`
}

func (f *natsFlags) server(cli *kong.Context) (queue.Server, error) {
	build, err := arena.Build()
	return queue.Server{URL: f.URL, Creds: f.Creds, NKey: f.NKey, CA: f.CA, Cert: f.Cert, Key: f.Key, Build: build, Log: logger(cli), Lease: workerLease}, err
}

// open connects a run that sends games.
func (f *natsFlags) open(ctx context.Context, cli *kong.Context) (*queue.Sender, error) {
	server, err := f.server(cli)
	if err != nil {
		return nil, err
	}
	return server.Open(ctx)
}

type workerCommand struct {
	NATS    natsFlags `embed:""`
	Threads int       `placeholder:"N" help:"Games at once. Default: one for each core."`
}

func (*workerCommand) Help() string {
	return "Runs until Ctrl-C. Example, after `nats-server -js`:\n\n\tghostdrop worker --nats nats://127.0.0.1:4222"
}

func (c *workerCommand) Run(ctx context.Context, cli *kong.Context) error {
	if c.NATS.URL == "" {
		return errors.New("a worker needs a server: add --nats URL")
	}
	threads, badThreads := threadsOf(c.Threads)
	server, err := c.NATS.server(cli)
	if err := cmp.Or(badThreads, err); err != nil {
		return err
	}
	search.ShareMemory(threads)
	var bots botCache
	var played atomic.Int64
	err = server.Work(ctx, threads, func(ctx context.Context, job []byte, fetch queue.Fetch) ([]byte, error) {
		result, err := playJob(ctx, server.Build, job, func(name string) (ai.Spec, error) { return bots.load(ctx, name, fetch) })
		if err == nil {
			played.Add(1)
		} else if ctx.Err() == nil {
			server.Log("refused a game: %v", err)
		}
		return result, err
	})
	if err == nil {
		server.Log("played %s games", report.Count(played.Load()))
	}
	return err
}

// playJob plays episodes for training, a game of self-play, or a game for its fitness.
func playJob(ctx context.Context, build string, job []byte, load arena.LoadBot) ([]byte, error) {
	var training trainingJob
	if json.Unmarshal(job, &training) == nil && training.Config != nil {
		return training.play(ctx, load)
	}
	var selfPlay selfPlayJob
	if json.Unmarshal(job, &selfPlay) == nil && selfPlay.Game != nil {
		return selfPlay.play(ctx, load)
	}
	outcome, err := arena.PlayJob(ctx, build, job, load)
	if err != nil {
		return nil, err
	}
	return json.Marshal(outcome)
}
