package paint

import (
	"image"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"
)

const (
	atlasSize   = 2048
	columnWidth = 4
)

// Key names a sprite. Kind tells the callers apart, and the rest is theirs to fill.
type Key struct {
	Kind    string
	A, B, C int32
}

// Sprite is a picture in the atlas, in pixels.
type Sprite struct{ x, y, w, h float32 }

// Shader gives the brightness and opacity of a sprite at a pixel's centre.
type Shader func(x, y float32) (grey, alpha float32)

// atlas packs sprites into one texture.
type atlas struct {
	sprites map[Key]Sprite
	skyline [atlasSize / columnWidth]int // how far down each column is in use
	full    bool
	pending []*image.RGBA // drawn, but not yet in the texture
	texture *ebiten.Image
}

func (a *atlas) reset() {
	*a = atlas{sprites: map[Key]Sprite{}, texture: a.texture}
}

// place takes the highest free spot. Rows of equal height would waste the room beside each large halo.
func (a *atlas) place(w, h int) (at image.Point, ok bool) {
	columns := (w + columnWidth - 1) / columnWidth
	first, top := 0, atlasSize
	for i := 0; i+columns <= len(a.skyline); i++ {
		if a.skyline[i] >= top {
			continue
		}
		if y := slices.Max(a.skyline[i : i+columns]); y < top {
			first, top = i, y
		}
	}
	if top+h > atlasSize {
		return at, false
	}
	for i := range columns {
		a.skyline[first+i] = top + h
	}
	return image.Pt(first*columnWidth, top), true
}

// add draws a sprite with a clear border, so that filtering never picks up its neighbours.
func (a *atlas) add(w, h int, shade Shader) Sprite {
	at, ok := a.place(w+2, h+2)
	if !ok {
		a.full = true
		return Sprite{}
	}
	patch := image.NewRGBA(image.Rect(at.X, at.Y, at.X+w+2, at.Y+h+2))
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
	return Sprite{float32(at.X + 1), float32(at.Y + 1), float32(w), float32(h)}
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
