package library

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"

	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/formats"
	"ghostdrop/game/internal/storage/blobs"
	"ghostdrop/game/internal/storage/store"
	"ghostdrop/internal/schedule"
)

// WriteBackup writes all that is stored for the player, with what could not be saved. With no library
// it has version 1, which older programs read.
func (l *Library) WriteBackup(ctx context.Context, w io.Writer) error {
	if err := l.Settle(ctx); err != nil {
		return err
	}
	names, err := l.blobs.Names("")
	if err != nil && !errors.Is(err, blobs.ErrBlocked) {
		l.store.Notify("The backup lacks the stored games, which cannot be read just now: %v", err)
	}
	names = slices.DeleteFunc(names, func(name string) bool { return !ownName.MatchString(name) })
	if len(names) == 0 {
		data, err := l.store.Backup()
		if err == nil {
			_, err = w.Write(data)
		}
		return err
	}
	// What matters most comes first, for a store that fills up or a file that is cut short.
	rank := func(name string) int {
		return slices.IndexFunc([]string{gamePrefix, entryPrefix, adoptedPrefix, ""}, func(prefix string) bool {
			return strings.HasPrefix(name, prefix)
		})
	}
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(rank(a), rank(b)) })
	return l.store.WriteLongBackup(w, func(add func(store.File) error) error {
		return schedule.InSlices(ctx, func(pause func() error) error {
			for i, name := range names {
				schedule.Report(ctx, float64(i)/float64(len(names)))
				if err := errors.Join(l.backUp(name, add), pause()); err != nil {
					return err
				}
			}
			return nil
		})
	})
}

// backUp goes on without a value that cannot be read, and says so if that is a game.
func (l *Library) backUp(name string, add func(store.File) error) error {
	data, err := l.blobs.Get(name)
	if err == nil {
		return add(store.File{Name: name, Data: data})
	}
	if strings.HasPrefix(name, gamePrefix) && !errors.Is(err, fs.ErrNotExist) {
		l.store.Notify("The backup lacks a game that cannot be read: %v", err)
	}
	return nil
}

// Restored is what became of a backup's library.
type Restored struct {
	Files  []store.File // the rest of the backup, for the profile
	Games  int          // that are new here
	NoRoom int          // files
	Damage error        // what was lost, if anything
}

// Restore adds the library of a backup that has no Data, and replaces nothing. It takes what it can
// of a damaged one. Call Refresh once the profile has the other files.
func (l *Library) Restore(ctx context.Context, backup *formats.Item) (Restored, error) {
	if err := l.Settle(ctx); err != nil {
		return Restored{}, err
	}
	r := restorer{Library: l, here: map[string]bool{}}
	names, _ := l.blobs.Names("") // a store that cannot be listed takes nothing either
	for _, name := range names {
		r.here[name] = true
	}
	err := schedule.InSlices(ctx, func(pause func() error) error {
		return backup.Stream(func(text io.Reader, progress func() float64) error {
			b, err := store.OpenLongBackup(text)
			if err != nil {
				return err
			}
			r.Files = b.Files
			defer r.flush()
			return r.readFrom(b, func() error {
				schedule.Report(ctx, progress())
				return pause()
			})
		})
	})
	l.later(l.readAll)
	return r.Restored, err
}

// restorer is one call of Restore.
type restorer struct {
	*Library
	Restored
	here  map[string]bool
	batch []blobs.Blob
	bytes int // in the batch
}

func (r *restorer) readFrom(b *store.LongBackup, pause func() error) error {
	for damaged := 0; ; {
		file, err := b.Next()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case errors.Is(err, store.ErrDamagedFile) || err == nil && !ownName.MatchString(file.Name):
			damaged++
			r.Damage = fmt.Errorf("left out %s that the backup has damaged", wording.Plural(damaged, "file"))
		case err != nil:
			r.Damage = fmt.Errorf("some games are missing, as %w", err)
			return nil
		default:
			r.add(blobs.Blob(file))
		}
		if err := pause(); err != nil {
			return err
		}
	}
}

func (r *restorer) add(b blobs.Blob) {
	const batchBytes = 1 << 20 // a transaction for each small file would be slow
	about := idIn(b.Name, entryPrefix) + idIn(b.Name, verdictsPrefix)
	if r.here[b.Name] || about != "" && !r.here[gameName(about)] {
		return
	}
	r.here[b.Name], r.batch, r.bytes = true, append(r.batch, b), r.bytes+len(b.Data)
	if r.bytes >= batchBytes {
		r.flush()
	}
}

func (r *restorer) flush() {
	if len(r.batch) == 0 {
		return
	}
	err := r.blobs.Put(r.batch...)
	for _, b := range r.batch {
		if id := idIn(b.Name, gamePrefix); err != nil {
			r.NoRoom, r.here[b.Name] = r.NoRoom+1, false
		} else if id != "" {
			r.Games++
			r.change(func() { delete(r.deleted, id) })
		}
	}
	r.batch, r.bytes = nil, 0
}
