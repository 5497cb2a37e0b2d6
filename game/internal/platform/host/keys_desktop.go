//go:build !js

package host

import (
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
)

// keyboard is the desktop's source of keys: the X server where there is one, and else Ebitengine.
type keyboard struct {
	server  xKeys
	changes []keyChange
}

// keyChange is a key going down or coming up.
type keyChange struct {
	key  ebiten.Key
	down bool
	time time.Duration
}

func (h *Host) gatherKeys(now time.Duration) {
	k := &h.keyboard
	if k.server.listening() {
		k.changes = k.server.appendChanges(k.changes[:0], now)
	} else {
		k.changes = snapshotChanges(k.changes, h.now, now)
	}
	for _, c := range k.changes {
		switch {
		case !c.down:
			h.releaseKey(c.key, c.time)
		case !h.commandHeld():
			h.pressKey(c.key, 0, c.time)
		default:
			h.pressShortcut(c)
		}
	}
	// A key that is down across the change of source could lose its release.
	if len(h.held) == 0 && h.Focused() {
		k.server.listen()
	}
}

// pressShortcut handles a key under Ctrl or Command. Only then is its letter worth a call to the main thread.
func (h *Host) pressShortcut(c keyChange) {
	letter := letterOf(ebiten.KeyName(c.key))
	if letter == 'v' || letter == 0 && c.key == ebiten.KeyV {
		h.RequestPaste()
	} else {
		h.pressKey(c.key, letter, c.time)
	}
}

func (h *Host) commandHeld() bool {
	return slices.ContainsFunc(h.held, func(key ebiten.Key) bool {
		return key == ebiten.KeyControlLeft || key == ebiten.KeyControlRight || key == ebiten.KeyMetaLeft || key == ebiten.KeyMetaRight
	})
}
