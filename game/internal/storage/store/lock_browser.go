//go:build js

package store

import (
	"fmt"
	"strconv"
	"strings"
	"syscall/js"
	"time"
)

const (
	updateLockName = keyPrefix + "update"
	// turnPrefix starts a lock's name, which ends in the number of its tab's last turn at updating.
	turnPrefix = keyPrefix + "turn/"
	// turnFile has that number too.
	turnFile = ".turn"
	// turnWait is how long another tab's writes may take to arrive. They never do if the storage was cleared.
	turnWait = 2 * time.Second
)

// updateLock is the Web Lock under which a tab updates a file.
//
// The lock is not enough. Each tab reads localStorage from a copy of its own, and the lock can get
// there before the last holder's writes. So a holder ends by writing the number of its turn, and
// announces it in the name of another lock, which all tabs see at once. The next holder waits
// until its copy has that number.
//
// A tab that opens alone keeps the lock until another greets it, so its updates are immediate.
type updateLock struct {
	storage   localStorage
	greetings js.Value // a BroadcastChannel, kept from the collector
	greeted   bool
	kept      *webLock
	announced *webLock
	turn      uint64 // the last that this tab knows of
}

// join greets the other tabs, and listens for later ones.
func (t *tab) join(storage localStorage) {
	t.storage = storage
	t.greetings = js.Global().Get("BroadcastChannel").New(updateLockName)
	t.greetings.Set("onmessage", js.FuncOf(func(js.Value, []js.Value) any {
		t.greeted = true
		if kept := t.kept; kept != nil {
			t.kept = nil
			go t.unlock(kept)
		}
		return nil
	}))
	t.greetings.Call("postMessage", nil)
}

// keepIfAlone needs held to be fresh.
func (t *tab) keepIfAlone() {
	for name := range t.held {
		if strings.HasPrefix(name, lockPrefix) && name != lockPrefix+t.id {
			return
		}
	}
	l := t.request(updateLockName, map[string]any{})
	go func() {
		if granted := <-l.granted; granted && t.greeted {
			l.release()
		} else if granted {
			t.kept = l
		}
	}()
}

// alone is always true of a page that has no locks.
func (t *tab) alone() bool { return !t.locks.Truthy() || t.kept != nil && !t.kept.ended }

func (t *tab) lock() (unlock func()) {
	l, granted := t.requestWithin(updateLockName, lockPatience)
	if !granted { // a phone freezes the tabs that are not on show
		l = t.request(updateLockName, map[string]any{"steal": true})
		<-l.granted
	}
	<-t.ask()
	for name := range t.held {
		if number, isTurn := strings.CutPrefix(name, turnPrefix); isTurn {
			t.turn = max(t.turn, parseTurn(number))
		}
	}
	for began := time.Now(); t.storedTurn() < t.turn && time.Since(began) < turnWait; {
		time.Sleep(time.Millisecond)
	}
	return func() { t.unlock(l) }
}

func (t *tab) unlock(l *webLock) {
	defer l.release()
	next := max(t.turn, t.storedTurn()) + 1
	number := fmt.Sprintf("%016x", next) // of one length, so that a full store has room for it
	if t.storage.write(turnFile, []byte(number)) != nil {
		return
	}
	former := t.announced
	t.turn, t.announced = next, t.request(turnPrefix+number, map[string]any{"mode": "shared"})
	<-t.announced.granted
	if former != nil {
		former.release()
	}
}

func (t *tab) storedTurn() uint64 {
	number, _ := t.storage.read(turnFile)
	return parseTurn(string(number))
}

// parseTurn takes anything but a number for 0.
func parseTurn(number string) uint64 {
	turn, _ := strconv.ParseUint(number, 16, 63)
	return turn
}
