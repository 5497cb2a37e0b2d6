package finesse

import (
	"slices"
	"time"

	"ghostdrop/assets/datafile"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/game/rules"
)

const (
	fileName      = "finesse.json"
	newestVersion = 1
)

// The types here are frozen once released.
type fileV1 struct {
	Version int        `json:"version"`
	Targets []recordV1 `json:"targets"`
}

type recordV1 struct {
	Piece  rules.Piece  `json:"piece"`
	Facing rules.Facing `json:"facing"`
	X      int8         `json:"x"`
	Asked  uint32       `json:"asked"`
	Missed uint32       `json:"missed,omitzero"`
	Streak uint32       `json:"streak,omitzero"`
	Tried  int64        `json:"tried"`
}

// Record is how one target has gone in practice.
type Record struct {
	Asked, Missed int
	Streak        int   // clean answers since the last miss
	Tried         int64 // in Unix seconds
}

// Records has those of the targets that have been asked.
type Records map[Target]Record

// Clean counts the targets whose last answer was clean.
func (all Records) Clean() (count int) {
	for _, r := range all {
		count += min(r.Streak, 1)
	}
	return count
}

func (file *fileV1) live() Records {
	all, possible := Records{}, Targets()
	for _, r := range file.Targets {
		if t := (Target{r.Piece, r.Facing, r.X}); slices.Contains(possible, t) {
			all[t] = Record{int(r.Asked), int(r.Missed), int(r.Streak), r.Tried}
		}
	}
	return all
}

// Memory is the stored records. It holds nothing itself, so it sees what other tabs have done.
type Memory struct{ store *store.Store }

// MemoryIn is the records of a store.
func MemoryIn(s *store.Store) Memory { return Memory{s} }

// Records reads the store, so it is not for every frame.
func (m Memory) Records() Records {
	var file fileV1
	m.store.Load(fileName, newestVersion, &file)
	return file.live()
}

// Note remembers answers.
func (m Memory) Note(answers []Answer, now time.Time) {
	if answers = slices.Clone(answers); len(answers) == 0 {
		return
	}
	m.update(func(all Records) {
		for _, a := range answers {
			r := all[a.Target]
			r.Asked, r.Streak, r.Tried = r.Asked+1, r.Streak+1, now.Unix()
			if !a.Clean {
				r.Missed, r.Streak = r.Missed+1, 0
			}
			all[a.Target] = r
		}
	})
}

func (m Memory) update(change func(Records)) {
	store.Update(m.store, fileName, newestVersion, func(file *fileV1) {
		all := file.live()
		change(all)
		*file = fileV1{Version: 1}
		for _, t := range Targets() {
			if r, asked := all[t]; asked {
				stored := recordV1{t.Piece, t.Facing, t.X, uint32(r.Asked), uint32(r.Missed), uint32(r.Streak), r.Tried}
				file.Targets = append(file.Targets, stored)
			}
		}
	})
}

// FileName implements profile.Merger.
func (Memory) FileName() string { return fileName }

// Merge takes from a backup each record that is newer than the one here.
func (m Memory) Merge(backups store.File) error {
	var theirs fileV1
	if err := datafile.Decode(backups.Data, store.MaxBackupSize, newestVersion, &theirs); err != nil {
		return err
	}
	m.update(func(all Records) {
		for t, r := range theirs.live() {
			if ours, asked := all[t]; !asked || r.Tried > ours.Tried {
				all[t] = r
			}
		}
	})
	return nil
}
