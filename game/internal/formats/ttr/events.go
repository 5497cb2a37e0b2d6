package ttr

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"

	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// recording is what a file says of one game.
type recording struct {
	events   []event
	options  json.RawMessage // those that differ from the defaults, at least
	complete json.RawMessage // every option, as some files list them at the end
	handling json.RawMessage // where the options have none
	identity identity
	stats    *stats
	board    *finalBoard // nil if the file has none
	ending   string
	ended    bool

	hasOldAttacks bool   // as they were in 2021: one event each, which nothing confirms
	fault         error  // the first event that made no sense
	misnamed      string // why the game may not be its player's
}

type eventKind uint8

const (
	keyDown eventKind = iota
	keyUp
	arrival      // of garbage
	confirmation // its travel starts
	oldAttack    // both at once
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

const (
	noColumn = -1
	// seenAll is for the files that do not say what the sender had seen. Their attacks do not cross.
	seenAll = math.MaxInt32
)

var keys = map[string]engine.Button{
	"moveLeft": engine.Left, "moveRight": engine.Right, "softDrop": engine.SoftDrop, "hardDrop": engine.HardDrop,
	"rotateCW": engine.Clockwise, "rotateCCW": engine.Counterclockwise, "rotate180": engine.HalfTurn, "hold": engine.Hold,
}

// message is the data of an "ige" event. Engines before 19 wrap it in one more.
type message struct {
	Type    string   `json:"type"`
	Data    *message `json:"data"`
	Rows    float64  `json:"amt"`
	OldRows float64  `json:"lines"`
	ID      *int32   `json:"iid"`
	OldID   int32    `json:"cid"`
	Seen    *int32   `json:"ackiid"`
	Column  *int8    `json:"column"`
}

// rawEvent has the fields of every type of event, so that each is decoded in one pass.
type rawEvent struct {
	Frame int64  `json:"frame"`
	Type  string `json:"type"`
	Data  struct {
		Key      string  `json:"key"`
		Subframe float64 `json:"subframe"`
		Hoisted  bool    `json:"hoisted"`
		Reason   string  `json:"reason"`
		message
		snapshot
		Export *snapshot `json:"export"`
	} `json:"data"`
}

func (r *reader) readEvent(g *game) error {
	r.events++
	if r.events > maxEvents {
		return overLimit("the replay has more than the limit of %d events", maxEvents)
	}
	r.event = rawEvent{}
	raw, rec := &r.event, &g.recorded
	err := r.decoder.Decode(raw)
	// A field of another type than ours is no fault in an event that we do not simulate.
	_, mistyped := errors.AsType[*json.UnmarshalTypeError](err)
	if mistyped {
		err = nil
	}
	if err := r.explain(err); err != nil {
		return err
	}
	if rec.fault != nil || rec.ended && raw.Frame > g.Frames {
		return nil
	}
	if raw.Frame > maxGameHours*framesPerHour {
		rec.fault = fmt.Errorf("it is longer than the limit of %d hours", maxGameHours)
		return nil
	}
	g.Frames = max(g.Frames, raw.Frame)
	switch data := &raw.Data; raw.Type {
	case "full":
		if rec.options == nil {
			rec.options = data.Options
		}
		if rec.handling == nil {
			rec.handling = data.Game.Handling
		}
		return rec.checkSizes()
	case "end":
		ending := cmp.Or(data.Export, &data.snapshot)
		ending.Ending = cmp.Or(ending.Ending, data.Reason) // the old shape has "winner" only there
		rec.ended = true
		return rec.addEnding(ending)
	}
	rec.fault = rec.add(raw, int32(g.Frames), mistyped)
	return nil
}

// add keeps an event that the simulation needs.
func (r *recording) add(raw *rawEvent, frame int32, mistyped bool) (err error) {
	data := &raw.Data
	e, simulated := event{frame: frame}, false
	switch raw.Type {
	case "keydown", "keyup":
		e.key, simulated = keys[data.Key]
		e.subframe, e.heldAtStart = data.Subframe, data.Hoisted
		if raw.Type == "keyup" {
			e.kind = keyUp
		}
	case "ige":
		simulated, err = e.readGarbage(&data.message)
	}
	switch {
	case !simulated || err != nil:
		return err
	case mistyped || raw.Frame < 0 || e.subframe < 0 || e.subframe > 1 || e.rows < 0:
		return fmt.Errorf("its event at frame %d is damaged", raw.Frame)
	}
	r.hasOldAttacks = r.hasOldAttacks || e.kind == oldAttack
	r.events = append(r.events, e)
	return nil
}

// readGarbage reports whether the message is about garbage. An impossible packet gets negative rows.
func (e *event) readGarbage(m *message) (isGarbage bool, err error) {
	if m.Type == "ige" && m.Data != nil {
		m = m.Data
	}
	garbage := m.Data
	switch {
	case m.Type == "attack":
		e.kind, garbage = oldAttack, &message{Rows: m.OldRows, Column: m.Column}
	case garbage == nil || garbage.Type != "garbage":
		return false, nil
	case m.Type == "interaction":
		e.kind = arrival
	case m.Type == "interaction_confirm":
		e.kind = confirmation
	default:
		return false, nil
	}
	e.id, e.seen, e.rows, e.column = m.OldID, seenAll, -1, noColumn
	if garbage.ID != nil {
		e.id = *garbage.ID
	}
	if garbage.Seen != nil {
		e.seen = *garbage.Seen
	}
	if c := garbage.Column; c != nil && *c >= 0 && *c < rules.Columns {
		e.column = *c
	}
	if garbage.Rows > maxRows {
		return true, fmt.Errorf("it has an attack of %.6g rows, more than the limit of %d", garbage.Rows, maxRows)
	}
	if garbage.Rows >= 0 && garbage.Rows == math.Trunc(garbage.Rows) {
		e.rows = int16(garbage.Rows)
	}
	return true, nil
}
