package engine

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"
)

const (
	replayFormat  = "ghostdrop-replay"
	replayVersion = 1
	// MaxReplaySize is the most bytes that ParseReplay takes: two full recordings, with room to spare.
	MaxReplaySize = 4 << 20
)

// Replay is a recorded game: its configuration, its inputs, and the result that they must give.
type Replay struct {
	Player   string `json:"player,omitzero"`   // a bot's name, or "" for a person
	Time     int64  `json:"time,omitzero"`     // when it was played, in Unix seconds
	Assisted bool   `json:"assisted,omitzero"` // the AI, hints or undo helped a person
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

type replayFile struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	*Replay
	Checksum uint32 `json:"checksum"`
}

func (e *Engine) result() Result {
	s := e.Stats()
	return Result{e.status, e.ticks, s.Pieces, s.Lines, s.Score, e.Hash()}
}

// Replay is the recording of the game so far.
func (e *Engine) Replay() *Replay {
	r := &Replay{Config: e.config, Result: e.result(), Inputs: slices.Clone(e.tape.ops), Assisted: e.Undone()}
	if closed := e.tape.closed; closed != nil && *closed != r.Result {
		r.Result, r.Partial = *closed, true
	}
	return r
}

// Marshal writes the replay's file.
func (r *Replay) Marshal() []byte {
	return append(encode(replayFile{replayFormat, replayVersion, r, r.checksum()}), '\n')
}

// checksum covers what the state hash cannot, such as the player's name.
func (r *Replay) checksum() uint32 { return crc32.ChecksumIEEE(encode(r)) }

func encode(v any) []byte {
	data, err := json.Marshal(v)
	if err != nil {
		panic(err) // a replay holds nothing that JSON cannot
	}
	return data
}

// ParseReplay reads a replay's file. It checks the form; Verify checks the game.
func ParseReplay(data []byte) (*Replay, error) {
	if len(data) > MaxReplaySize {
		return nil, fmt.Errorf("this is too large for a replay, which has at most %d MB", MaxReplaySize>>20)
	}
	if !bytes.Contains(data[:min(len(data), 100)], []byte(replayFormat)) {
		return nil, errors.New("this is not a Ghostdrop replay: export one from the game, or use bench --record")
	}
	file := replayFile{Replay: new(Replay)}
	err := json.Unmarshal(bytes.TrimPrefix(data, []byte("\uFEFF")), &file)
	var syntax *json.SyntaxError
	switch {
	case errors.As(err, &syntax) && syntax.Offset >= int64(len(data))-3:
		return nil, fmt.Errorf("the replay is cut short after %d bytes: copy or export it again", len(data))
	case file.Version > replayVersion:
		return nil, fmt.Errorf("the replay has format version %d, and this program reads up to %d: update Ghostdrop", file.Version, replayVersion)
	case err != nil:
		return nil, damaged(err)
	case file.Checksum != file.checksum() || file.Format != replayFormat || file.Version < 1:
		return nil, damaged(errors.New("its checksum does not match"))
	case file.Rival != nil && file.Rival.Rival != nil:
		return nil, damaged(errors.New("it has more than two fields"))
	}
	for r := file.Replay; r != nil; r = r.Rival {
		if err := r.Config.Validate(); err != nil {
			return nil, damaged(err)
		}
	}
	return file.Replay, nil
}

func damaged(why error) error {
	return fmt.Errorf("the replay was altered or damaged (%w): use the original file", why)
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
