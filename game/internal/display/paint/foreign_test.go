package paint

import (
	"slices"
	"strings"
	"testing"
)

func TestWhichPartOfATextIsForeign(t *testing.T) {
	for _, want := range []string{
		"It's “plain” ← 180° …||",
		"Played by |Łucja,| then",
		"|café| au lait",
		"a |e\u0301|",
		"|Привет, 2 - мира| 3 and",
		"|TSDを打つ|",
		"3 |≈|0.2",
		"x|👍🏽|y",
		"←|Ł|→",
	} {
		own, foreign, rest := cutForeign(strings.ReplaceAll(want, "|", ""))
		if got := own + "|" + foreign + "|" + rest; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func pictureOf(text string) string {
	var c Canvas
	c.Begin(80, 30, 1)
	c.Text(text, c.Bounds(), white)
	return string(c.atlas.pending[len(c.atlas.pending)-1].Pix)
}

func TestAccentedLatinGreekAndCyrillicAreDrawn(t *testing.T) {
	seen := map[string]string{}
	for _, text := range []string{" ", "□", "L", "Ł", "e", "é", "è", "ő", "ß", "Ж", "я", "λ", "ώ"} {
		picture := pictureOf(text)
		if other, same := seen[picture]; same {
			t.Errorf("%q looks like %q", text, other)
		}
		seen[picture] = text
	}
	if pictureOf("e\u0301") != pictureOf("é") {
		t.Error("a loose accent is not put on its letter")
	}
}

func TestLongPhraseFitsTheAtlas(t *testing.T) {
	var c Canvas
	c.Begin(4000, 30, 1)
	c.Text(strings.Repeat("Ж", 250), c.Bounds(), white)
	if last := c.vertices[len(c.vertices)-1]; c.atlas.full || last.DstX < atlasSize {
		t.Errorf("the text ends at %v, and the atlas is full: %v", last.DstX, c.atlas.full)
	}
}

func TestForeignTextWrapsWhereItsScriptAllows(t *testing.T) {
	for text, badBreak := range map[string]func(line, next string) bool{
		strings.Repeat("まず、DTを打つ。次に Spinを狙う。", 4): func(_, next string) bool {
			return strings.ContainsAny(string([]rune(next)[0]), "、。Tpin")
		},
		strings.Repeat("сначала строим основание ", 4): func(line, _ string) bool {
			return !slices.Contains([]string{"сначала", "строим", "основание"}, line[strings.LastIndex(line, " ")+1:])
		},
	} {
		for width := float32(100); width < 200; width += 7 {
			var c Canvas
			var lines []string
			c.Begin(200, 900, 1)
			c.OnText = func(line string, _ Rect) { lines = append(lines, line) }
			c.Paragraph(text, Rect{W: width, H: 900}, white)
			if got := strings.Join(lines, ""); len(lines) < 3 || strings.ReplaceAll(got, " ", "") != strings.ReplaceAll(text, " ", "") {
				t.Fatalf("in %v, the lines are %q", width, lines)
			}
			for i, next := range lines[1:] {
				if badBreak(lines[i], next) {
					t.Errorf("in %v, %q is followed by %q", width, lines[i], next)
				}
			}
		}
	}
}
