package blobs

import (
	"errors"
	"slices"
	"sync"
)

// maxUnsaved bounds the memory that stands in for a store: about 500 matches before their reviews.
const maxUnsaved = 48 << 20

// Fallback is a store that holds in memory what another refuses, until there is room again or the
// program ends.
type Fallback struct {
	Store
	refused func(why error)

	writing sync.Mutex
	unsaved Memory
}

// WithFallback calls refused whenever a store does not take a value.
func WithFallback(s Store, refused func(why error)) *Fallback {
	return &Fallback{Store: s, refused: refused, unsaved: Memory{limit: maxUnsaved}}
}

// Unsaved reports whether anything is only in memory.
func (f *Fallback) Unsaved() bool { return f.unsaved.Used() > 0 }

// Get implements Store.
func (f *Fallback) Get(name string) ([]byte, error) {
	if data, err := f.unsaved.Get(name); err == nil {
		return data, nil
	}
	return f.Store.Get(name)
}

// Names implements Store. With an error, it still has those in memory.
func (f *Fallback) Names(prefix string) ([]string, error) {
	unsaved, _ := f.unsaved.Names(prefix)
	names, err := f.Store.Names(prefix)
	names = append(names, unsaved...)
	slices.Sort(names)
	return slices.Compact(names), err
}

// All implements Store. With an error, it still has those in memory.
func (f *Fallback) All(prefix string) ([]Blob, error) {
	if f.Unsaved() {
		return getEach(f, prefix)
	}
	return f.Store.All(prefix)
}

// Put implements Store. It fails only once the memory is full too.
func (f *Fallback) Put(blobs ...Blob) error {
	f.writing.Lock()
	defer f.writing.Unlock()
	err := f.Store.Put(blobs...)
	if err == nil {
		return f.unsaved.Delete(namesOf(blobs)...)
	}
	f.refused(err)
	if f.unsaved.Put(blobs...) != nil {
		return err
	}
	return nil
}

// Delete implements Store. What is in memory then gets the room.
func (f *Fallback) Delete(names ...string) error {
	f.writing.Lock()
	defer f.writing.Unlock()
	_ = f.unsaved.Delete(names...)
	if err := f.Store.Delete(names...); err != nil && !errors.Is(err, ErrBlocked) {
		return err
	}
	waiting, _ := f.unsaved.Names("")
	value := func(name string) []byte {
		data, _ := f.unsaved.Get(name)
		return data
	}
	// The largest first, as the small ones tend to describe them.
	slices.SortFunc(waiting, func(a, b string) int { return len(value(b)) - len(value(a)) })
	for _, name := range waiting {
		if f.Store.Put(Blob{name, value(name)}) != nil {
			break
		}
		_ = f.unsaved.Delete(name)
	}
	return nil
}
