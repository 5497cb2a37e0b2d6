package positionfile

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"ghostdrop/game/engine"
)

// Limits of a position as text, far above real use.
const (
	MaxText = 4096
	maxJSON = 16 << 10
)

// dictionary is what a position's JSON mostly consists of, so that its text has only the rest.
// Released links need it as it is: zlib names it by its checksum, so another can come beside it.
const dictionary = `\"chaining\":true,\"imported\",\"guideline\",\"script\":[\"waiting\":[{\"rows\":` +
	`\"delay\":\"column\":\"ticks\":\"opener_sent\":{"start":"{\"format\":\"ghostdrop-replay\",\"version\":2,` +
	`\"config\":{\"mode\":\"zen\",\"seed\":\"0\",\"handling\":{\"shift_delay\":0,\"shift_repeat\":0,` +
	`\"shift_cut\":0,\"soft_drop\":0,\"turn_on_spawn\":false,\"hold_on_spawn\":false},\"start\":{\"position\":` +
	`{\"rules\":{\"name\":\"league\",\"width\":10,\"height\":20,\"previews\":5,\"hold\":true,` +
	`\"randomizer\":\"bag\",\"straight_drop\":false,\"scoring\":0,\"high_spawn\":true,\"clutch\":true,` +
	`\"no_lock_out\":true,\"kicks\":\"srs+\",\"half_turns\":true,\"spins\":\"all-mini+\",\"attacks\":` +
	`{\"table\":\"multiplier\",\"surge_at\":4,\"surge_base\":3,\"all_clear\":5,\"all_clear_chain\":true,` +
	`\"special_bonus\":true},\"garbage\":{\"cap\":8,\"opener\":14,\"travel\":20,\"keep_hole\":true,` +
	`\"crossing\":true},\"gravity\":{\"start\":0.02,\"after\":7200,\"per_second\":0.0035},\"multiplier\":` +
	`{\"start\":1,\"after\":10800,\"per_second\":0.008}},\"board\":[0,0,0,0,0,0,0,0,0,0],\"queue\":` +
	`[\"S\",\"O\",\"Z\",\"I\",\"J\",\"L\",\"\",\"\",\"\",\"\",\"\",\"\",\"\",\"\",\"\",\"\"],\"hold\":\"T\",` +
	`\"hold_used\":false,\"combo\":0,\"back_to_back\":false,\"garbage\":0,\"bag\":254,\"chain\":1,` +
	`\"travelling\":1,\"garbage_rows\":1,\"opener_pieces\":14,\"multiplier\":1}}},\"result\":{\"status\":` +
	`\"playing\",\"ticks\":0,\"pieces\":0,\"lines\":0,\"score\":0,\"hash\":\"0\"},\"inputs\":null,` +
	`\"checksum\":1}","goal":"win","goal_rows":9,"goal_pieces":3,"gravity":2,"opponent_height":7,"opponent_garbage":3}`

// Text is a position for a link: its V1 as JSON, compressed, in the digits of base64url.
func Text(start *engine.Start) string { return Pack(start).Text() }

// Text is the position as the function Text writes it.
func (f V1) Text() string {
	var packed bytes.Buffer
	w, _ := zlib.NewWriterLevelDict(&packed, zlib.BestCompression, []byte(dictionary)) // the level is valid
	_ = json.NewEncoder(w).Encode(f)                                                   // a buffer takes anything
	_ = w.Close()
	return base64.RawURLEncoding.EncodeToString(packed.Bytes())
}

var errDamaged = errors.New("it is damaged or cut short: copy the whole link again")

// ParseText reads what Text wrote.
func ParseText(text string) (*engine.Start, error) {
	if len(text) > MaxText {
		return nil, fmt.Errorf("it is longer than the limit of %d characters: copy the link again", MaxText)
	}
	packed, err := base64.RawURLEncoding.DecodeString(text)
	if err != nil {
		return nil, errDamaged
	}
	r, err := zlib.NewReaderDict(bytes.NewReader(packed), []byte(dictionary))
	if errors.Is(err, zlib.ErrDictionary) {
		return nil, errors.New("it is damaged, or comes from a newer Ghostdrop: copy it again, or update")
	}
	if err != nil {
		return nil, errDamaged
	}
	data, err := io.ReadAll(io.LimitReader(r, maxJSON+1))
	if len(data) > maxJSON {
		return nil, errors.New("it unpacks to more than any position: copy the link again")
	}
	var file V1
	if err != nil || json.Unmarshal(data, &file) != nil {
		return nil, errDamaged
	}
	return file.Unpack()
}
