package store

import (
	"fmt"
	"math/rand/v2"
	"time"
)

// window is this window or tab, among those that share a medium.
type window interface {
	// open returns this window's id, and shows other windows that it is open.
	open() string
	isOpen(id string) bool
	close()
	// lock waits until no other window is updating a file, or for lockPatience.
	lock() (unlock func())
	// alone reports that this window has the lock already, and keeps it until another opens.
	alone() bool
}

// lockPatience ends the wait for a window that was frozen with the lock. A write takes milliseconds.
const lockPatience = 5 * time.Second

// newWindowID is always of one length, so that a full store has room to replace one by another.
func newWindowID() string { return fmt.Sprintf("%016x", rand.Uint64()) }

// onlyWindow is the window of a store that no other shares.
type onlyWindow struct{}

func (onlyWindow) open() string       { return "only" }
func (onlyWindow) isOpen(string) bool { return false }
func (onlyWindow) close()             {}
func (onlyWindow) lock() func()       { return func() {} }
func (onlyWindow) alone() bool        { return true }

// Holder is the window or tab that last claimed a file.
type Holder uint8

// The holders.
const (
	NoWindow   Holder = iota
	ThisWindow        // in a browser, before a reload too
	ClosedWindow
	OpenWindow
)

func claimName(name string) string { return "." + name + ".claim" }

// Claim makes this window a file's holder. It locks nothing: a window that cares asks Holder before it writes.
func (s *Store) Claim(name string) {
	claim := claimName(name)
	s.Revert(claim)
	former, _ := s.Read(claim)
	s.mu.Lock()
	s.replaced[claim] = string(former)
	s.mu.Unlock()
	s.Write(claim, []byte(s.window.open()))
}

// Disown leaves a file to whichever window wants it, as if its holder had closed.
func (s *Store) Disown(name string) { s.Write(claimName(name), []byte(newWindowID())) }

// currentClaim is a claim's window. A claim that could not be stored holds until another window makes one.
func (s *Store) currentClaim(claim string) (id []byte, claimed bool) {
	if s.Failed(claim) {
		stored, _ := s.medium.read(claim)
		s.mu.Lock()
		overtaken := len(stored) > 0 && string(stored) != s.replaced[claim]
		s.mu.Unlock()
		if overtaken {
			s.Revert(claim)
		}
	}
	return s.Read(claim)
}

// Holder tells which window last claimed a file. A claim outlasts its file, so that a window still
// learns that another took the file over and then removed it.
func (s *Store) Holder(name string) Holder {
	id, claimed := s.currentClaim(claimName(name))
	switch {
	case !claimed:
		return NoWindow
	case string(id) == s.window.open():
		return ThisWindow
	case s.window.isOpen(string(id)):
		return OpenWindow
	}
	return ClosedWindow
}
