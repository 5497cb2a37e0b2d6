package library

import (
	"context"
	"slices"
	"strings"
	"time"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/storage/blobs"
	"ghostdrop/game/internal/storage/profile"
)

// The records keep the latest replays, and write each one at once. The library takes each in, once:
// as the game ends, or else at the next start. That covers a tab that closed in between, what older
// programs stored, and their backups. A mark keeps a game that was deleted from coming back.

// Keep takes in a game that has just ended. It is a profile's OnKeep.
func (l *Library) Keep(name string, data []byte) {
	l.later(func(ctx context.Context) { _ = l.adopt(ctx, name, data) }) // it has just been written
}

func (l *Library) adoptReplays(ctx context.Context) {
	marks, _ := l.blobs.Names(adoptedPrefix) // with none, the games are at least listed
	names := profile.ReplayFiles(l.store)
	for _, name := range names {
		if slices.Contains(marks, adoptedPrefix+name) {
			continue
		}
		if data, ok := l.store.Read(name); ok {
			if err := l.adopt(ctx, name, data); err != nil {
				l.store.SetAside(name, err)
			}
		}
	}
	marks = slices.DeleteFunc(marks, func(mark string) bool {
		return slices.Contains(names, strings.TrimPrefix(mark, adoptedPrefix))
	})
	if len(marks) > 0 {
		_ = l.blobs.Delete(marks...) // the next start tries again
	}
}

// adopt fails only for a file that is no replay. A store that refuses it has given a notice.
func (l *Library) adopt(ctx context.Context, name string, data []byte) error {
	r, err := engine.ParseReplay(data)
	if err != nil {
		return err
	}
	g, mark := &Game{ID: ReplayID(r), Replay: r}, blobs.Blob{Name: adoptedPrefix + name, Data: []byte{1}}
	if l.Entry(g.ID) != nil {
		_ = l.blobs.Put(mark)
	} else { // with no summary, as the next game may be under way
		_ = l.keep(ctx, g, g.describe(sourceOf(data), time.Now().Unix()), data, false, mark)
	}
	return nil
}
