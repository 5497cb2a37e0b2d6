//go:build !js

package blobs

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"github.com/gofrs/flock"

	"ghostdrop/assets/datafile"
)

// Folder is a store with a file for each value. The folder is made at the first write.
type Folder string

func (f Folder) path(name string) string { return filepath.Join(string(f), filepath.Base(name)) }

// Get implements Store.
func (f Folder) Get(name string) ([]byte, error) { return datafile.Read(f.path(name), MaxSize) }

// Names implements Store.
func (f Folder) Names(prefix string) (names []string, err error) {
	entries, err := os.ReadDir(string(f))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	for _, entry := range entries {
		if name := entry.Name(); strings.HasPrefix(name, ".") {
			f.sweep(entry)
		} else if strings.HasPrefix(name, prefix) && !entry.IsDir() {
			names = append(names, name)
		}
	}
	return names, err
}

// sweep removes the temporary file of a program that was killed as it wrote. A recent one may
// belong to another window.
func (f Folder) sweep(entry fs.DirEntry) {
	info, err := entry.Info()
	if err == nil && strings.HasSuffix(entry.Name(), ".tmp") && time.Since(info.ModTime()) > time.Hour {
		_ = os.Remove(f.path(entry.Name())) // the next listing tries again
	}
}

// All implements Store.
func (f Folder) All(prefix string) ([]Blob, error) { return getEach(f, prefix) }

// Put implements Store.
func (f Folder) Put(blobs ...Blob) error {
	err := os.MkdirAll(string(f), 0o755)
	for i := 0; i < len(blobs) && err == nil; i++ {
		err = datafile.Replace(f.path(blobs[i].Name), blobs[i].Data)
	}
	if errors.Is(err, syscall.ENOSPC) {
		return ErrFull
	}
	return err
}

// Delete implements Store.
func (f Folder) Delete(names ...string) error {
	for _, name := range names {
		if err := os.Remove(f.path(name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

// TryLock implements Store. Where files cannot be locked, every window gets the lock.
func (f Folder) TryLock(name string) (unlock func(), ok bool) {
	lock := flock.New(f.path("." + name + ".lock"))
	if got, err := lock.TryLock(); err == nil && !got {
		return nil, false
	}
	return func() {
		_ = lock.Unlock()
		_ = os.Remove(lock.Path())
	}, true
}

// Watch implements Store.
func (Folder) Watch(func([]string)) {}
