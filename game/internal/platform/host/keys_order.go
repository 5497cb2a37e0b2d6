//go:build !js && !without_keyorder

package host

import (
	_ "unsafe" // for go:linkname

	"github.com/hajimehoshi/ebiten/v2"
)

// keyStamps is how Ebitengine's snapshot of the input begins: a rising number for each key's last
// press and last release. Its API says which keys changed in a frame, and only these say in what
// order. They are used for nothing but sorting, and TestEbitengineStampsAreWhereWeLook checks the layout.
type keyStamps struct {
	pressed, released [ebiten.KeyMax + 1]int64
}

//go:linkname ebitengineStamps github.com/hajimehoshi/ebiten/v2/internal/inputstate.Get
func ebitengineStamps() *keyStamps

// orderOf ranks a change among those of its frame.
func orderOf(c keyChange) int64 {
	if c.down {
		return ebitengineStamps().pressed[c.key]
	}
	return ebitengineStamps().released[c.key]
}
