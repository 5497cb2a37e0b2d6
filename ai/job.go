package ai

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// job is one piece of a bot's work, as plain data, so that it can go to a Web Worker.
type job struct {
	Position *rules.Position
	Time     time.Duration
	Nodes    int
	Threads  int
	Only     []rules.Move
	Plain    rules.PieceSet
	Opponent *Opponent
	// Fresh drops the work that is kept from earlier moves, and takes no stand-in.
	Fresh    bool
	Analysis bool // see Analyst.Search

	Trial *Trial // games to play, in place of a position
}

type result struct {
	Move    rules.Move
	NoMove  bool // stands for ErrNoMove, since only an error's text crosses from a worker
	Plan    Plan
	Trial   *Trial
	Took    time.Duration
	Warning string
}

// botJobs is the scheduler's kind for these jobs. Their setup is a bot's file.
var botJobs = schedule.Define("bot", func() schedule.Handler[job, result] { return &jobHandler{} })

func searchJob(position rules.Position, limit Limit) job {
	return job{
		Position: &position,
		Time:     limit.Time, Nodes: limit.Nodes, Threads: limit.Threads, Only: slices.Clone(limit.Only),
		Plain: limit.Plain, Opponent: limit.Opponent,
	}
}

// withErrNoMove restores that error to the outcome of a job.
func withErrNoMove(r result, err error) (result, error) {
	if r.NoMove {
		err = ErrNoMove
	}
	return r, err
}

// jobHandler does jobs with one bot.
type jobHandler struct {
	bot      Bot
	download *download // if set, bot is standing in for this one
}

func (h *jobHandler) Load(file []byte) error {
	spec, err := Parse(file)
	if err != nil {
		return err
	}
	var wanted *download
	if spec.Network.Reference() != "" {
		wanted = startDownload(spec)
		spec, err = Builtin(standIn)
		if err != nil {
			return err
		}
	}
	bot, err := New(spec)
	if err == nil {
		h.bot, h.download = bot, wanted
	}
	return err
}

// awaitDownload takes up the real bot if it comes. Only a choice of move may be left to a stand-in.
func (h *jobHandler) awaitDownload(j job, interrupt func() bool) (warning string, err error) {
	if h.download == nil {
		return "", nil
	}
	if bot := h.download.await(j.Fresh, interrupt); bot != nil {
		h.bot, h.download = bot, nil
		return "", nil
	}
	if j.Fresh {
		return "", cmp.Or(h.download.err, context.Canceled)
	}
	return h.download.warning(), nil
}

func (h *jobHandler) Do(j job, interrupt func() bool) (r result, err error) {
	if h.bot == nil {
		return r, errors.New("no bot has been loaded")
	}
	r.Warning, err = h.awaitDownload(j, interrupt)
	if err != nil {
		return r, err
	}
	start := time.Now()
	limit := Limit{
		Time: j.Time, Nodes: j.Nodes, Threads: j.Threads, Only: j.Only, Plain: j.Plain,
		Opponent: j.Opponent, Interrupt: interrupt,
	}
	if bot, ok := h.bot.(*searchBot); ok {
		bot.searcher.Analysing(j.Analysis)
	}
	if j.Fresh {
		h.bot.Reset()
	}
	if j.Trial != nil {
		r.Trial, err = playTrial(h.bot, *j.Trial, interrupt)
	} else {
		r.Move, err = h.bot.Choose(j.Position, limit)
		if err == nil && !interrupt() {
			r.Plan = h.bot.Plan()
			r.Plan.Candidates = r.Plan.Candidates[:min(len(r.Plan.Candidates), explainedCandidates)]
		}
	}
	r.NoMove, r.Took = errors.Is(err, ErrNoMove), time.Since(start)
	return r, err
}
