//go:build !js

package host

import (
	"cmp"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"
)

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
	slices.SortStableFunc(changes, func(a, b keyChange) int { return cmp.Compare(orderOf(a), orderOf(b)) })
	for i := 0; i < len(changes) && !changes[i].down; i++ {
		changes[i].time = start
	}
	return changes
}
