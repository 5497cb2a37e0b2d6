package paint

import (
	"image"
	"image/draw"

	"github.com/hajimehoshi/ebiten/v2"
)

// Snapshot draws the frame without a GPU, for tests. It serves a canvas that was never flushed.
func (c *Canvas) Snapshot() *image.RGBA {
	texture := image.NewRGBA(image.Rect(0, 0, atlasSize, atlasSize))
	for _, patch := range c.atlas.pending {
		draw.Draw(texture, patch.Rect, patch, patch.Rect.Min, draw.Src)
	}
	size := c.toPixels(c.bounds)
	out := image.NewRGBA(image.Rect(0, 0, int(size.W), int(size.H)))
	draw.Draw(out, out.Rect, image.Black, image.Point{}, draw.Src)
	for i := 0; i < len(c.vertices); i += 4 {
		drawQuad(out, texture, c.vertices[i:i+4])
	}
	return out
}

// drawQuad draws a parallelogram whose corners are in reading order.
func drawQuad(out, texture *image.RGBA, v []ebiten.Vertex) {
	ux, uy, vx, vy := v[1].DstX-v[0].DstX, v[1].DstY-v[0].DstY, v[2].DstX-v[0].DstX, v[2].DstY-v[0].DstY
	area := ux*vy - uy*vx
	var box image.Rectangle
	var tints [4]Color
	for i, p := range v {
		box = box.Union(image.Rect(int(p.DstX)-1, int(p.DstY)-1, int(p.DstX)+1, int(p.DstY)+1))
		tints[i] = Color{p.ColorR, p.ColorG, p.ColorB, p.ColorA}
	}
	box = box.Intersect(out.Rect)
	for y := box.Min.Y; y < box.Max.Y; y++ {
		for x := box.Min.X; x < box.Max.X; x++ {
			px, py := float32(x)+0.5-v[0].DstX, float32(y)+0.5-v[0].DstY
			s, t := (px*vy-py*vx)/area, (py*ux-px*uy)/area
			if !(s >= 0 && s < 1 && t >= 0 && t < 1) {
				continue
			}
			grey, alpha := sample(texture,
				v[0].SrcX+s*(v[1].SrcX-v[0].SrcX)+t*(v[2].SrcX-v[0].SrcX),
				v[0].SrcY+s*(v[1].SrcY-v[0].SrcY)+t*(v[2].SrcY-v[0].SrcY))
			tint := tints[0].Mix(tints[1], s).Mix(tints[2].Mix(tints[3], s), t)
			pixel := out.Pix[out.PixOffset(x, y):]
			for i, channel := range [3]float32{tint.R, tint.G, tint.B} {
				pixel[i] = uint8(min(channel*grey*255+float32(pixel[i])*(1-tint.A*alpha)+0.5, 255))
			}
		}
	}
}

func sample(texture *image.RGBA, u, v float32) (grey, alpha float32) {
	x, y := int(u-0.5), int(v-0.5)
	fx, fy := u-0.5-float32(x), v-0.5-float32(y)
	for i, weight := range [4]float32{(1 - fx) * (1 - fy), fx * (1 - fy), (1 - fx) * fy, fx * fy} {
		texel := texture.RGBAAt(x+i&1, y+i>>1)
		grey, alpha = grey+weight*float32(texel.R)/255, alpha+weight*float32(texel.A)/255
	}
	return grey, alpha
}
