package retry

import (
	"cmp"
	"slices"
	"time"

	"ghostdrop/assets/datafile"
	"ghostdrop/game/internal/storage/store"
)

const (
	fileName      = "retries.json"
	newestVersion = 1
	mostMoments   = 500 // the latest are kept
)

// The types here are frozen once released.
type fileV1 struct {
	Version int        `json:"version"`
	Moments []recordV1 `json:"moments"`
}

type recordV1 struct {
	ID       uint64 `json:"id,string"`
	Tries    uint16 `json:"tries"`
	Survived uint16 `json:"survived,omitzero"`
	Fastest  uint8  `json:"fastest,omitzero"`
	Tried    int64  `json:"tried"`
}

// Record is how the tries at one moment have gone.
type Record struct {
	Tries, Survived int
	Fastest         int // the highest speed at which it was survived, in per cent
}

func (r *recordV1) live() Record { return Record{int(r.Tries), int(r.Survived), int(r.Fastest)} }

// Log is the stored records. It holds nothing itself, so it sees what other tabs have done.
type Log struct{ store *store.Store }

// LogIn is the records of a store.
func LogIn(s *store.Store) Log { return Log{s} }

// Note remembers an attempt that has ended, and returns its moment's record.
func (l Log) Note(a *Attempt, now time.Time) Record {
	id, survived, speed := a.ID(), !a.Now.ToppedOut, uint8(100*a.Speed)
	file := l.update(func(file *fileV1) {
		r := file.find(id)
		r.Tries, r.Tried = r.Tries+1, now.Unix()
		if survived {
			r.Survived, r.Fastest = r.Survived+1, max(r.Fastest, speed)
		}
	})
	return file.find(id).live()
}

// Count is the moments that were tried, and those of them that were survived.
func (l Log) Count() (tried, survived int) {
	var file fileV1
	l.store.Load(fileName, newestVersion, &file)
	for _, r := range file.Moments {
		survived += int(min(r.Survived, 1))
	}
	return len(file.Moments), survived
}

// find adds a record that is not there.
func (file *fileV1) find(id uint64) *recordV1 {
	i := slices.IndexFunc(file.Moments, func(r recordV1) bool { return r.ID == id })
	if i < 0 {
		i, file.Moments = len(file.Moments), append(file.Moments, recordV1{ID: id})
	}
	return &file.Moments[i]
}

func (l Log) update(change func(*fileV1)) fileV1 {
	return store.Update(l.store, fileName, newestVersion, func(file *fileV1) {
		change(file)
		slices.SortStableFunc(file.Moments, func(a, b recordV1) int { return cmp.Compare(b.Tried, a.Tried) })
		file.Version, file.Moments = 1, file.Moments[:min(len(file.Moments), mostMoments)]
	})
}

// FileName implements profile.Merger.
func (Log) FileName() string { return fileName }

// Merge takes the higher of each figure, so that importing a backup twice counts nothing twice.
func (l Log) Merge(backups store.File) error {
	var theirs fileV1
	if err := datafile.Decode(backups.Data, store.MaxBackupSize, newestVersion, &theirs); err != nil {
		return err
	}
	l.update(func(file *fileV1) {
		for _, t := range theirs.Moments[:min(len(theirs.Moments), mostMoments)] {
			r := file.find(t.ID)
			r.Tries, r.Survived = max(r.Tries, t.Tries), max(r.Survived, t.Survived)
			r.Fastest, r.Tried = max(r.Fastest, t.Fastest), max(r.Tried, t.Tried)
		}
	})
	return nil
}
