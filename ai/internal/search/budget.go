package search

import (
	"math"
	"time"

	"ghostdrop/ai/internal/matchup"
	"ghostdrop/game/rules"
)

// Limit bounds one decision. It mirrors ai.Limit, which documents it.
type Limit struct {
	Time      time.Duration
	Nodes     int
	Threads   int
	Only      []rules.Move
	Plain     rules.PieceSet
	Opponent  *matchup.Opponent
	Interrupt func() bool
}

const (
	// safetyNodes ends a search that nothing else limits, however deep it is asked to go.
	safetyNodes = 5_000_000
	// pollNodes is the work between looks at the clock: tens of microseconds.
	pollNodes = 256
	// pollEntries is the same for the beam's bookkeeping, in positions handled.
	pollEntries = 256
)

// budget counts the nodes of one decision and says when to stop.
type budget struct {
	nodes, maxNodes, nextPoll int
	start                     time.Time
	time                      time.Duration
	interrupt                 func() bool
	stopped                   bool
	limited                   bool // a time or a node count was asked for
	// share, if set, is the part of the time and the nodes that counts as all of them.
	share       float64
	interrupted bool
}

func (b *budget) begin(s *Settings, limit *Limit) {
	*b = budget{time: limit.Time, maxNodes: limit.Nodes, interrupt: limit.Interrupt, limited: true}
	if b.time <= 0 && b.maxNodes <= 0 {
		b.time, b.maxNodes = time.Duration(s.ThinkMS*float64(time.Millisecond)), s.Nodes
	}
	if b.time > 0 {
		b.start = time.Now()
	} else if b.maxNodes <= 0 {
		b.maxNodes, b.limited = safetyNodes, false
	}
	if b.maxNodes <= 0 {
		b.maxNodes = math.MaxInt
	}
}

func (b *budget) exhausted() bool {
	if b.nodes >= b.nextPoll && !b.stopped {
		b.poll()
	}
	return b.stopped
}

func (b *budget) poll() {
	b.nextPoll = min(b.nodes+pollNodes, b.maxNodes)
	b.interrupted = b.interrupted || !b.stopped && b.interrupt != nil && b.interrupt()
	b.stopped = b.stopped || b.interrupted || b.spent() >= 1
}

// useRest ends a share, so that the search can go on unless it was interrupted.
func (b *budget) useRest() { b.share, b.stopped = 0, b.interrupted }

// spent is the share of the budget that is gone.
func (b *budget) spent() float64 {
	share := float64(b.nodes) / float64(b.maxNodes)
	if b.time > 0 {
		share = max(share, float64(time.Since(b.start))/float64(b.time))
	}
	if b.share > 0 {
		return share / b.share
	}
	return share
}

// pollEvery looks at the clock on every pollEntries-th turn of a loop that
// scores no nodes, and reports whether to stop.
func (b *budget) pollEvery(turn int) bool {
	if turn%pollEntries != pollEntries-1 {
		return false
	}
	b.poll()
	return b.stopped
}

// unlimited is a budget for explaining a finished search. It cannot run out, but
// it still calls the interrupt, through which a caller may share its thread.
func (b *budget) unlimited() budget {
	free := budget{maxNodes: math.MaxInt}
	if yield := b.interrupt; yield != nil {
		free.interrupt = func() bool { yield(); return false }
	}
	return free
}
