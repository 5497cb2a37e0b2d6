package ai

import (
	"context"
	"encoding/json"
	"slices"
	"time"

	"ghostdrop/ai/internal/feature"
	"ghostdrop/game/rules"
)

// Planner lets a game's loop use a bot without waiting for it. The bot thinks
// on a goroutine or, in a browser, in a Web Worker.
//
// Call its methods from one goroutine. Each bot in play needs its own Planner.
type Planner struct {
	questions chan question // holds at most the latest
	bot       []byte        // the bot's file
	botErr    error
	writer    specWriter
	latest    question
	cancel    context.CancelFunc
	thought   time.Duration // how long the last answer took
}

// Answer is a bot's decision. Its Plan has only the candidates that come with reasons.
type Answer struct {
	Position rules.Position
	Move     rules.Move
	Plan     Plan
	Err      error
}

type question struct {
	ctx   context.Context
	job   job
	asked time.Time
	reply chan result // is this question's alone, so a stale answer reaches nobody
}

// NewPlanner starts a planner. A faulty spec shows in each Answer's Err.
func NewPlanner(spec Spec) *Planner {
	p := startPlanner(openDesk())
	p.SetBot(spec)
	return p
}

// NewPlannerFor starts a planner for a bot that has no Spec, such as another program.
func NewPlannerFor(bot Bot) *Planner { return startPlanner(&localDesk{bot: bot}) }

func startPlanner(d desk) *Planner {
	p := &Planner{questions: make(chan question, 1), cancel: func() {}}
	go func(questions <-chan question) {
		defer d.close()
		for q := range questions {
			q.reply <- d.do(q.ctx, q.job)
		}
	}(p.questions)
	return p
}

// SetBot changes the bot, from the next Ask on.
func (p *Planner) SetBot(spec Spec) {
	if p.botErr = spec.Validate(); p.botErr == nil {
		p.bot, p.botErr = p.writer.write(spec)
	}
}

// specWriter writes bot files for a slider that is being dragged: it encodes
// a network, which takes longer than a frame, only when that changes.
type specWriter struct {
	network *feature.Network
	encoded []byte
}

func (w *specWriter) write(spec Spec) (file []byte, err error) {
	if spec.Network == nil {
		return spec.Marshal()
	}
	if spec.Network != w.network {
		encoded, err := json.Marshal(spec.Network)
		if err != nil {
			return nil, err
		}
		w.network, w.encoded = spec.Network, encoded
	}
	spec.Network = nil
	if file, err = spec.Marshal(); err != nil {
		return nil, err
	}
	return slices.Concat([]byte(`{"network":`), w.encoded, []byte(","), file[len("{"):]), nil
}

// Ask starts the bot on a position, and abandons any earlier one. The limit's Interrupt is not used.
func (p *Planner) Ask(position rules.Position, limit Limit) {
	p.abandon()
	q := question{asked: time.Now(), reply: make(chan result, 1), job: job{
		Bot: p.bot, Position: &position, Time: limit.Time, Nodes: limit.Nodes, Threads: limit.Threads, Only: slices.Clone(limit.Only),
	}}
	q.ctx, p.cancel = context.WithCancel(context.Background())
	p.latest = q
	if p.botErr != nil {
		q.reply <- result{err: p.botErr}
	} else if p.questions != nil {
		p.questions <- q
	}
}

func (p *Planner) abandon() {
	p.cancel()
	p.latest = question{}
	select {
	case <-p.questions:
	default:
	}
}

// Answer returns the answer to the latest Ask, once, if it is ready within the
// wait. It does not wait at all for a bot that is unlikely to make it, so a
// loop can lend it the rest of a frame and play many pieces in one.
func (p *Planner) Answer(wait time.Duration) (Answer, bool) {
	q := p.latest
	if q.reply == nil {
		return Answer{}, false
	}
	var r result
	select {
	case r = <-q.reply:
	default:
		waited := time.Since(q.asked)
		if wait <= 0 || p.thought > waited+wait || waited > p.thought+2*wait {
			return Answer{}, false
		}
		timer := time.NewTimer(wait)
		defer timer.Stop()
		select {
		case r = <-q.reply:
		case <-timer.C:
			return Answer{}, false
		}
	}
	p.abandon()
	p.thought = r.Took
	return Answer{Position: *q.job.Position, Move: r.Move, Plan: r.Plan, Err: r.err}, true
}

// Close ends the thinking and frees the worker. It does not wait.
func (p *Planner) Close() {
	p.abandon()
	if p.questions != nil {
		close(p.questions)
		p.questions = nil
	}
}
