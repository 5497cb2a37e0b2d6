//go:build !js

package host

import (
	"cmp"
	"slices"
	"time"
	_ "unsafe" // for go:linkname

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"
)

// keyStamps is how Ebitengine's snapshot of the input begins: a rising number for each key's last
// press and last release. Its API says which keys changed in a frame, and only these say in what
// order. They are used for nothing but sorting, and TestEbitengineStampsAreWhereWeLook checks the layout.
type keyStamps struct {
	pressed, released [ebiten.KeyMax + 1]int64
}

//go:linkname ebitengineStamps github.com/hajimehoshi/ebiten/v2/internal/inputstate.Get
func ebitengineStamps() *keyStamps

// snapshotChanges reads the frame from start to end out of Ebitengine's snapshot, reusing changes.
//
// The snapshot has no times. Releases that come before any press go at the frame's start, and the
// rest at its end, so that a slow frame never lengthens a tap.
func snapshotChanges(changes []keyChange, start, end time.Duration) []keyChange {
	changes = changes[:0]
	for key := range ebiten.KeyMax + 1 {
		if key == ebiten.KeyShift || key == ebiten.KeyControl || key == ebiten.KeyAlt || key == ebiten.KeyMeta {
			continue // not physical keys: their left and right ones are listed too
		}
		if inpututil.IsKeyJustReleased(key) {
			changes = append(changes, keyChange{key, false, end})
		}
		if inpututil.IsKeyJustPressed(key) {
			changes = append(changes, keyChange{key, true, end})
		}
	}
	stamps := ebitengineStamps()
	slices.SortStableFunc(changes, func(a, b keyChange) int { return cmp.Compare(stamps.of(a), stamps.of(b)) })
	for i := 0; i < len(changes) && !changes[i].down; i++ {
		changes[i].time = start
	}
	return changes
}

func (s *keyStamps) of(c keyChange) int64 {
	if c.down {
		return s.pressed[c.key]
	}
	return s.released[c.key]
}
