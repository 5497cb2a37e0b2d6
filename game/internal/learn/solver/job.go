package solver

import (
	"context"

	"ghostdrop/game/rules"
	"ghostdrop/internal/schedule"
)

// tableBytes is the memory for the tables of all workers together.
const tableBytes = 96 << 20

// job is one piece of the work, as plain data, so that it can go to a Web Worker.
type job struct {
	Problem Problem
	Queues  []Queue
	Wanted  uint8
	Start   []placed // of the solutions that are wanted
	Most    int      // solutions
	Bytes   int      // for the worker's tables
}

// What a job can want.
const (
	wantSolved = iota
	wantLine
	wantSolutions
)

type result struct {
	Solved    []bool
	Line      []rules.Placement
	Solutions []Solution
}

var jobs = schedule.Define("perfect clear", func() schedule.Handler[job, result] { return new(handler) })

func run(ctx context.Context, j job) (result, error) {
	j.Bytes = tableBytes / schedule.Cores()
	return jobs.Run(ctx, nil, j)
}

// handler keeps its searcher from job to job, as what that knows is true of any board.
type handler struct{ searcher *searcher }

func (*handler) Load([]byte) error { return nil }

func (h *handler) Do(j job, interrupt func() bool) (r result, err error) {
	p, s := &j.Problem, h.searcher
	// Which line is found first depends on what was searched before.
	if s == nil || s.rules != p.Rules || s.hold == p.NoHold || j.Wanted == wantLine {
		s = newSearcher(p.Rules, !p.NoHold, j.Bytes)
		h.searcher = s
	}
	s.interrupt, s.interrupted = interrupt, false
	empty := p.empty()
	switch j.Wanted {
	case wantLine:
		r.Line = s.line(empty, s.playable(j.Queues[0], empty), p.HoldUsed)
	case wantSolutions:
		r.Solutions = s.solutions(&j)
	default:
		r.Solved = make([]bool, len(j.Queues))
		for i := 0; i < len(j.Queues) && !s.interrupted; i++ {
			if q := s.playable(j.Queues[i], empty); p.HoldUsed {
				r.Solved[i] = s.firstStep(empty, p.Pieces(), q) != nil
			} else {
				r.Solved[i] = s.solves(empty, p.Pieces(), q)
			}
		}
	}
	if s.interrupted {
		return result{}, context.Canceled
	}
	return r, nil
}
