package store

// Keeping is how safe the stored files are from being deleted unasked. A browser empties a site's
// storage when the disk is short, and Safari after seven days without a visit.
type Keeping uint8

// The ways in which files are kept.
const (
	KeptOnDisk    Keeping = iota // in a folder, which only the player empties
	KeptOnPromise                // by a browser that has agreed not to empty it
	NotAsked                     // by a browser that has made no such promise, but may
	Asking
	Refused
	CannotAsk // the browser, or a page over plain http, has no way to
	NotKept   // in memory only
)

// keeper is the browser's say in it.
type keeper interface {
	keeping() Keeping
	ask()
}

// Keeping tells how it stands now.
func (s *Store) Keeping() Keeping {
	switch {
	case s.medium == nil:
		return NotKept
	case s.keeper == nil:
		return KeptOnDisk
	}
	return s.keeper.keeping()
}

// AskToKeep asks a browser for its promise, and does not wait. Firefox puts the question to the
// player, so call it when there is something worth keeping, and never during play.
func (s *Store) AskToKeep() {
	if now := s.Keeping(); now == NotAsked || now == Refused {
		s.keeper.ask()
	}
}

// AskOnceToKeep is AskToKeep, unless this page has asked already.
func (s *Store) AskOnceToKeep() {
	if s.Keeping() == NotAsked {
		s.AskToKeep()
	}
}
