package engine

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"ghostdrop/assets/datafile"
)

const (
	replayFormat = "ghostdrop-replay"
	// MaxReplaySize is the most bytes that ParseReplay takes: two full recordings, with room to spare.
	MaxReplaySize = 4 << 20
)

// replayVersions has a row for each version of the file, from 1. A released row never changes.
// To store something new, add replay_vN.go with types of its own, a row here, and a sample
// testdata/versionN-*.replay.json. A new operation or button on the tape needs a new version too, and
// a check in the older encoders, which see the tape only as bytes.
var replayVersions = []struct {
	// encode reports whether the version can hold all of the replay.
	encode func(*Replay) (file []byte, whole bool)
	decode func(file []byte) (*Replay, error)
}{
	{encodeV1, decodeV1},
	{encodeV2, decodeV2},
	{encodeV3, decodeV3},
}

// replayHeader is what every version's file has.
type replayHeader struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

// Marshal writes the replay's file, in the oldest version that holds all of it, so that older
// programs open as much as they can.
func (r *Replay) Marshal() []byte {
	var file []byte
	for _, version := range replayVersions {
		var whole bool
		file, whole = version.encode(r)
		if whole {
			break
		}
	}
	return append(file, '\n')
}

// IsReplay reports whether a file claims to be a replay, in any order of keys. It may still be damaged.
func IsReplay(data []byte) bool { return namesReplayFormat(asUTF8(data)) }

func namesReplayFormat(text []byte) bool {
	for {
		before, after, found := bytes.Cut(text, []byte(`"`+replayFormat+`"`))
		if !found {
			return false
		}
		if bytes.HasSuffix(bytes.TrimRight(before, ": \t\r\n"), []byte(`"format"`)) {
			return true
		}
		text = after
	}
}

// asUTF8 undoes what an editor or a shell may do to a file. What is not text is left for the JSON reader to refuse.
func asUTF8(data []byte) []byte {
	text, err := datafile.Text(data, MaxReplaySize)
	if err != nil {
		return data
	}
	return []byte(text)
}

// ParseReplay reads a replay's file. It checks the form; Verify checks the game.
func ParseReplay(data []byte) (*Replay, error) {
	if len(data) > MaxReplaySize {
		return nil, fmt.Errorf("this is too large for a replay, which has at most %d MB", MaxReplaySize>>20)
	}
	text := asUTF8(data)
	if !namesReplayFormat(text) {
		return nil, errors.New("this is not a Ghostdrop replay: export one from the game, or use bench --record")
	}
	var header replayHeader
	err := json.Unmarshal(text, &header)
	var syntax *json.SyntaxError
	switch {
	case errors.As(err, &syntax) && syntax.Offset >= int64(len(text)):
		return nil, fmt.Errorf("the replay is cut short after %d bytes: copy or export it again", len(data))
	case err != nil:
		return nil, damaged(err)
	case header.Format != replayFormat || header.Version < 1:
		return nil, damaged(errors.New("it has no format version"))
	case header.Version > len(replayVersions):
		return nil, fmt.Errorf("the replay has format version %d, and this program reads up to %d: update Ghostdrop", header.Version, len(replayVersions))
	}
	r, err := replayVersions[header.Version-1].decode(text)
	if err == nil {
		err = r.validate()
	}
	switch {
	case errors.Is(err, errUnknownName):
		return nil, err
	case err != nil:
		return nil, damaged(err)
	}
	return r, nil
}

func (r *Replay) validate() error {
	if r.Rival != nil && r.Rival.Rival != nil {
		return errors.New("it has more than two fields")
	}
	for ; r != nil; r = r.Rival {
		if err := r.Config.Validate(); err != nil {
			return err
		}
	}
	return nil
}

func damaged(why error) error {
	return fmt.Errorf("the replay was altered or damaged (%w): use the original file", why)
}

func compactJSON(v any) []byte {
	data, err := json.Marshal(v)
	if err != nil {
		panic(err) // a replay holds nothing that JSON cannot
	}
	return data
}
