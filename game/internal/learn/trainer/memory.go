// Package trainer is the practice of openers, with no drawing: an attempt at one, and what is
// remembered of a player's attempts.
package trainer

import (
	"cmp"
	"slices"
	"time"

	"ghostdrop/assets/datafile"
	"ghostdrop/game/internal/learn/book"
	"ghostdrop/game/internal/storage/store"
)

// Guide is how much of an opener is shown.
type Guide int

// The guides, in the order that they fade.
const (
	WholeShape Guide = iota
	NextPiece
	NoGuide
	Guides = 3
)

const (
	runsPerGuide = 2
	// Learned is the clean runs that it takes to know an opener: the last is with no guide.
	Learned = int(NoGuide)*runsPerGuide + 1
)

// restDays is how long a known opener rests, after each clean run on a day that it was due.
var restDays = [...]int64{1, 3, 7, 21, 60}

// Record is what is remembered of one opener. The zero value is one that was never tried.
type Record struct {
	Clean      int   // runs with no slip, less those that slips have cost
	Missed     bool  // the last run had a slip
	Tried, Due int64 // in Unix seconds
}

// Guide is the one that the player has come to.
func (r Record) Guide() Guide { return min(Guide(r.Clean/runsPerGuide), NoGuide) }

// Known reports whether the opener was last built with no guide and no slip.
func (r Record) Known() bool { return r.Clean >= Learned }

// IsDue reports whether the opener was missed, or is known and has had its rest.
func (r Record) IsDue(now time.Time) bool { return r.Missed || r.Known() && r.Due <= now.Unix() }

// after is the record after a run with a guide, and with so many slips.
func (r Record) after(guide Guide, slips int, now time.Time) Record {
	const day = 24 * 60 * 60
	own, rested := r.Guide(), r.Due <= now.Unix()
	r.Tried, r.Missed = now.Unix(), slips > 0
	switch {
	case slips > 0 && guide > own: // it was a try at something harder, and costs nothing
	case slips > 1:
		r.Clean = int(max(own-1, WholeShape)) * runsPerGuide
	case slips == 1:
		r.Clean = int(own) * runsPerGuide
	case guide < own, r.Known() && !rested: // which shows nothing new
	default:
		r.Clean = max(r.Clean, int(guide)*runsPerGuide) + 1
		if r.Known() {
			r.Due = now.Unix() + day*restDays[min(r.Clean-Learned, len(restDays)-1)]
		}
	}
	return r
}

// Memory is the stored records. It holds nothing itself, so it sees what other tabs have done.
type Memory struct{ store *store.Store }

// MemoryIn is the records of a store.
func MemoryIn(s *store.Store) Memory { return Memory{s} }

// Records has each opener's by its name.
type Records map[string]Record

// Records reads the store, so it is not for every frame.
func (m Memory) Records() Records {
	var file fileV1
	m.store.Load(fileName, newestVersion, &file)
	return file.live()
}

// Note remembers a run, and returns the opener's record.
func (m Memory) Note(opener string, guide Guide, slips int, now time.Time) Record {
	if slips == 0 { // a known opener rests for longer than Safari keeps an idle site
		m.store.AskOnceToKeep()
	}
	return m.update(func(all Records) { all[opener] = all[opener].after(guide, slips, now) })[opener]
}

func (m Memory) update(change func(Records)) Records {
	file := store.Update(m.store, fileName, newestVersion, func(file *fileV1) {
		all := file.live()
		change(all)
		*file = newFileV1(all)
	})
	return file.live()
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
		for name, r := range theirs.live() {
			if ours, tried := all[name]; !tried || r.Tried > ours.Tried {
				all[name] = r
			}
		}
	})
	return nil
}

// Due lists the book's openers that it is time to practise, those that have waited longest first.
func (all Records) Due(b *book.Book, now time.Time) []*book.Opener {
	due := slices.DeleteFunc(slices.Clone(b.Openers), func(o *book.Opener) bool { return !all[o.Name].IsDue(now) })
	slices.SortStableFunc(due, func(a, b *book.Opener) int { return cmp.Compare(all[a.Name].Tried, all[b.Name].Tried) })
	return due
}

// Learning lists the book's openers that are due, and then those that have been tried and are not
// yet known, the latest first.
func (all Records) Learning(b *book.Book, now time.Time) []*book.Opener {
	begun := slices.DeleteFunc(slices.Clone(b.Openers), func(o *book.Opener) bool {
		r := all[o.Name]
		return r.Tried == 0 || r.Known() || r.IsDue(now)
	})
	slices.SortStableFunc(begun, func(a, b *book.Opener) int { return cmp.Compare(all[b.Name].Tried, all[a.Name].Tried) })
	return append(all.Due(b, now), begun...)
}
