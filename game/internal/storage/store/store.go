// Package store keeps named files between runs, in the user's config folder or
// the browser's storage. Nothing here fails: trouble becomes a notice for the
// player, and what could not be saved lasts in memory until the game ends.
package store

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"sync"

	"ghostdrop/game/internal/storage/blobs"
)

// sizeLimit is far above any real file, of which replays are the largest.
const sizeLimit = 32 << 20

// medium is where files last. A missing file is fs.ErrNotExist.
type medium interface {
	read(name string) ([]byte, error)
	write(name string, data []byte) error // whole or not at all
	rename(name, newName string) error
	remove(name string) error
	list() ([]string, error)
}

// Store is safe for concurrent use. Names are plain file names, such as "settings.json".
type Store struct {
	medium medium // nil keeps everything in memory
	slow   bool   // the medium is written from another goroutine, to spare the game's loop
	window window
	blobs  blobs.Store
	keeper keeper // nil for a medium that nothing empties by itself

	mu       sync.Mutex
	unsaved  map[string]*change
	queue    []*change         // for the medium, oldest first
	waiting  []*change         // updates of an immediate medium, until this window has the lock
	failed   map[string]error  // why a file's last change did not reach the medium
	guarded  map[string]bool   // could be neither used nor set aside, so must not be replaced
	refused  map[string]int    // the size for which MakeRoom last failed
	replaced map[string]string // for each claim, the one before it
	accepted map[string]uint64 // the hash of the content that was last known to be sound
	notices  []string
	told     map[string]bool

	updating sync.Mutex // orders this window's updates
	saving   sync.Mutex // orders changes to the medium
	writers  sync.WaitGroup
}

// change is a file's next content, or its removal.
type change struct {
	name    string
	data    []byte
	removed bool

	// An update also has the content that data was made from, and the steps that made it.
	base  []byte
	redos []*redo
}

func newStore(m medium, slow bool) *Store {
	return &Store{
		medium: m, slow: slow, window: onlyWindow{}, blobs: new(blobs.Memory),
		unsaved: map[string]*change{}, failed: map[string]error{},
		guarded: map[string]bool{}, refused: map[string]int{},
		replaced: map[string]string{}, accepted: map[string]uint64{}, told: map[string]bool{},
	}
}

// Memory returns a store that forgets everything at the end.
func Memory() *Store { return newStore(nil, false) }

// Blobs is the store beside this one, for what is too large or too much for it.
func (s *Store) Blobs() blobs.Store { return s.blobs }

func unavailable(cause string) *Store {
	s := Memory()
	s.Notify("Records and settings will not be kept: %s", cause)
	return s
}

// Read returns a file's content, or false if there is none. It asks the medium
// each time, so it sees what another tab or window wrote.
func (s *Store) Read(name string) ([]byte, bool) {
	data, err := s.read(name)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		s.SetAside(name, err)
	}
	return data, err == nil
}

func (s *Store) read(name string) ([]byte, error) {
	s.mu.Lock()
	pending, isPending := s.pending(name)
	s.mu.Unlock()
	switch {
	case isPending && !pending.removed:
		return slices.Clone(pending.data), nil
	case isPending || s.medium == nil:
		return nil, fs.ErrNotExist
	}
	return s.medium.read(name)
}

// pending copies a file's unwritten change, as its writer may alter it. It needs mu.
func (s *Store) pending(name string) (change, bool) {
	if c := s.unsaved[name]; c != nil {
		return *c, true
	}
	return change{}, false
}

// Write replaces a file, whole or not at all. Changes reach the medium in the order given.
func (s *Store) Write(name string, data []byte) {
	s.apply(&change{name: name, data: slices.Clone(data)})
}

// Remove deletes a file, if there is one.
func (s *Store) Remove(name string) { s.apply(&change{name: name, removed: true}) }

func (s *Store) apply(c *change) {
	s.mu.Lock()
	lasting := s.medium != nil && !s.guarded[c.name]
	if lasting {
		c.follow(s.unsaved[c.name])
	}
	s.unsaved[c.name] = c
	s.mu.Unlock()
	switch {
	case !lasting:
	case s.slow:
		s.enqueue(&s.queue, c)
		s.writers.Go(s.commitNext)
	case s.mustWait(c):
		if first := s.enqueue(&s.waiting, c); first { // later ones share its turn
			go func() {
				defer s.window.lock()()
				s.commitWaiting()
			}()
		}
	default:
		s.enqueue(&s.queue, c)
		s.commitNext()
	}
}

func (s *Store) enqueue(queue *[]*change, c *change) (first bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	*queue = append(*queue, c)
	return len(*queue) == 1
}

func (s *Store) commitNext() {
	s.saving.Lock()
	defer s.saving.Unlock()
	s.mu.Lock()
	c := s.queue[0]
	s.queue = s.queue[1:]
	s.mu.Unlock()
	if !s.isCurrent(c) {
		return
	}
	if s.slow && c.redos != nil {
		defer s.window.lock()()
	}
	s.settle(c, s.commit(c))
}

// isCurrent is false for a change that a later one has superseded.
func (s *Store) isCurrent(c *change) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.unsaved[c.name] == c
}

func (s *Store) commit(c *change) error {
	if c.redos != nil {
		return s.commitUpdate(c)
	}
	if !c.removed {
		return s.medium.write(c.name, c.data)
	}
	if err := s.medium.remove(c.name); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// settle notes how a change went. One that failed stays in memory.
func (s *Store) settle(c *change, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if err != nil {
		s.failed[c.name] = err
		return
	}
	delete(s.failed, c.name)
	delete(s.refused, c.name)
	if latest := s.unsaved[c.name]; latest == c {
		delete(s.unsaved, c.name)
	} else if latest != nil {
		latest.forget(c)
	}
}

// rootCause leaves out the file's name, so that one fault makes one notice.
func rootCause(err error) error {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return err
}

// asidePrefix starts the names of files that were set aside.
const asidePrefix = "unread-"

// IsSetAside reports whether a file is one that could not be used.
func IsSetAside(name string) bool { return strings.HasPrefix(name, asidePrefix) }

// List returns the names that start with prefix, sorted. Those that start with a dot are the store's own.
func (s *Store) List(prefix string) []string {
	s.mu.Lock()
	unsaved := maps.Clone(s.unsaved) // first, as a write may finish during the listing
	s.mu.Unlock()
	names := slices.Collect(maps.Keys(unsaved))
	if s.medium != nil {
		stored, _ := s.medium.list() // what cannot be listed cannot be read either
		names = append(names, stored...)
	}
	names = slices.DeleteFunc(names, func(name string) bool {
		return !strings.HasPrefix(name, prefix) || strings.HasPrefix(name, ".") || unsaved[name] != nil && unsaved[name].removed
	})
	slices.Sort(names)
	return slices.Compact(names)
}

// SetAside moves a file that cannot be used out of the way, and tells the player why.
func (s *Store) SetAside(name string, why error) {
	s.writers.Wait()
	taken := s.List(asidePrefix)
	aside := ""
	for n := 1; aside == "" || slices.Contains(taken, aside); n++ {
		aside = fmt.Sprintf("%s%d-%s", asidePrefix, n, name)
	}
	moved := s.medium != nil && s.medium.rename(name, aside) == nil
	s.mu.Lock()
	delete(s.unsaved, name)
	delete(s.failed, name)
	s.guarded[name] = !moved
	s.mu.Unlock()
	if moved {
		s.Notify("%s was set aside as %s: %v", name, aside, why)
	} else {
		s.Notify("%s is left as it is, and not used: %v", name, why)
	}
}

// Notify adds a message for the player.
func (s *Store) Notify(format string, args ...any) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.addNotice(fmt.Sprintf(format, args...))
}

func (s *Store) addNotice(notice string) {
	if !s.told[notice] {
		s.told[notice] = true
		s.notices = append(s.notices, notice)
	}
}

// Notices returns the messages for the player since the last call. None comes twice.
func (s *Store) Notices() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, err := range s.failed { // only now, as room may have been made since the write
		s.addNotice("Not saved: " + rootCause(err).Error())
	}
	notices := s.notices
	s.notices = nil
	return notices
}

// Flush waits until everything is written. A page that is closing cannot wait, so there it does
// without the lock.
func (s *Store) Flush() {
	s.writers.Wait()
	s.commitWaiting()
}

// Close is Flush, after which other windows see this one as closed.
func (s *Store) Close() {
	s.Flush()
	s.window.close()
}
