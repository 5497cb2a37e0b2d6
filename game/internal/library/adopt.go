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

// KeepReplay takes in a game of ours that was handed over.
func (l *Library) KeepReplay(r *engine.Replay) {
	data := r.Marshal()
	l.later(func(ctx context.Context) { l.keepReplay(ctx, r, data) })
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

// adopt fails only for a file that is no replay.
func (l *Library) adopt(ctx context.Context, name string, data []byte) error {
	r, err := engine.ParseReplay(data)
	if err == nil {
		l.keepReplay(ctx, r, data, blobs.Blob{Name: adoptedPrefix + name, Data: []byte{1}})
	}
	return err
}

// keepReplay makes no summary, as the next game may be under way. A store that refuses gives a notice.
func (l *Library) keepReplay(ctx context.Context, r *engine.Replay, data []byte, marks ...blobs.Blob) {
	if g := (&Game{ID: ReplayID(r), Replay: r}); l.Entry(g.ID) == nil {
		_ = l.keep(ctx, g, g.describe(sourceOf(data), time.Now().Unix()), data, false, marks...)
	} else if len(marks) > 0 {
		_ = l.blobs.Put(marks...)
	}
}
