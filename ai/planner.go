package ai

import (
	"context"
	"time"

	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// Planner lets a game's loop use a bot without waiting for it. The bot thinks
// on a goroutine or, in a browser, in a Web Worker, and never waits for other work.
//
// Call its methods from one goroutine. Each bot in play needs its own Planner.
type Planner struct {
	worker *schedule.Reserved[job, result] // nil once closed
	bot    []byte                          // the bot's file
	botErr error
	writer specWriter

	// These are of the latest Ask. Each has its own task, so a stale answer reaches nobody.
	thinking *schedule.Task[result]
	refusal  error // in place of a task, if the bot is faulty
	position rules.Position
	asked    time.Time

	lastTook time.Duration // how long the last answer took
	warned   string        // the warning that came with it
}

// Answer is a bot's decision. Its Plan has only the candidates that come with reasons.
type Answer struct {
	Position rules.Position
	Move     rules.Move
	Plan     Plan
	Err      error
	// Warning is for the player, and comes once. On the site, it says that another bot
	// is standing in for one whose network has not been downloaded.
	Warning string
	// StandIn marks each answer that such a bot gave.
	StandIn bool
}

// NewPlanner starts a planner. A faulty spec shows in each Answer's Err.
func NewPlanner(spec Spec) *Planner {
	p := &Planner{worker: botJobs.Reserve()}
	p.SetBot(spec)
	return p
}

// NewPlannerFor starts a planner for a bot that has no Spec, such as another program.
func NewPlannerFor(bot Bot) *Planner {
	return &Planner{worker: botJobs.ReserveWith(&jobHandler{bot: bot})}
}

// SetBot changes the bot, from the next Ask on.
func (p *Planner) SetBot(spec Spec) {
	p.botErr = spec.Validate()
	if p.botErr == nil {
		p.bot, p.botErr = p.writer.write(spec)
	}
}

// Ask starts the bot on a position, and abandons any earlier one. The limit's Interrupt is not used.
func (p *Planner) Ask(position rules.Position, limit Limit) {
	p.abandon()
	p.position, p.asked, p.refusal = position, time.Now(), p.botErr
	if p.refusal != nil || p.worker == nil {
		return
	}
	worker, bot, j := p.worker, p.bot, searchJob(position, limit)
	p.thinking = schedule.Start(schedule.Live, func(ctx context.Context, publish func(result)) error {
		r, err := withErrNoMove(worker.Run(ctx, bot, j))
		publish(r)
		return err
	})
}

func (p *Planner) abandon() {
	if p.thinking != nil {
		p.thinking.Stop()
	}
	p.thinking, p.refusal = nil, nil
}

// Answer returns the answer to the latest Ask, once, if it is ready within the
// wait. It does not wait at all for a bot that is unlikely to make it, so a
// loop can offer the rest of each frame, and play many pieces in one with a quick bot.
func (p *Planner) Answer(wait time.Duration) (Answer, bool) {
	if err := p.refusal; err != nil {
		p.refusal = nil
		return Answer{Position: p.position, Err: err}, true
	}
	if p.thinking == nil || !p.ready(wait) {
		return Answer{}, false
	}
	r, _, err := p.thinking.Latest()
	p.thinking, p.lastTook = nil, r.Took
	answer := Answer{Position: p.position, Move: r.Move, Plan: r.Plan, Err: err}
	answer.StandIn = r.Warning != ""
	if r.Warning != p.warned {
		answer.Warning, p.warned = r.Warning, r.Warning
	}
	return answer, true
}

func (p *Planner) ready(wait time.Duration) bool {
	if _, done, _ := p.thinking.Latest(); done {
		return true
	}
	waited := time.Since(p.asked)
	if wait <= 0 || p.lastTook > waited+wait || waited > p.lastTook+2*wait {
		return false
	}
	timer := time.NewTimer(wait)
	defer timer.Stop()
	select {
	case <-p.thinking.Ended():
		return true
	case <-timer.C:
		return false
	}
}

// Close ends the thinking and frees the worker. It does not wait.
func (p *Planner) Close() {
	p.abandon()
	if p.worker != nil {
		p.worker.Close()
		p.worker = nil
	}
}
