package store

import (
	"io/fs"
	"maps"
	"slices"

	"ghostdrop/game/internal/storage/blobs"
)

// Simulated is a browser's storage for tests: tabs share it, writes are immediate, and it can be full.
type Simulated struct {
	Files map[string][]byte
	Limit int // in bytes, with the names; 0 for none
	Blobs blobs.Memory

	// Keeping is how the storage stands. Asked counts the requests to keep it, to which Answer is the reply.
	Keeping, Answer Keeping
	Asked           int

	open map[string]bool
}

// NewSimulated is an empty storage with no limit.
func NewSimulated() *Simulated {
	return &Simulated{Files: map[string][]byte{}, Keeping: NotAsked, Answer: Refused, open: map[string]bool{}}
}

// Tab opens the storage in a new tab.
func (m *Simulated) Tab() *Store { return m.storeFor(simulatedTab{storage: m, id: newWindowID()}) }

// Reload opens the storage in the same tab again. What s had only in memory is lost.
func (m *Simulated) Reload(s *Store) *Store { return m.storeFor(s.window) }

func (m *Simulated) storeFor(w window) *Store {
	s := newStore(m, false)
	s.window, s.keeper, s.blobs = w, m, &m.Blobs
	return s
}

func (m *Simulated) keeping() Keeping { return m.Keeping }
func (m *Simulated) ask()             { m.Keeping, m.Asked = m.Answer, m.Asked+1 }

// Used is the bytes that count towards the limit.
func (m *Simulated) Used() (bytes int) {
	for name, data := range m.Files {
		bytes += len(name) + len(data)
	}
	return bytes
}

func (m *Simulated) read(name string) ([]byte, error) {
	data, ok := m.Files[name]
	if !ok {
		return nil, fs.ErrNotExist
	}
	return slices.Clone(data), nil
}

func (m *Simulated) write(name string, data []byte) error {
	growth := len(name) + len(data)
	if old, ok := m.Files[name]; ok {
		growth = len(data) - len(old)
	}
	if m.Limit > 0 && growth > 0 && m.Used()+growth > m.Limit {
		return errFull
	}
	m.Files[name] = data
	return nil
}

func (m *Simulated) rename(name, newName string) error {
	data, err := m.read(name)
	if err == nil {
		err = m.write(newName, data)
	}
	if err != nil {
		return err
	}
	return m.remove(name)
}

func (m *Simulated) remove(name string) error {
	delete(m.Files, name)
	return nil
}

func (m *Simulated) list() ([]string, error) { return slices.Collect(maps.Keys(m.Files)), nil }

type simulatedTab struct {
	onlyWindow // as tabs take turns, each has the lock
	storage    *Simulated
	id         string
}

func (t simulatedTab) open() string {
	t.storage.open[t.id] = true
	return t.id
}

func (t simulatedTab) isOpen(id string) bool { return t.storage.open[id] }
func (t simulatedTab) close()                { delete(t.storage.open, t.id) }
