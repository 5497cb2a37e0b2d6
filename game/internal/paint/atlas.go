package paint

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"
)

const atlasSize = 2048

// Key names a sprite. Kind tells the callers apart, and the rest is theirs to fill.
type Key struct {
	Kind    string
	A, B, C int32
}

// Sprite is a picture in the atlas, in pixels.
type Sprite struct{ x, y, w, h float32 }

// Shader gives the brightness and opacity of a sprite at a pixel's centre.
type Shader func(x, y float32) (grey, alpha float32)

// atlas packs sprites into one texture, on shelves.
type atlas struct {
	sprites     map[Key]Sprite
	x, y, shelf int
	full        bool
	pending     []*image.RGBA // drawn, but not yet in the texture
	texture     *ebiten.Image
}

func (a *atlas) reset() {
	*a = atlas{sprites: map[Key]Sprite{}, texture: a.texture}
}

// add draws a sprite with a clear border, so that filtering never picks up its neighbours.
func (a *atlas) add(w, h int, shade Shader) Sprite {
	if a.x+w+2 > atlasSize {
		a.x, a.y, a.shelf = 0, a.y+a.shelf, 0
	}
	if w+2 > atlasSize || a.y+h+2 > atlasSize {
		a.full = true
		return Sprite{}
	}
	patch := image.NewRGBA(image.Rect(a.x, a.y, a.x+w+2, a.y+h+2))
	for y := range h {
		row := patch.Pix[(y+1)*patch.Stride+4:]
		for x := range w {
			grey, alpha := shade(float32(x)+0.5, float32(y)+0.5)
			alpha = Clamp01(alpha)
			v := uint8(Clamp01(grey)*alpha*255 + 0.5)
			row[4*x], row[4*x+1], row[4*x+2], row[4*x+3] = v, v, v, uint8(alpha*255+0.5)
		}
	}
	a.pending = append(a.pending, patch)
	sprite := Sprite{float32(a.x + 1), float32(a.y + 1), float32(w), float32(h)}
	a.x, a.shelf = a.x+w+2, max(a.shelf, h+2)
	return sprite
}

func (a *atlas) upload() {
	if a.texture == nil {
		a.texture = ebiten.NewImageWithOptions(image.Rect(0, 0, atlasSize, atlasSize), &ebiten.NewImageOptions{Unmanaged: true})
	}
	for _, patch := range a.pending {
		a.texture.SubImage(patch.Rect).(*ebiten.Image).WritePixels(patch.Pix)
	}
	a.pending = nil
}
