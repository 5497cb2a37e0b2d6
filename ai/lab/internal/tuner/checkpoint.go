package tuner

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"time"

	"ghostdrop/ai/internal/optimize"
	"ghostdrop/assets/datafile"
)

const (
	checkpointVersion = 1
	checkpointLimit   = 256 << 20
	saveEvery         = 2 * time.Second
	// MaxTrials keeps a checkpoint under its size limit.
	MaxTrials = 1_000_000
)

// Checkpoint is the list of a run's results, in the order that they came. The methods are deterministic,
// so telling them the list again restores them exactly. The zero value keeps nothing.
type Checkpoint struct {
	path    string
	file    checkpointFile
	saved   time.Time
	unsaved bool
}

type checkpointFile struct {
	Version  int               `json:"version"`
	Settings map[string]string `json:"settings"`
	Stages   [stages][]entry   `json:"stages"`
	// Sum covers the stages.
	Sum uint32 `json:"sum"`
}

type entry struct {
	// Asked counts the trials handed out before this result came.
	Asked      int     `json:"asked"`
	Generation int     `json:"generation"`
	Index      int     `json:"index"`
	Fitness    float64 `json:"fitness"`
	// Sum covers the weights, and shows whether this build draws the same trials.
	Sum uint32 `json:"sum"`
}

func checksum(v any) uint32 { return crc32.ChecksumIEEE(fmt.Append(nil, v)) }

// OpenCheckpoint resumes the file, or starts it. The settings, by flag name, are all that decides the run's result.
// A file that it refuses is left as it is.
func OpenCheckpoint(path string, settings map[string]string) (*Checkpoint, error) {
	c := &Checkpoint{path: path, file: checkpointFile{Version: checkpointVersion, Settings: settings}}
	data, err := datafile.Read(path, checkpointLimit)
	if errors.Is(err, fs.ErrNotExist) {
		return c, c.save()
	}
	if err == nil {
		c.file, err = parseCheckpoint(data, settings)
	}
	if err != nil {
		return nil, c.refuse(err)
	}
	return c, nil
}

func (c *Checkpoint) refuse(why error) error {
	return fmt.Errorf("cannot resume %s: %w; to start afresh, name another checkpoint or delete this one", c.path, why)
}

func parseCheckpoint(data []byte, settings map[string]string) (file checkpointFile, err error) {
	err = json.Unmarshal(bytes.TrimPrefix(data, []byte("\uFEFF")), &file)
	return file, resumable(file.Version, err == nil && file.Sum == checksum(file.Stages), file.Settings, settings)
}

// resumable says why a file cannot continue a run with these settings, if it cannot.
func resumable(version int, whole bool, stored, settings map[string]string) error {
	var differences []string
	for _, name := range slices.Sorted(maps.Keys(settings)) {
		if was, is := stored[name], settings[name]; was != is {
			differences = append(differences, fmt.Sprintf("%s was %.80q and is now %.80q", name, was, is))
		}
	}
	switch {
	case version > checkpointVersion:
		return errors.New("a newer ghostdrop wrote it")
	case version >= 1 && stored["--method"] != "" && stored["--method"] != settings["--method"]:
		// Another method's file may have another shape, and is none the worse for it.
	case version < 1 || !whole:
		return errors.New("it is damaged, or not a checkpoint")
	case differences == nil:
		return nil
	}
	return errors.New(strings.Join(differences, ", "))
}

// Results counts those that the checkpoint holds.
func (c *Checkpoint) Results() int { return len(slices.Concat(c.file.Stages[:]...)) }

// replay tells a stage's recorded results again. It returns the trials that were out when the record ends, and the count of all asked.
func (c *Checkpoint) replay(stage Stage, source asker, tell func(optimize.Trial, float64)) (out []optimize.Trial, asked int, err error) {
	for _, e := range c.file.Stages[stage] {
		for ; asked < e.Asked; asked++ {
			t, ok := source.Ask()
			if !ok {
				break
			}
			out = append(out, t)
		}
		i := slices.IndexFunc(out, func(t optimize.Trial) bool {
			return t.Generation == e.Generation && t.Index == e.Index
		})
		if i < 0 || checksum(out[i].Weights) != e.Sum {
			return nil, 0, c.refuse(errors.New("a build that draws other trials wrote it"))
		}
		tell(out[i], e.Fitness)
		out = slices.Delete(out, i, i+1)
	}
	return out, asked, nil
}

func (c *Checkpoint) record(stage Stage, asked int, t optimize.Trial, fitness float64) error {
	if c.path == "" {
		return nil
	}
	c.file.Stages[stage] = append(c.file.Stages[stage], entry{asked, t.Generation, t.Index, fitness, checksum(t.Weights)})
	if c.unsaved = true; time.Since(c.saved) < saveEvery {
		return nil
	}
	return c.save()
}

func (c *Checkpoint) save() error {
	c.file.Sum = checksum(c.file.Stages)
	data, err := json.Marshal(c.file)
	if err == nil {
		err = datafile.Replace(c.path, append(data, '\n'))
	}
	c.saved, c.unsaved = time.Now(), false
	return err
}
