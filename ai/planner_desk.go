package ai

import (
	"bytes"
	"context"
	"time"

	"ghostdrop/game/rules"
)

// A desk does jobs, one at a time: in this program, or in a Web Worker.
// A job is plain data and depends on no earlier one, so when a worker dies it
// can simply be done again elsewhere.
type desk interface {
	do(ctx context.Context, j job) result
	close()
}

type job struct {
	Bot []byte // a bot file; without one, the desk's last bot serves

	Position *rules.Position
	Time     time.Duration
	Nodes    int
	Threads  int
	Only     []rules.Move

	Played *rules.Move // a move to grade, in place of choosing one
	Trial  *Trial      // games to play, in place of a position
}

type result struct {
	Move  rules.Move
	Plan  Plan
	Trial *Trial
	Grade *Grade
	Took  time.Duration
	err   error
}

// localDesk does jobs on the goroutine that brings them.
type localDesk struct {
	bot    Bot
	file   []byte
	slicer *slicer // nil where goroutines have threads of their own
}

func (d *localDesk) close() {}

func (d *localDesk) do(ctx context.Context, j job) (r result) {
	start := time.Now()
	if r.err = d.seat(j.Bot); r.err != nil {
		return r
	}
	d.slicer.begin()
	defer d.slicer.end()
	limit := Limit{Time: j.Time, Nodes: j.Nodes, Threads: j.Threads, Only: j.Only, Interrupt: func() bool {
		d.slicer.poll()
		return ctx.Err() != nil
	}}
	switch {
	case j.Trial != nil:
		r.Trial, r.err = playTrial(d.bot, *j.Trial, limit.Interrupt)
	case j.Played != nil:
		r.Grade = new(Grade)
		*r.Grade, r.err = Judge(d.bot, j.Position, *j.Played, limit)
	default:
		if r.Move, r.err = d.bot.Choose(j.Position, limit); r.err == nil && ctx.Err() == nil {
			r.Plan = d.bot.Plan()
			r.Plan.Candidates = r.Plan.Candidates[:min(len(r.Plan.Candidates), explainedCandidates)]
		}
	}
	r.Took = time.Since(start)
	return r
}

// seat keeps the bot, and the work that it saves between moves, unless the file has changed.
func (d *localDesk) seat(file []byte) error {
	if file == nil && d.bot != nil || file != nil && bytes.Equal(file, d.file) {
		return nil
	}
	spec, err := Parse(file)
	if err != nil {
		return err
	}
	bot, err := New(spec)
	if err == nil {
		d.bot, d.file = bot, file
	}
	return err
}

// slicer cuts work into slices of time, and hands over the thread between them. A nil one does nothing.
type slicer struct {
	slice       time.Duration
	yield       func()
	began, idle time.Time
}

// begin starts a new slice only after a real rest, as small jobs in a row add up.
func (s *slicer) begin() {
	if s == nil {
		return
	}
	if time.Since(s.idle) > s.slice {
		s.began = time.Now()
	}
	s.poll()
}

func (s *slicer) poll() {
	if s != nil && time.Since(s.began) >= s.slice {
		s.yield()
		s.began = time.Now()
	}
}

func (s *slicer) end() {
	if s != nil {
		s.idle = time.Now()
	}
}
