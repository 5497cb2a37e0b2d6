package insight

import (
	"math"
	"strings"

	"ghostdrop/game/internal/learn/catalogue"
)

type values = catalogue.Values

func say(kind catalogue.Kind, v values) string { return kind.With(v).Text() }

// paragraph is sentences, one after the other.
type paragraph []string

func (p *paragraph) add(kind catalogue.Kind, v values) { *p = append(*p, kind.With(v).Sentence()) }

func (p paragraph) String() string { return strings.TrimSpace(strings.Join(p, " ")) }

// listOf is "a, b and c".
func listOf(phrases []string) string {
	if last := len(phrases) - 1; last > 0 {
		return strings.Join(phrases[:last], ", ") + " and " + phrases[last]
	}
	return strings.Join(phrases, "")
}

// inSentence is a title as it stands after other words.
func inSentence(title string) string { return strings.ToLower(title[:1]) + title[1:] }

// Format is how a figure is written.
type Format struct {
	decimals int
	scale    float64 // from the ratio to the figure
	suffix   string
}

var (
	hundredths  = Format{2, 1, ""}
	tenths      = Format{1, 1, ""}
	wholeNumber = Format{0, 1, ""}
	percent     = Format{0, 100, "%"}
	finePercent = Format{1, 100, "%"}
	per100      = Format{1, 100, ""}
	inSeconds   = Format{1, 1, " s"}
)

// Write writes a figure with its unit.
func (f Format) Write(figure float64) string { return f.bare(figure) + f.suffix }

func (f Format) bare(figure float64) string {
	text := catalogue.Number(math.Abs(figure), f.decimals)
	if figure <= -f.step()/2 {
		return "−" + text
	}
	return text
}

// withNoise leaves out a noise of 0, which is one that is not known.
func (f Format) withNoise(figure, noise float64) string {
	if noise == 0 {
		return f.Write(figure)
	}
	return f.Write(figure) + " ±" + f.bare(max(noise, f.step()))
}

// step is the least change that shows.
func (f Format) step() float64 { return math.Pow10(-f.decimals) }

func (f Format) of(t tally) float64 { return f.scale * t.ratio() }

// change writes a difference. That of two percentages is in points, so that it is not read as a share.
func (f Format) change(difference float64) string {
	if f.suffix == "%" {
		return f.bare(difference) + " points"
	}
	return f.Write(difference)
}

func (f Format) isShare() bool { return f.suffix == "%" }
