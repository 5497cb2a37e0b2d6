// Package profile is what lasts between runs: settings, records, replays and unfinished games.
package profile

import "ghostdrop/game/internal/storage/store"

// Profile is one player's stored things. Trouble with storage shows in the store's notices.
type Profile struct {
	Settings
	// OnKeep, unless it is nil, is told of each game that is kept, and of its file's name and content.
	// The file may have found no room.
	OnKeep func(name string, data []byte)

	store *store.Store

	known     Settings        // as this tab last read or wrote them; what differs is its own change
	linkRules Rules           // see UseRules
	playing   map[string]bool // the files of the unfinished games that are open in this tab
	decoded   map[string]any  // by file; see load
	importing bool            // so nothing stored may be given up for room
}

// Open reads the settings.
func Open(s *store.Store) *Profile {
	p := &Profile{Settings: DefaultSettings(), store: s, known: DefaultSettings(), playing: map[string]bool{}, decoded: map[string]any{}}
	p.adopt(p.storedSettings())
	return p
}
