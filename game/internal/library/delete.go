package library

import (
	"context"

	"ghostdrop/game/internal/storage/blobs"
)

// Delete removes games with their verdicts, and frees their room. undo holds them in memory, and puts them back.
func (l *Library) Delete(ids ...ID) (undo func()) {
	var entries []*Entry
	l.change(func() {
		for _, id := range ids {
			if e := l.entries[id]; e != nil {
				entries, l.deleted[id] = append(entries, e), true
				l.unlist(id)
			}
		}
	})
	values := make([][]blobs.Blob, len(entries))
	l.later(func(context.Context) {
		for i, e := range entries {
			var err error
			if values[i], err = l.remove(e); err != nil {
				l.store.Notify("The game was not deleted: %v", err)
				l.relist(e)
			}
		}
		l.change(func() {}) // what was unsaved may have found room
	})
	return func() {
		l.later(func(context.Context) {
			for i, e := range entries {
				if l.blobs.Put(values[i]...) == nil { // or else there has been a notice
					l.relist(e)
				}
			}
		})
	}
}

func (l *Library) relist(e *Entry) {
	l.change(func() { delete(l.deleted, e.ID) })
	l.list(e)
}

// remove returns what it removed. The game goes first, so that a kill leaves only what the next start removes.
func (l *Library) remove(e *Entry) (values []blobs.Blob, err error) {
	l.writing.Lock()
	defer l.writing.Unlock()
	if game, err := l.blobs.Get(gameName(e.ID)); err == nil {
		values = append(values, blobs.Blob{Name: gameName(e.ID), Data: game})
	}
	verdicts, _ := l.blobs.All(verdictsPrefix + string(e.ID)) // any that are missed can be made again
	names := []string{gameName(e.ID), entryName(e.ID)}
	for _, b := range verdicts {
		names = append(names, b.Name)
	}
	return append(append(values, verdicts...), entryBlob(e)), l.blobs.Delete(names...)
}
