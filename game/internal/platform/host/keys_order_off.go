//go:build !js && without_keyorder

package host

import "github.com/hajimehoshi/ebiten/v2/inpututil"

// orderOf ranks a change from Ebitengine's API alone: releases, then presses, then the releases of taps.
func orderOf(c keyChange) int64 {
	switch {
	case c.down:
		return 1
	case inpututil.IsKeyJustPressed(c.key) && inpututil.KeyPressDuration(c.key) == 0:
		return 2
	}
	return 0
}
