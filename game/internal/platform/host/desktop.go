//go:build !js

package host

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"image"
	"image/png"
	"os"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
)

// Browser says whether the game runs in a web page.
const Browser = false

// stateFileVariable names a file that is kept up to date with the game's State:
// the desktop's counterpart of window.ghostdrop.
const stateFileVariable = "GHOSTDROP_STATE"

type system struct {
	stateFile string
	started   time.Time
	keyboard  keyboard
	touchIDs  []ebiten.TouchID
	touches   []Event // the last event of each finger that is down
}

func (h *Host) listen() { h.stateFile, h.started = os.Getenv(stateFileVariable), time.Now() }

// readDevices posts what has happened, and returns the time.
func (h *Host) readDevices() time.Duration {
	now := time.Since(h.started)
	h.gatherKeys(now)
	if typed := ebiten.AppendInputChars(nil); len(typed) > 0 {
		h.post(Event{Kind: Typed, Text: string(typed)})
	}
	h.setFocus(ebiten.IsFocused())
	h.gatherTouches(now)
	if files := ebiten.DroppedFiles(); files != nil {
		go h.readDropped(files)
	}
	return now
}

func (h *Host) gatherTouches(now time.Duration) {
	h.touchIDs = ebiten.AppendTouchIDs(h.touchIDs[:0])
	h.touches = slices.DeleteFunc(h.touches, func(e Event) bool {
		lifted := !slices.Contains(h.touchIDs, ebiten.TouchID(e.ID))
		if lifted {
			e.Kind, e.Time = TouchEnd, h.now
			h.post(e)
		}
		return lifted
	})
	for _, id := range h.touchIDs {
		x, y := ebiten.TouchPosition(id)
		e := Event{Kind: TouchStart, Time: now, ID: int(id), X: float64(x) / float64(h.size.X), Y: float64(y) / float64(h.size.Y)}
		at := slices.IndexFunc(h.touches, func(t Event) bool { return t.ID == e.ID })
		switch {
		case at < 0:
			h.touches = append(h.touches, e)
			h.post(e)
		case e.X != h.touches[at].X || e.Y != h.touches[at].Y:
			e.Kind = TouchMove
			h.touches[at] = e
			h.post(e)
		}
	}
}

func (h *Host) frameDrawn() {
	if h.stateFile == "" {
		return
	}
	report, err := json.Marshal(struct {
		State
		Timing timing `json:"timing"`
	}{h.snapshot(), h.timing})
	if err == nil {
		err = os.WriteFile(h.stateFile+".new", report, 0o600)
	}
	if err == nil {
		err = os.Rename(h.stateFile+".new", h.stateFile)
	}
	if err != nil {
		h.notify("Cannot write the file that %s names: %v", stateFileVariable, err)
		h.stateFile = ""
	}
}

// SetDepth tells a page how many screens are open. A desktop has no Back button to answer.
func (h *Host) SetDepth(int) {}

// ShowEntries tells a page of the text fields on the screen. A desktop's keys reach them by themselves.
func (h *Host) ShowEntries([]Entry) {}

// ReducedMotion reports whether the system asks for less animation. Only browsers say.
func (h *Host) ReducedMotion() bool { return false }

// TouchScreen reports whether fingers are the main way to point.
func (h *Host) TouchScreen() bool { return false }

//go:embed icon.png
var icon []byte

// Icons returns the window's icon, for ebiten.SetWindowIcon.
func Icons() []image.Image {
	picture, err := png.Decode(bytes.NewReader(icon))
	if err != nil {
		return nil
	}
	return []image.Image{picture}
}
