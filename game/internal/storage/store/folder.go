package store

import (
	"os"
	"path/filepath"
	"time"

	"ghostdrop/assets/datafile"
)

// At returns the store in a folder, which it makes if need be.
func At(path string) *Store {
	if err := os.MkdirAll(path, 0o755); err != nil {
		return unavailable(err.Error())
	}
	f := folder(path)
	f.sweep()
	s := newStore(f, true)
	s.window, s.blobs = f.window(), f.blobs()
	return s
}

type folder string

func (f folder) path(name string) string { return filepath.Join(string(f), filepath.Base(name)) }

func (f folder) read(name string) ([]byte, error) { return datafile.Read(f.path(name), sizeLimit) }

func (f folder) write(name string, data []byte) error { return datafile.Replace(f.path(name), data) }

func (f folder) rename(name, newName string) error { return os.Rename(f.path(name), f.path(newName)) }

func (f folder) remove(name string) error { return os.Remove(f.path(name)) }

func (f folder) list() (names []string, err error) {
	entries, err := os.ReadDir(string(f))
	for _, entry := range entries {
		if !entry.IsDir() {
			names = append(names, entry.Name())
		}
	}
	return names, err
}

// sweep removes the temporary files of a program that was killed as it saved.
// Recent ones may belong to another window.
func (f folder) sweep() {
	entries, _ := os.ReadDir(string(f))
	for _, entry := range entries {
		temporary, _ := filepath.Match(".*.tmp", entry.Name())
		if info, err := entry.Info(); temporary && err == nil && time.Since(info.ModTime()) > time.Hour {
			_ = f.remove(entry.Name()) // the next start tries again
		}
	}
}
