// Package blobs keeps what is too much for package store: many large values by name, in a folder or
// in a browser's IndexedDB. Every call waits for the disk or the browser, so no frame may make one.
package blobs

import (
	"errors"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"sync"
)

// MaxSize is the most bytes of one value.
const MaxSize = 40 << 20

var (
	// ErrFull is for a write that there is no room for.
	ErrFull = errors.New("the storage is full")
	// ErrBlocked is for a browser that lets the site store nothing.
	ErrBlocked = errors.New("the browser blocks storage for this site")
)

// Blob is a value with its name, which is a plain file name.
type Blob struct {
	Name string
	Data []byte // must not change once it has been handed over
}

// Store is safe for concurrent use, and other tabs or windows may share it.
type Store interface {
	// Get returns fs.ErrNotExist if there is no such value.
	Get(name string) ([]byte, error)
	// Names lists those that start with a prefix, sorted.
	Names(prefix string) ([]string, error)
	// All is the values whose names start with a prefix, sorted. One that cannot be read has no Data.
	All(prefix string) ([]Blob, error)
	// Put writes in order. Whenever the program dies, each value is the old one or the new, whole.
	Put(blobs ...Blob) error
	// Delete removes in order. A missing value is no error.
	Delete(names ...string) error
	// TryLock reports false if another window has the lock. One that ends lets go of its locks.
	TryLock(name string) (unlock func(), ok bool)
	// Watch has changed told what other tabs write or delete. It must not wait. A folder tells nothing.
	Watch(changed func(names []string))
}

// Memory is a store that forgets everything at the end. The zero value is empty, and has no limit.
type Memory struct {
	mu     sync.Mutex
	values map[string][]byte
	used   int
	limit  int
	locked map[string]bool
}

// SetLimit says how many bytes the values may have together. 0 is for any number.
func (m *Memory) SetLimit(bytes int) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.limit = bytes
}

// Used is the bytes of all values.
func (m *Memory) Used() int {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.used
}

// Get implements Store.
func (m *Memory) Get(name string) ([]byte, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if data, ok := m.values[name]; ok {
		return data, nil
	}
	return nil, fs.ErrNotExist
}

// Names implements Store.
func (m *Memory) Names(prefix string) ([]string, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	names := slices.Sorted(maps.Keys(m.values))
	return slices.DeleteFunc(names, func(name string) bool { return !strings.HasPrefix(name, prefix) }), nil
}

// All implements Store.
func (m *Memory) All(prefix string) ([]Blob, error) { return getEach(m, prefix) }

func getEach(s Store, prefix string) (all []Blob, err error) {
	names, err := s.Names(prefix)
	for _, name := range names {
		if data, err := s.Get(name); !errors.Is(err, fs.ErrNotExist) { // as when another window has just removed it
			all = append(all, Blob{name, data})
		}
	}
	return all, err
}

// Put implements Store. Like IndexedDB, it takes all or none.
func (m *Memory) Put(blobs ...Blob) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	growth := 0
	for _, b := range blobs {
		growth += len(b.Data) - len(m.values[b.Name])
	}
	if m.limit > 0 && growth > 0 && m.used+growth > m.limit {
		return ErrFull
	}
	if m.values == nil {
		m.values = map[string][]byte{}
	}
	for _, b := range blobs {
		m.used += len(b.Data) - len(m.values[b.Name])
		m.values[b.Name] = b.Data
	}
	return nil
}

// Delete implements Store.
func (m *Memory) Delete(names ...string) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, name := range names {
		m.used -= len(m.values[name])
		delete(m.values, name)
	}
	return nil
}

// TryLock implements Store.
func (m *Memory) TryLock(name string) (unlock func(), ok bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.locked[name] {
		return nil, false
	}
	if m.locked == nil {
		m.locked = map[string]bool{}
	}
	m.locked[name] = true
	return func() {
		m.mu.Lock()
		defer m.mu.Unlock()
		delete(m.locked, name)
	}, true
}

// Watch implements Store.
func (*Memory) Watch(func([]string)) {}

func namesOf(blobs []Blob) (names []string) {
	for _, b := range blobs {
		names = append(names, b.Name)
	}
	return names
}
