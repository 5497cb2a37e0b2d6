//go:build linux && !android && (amd64 || arm64) && !without_xkeys

package host

import (
	"os"
	"strings"
	"time"

	"github.com/ebitengine/purego"
	"github.com/hajimehoshi/ebiten/v2"
	"golang.org/x/sys/unix"
)

// xKeys hears the window's keys over a connection of its own to the X server, which stamps each
// with its millisecond. Ebitengine throws those stamps away.
type xKeys struct {
	xlib     xlib
	display  uintptr
	window   uintptr // 0 until it is listened to
	attempts int
	keys     map[uint32]ebiten.Key // by keycode
	down     [256]bool
	event    xEvent
}

// xlib is the part of libX11 that is used. Ebitengine has loaded the same library.
type xlib struct {
	openDisplay       func(name uintptr) uintptr
	keysymToKeycode   func(display, keysym uintptr) uint8
	detectableRepeat  func(display uintptr, on int32, supported *int32) int32
	getInputFocus     func(display uintptr, window *uintptr, revert *int32) int32
	internAtom        func(display uintptr, name string, onlyIfExists int32) uintptr
	getWindowProperty func(display, window, property uintptr, offset, length int, remove int32, wanted uintptr, kind *uintptr, format *int32, count, left *uint, data **int) int32
	free              func(data *int) int32
	selectInput       func(display, window uintptr, mask int) int32
	sync              func(display uintptr, discard int32) int32
	pending           func(display uintptr) int32
	nextEvent         func(display uintptr, event *xEvent) int32
}

// xEvent is Xlib's XEvent, with the fields of an XKeyEvent.
type xEvent struct {
	kind    int32
	_       [6]uintptr
	time    uint // milliseconds, in 32 bits
	_       [5]int32
	keycode uint32
	_       [13]uintptr
}

// Xlib's constants.
const (
	xKeyPress       = 2
	xKeyRelease     = 3
	xFocusOut       = 10
	xKeyAndFocus    = 1<<0 | 1<<1 | 1<<21 // an event mask
	xPointerRoot    = 1
	xCardinal       = 6
	xLeftKeysym     = 0xFF51
	xEvdevLeftArrow = 113
)

// mostAttempts bounds the frames that are spent looking for the window.
const mostAttempts = 60

func (x *xKeys) listening() bool { return x.window != 0 }

// listen tries to begin. Call it while the window has the focus, by which it is found.
func (x *xKeys) listen() {
	if x.listening() || x.attempts >= mostAttempts {
		return
	}
	x.attempts++
	if x.display == 0 && !x.connect() {
		x.attempts = mostAttempts
		return
	}
	var window uintptr
	x.xlib.getInputFocus(x.display, &window, new(int32))
	if window > xPointerRoot && x.owner(window) == os.Getpid() { // never another program's keys
		x.xlib.selectInput(x.display, window, xKeyAndFocus)
		x.xlib.sync(x.display, 0)
		x.window, x.keys = window, evdevKeys()
	}
}

// connect reports whether the server can be used: it must number keys as Linux does, and tell repeats from presses.
func (x *xKeys) connect() bool {
	library, err := purego.Dlopen("libX11.so.6", purego.RTLD_LAZY)
	if err != nil {
		return false
	}
	l := &x.xlib
	for name, function := range map[string]any{
		"XOpenDisplay": &l.openDisplay, "XKeysymToKeycode": &l.keysymToKeycode, "XkbSetDetectableAutoRepeat": &l.detectableRepeat,
		"XGetInputFocus": &l.getInputFocus, "XInternAtom": &l.internAtom, "XGetWindowProperty": &l.getWindowProperty, "XFree": &l.free,
		"XSelectInput": &l.selectInput, "XSync": &l.sync, "XPending": &l.pending, "XNextEvent": &l.nextEvent,
	} {
		purego.RegisterLibFunc(function, library, name)
	}
	x.display = l.openDisplay(0)
	return x.display != 0 && l.keysymToKeycode(x.display, xLeftKeysym) == xEvdevLeftArrow && l.detectableRepeat(x.display, 1, new(int32)) != 0
}

// owner is the process that a window belongs to, or 0.
func (x *xKeys) owner(window uintptr) (pid int) {
	var count uint
	var data *int
	property := x.xlib.internAtom(x.display, "_NET_WM_PID", 0)
	x.xlib.getWindowProperty(x.display, window, property, 0, 1, 0, xCardinal, new(uintptr), new(int32), &count, new(uint), &data)
	if data == nil {
		return 0
	}
	if count == 1 {
		pid = *data
	}
	x.xlib.free(data)
	return pid
}

// appendChanges adds the keys that the server has sent. now is the present, on the host's clock.
func (x *xKeys) appendChanges(changes []keyChange, now time.Duration) []keyChange {
	var clock unix.Timespec
	_ = unix.ClockGettime(unix.CLOCK_MONOTONIC, &clock) // which is the server's clock too, and cannot fail
	change := func(keycode uint32, down bool, at time.Duration) {
		if key, known := x.keys[keycode]; known && x.down[keycode] != down {
			x.down[keycode] = down
			changes = append(changes, keyChange{key, down, at})
		}
	}
	for x.xlib.pending(x.display) > 0 {
		x.xlib.nextEvent(x.display, &x.event)
		switch e := &x.event; e.kind {
		case xKeyPress, xKeyRelease:
			change(e.keycode, e.kind == xKeyPress, now-ageOfStamp(uint32(e.time), time.Duration(clock.Nano())))
		case xFocusOut: // the releases will go elsewhere
			for keycode := range uint32(len(x.down)) {
				change(keycode, false, now)
			}
		}
	}
	return changes
}

// ageOfStamp is how long ago the server made a stamp. It is 0 for a stamp from another clock, such as
// a remote server's.
func ageOfStamp(stamp uint32, clock time.Duration) time.Duration {
	const oldest = 10_000 // milliseconds
	age := uint32(clock.Milliseconds()) - stamp
	if age > oldest {
		return 0
	}
	return time.Duration(age)*time.Millisecond + clock%time.Millisecond
}

// evdevKeys maps keycodes to keys. Each run of names starts at a keycode.
func evdevKeys() map[uint32]ebiten.Key {
	keys := map[uint32]ebiten.Key{}
	for keycode, names := range map[uint32]string{
		9:   "Escape Digit1 Digit2 Digit3 Digit4 Digit5 Digit6 Digit7 Digit8 Digit9 Digit0 Minus Equal Backspace",
		23:  "Tab Q W E R T Y U I O P BracketLeft BracketRight Enter",
		37:  "ControlLeft A S D F G H J K L Semicolon Quote Backquote",
		50:  "ShiftLeft Backslash Z X C V B N M Comma Period Slash ShiftRight NumpadMultiply AltLeft Space CapsLock",
		67:  "F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 NumLock ScrollLock",
		79:  "Numpad7 Numpad8 Numpad9 NumpadSubtract Numpad4 Numpad5 Numpad6 NumpadAdd Numpad1 Numpad2 Numpad3 Numpad0 NumpadDecimal",
		94:  "IntlBackslash F11 F12",
		104: "NumpadEnter ControlRight NumpadDivide PrintScreen AltRight",
		110: "Home ArrowUp PageUp ArrowLeft ArrowRight End ArrowDown PageDown Insert Delete",
		125: "NumpadEqual",
		127: "Pause",
		133: "MetaLeft MetaRight ContextMenu",
		191: "F13 F14 F15 F16 F17 F18 F19 F20 F21 F22 F23 F24",
	} {
		for name := range strings.FieldsSeq(names) {
			var key ebiten.Key
			if key.UnmarshalText([]byte(name)) == nil {
				keys[keycode] = key
			}
			keycode++
		}
	}
	return keys
}
