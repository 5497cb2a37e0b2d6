package lab

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/alecthomas/kong"
	"golang.org/x/sync/errgroup"

	"ghostdrop/ai"
	"ghostdrop/ai/internal/learn"
	"ghostdrop/ai/lab/internal/arena"
	"ghostdrop/ai/lab/internal/queue"
	"ghostdrop/assets/datafile"
	"ghostdrop/internal/wire"
)

// episodesPerJob keeps a result within a server's smallest usual message, 64 KiB.
const episodesPerJob = 4

// trainingJob is a few episodes of a generation, as sent to a worker.
type trainingJob struct {
	Config     *learn.Config `json:"training"` // nil in a job of another kind
	Bot        string        `json:"bot"`      // the name of a shared file
	Generation int           `json:"generation"`
	First      int           `json:"first"`
	Count      int           `json:"count"`
}

// useWorkers has NATS workers play the episodes. The learning stays here.
func (t *training) useWorkers(ctx context.Context, cli *kong.Context) (disconnect func(), err error) {
	deep, ok := t.trainer.(*learn.DeepTrainer)
	if !ok {
		return nil, errors.New("only a deep network trains on workers: drop --nats, or add --layout 2")
	}
	sender, err := t.NATS.open(ctx, cli)
	if err != nil {
		return nil, err
	}
	deep.Play = func(ctx context.Context, bot ai.Spec, generation int, episodes []learn.DeepEpisode) error {
		file, err := bot.Marshal()
		if err != nil {
			return err
		}
		name, err := sender.Share(ctx, file)
		if err != nil {
			return err
		}
		defer sender.Unshare(ctx, name)
		group, ctx := errgroup.WithContext(ctx)
		group.SetLimit(gamesQueued)
		for first := 0; first < len(episodes); first += episodesPerJob {
			job := trainingJob{&t.config, name, generation, first, min(episodesPerJob, len(episodes)-first)}
			group.Go(func() error { return job.send(ctx, sender, episodes[first:]) })
		}
		return group.Wait()
	}
	return sender.Close, nil
}

// send waits for the job's episodes, and copies them to the start of dst.
func (j *trainingJob) send(ctx context.Context, sender *queue.Sender, dst []learn.DeepEpisode) error {
	job, err := json.Marshal(j)
	if err != nil {
		return err
	}
	result, err := sender.Do(ctx, job)
	if err != nil {
		return err
	}
	var played []learn.DeepEpisode
	if wire.Decode(result, &played) != nil || len(played) != j.Count || !j.Config.ValidEpisodes(played) {
		return errors.New("a worker sent episodes that cannot be read: run the same ghostdrop on every machine")
	}
	copy(dst, played)
	return nil
}

// play is the worker's side of send.
func (j *trainingJob) play(ctx context.Context, load arena.LoadBot) ([]byte, error) {
	conditions := arena.Conditions{Rules: j.Config.Rules, Garbage: j.Config.Garbage, Dig: j.Config.Dig}
	if err := cmp.Or(conditions.Validate(), validateTraining(j.Config), datafile.InRange("count", j.Count, 1, episodesPerJob)); err != nil {
		return nil, fmt.Errorf("the job cannot be played: %w", err)
	}
	bot, err := load(j.Bot)
	if err != nil {
		return nil, err
	}
	episodes := make([]learn.DeepEpisode, j.Count)
	err = j.Config.PlayEpisodes(ctx, bot, j.Generation, j.First, episodes)
	return wire.Encode(&episodes), err
}
