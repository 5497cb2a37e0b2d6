//go:build !js

package font

import (
	"bytes"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/go-text/typesetting/shaping"
)

// loaded shapes a text once its fonts have arrived. It skips the test if the system has none for it.
func loaded(t *testing.T, f Face, text, debianPackage string) (line []shaping.Output) {
	t.Helper()
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	for waiting := true; waiting; time.Sleep(time.Millisecond) {
		setter.Lock()
		line, _ = f.shape(text)
		waiting = len(setter.library.waiting) > 0
		setter.Unlock()
	}
	for _, run := range line {
		if !slices.ContainsFunc(run.Glyphs, func(g shaping.Glyph) bool { return g.GlyphID == 0 }) {
			continue
		}
		if os.Getenv("CI") == "true" {
			t.Fatalf("no font has %q: apt-get install %s", text, debianPackage)
		}
		t.Skipf("no font has %q: apt-get install %s", text, debianPackage)
	}
	return line
}

func TestSystemFontsArriveForJapaneseKoreanAndChinese(t *testing.T) {
	f := Face{Capital: 12}
	setter.library = library{}
	for _, pair := range [][2]string{{"組み", "打つ"}, {"스핀", "더블"}, {"开局", "消除"}} {
		before := Version()
		loaded(t, f, pair[0]+pair[1], "fonts-wqy-microhei")
		if Version() == before {
			t.Errorf("nothing tells that the font of %q has arrived", pair)
		}
		if width := f.Width(pair[0]); width < 28 || width > 36 || bytes.Equal(f.Draw(pair[0]).Pix, f.Draw(pair[1]).Pix) {
			t.Errorf("%q is %v wide, or looks like %q", pair[0], width, pair[1])
		}
	}
}

func TestHebrewRunsFromRightToLeftAroundANumber(t *testing.T) {
	var order []int
	for _, run := range loaded(t, Face{Capital: 12}, "אב 12 גד", "fonts-dejavu-core") {
		for _, g := range run.Glyphs {
			order = append(order, g.TextIndex())
		}
	}
	if want := []int{7, 6, 5, 3, 4, 2, 1, 0}; !slices.Equal(order, want) {
		t.Errorf("from the left, the characters are %v, want %v", order, want)
	}
}
