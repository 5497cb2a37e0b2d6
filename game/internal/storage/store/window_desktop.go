//go:build !js

package store

import (
	"os"
	"path/filepath"

	"github.com/gofrs/flock"
)

// lockingWindow holds a lock on a file of its own, which the system releases however the program ends.
type lockingWindow struct {
	folder folder
	id     string
	lock   *flock.Flock
}

func (f folder) window() window {
	w := &lockingWindow{folder: f, id: newWindowID()}
	w.lock = flock.New(w.lockPath(w.id))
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
	_, _ = w.lock.TryLock() // where files cannot be locked, every other window counts as closed
	return w.id
}

func (w *lockingWindow) isOpen(id string) bool { return isLocked(w.lockPath(id)) }

func (w *lockingWindow) close() {
	_ = w.lock.Unlock()
	_ = os.Remove(w.lock.Path())
}

func isLocked(path string) bool {
	probe := flock.New(path, flock.SetFlag(os.O_RDONLY))
	defer func() { _ = probe.Unlock() }()
	got, err := probe.TryRLock()
	return err == nil && !got
}
