package lab

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/alecthomas/kong"

	"ghostdrop/ai"
	"ghostdrop/ai/internal/learn"
	"ghostdrop/ai/lab/internal/arena"
)

// selfPlayGame is one game of tune --method selfplay, but for its bots.
type selfPlayGame struct {
	Conditions arena.Conditions `json:"terms"`
	learn.Pairing
}

// play returns the pupil's record and, if it played itself, the other side's.
func (g *selfPlayGame) play(ctx context.Context, bot, otherStyle ai.Spec) (learn.Records, error) {
	rng := rand.New(rand.NewPCG(g.Seed, 0))
	pupils := []*learn.Pupil{learn.NewPupil(learn.WithMatchup(bot, g.Models[0]), rng)}
	rival := &arena.Player{Bot: arena.Bot{Spec: learn.WithMatchup(bot, g.Models[1])}}
	switch g.Rival {
	case learn.Itself:
		pupils = append(pupils, learn.NewPupil(rival.Bot.Spec, rng))
		rival = arena.Seat(pupils[1])
	case learn.OtherStyle:
		rival.Bot.Spec = otherStyle
	}
	c := g.Conditions
	c.Paces = g.Paces
	duel, err := c.Versus(ctx, [2]*arena.Player{arena.Seat(pupils[0]), rival}, c.Deal(g.Seed, g.Seed^1))
	var records learn.Records
	for side, pupil := range pupils {
		points := [2]float64{duel.Points(), 1 - duel.Points()}[side]
		records = append(records, learn.Record{Samples: pupil.Samples, Points: float32(points)})
	}
	return records, err
}

// selfPlayJob is a game as it is sent to a worker. Its bots are the names of shared files.
type selfPlayJob struct {
	Game       *selfPlayGame `json:"selfplay"` // nil in a job of another kind
	Bot        string        `json:"bot"`
	OtherStyle string        `json:"other_style"`
}

// useWorkers has NATS workers play the games. The learning stays here.
func (t *selfPlay) useWorkers(ctx context.Context, cli *kong.Context) (disconnect func(), err error) {
	sender, err := t.NATS.open(ctx, cli)
	if err != nil {
		return nil, err
	}
	var names [2]string
	for i, bot := range []ai.Spec{t.start, t.otherStyle} {
		file, err := bot.Marshal()
		if err == nil {
			names[i], err = sender.Share(ctx, file)
		}
		if err != nil {
			sender.Close()
			return nil, err
		}
	}
	t.parallel = gamesQueued
	t.play = func(ctx context.Context, g *selfPlayGame) (learn.Records, error) {
		job, err := json.Marshal(selfPlayJob{g, names[0], names[1]})
		if err != nil {
			return nil, err
		}
		result, err := sender.Do(ctx, job)
		if err != nil {
			return nil, err
		}
		records, err := learn.DecodeRecords(result)
		if err != nil || len(records) == 0 {
			return nil, errors.New("a worker sent a game that cannot be read: run the same ghostdrop on every machine")
		}
		return records, nil
	}
	return sender.Close, nil
}

// play is the worker's side.
func (j *selfPlayJob) play(ctx context.Context, load arena.LoadBot) ([]byte, error) {
	c := j.Game.Conditions
	c.Paces = j.Game.Paces
	if err := cmp.Or(c.Validate(), validateSelfPlay(&c)); err != nil {
		return nil, fmt.Errorf("the job cannot be played: %w", err)
	}
	bot, badBot := load(j.Bot)
	otherStyle, badOther := load(j.OtherStyle)
	if err := cmp.Or(badBot, badOther); err != nil {
		return nil, err
	}
	records, err := j.Game.play(ctx, bot, otherStyle)
	return records.Encode(), err
}
