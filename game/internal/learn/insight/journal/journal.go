// Package journal remembers when the player first practised each habit, so that insights can tell
// whether it has changed since.
package journal

import (
	"slices"
	"time"

	"ghostdrop/game/internal/learn/insight"
	"ghostdrop/game/internal/storage/store"
)

const (
	fileName      = "habits.json"
	newestVersion = 1
)

// The stored types are frozen once released.

type fileV1 struct {
	Version int       `json:"version"`
	Habits  []habitV1 `json:"habits"`
}

type habitV1 struct {
	Kind      string `json:"kind"`
	Practised int64  `json:"practised"` // for the first time, in Unix seconds
}

// Journal holds nothing itself, so it sees what other tabs have done.
type Journal struct{ store *store.Store }

// In is the journal of a store.
func In(s *store.Store) Journal { return Journal{s} }

// Practised reads the store, so it is not for every frame.
func (j Journal) Practised() map[insight.Habit]time.Time {
	var file fileV1
	j.store.Load(fileName, newestVersion, &file)
	all := map[insight.Habit]time.Time{}
	for _, stored := range file.Habits {
		if h, known := insight.HabitNamed(stored.Kind); known {
			all[h] = time.Unix(stored.Practised, 0)
		}
	}
	return all
}

// Note remembers that a habit is being practised.
func (j Journal) Note(h insight.Habit, now time.Time) { j.add(habitV1{h.String(), now.Unix()}) }

// add keeps the earliest date of each habit.
func (j Journal) add(habits ...habitV1) {
	store.Update(j.store, fileName, newestVersion, func(file *fileV1) {
		file.Version = newestVersion
		for _, h := range habits {
			if i := slices.IndexFunc(file.Habits, func(old habitV1) bool { return old.Kind == h.Kind }); i >= 0 {
				file.Habits[i].Practised = min(file.Habits[i].Practised, h.Practised)
			} else {
				file.Habits = append(file.Habits, h)
			}
		}
	})
}

// FileName implements profile.Merger.
func (Journal) FileName() string { return fileName }

// Merge implements profile.Merger.
func (j Journal) Merge(backups store.File) error {
	var theirs fileV1
	if err := store.Decode(backups.Data, newestVersion, &theirs); err != nil {
		return err
	}
	j.add(theirs.Habits...)
	return nil
}
