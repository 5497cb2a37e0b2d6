package drill

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"ghostdrop/assets/datafile"
	"ghostdrop/game/internal/storage/store"
)

// MaxKept is years of practice, and keeps the file to about 1 MB: a fifth of a browser's storage.
const MaxKept = 3000

// Deck is the stored drills. It holds nothing itself, so it sees what other tabs have done.
type Deck struct{ store *store.Store }

// DeckIn is the drills of a store.
func DeckIn(s *store.Store) Deck { return Deck{s} }

// All reads the drills. The missed ones come first.
func (k Deck) All() []Drill {
	_, drills := k.read()
	return drills
}

// read returns the drills, and the content that they come from.
func (k Deck) read() (seen []byte, drills []Drill) {
	seen, _ = k.store.Read(fileName)
	if drills, found := lastFile.get(seen); found {
		return seen, drills
	}
	var file fileV2
	if store.Decode(seen, newestVersion, &file) != nil {
		k.store.Load(fileName, newestVersion, &fileV2{}) // which sets it aside, and says why
		return nil, nil
	}
	drills = file.live()
	lastFile.put(seen, drills)
	return seen, drills
}

// Due lists the drills that it is time to try. The missed ones come first.
func (k Deck) Due(now time.Time) []Drill {
	return slices.DeleteFunc(k.All(), func(d Drill) bool { return !d.IsDue(now) })
}

// CountDue counts them.
func (k Deck) CountDue(now time.Time) int { return len(k.Due(now)) }

// worth orders drills for keeping: missed ones, then untried ones, then the solved, and newer before older.
func worth(a, b Drill) int {
	open := func(d Drill) int { return min(d.Missed, 1) - 2*d.Solved }
	return cmp.Or(cmp.Compare(open(b), open(a)), cmp.Compare(b.Added, a.Added))
}

// update may call change again, as store.Update does.
func (k Deck) update(change func([]Drill) []Drill) {
	changed := func(drills []Drill) fileV2 {
		drills = change(drills)
		slices.SortStableFunc(drills, worth)
		return newFileV2(drills[:min(len(drills), MaxKept)])
	}
	again := func(stored []byte) (fileV2, error) {
		var file fileV2
		err := store.Decode(stored, newestVersion, &file)
		return changed(file.live()), err
	}
	seen, drills := k.read()
	file, data := store.SaveOver(k.store, fileName, newestVersion, seen, changed(drills), again)
	lastFile.put(data, file.live())
}

func with(kept []Drill, drills ...Drill) []Drill {
	known := make(map[uint64]bool, len(kept))
	for i := range kept {
		known[kept[i].position.id] = true
	}
	for _, d := range drills {
		if !known[d.position.id] {
			known[d.position.id], kept = true, append(kept, d)
		}
	}
	return kept
}

// Keep adds those that are new. Beyond MaxKept, the best learnt and then the oldest make way.
func (k Deck) Keep(drills ...Drill) {
	if len(drills) > 0 {
		drills = slices.Clone(drills)
		k.update(func(kept []Drill) []Drill { return with(kept, drills...) })
	}
}

// Answer notes a try. A missed drill stays due, and a solved one rests for longer each time.
func (k Deck) Answer(d Drill, right bool, now time.Time) {
	k.update(func(kept []Drill) []Drill {
		kept = with(kept, d)
		kept[slices.IndexFunc(kept, d.Same)].answer(right, now)
		return kept
	})
	k.store.AskOnceToKeep() // a solved drill rests for longer than Safari keeps an idle site
}

// Remove forgets a drill. It returns the drill with all its answers, which Keep can bring back.
func (k Deck) Remove(d Drill) (removed Drill) {
	removed = d
	all := k.All()
	if i := slices.IndexFunc(all, d.Same); i >= 0 {
		removed = all[i]
	}
	k.update(func(kept []Drill) []Drill { return slices.DeleteFunc(kept, d.Same) })
	return removed
}

// FileName implements profile.Merger.
func (Deck) FileName() string { return fileName }

// Merge adds a backup's drills that are new here. It fails if any would have to make way.
func (k Deck) Merge(backups store.File) error {
	var theirs fileV2
	if err := datafile.Decode(backups.Data, store.MaxBackupSize, newestVersion, &theirs); err != nil {
		return err
	}
	ours := k.All()
	all := with(ours, theirs.live()...)
	if len(all) > MaxKept {
		return errors.New("there are too many drills")
	}
	k.Keep(all[len(ours):]...)
	return nil
}
