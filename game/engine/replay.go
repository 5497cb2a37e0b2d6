package engine

import (
	"fmt"
	"slices"
)

// Replay is a recorded game: its configuration, its inputs, and the result that they must give.
// Its file is written by Marshal, from types of its own: see replay_file.go.
type Replay struct {
	Player   string `json:"player,omitzero"`   // a name, or "" for the person who plays here
	Person   bool   `json:"person,omitzero"`   // Player is another person's name, and not a bot's
	Time     int64  `json:"time,omitzero"`     // when it was played, in Unix seconds
	Assisted bool   `json:"assisted,omitzero"` // the AI, hints, undo or a chosen seed helped a person
	Config   Config `json:"config"`
	Result   Result `json:"result"`
	// Partial marks a game that went on after its recording was full.
	Partial bool    `json:"partial,omitzero"`
	Inputs  []byte  `json:"inputs"`
	Rival   *Replay `json:"rival,omitzero"` // the other field of a versus game
}

// Result is where a recording ends.
type Result struct {
	Status Status `json:"status"`
	Ticks  int64  `json:"ticks"`
	Pieces int64  `json:"pieces"`
	Lines  int64  `json:"lines"`
	Score  int64  `json:"score"`
	Hash   uint64 `json:"hash,string"`
}

func (e *Engine) result() Result {
	s := e.Stats()
	return Result{e.status, e.ticks, s.Pieces, s.Lines, s.Score, e.Hash()}
}

// Replay is the recording of the game so far.
func (e *Engine) Replay() *Replay {
	r := &Replay{Config: e.config, Result: e.result(), Inputs: e.appendMoment(slices.Clone(e.tape.ops)), Assisted: e.Undone()}
	if closed := e.tape.closed; closed != nil && *closed != r.Result {
		r.Result, r.Partial = *closed, true
	}
	return r
}

// Verify plays the replay, and its rival's, and checks that each ends as it says.
func (r *Replay) Verify() error {
	for ; r != nil; r = r.Rival {
		if _, err := r.Resume(); err != nil {
			return err
		}
	}
	return nil
}

// Resume plays the replay to its end, checks the result, and returns the game, ready to go on.
func (r *Replay) Resume() (*Engine, error) {
	e := New(r.Config)
	return e, r.play(e, func(reader) {})
}

// play feeds every input to a new game, calling before ahead of each.
func (r *Replay) play(e *Engine, before func(reader)) error {
	if len(r.Inputs) > maxTapeBytes {
		return damaged(errBadInput)
	}
	for in := (reader{ops: r.Inputs}); !in.done(); {
		before(in)
		if err := in.feed(e); err != nil {
			return damaged(err)
		}
	}
	if got := e.result(); got != r.Result {
		return damaged(fmt.Errorf("its inputs give %d lines and the state hash %016x, but it claims %d and %016x", got.Lines, got.Hash, r.Result.Lines, r.Result.Hash))
	}
	return nil
}
