//go:build linux && !android && (amd64 || arm64) && !without_xkeys

package host

import (
	"maps"
	"slices"
	"testing"
	"time"
	"unsafe"

	"github.com/hajimehoshi/ebiten/v2"
)

func TestEveryKeyHasOneKeycode(t *testing.T) {
	keys := slices.Sorted(maps.Values(evdevKeys()))
	for key := range ebiten.KeyAlt { // the first that is not a physical key
		if int(key) >= len(keys) || keys[key] != key {
			t.Fatalf("%v has no keycode, or the key before it has two", key)
		}
	}
}

func TestEventHasXlibsLayout(t *testing.T) {
	var e xEvent
	if unsafe.Offsetof(e.time) != 56 || unsafe.Offsetof(e.keycode) != 84 || unsafe.Sizeof(e) != 192 {
		t.Errorf("the time is at %d and the keycode at %d, of %d bytes", unsafe.Offsetof(e.time), unsafe.Offsetof(e.keycode), unsafe.Sizeof(e))
	}
}

func TestAgeOfStamp(t *testing.T) {
	const ms = time.Millisecond
	for name, c := range map[string]struct {
		stamp       uint32
		clock, want time.Duration
	}{
		"recent":           {1000, 1040*ms + ms/2, 40*ms + ms/2},
		"across the wrap":  {1<<32 - 5, (1<<32 + 5) * ms, 10 * ms},
		"after the clock":  {1001, 1000 * ms, 0},
		"of another clock": {5, time.Hour, 0},
	} {
		if got := ageOfStamp(c.stamp, c.clock); got != c.want {
			t.Errorf("%s: %v, want %v", name, got, c.want)
		}
	}
}
