package paint

import (
	"strings"
	"testing"
)

var white = Style{Size: 16, Color: Hex(0xFFFFFF)}

func TestEveryGlyphIsDrawnAndDistinct(t *testing.T) {
	runes := []rune{}
	for r := '!'; r <= '~'; r++ {
		runes = append(runes, r)
	}
	for r := range signs {
		if r > '~' {
			runes = append(runes, r)
		}
	}
	seen := map[string]rune{}
	for _, r := range append(runes, ' ') {
		var c Canvas
		c.Begin(24, 24, 1)
		c.Text(string(r), c.Bounds(), white)
		picture := string(c.atlas.pending[len(c.atlas.pending)-1].Pix)
		if other, same := seen[picture]; same {
			t.Errorf("%q looks like %q", r, other)
		}
		seen[picture] = r
	}
}

func TestAtlasRecoversFromFillingUp(t *testing.T) {
	var c Canvas
	c.Begin(100, 100, 1)
	for i := range int32(5) {
		c.Sprite(Key{A: i}, 1000, 1000, func(_, _ float32) (float32, float32) { return 0, 0 })
	}
	c.Begin(100, 100, 1)
	c.Round(c.Bounds(), 20, Hex(0xFF0000))
	if picture := c.Snapshot(); picture.RGBAAt(50, 50).R != 255 || picture.RGBAAt(1, 1).R != 0 {
		t.Error("the frame after a full atlas is wrong")
	}
}

func FuzzTextStaysInItsBox(f *testing.F) {
	f.Add("SCORE 999,999,999", uint8(40))
	f.Add(strings.Repeat("長い\tcomment\n\x00\xff é", 30), uint8(200))
	f.Add(strings.Repeat("Łucja مرحبا 12 بكم 👍🏽 e\u0301\u0301 TSDを打つ。", 9), uint8(90))
	f.Add(strings.Repeat("\u0301", 3000), uint8(0))
	f.Fuzz(func(t *testing.T, text string, width uint8) {
		var c Canvas
		c.Begin(400, 200, 1)
		box := Rect{20, 20, 20 + float32(width), 70}
		c.OnText = func(line string, ink Rect) {
			if ink.X < box.X-1 || ink.Right() > box.Right()+2 || ink.Bottom() > box.Bottom() {
				t.Errorf("%q covers %v, outside %v", line, ink, box)
			}
		}
		c.Text(text, box, white.At(Center))
		c.Paragraph(text, box, white)
	})
}
