//go:build !js

package store

import (
	"context"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
)

// lockingWindow holds a lock on a file of its own, which the system releases however the program ends.
type lockingWindow struct {
	folder folder
	id     string
	own    *flock.Flock
}

func (f folder) window() window {
	w := &lockingWindow{folder: f, id: newWindowID()}
	w.own = flock.New(w.lockPath(w.id))
	left, _ := filepath.Glob(w.lockPath("*"))
	for _, path := range left {
		if !isLocked(path) {
			_ = os.Remove(path) // of a window that was killed; the next start tries again
		}
	}
	return w
}

func (w *lockingWindow) lockPath(id string) string { return w.folder.path(".window-" + id + ".lock") }

func (w *lockingWindow) open() string {
	_, _ = w.own.TryLock() // where files cannot be locked, every other window counts as closed
	return w.id
}

func (w *lockingWindow) isOpen(id string) bool { return isLocked(w.lockPath(id)) }

func (w *lockingWindow) close() {
	_ = w.own.Unlock()
	_ = os.Remove(w.own.Path())
}

func (w *lockingWindow) alone() bool { return false }

func (w *lockingWindow) lock() (unlock func()) {
	shared := flock.New(w.folder.path(".update.lock"))
	ctx, cancel := context.WithTimeout(context.Background(), lockPatience)
	defer cancel()
	_, _ = shared.TryLockContext(ctx, time.Millisecond) // to write with no lock beats not writing
	return func() { _ = shared.Unlock() }
}

func isLocked(path string) bool {
	probe := flock.New(path, flock.SetFlag(os.O_RDONLY))
	defer func() { _ = probe.Unlock() }()
	got, err := probe.TryRLock()
	return err == nil && !got
}
