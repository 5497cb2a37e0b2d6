//go:build !js && !without_keyorder

package host

import (
	"slices"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"
)

// Stamps are written where we read them, and must then show in Ebitengine's own API.
func TestEbitengineStampsAreWhereWeLook(t *testing.T) {
	stamps := ebitengineStamps()
	t.Cleanup(func() { *stamps = keyStamps{} })
	const start, end = 10, 20
	want := []keyChange{
		{ebiten.KeyZ, false, start}, {ebiten.KeySpace, true, end}, {ebiten.KeyArrowLeft, true, end},
		{ebiten.KeyTab, true, end}, {ebiten.KeySpace, false, end}, {ebiten.KeyA, true, end},
	}
	for i, c := range want {
		if c.down {
			stamps.pressed[c.key] = int64(i + 1)
		} else {
			stamps.released[c.key] = int64(i + 1)
		}
	}
	if got := snapshotChanges(nil, start, end); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v: has Ebitengine's InputState changed?", got, want)
	}
}
