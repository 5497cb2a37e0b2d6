package library

import (
	"context"
	"errors"
	"io/fs"
	"maps"
	"slices"

	"ghostdrop/game/internal/storage/blobs"
	"ghostdrop/internal/schedule"
)

// Refresh takes up what other windows have changed, and the replays that a backup has brought.
func (l *Library) Refresh() {
	l.readChoices()
	l.later(func(ctx context.Context) {
		l.readAll(ctx)
		l.adoptReplays(ctx)
	})
}

// readAll reads every entry. A kill, a full store or damage may have left a game with no entry,
// which the background then makes, or other values with no game, which are removed.
func (l *Library) readAll(ctx context.Context) {
	before := l.Index()
	stored, entriesErr := l.blobs.All(entryPrefix)
	names, namesErr := l.blobs.Names("")
	games, strays := map[ID]bool{}, map[ID][]string{}
	var entries []*Entry
	_ = schedule.InSlices(ctx, func(pause func() error) error { // its context never ends
		for _, name := range names {
			if id := idIn(name, gamePrefix); id != "" && ownName.MatchString(name) {
				games[id] = true
			}
		}
		for _, name := range names {
			if id := idIn(name, entryPrefix) + idIn(name, verdictsPrefix); id != "" && !games[id] {
				strays[id] = append(strays[id], name)
			}
		}
		for _, b := range stored {
			if e := parseEntry(b); e != nil && games[e.ID] {
				entries = append(entries, e)
			}
			_ = pause()
		}
		return nil
	})
	sound := entriesErr == nil && namesErr == nil
	l.takeUp(before, entries, games, sound)
	if sound {
		l.removeStrays(strays)
	}
}

// takeUp lists what was read, but for the games that this window has changed since the index before.
func (l *Library) takeUp(before *Index, entries []*Entry, games map[ID]bool, complete bool) {
	was := map[ID]*Entry{}
	for _, e := range before.Entries {
		was[e.ID] = e
	}
	l.list(slices.DeleteFunc(entries, func(e *Entry) bool { return l.Entry(e.ID) != was[e.ID] })...)
	l.change(func() {
		for id := range was {
			if complete && !games[id] {
				l.unlist(id)
			}
		}
		l.unlisted = slices.DeleteFunc(slices.Collect(maps.Keys(games)), func(id ID) bool {
			return l.entries[id] != nil || l.deleted[id]
		})
	})
}

func (l *Library) removeStrays(strays map[ID][]string) {
	for id, names := range strays {
		// Another window may have written the game since the names were listed.
		if _, err := l.blobs.Get(gameName(id)); errors.Is(err, fs.ErrNotExist) {
			_ = l.blobs.Delete(names...) // the next start tries again
		}
	}
}

// reread takes up the values that another tab has changed.
func (l *Library) reread(names []string) {
	for _, name := range names {
		id := idIn(name, entryPrefix)
		if id == "" {
			continue
		}
		data, err := l.blobs.Get(name)
		if e := parseEntry(blobs.Blob{Name: name, Data: data}); e != nil {
			if slices.Contains(names, gameName(id)) {
				l.change(func() { delete(l.deleted, id) })
			}
			l.list(e)
		} else if errors.Is(err, fs.ErrNotExist) {
			l.change(func() { l.unlist(id) })
		}
	}
}
