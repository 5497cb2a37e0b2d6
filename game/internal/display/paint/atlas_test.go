package paint

import (
	"image"
	"math/rand/v2"
	"testing"
)

func TestTheAtlasFillsWellWithNoOverlap(t *testing.T) {
	var a atlas
	var placed []image.Rectangle
	random, area := rand.New(rand.NewPCG(1, 2)), 0
	for {
		w, h := 10+random.IntN(120), 10+random.IntN(120)
		at, ok := a.place(w, h)
		if !ok {
			break
		}
		r := image.Rectangle{at, at.Add(image.Pt(w, h))}
		for _, other := range placed {
			if r.Overlaps(other) || !r.In(image.Rect(0, 0, atlasSize, atlasSize)) {
				t.Fatalf("%v is outside the texture, or on %v", r, other)
			}
		}
		placed, area = append(placed, r), area+w*h
	}
	if share := 100 * area / (atlasSize * atlasSize); share < 70 {
		t.Errorf("the atlas is full at %d%%", share)
	}
}
