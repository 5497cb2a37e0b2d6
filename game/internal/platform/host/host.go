// Package host is what the game knows of the machine it runs on: ordered
// input, focus, the clipboard, files in and out, and its state for tests.
// It hides the differences between a desktop and a browser page.
package host

import (
	"fmt"
	"image"
	"slices"
	"sync"
	"time"
	"unicode"

	"github.com/hajimehoshi/ebiten/v2"

	"ghostdrop/game/internal/platform/files"
)

// Kind says what an Event reports.
type Kind uint8

// The kinds of event, with the fields that each fills in.
const (
	KeyDown     Kind = iota + 1 // Key, Letter; never an auto-repeat
	KeyUp                       // Key
	TouchStart                  // ID, X, Y
	TouchMove                   // ID, X, Y
	TouchEnd                    // ID, X, Y
	TouchCancel                 // ID, X, Y; the system took the touch, so it is no tap
	Blur                        // focus is lost or the tab hidden; held keys were released just before
	Focus                       //
	Paste                       // Text
	Files                       // Files, which were dropped or picked together
	Notice                      // Text is a message for the player
	Typed                       // Text is what keys have typed, on a desktop
	Edited                      // ID counts the page's text inputs, and Text is all that one holds
	Back                        // the browser's
)

// Event is one thing that the player did.
type Event struct {
	Kind   Kind
	Time   time.Duration // of a key or a touch, on the clock of Poll
	Key    ebiten.Key
	Letter rune // what the key types, in lower case, if the system says
	ID     int
	X, Y   float64 // as fractions of the window's width and height
	Text   string
	Files  []files.File
}

const (
	// maxPaste bounds what a paste can make the game hold.
	maxPaste = 32 << 20
	// smallFile is the largest that is read at once when it comes alone.
	smallFile = 4 << 20
)

// Entry is a text field on the screen. Its place is in fractions of the window, as a touch's is.
type Entry struct {
	Label, Text string
	Limit       int // in characters
	X, Y, W, H  float32
	Focused     bool
}

// Host collects the machine's events. Make one, and use it from the game's loop.
type Host struct {
	system
	state  func() State
	timing timing
	size   image.Point   // of the screen, in pixels
	now    time.Duration // of the last Poll

	mu      sync.Mutex // files and pastes arrive from other goroutines
	queued  []Event
	polled  []Event
	held    []ebiten.Key
	blurred bool
}

// New starts listening to the machine.
func New() *Host {
	h := &Host{size: image.Pt(1, 1)}
	h.listen()
	return h
}

// Poll returns the events since the last call, and the moment up to which they are complete, on a
// clock that never goes back. The slice is reused by the next call.
func (h *Host) Poll() (events []Event, now time.Duration) {
	h.now = max(h.now, h.readDevices())
	h.mu.Lock()
	defer h.mu.Unlock()
	clear(h.polled)
	h.polled, h.queued = h.queued, h.polled[:0]
	for _, e := range h.polled {
		h.now = max(h.now, e.Time)
	}
	return h.polled, h.now
}

// Focused reports whether keys reach the game.
func (h *Host) Focused() bool { return !h.blurred }

func (h *Host) post(e Event) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.queued = append(h.queued, e)
}

func (h *Host) notify(format string, args ...any) {
	h.post(Event{Kind: Notice, Text: fmt.Sprintf(format, args...)})
}

// pressKey posts a key going down, after its release if that was missed, so that downs and ups always alternate.
func (h *Host) pressKey(key ebiten.Key, letter rune, at time.Duration) {
	h.releaseKey(key, at)
	h.held = append(h.held, key)
	h.post(Event{Kind: KeyDown, Time: at, Key: key, Letter: letter})
}

func (h *Host) releaseKey(key ebiten.Key, at time.Duration) {
	if i := slices.Index(h.held, key); i >= 0 {
		h.held = slices.Delete(h.held, i, i+1)
		h.post(Event{Kind: KeyUp, Time: at, Key: key})
	}
}

func (h *Host) releaseKeys(at time.Duration) {
	for len(h.held) > 0 {
		h.releaseKey(h.held[0], at)
	}
}

// letterOf is the letter that a key's name is, in lower case, or 0 for any other name.
func letterOf(name string) rune {
	if len(name) != 1 || !unicode.IsLetter(rune(name[0])) {
		return 0
	}
	return unicode.ToLower(rune(name[0]))
}

func (h *Host) setFocus(focused bool) {
	if focused != h.blurred {
		return
	}
	h.blurred = !focused
	if focused {
		h.post(Event{Kind: Focus})
		return
	}
	h.releaseKeys(h.now) // their key-ups will go to another window
	h.post(Event{Kind: Blur})
}

func (h *Host) paste(text string) {
	switch {
	case text == "":
		h.notify("The clipboard holds no text")
	case len(text) > maxPaste:
		h.notify("The clipboard's text is too large to open: the limit is %d MB", maxPaste>>20)
	default:
		h.post(Event{Kind: Paste, Text: text})
	}
}

// handOver posts files and folders, and may wait. A small file that comes alone is read first, so
// that the game can open a bot or a position in one frame. Any other is read when its turn comes.
func (h *Host) handOver(given []files.File) {
	if len(given) == 0 {
		return
	}
	if f := &given[0]; len(given) == 1 && f.List == nil {
		if data, err := f.Bytes(smallFile); err == nil {
			*f = files.File{Name: f.Name, Data: data}
		}
	}
	h.post(Event{Kind: Files, Files: given})
}
