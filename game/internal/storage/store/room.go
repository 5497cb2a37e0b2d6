package store

import (
	"errors"
	"slices"
)

var errFull = errors.New("the browser's storage for this site is full. Export a backup in Settings to keep everything")

// Failed reports whether a file's last change is in memory only, because the medium refused it.
// In a browser that is known as soon as the change returns, and on a desktop a moment later.
func (s *Store) Failed(name string) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.failed[name] != nil
}

// Full reports whether it failed because a browser had no room.
func (s *Store) Full(name string) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return errors.Is(s.failed[name], errFull)
}

// Revert gives up a change that failed, so that the file reads as the medium has it.
func (s *Store) Revert(name string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.failed[name] != nil && !slices.Contains(s.queue, s.unsaved[name]) {
		delete(s.failed, name)
		delete(s.unsaved, name)
	}
}

// MakeRoom tries again to write a file for which a browser had no room, and removes the expendable
// files in turn until it fits. If it never does, they all stay. It reports whether any were removed.
func (s *Store) MakeRoom(name string, expendable func() []string) bool {
	s.mu.Lock()
	c, full, refused := s.unsaved[name], errors.Is(s.failed[name], errFull), s.refused[name]
	s.mu.Unlock()
	if !full || refused > 0 && len(c.data) >= refused { // a game that saves after every piece searches once
		return false
	}
	removed := map[string][]byte{}
	for _, other := range expendable() {
		data, err := s.medium.read(other)
		if err != nil || s.medium.remove(other) != nil {
			continue
		}
		removed[other] = data
		if s.commit(c) == nil {
			s.settle(c, nil)
			return true
		}
	}
	for other, data := range removed {
		s.Write(other, data)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.refused[name] = len(c.data)
	return false
}
