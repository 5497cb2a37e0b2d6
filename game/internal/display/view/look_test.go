package view

import (
	"math"
	"testing"

	"ghostdrop/game/engine"
	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/rules"
)

type triple [3]float64

func (m triple) dot(v triple) float64 { return m[0]*v[0] + m[1]*v[1] + m[2]*v[2] }

func linear(c paint.Color) (rgb triple) {
	for i, channel := range [3]float32{c.R, c.G, c.B} {
		rgb[i] = math.Pow((float64(channel)+0.055)/1.055, 2.4)
		if channel <= 0.04045 {
			rgb[i] = float64(channel) / 12.92
		}
	}
	return rgb
}

var luminance = triple{0.2126, 0.7152, 0.0722}

// lab is a colour in CIELAB, as it looks through a matrix on linear RGB.
func lab(c paint.Color, eye [3]triple) triple {
	var seen triple
	for i, row := range eye {
		seen[i] = min(max(row.dot(linear(c)), 0), 1)
	}
	x, y, z := math.Cbrt(triple{0.4339, 0.3762, 0.1899}.dot(seen)), math.Cbrt(luminance.dot(seen)), math.Cbrt(triple{0.0177, 0.1095, 0.8728}.dot(seen))
	return triple{116*y - 16, 500 * (x - y), 200 * (y - z)}
}

func TestSafeColorsStayApartForColorBlindEyes(t *testing.T) {
	// The matrices are those of Machado, Oliveira and Fernandes (2009), at full severity.
	for name, eye := range map[string][3]triple{
		"normal":       {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
		"protanopia":   {{0.152, 1.053, -0.205}, {0.115, 0.786, 0.099}, {-0.004, -0.048, 1.052}},
		"deuteranopia": {{0.367, 0.861, -0.228}, {0.280, 0.673, 0.047}, {-0.012, 0.043, 0.969}},
		"tritanopia":   {{1.256, -0.077, -0.179}, {-0.078, 0.931, 0.148}, {0.005, 0.691, 0.304}},
	} {
		look := Look{SafeColors: true}
		for p := rules.I; p <= engine.Garbage; p++ {
			for q := rules.I; q < p; q++ {
				a, b := lab(look.Color(p), eye), lab(look.Color(q), eye)
				if apart := math.Hypot(math.Hypot(a[0]-b[0], a[1]-b[1]), a[2]-b[2]); apart < 20 {
					t.Errorf("%s: %q and %q are only %.0f apart", name, p, q, apart)
				}
			}
		}
	}
}

func TestPatternsTellPiecesApartWithoutColor(t *testing.T) {
	seen := map[string]rules.Piece{}
	for p := rules.I; p <= engine.Garbage; p++ {
		var c paint.Canvas
		c.Begin(24, 24, 1)
		w := NewField(&c, Look{Patterns: true}, c.Bounds(), 1, 1)
		w.solid(w.At(0, 0), engine.Tile{Piece: p}, ui.White)
		picture := string(c.Snapshot().Pix)
		if other, same := seen[picture]; same {
			t.Errorf("%q and %q look the same", p, other)
		}
		seen[picture] = p
	}
}

func TestInksHaveContrast(t *testing.T) {
	for _, ink := range []paint.Color{ui.Ink, ui.SoftInk, ui.Mint, ui.Violet, ui.Gold, ui.Alarm} {
		for _, ground := range []paint.Color{ui.Night, ui.Surface, ui.Raised} {
			if ratio := (luminance.dot(linear(ink)) + 0.05) / (luminance.dot(linear(ground)) + 0.05); ratio < 4.5 {
				t.Errorf("%v on %v has a contrast of %.1f", ink, ground, ratio)
			}
		}
	}
}

func TestFigures(t *testing.T) {
	for got, want := range map[string]string{

		Clock(59, true): "0:00.98", Clock(3660, false): "1:01", Clock(60*3725, false): "1:02:05",
		Rate(0, 0, 1): "0.00", Rate(25, 600, 1): "2.50", Rate(25, 600, 60): "150",
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestCallouts(t *testing.T) {
	for want, c := range map[string]rules.Clear{
		"":                            {Lines: 1},
		"QUAD ":                       {Lines: 4},
		"T-SPIN MINI ":                {Spin: rules.MiniSpin},
		"BACK-TO-BACK T-SPIN DOUBLE ": {Lines: 2, Spin: rules.FullSpin, BackToBack: true},
		"T-SPIN MINI SINGLE 3 COMBO ": {Lines: 1, Spin: rules.MiniSpin, Combo: 3},
	} {
		got := ""
		for _, line := range callouts(&engine.Event{Move: rules.Move{Placement: rules.Placement{Piece: rules.T}}, Outcome: rules.Outcome{Clear: c}}, new(rules.Guideline())) {
			got += line.text + " "
		}
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
