// Package pilottest has a planner for tests, which needs no clock.
package pilottest

import (
	"time"

	"ghostdrop/ai"
	"ghostdrop/game/rules"
)

// Planner thinks on the caller's goroutine.
type Planner struct {
	// Nodes, if set, replaces the time budget of a bot that has one, so that games repeat.
	Nodes *int
	// Delay, if set, gives the number of calls to Answer that the next answer lets pass.
	Delay func() int
	// Terse gives the move without a ranking, as an outside bot may.
	Terse bool

	bot     ai.Bot
	err     error
	clocked bool
	answer  ai.Answer
	pending int // calls to Answer until it is given, or 0 for never
}

// SetBot changes the bot.
func (p *Planner) SetBot(spec ai.Spec) {
	p.bot, p.err = ai.New(spec)
	p.clocked = spec.Search.ThinkMS > 0
}

// Ask works the answer out at once. Like the real planner, it keeps the best five candidates.
func (p *Planner) Ask(position rules.Position, limit ai.Limit) {
	p.answer, p.pending = ai.Answer{Position: position, Err: p.err}, 1
	if p.Delay != nil {
		p.pending += p.Delay()
	}
	if p.clocked && p.Nodes != nil {
		limit.Time, limit.Nodes = 0, *p.Nodes
	}
	if p.err == nil {
		p.answer.Move, p.answer.Err = p.bot.Choose(&position, limit)
	}
	if p.err == nil && !p.Terse {
		p.answer.Plan = p.bot.Plan()
		p.answer.Plan.Candidates = p.answer.Plan.Candidates[:min(len(p.answer.Plan.Candidates), 5)]
	}
}

// Answer gives the answer once its delay has passed.
func (p *Planner) Answer(time.Duration) (ai.Answer, bool) {
	due := p.pending == 1
	p.pending = max(p.pending-1, 0)
	return p.answer, due
}

// Close does nothing.
func (p *Planner) Close() {}
