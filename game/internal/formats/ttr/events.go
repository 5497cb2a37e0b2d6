package ttr

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"

	"ghostdrop/game/engine"
)

// recording is what a file says of one game.
type recording struct {
	events   []event
	options  json.RawMessage // those that differ from the defaults, at least
	complete json.RawMessage // every option, as some files list them at the end
	handling json.RawMessage // where the options have none
	stats    *stats
	board    [][]string // the final one, top row first; nil if the file has none
	ending   string
	ended    bool
	fault    error // the first event that made no sense
}

type eventKind uint8

const (
	keyDown eventKind = iota
	keyUp
	arrival      // of garbage
	confirmation // its travel starts
)

// event is what the simulation needs of an event.
type event struct {
	subframe    float64
	frame       int32
	id, seen    int32 // the packet's number, and the last of ours that its sender had seen
	rows        int16
	column      int8 // the hole, or noColumn
	kind        eventKind
	key         engine.Button
	heldAtStart bool // the key was down before the game began; the file says "hoisted"
}

const noColumn = -1

var keys = map[string]engine.Button{
	"moveLeft": engine.Left, "moveRight": engine.Right, "softDrop": engine.SoftDrop, "hardDrop": engine.HardDrop,
	"rotateCW": engine.Clockwise, "rotateCCW": engine.Counterclockwise, "rotate180": engine.HalfTurn, "hold": engine.Hold,
}

// snapshot is a game's whole state, as "full" and "end" events and "results" have it.
type snapshot struct {
	Options json.RawMessage `json:"options"`
	Stats   *stats          `json:"stats"`
	Ending  string          `json:"gameoverreason"`
	Game    struct {
		Board    [][]string      `json:"board"`
		Handling json.RawMessage `json:"handling"`
	} `json:"game"`
}

// message is the data of an "ige" event. Engines before 19 wrap it in one more.
type message struct {
	Type   string   `json:"type"`
	Data   *message `json:"data"`
	Rows   int64    `json:"amt"`
	ID     *int32   `json:"iid"`
	OldID  int32    `json:"cid"`
	Seen   int32    `json:"ackiid"`
	Column *int8    `json:"column"`
}

// rawEvent has the fields of every type of event, so that each is decoded in one pass.
type rawEvent struct {
	Frame int64  `json:"frame"`
	Type  string `json:"type"`
	Data  struct {
		Key      string  `json:"key"`
		Subframe float64 `json:"subframe"`
		Hoisted  bool    `json:"hoisted"`
		message
		snapshot
		Export *snapshot `json:"export"`
	} `json:"data"`
}

func (r *reader) readEvent(g *game) error {
	r.events++
	if r.events > maxEvents {
		return fmt.Errorf("the replay has more than the limit of %d events: check that this is the right file", maxEvents)
	}
	r.event = rawEvent{}
	err := r.decoder.Decode(&r.event)
	// A field of another type than ours is no fault in an event that we do not simulate.
	_, mistyped := errors.AsType[*json.UnmarshalTypeError](err)
	if mistyped {
		err = nil
	}
	if err := r.explain(err); err != nil {
		return err
	}
	if g.recorded.fault == nil {
		g.recorded.fault = g.add(&r.event, mistyped)
	}
	return nil
}

func (g *game) add(raw *rawEvent, mistyped bool) error {
	rec, data := &g.recorded, &raw.Data
	if rec.ended && raw.Frame > g.Frames {
		return nil
	}
	if raw.Frame > maxGameHours*framesPerHour {
		return fmt.Errorf("it is longer than the limit of %d hours", maxGameHours)
	}
	g.Frames = max(g.Frames, raw.Frame)
	e, simulated := event{frame: int32(g.Frames)}, false
	switch raw.Type {
	case "keydown", "keyup":
		e.key, simulated = keys[data.Key]
		e.subframe, e.heldAtStart = data.Subframe, data.Hoisted
		if raw.Type == "keyup" {
			e.kind = keyUp
		}
	case "ige":
		simulated = e.readGarbage(&data.message)
	case "full":
		if rec.options == nil {
			rec.options = data.Options
		}
		if rec.handling == nil {
			rec.handling = data.Game.Handling
		}
	case "end":
		rec.ended = true
		rec.addEnding(cmp.Or(data.Export, &data.snapshot))
	}
	if !simulated {
		return nil
	}
	if mistyped || raw.Frame < 0 || e.subframe < 0 || e.subframe > 1 || e.rows < 0 {
		return fmt.Errorf("its event at frame %d is damaged", raw.Frame)
	}
	rec.events = append(rec.events, e)
	return nil
}

// readGarbage reports whether the message is about garbage. An impossible packet gets negative rows.
func (e *event) readGarbage(m *message) bool {
	if m.Type == "ige" && m.Data != nil {
		m = m.Data
	}
	garbage := m.Data
	if garbage == nil || garbage.Type != "garbage" {
		return false
	}
	switch m.Type {
	case "interaction":
		e.kind = arrival
	case "interaction_confirm":
		e.kind = confirmation
	default:
		return false
	}
	e.id, e.seen, e.rows, e.column = m.OldID, garbage.Seen, -1, noColumn
	if garbage.ID != nil {
		e.id = *garbage.ID
	}
	if garbage.Column != nil {
		e.column = *garbage.Column
	}
	if garbage.Rows >= 0 && garbage.Rows <= maxRows {
		e.rows = int16(garbage.Rows)
	}
	return true
}

func (r *recording) addEnding(s *snapshot) {
	r.stats, r.ending = cmp.Or(s.Stats, r.stats), cmp.Or(s.Ending, r.ending)
	if s.Options != nil {
		r.complete = s.Options
	}
	if s.Game.Board != nil {
		r.board = s.Game.Board
	}
}
