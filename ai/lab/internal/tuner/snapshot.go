package tuner

import (
	"bytes"
	"encoding/json"
	"errors"
	"hash/crc32"
	"io/fs"

	"ghostdrop/assets/datafile"
)

// Snapshot is the checkpoint of a method whose state cannot be rebuilt from its results: it stores the state itself.
type Snapshot struct {
	Path     string // empty keeps nothing
	Settings map[string]string
}

type snapshotFile struct {
	Version  int               `json:"version"`
	Settings map[string]string `json:"settings"`
	State    json.RawMessage   `json:"state"`
	Sum      uint32            `json:"sum"` // covers the state
}

// Restore reads the stored state, if there is one. A file that it refuses is left as it is.
func (s Snapshot) Restore(state any) error {
	data, err := datafile.Read(s.Path, checkpointLimit)
	if s.Path == "" || errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err == nil {
		var file snapshotFile
		whole := json.Unmarshal(bytes.TrimPrefix(data, []byte("\uFEFF")), &file) == nil && file.Sum == crc32.ChecksumIEEE(file.State)
		if err = resumable(file.Version, whole, file.Settings, s.Settings); err == nil {
			err = json.Unmarshal(file.State, state)
		}
	}
	if err != nil {
		return (&Checkpoint{path: s.Path}).refuse(err)
	}
	return nil
}

// Save replaces the file.
func (s Snapshot) Save(state any) error {
	if s.Path == "" {
		return nil
	}
	stored, err := json.Marshal(state)
	if err != nil {
		return err
	}
	data, err := json.Marshal(snapshotFile{checkpointVersion, s.Settings, stored, crc32.ChecksumIEEE(stored)})
	if err != nil {
		return err
	}
	return datafile.Replace(s.Path, append(data, '\n'))
}
