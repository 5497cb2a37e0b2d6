package puzzle

import (
	"slices"

	"ghostdrop/assets/datafile"
)

// Theme is a kind of goal. Its text is its name in commands, links and stored files.
type Theme string

// The themes.
const (
	TSpinDouble  Theme = "t-spin-double"
	TSpinTriple  Theme = "t-spin-triple"
	PerfectClear Theme = "perfect-clear"
	Dig          Theme = "dig"
	Combo        Theme = "combo"
	Quad         Theme = "quad"
	Survive      Theme = "survive"
	AllSpin      Theme = "all-spin"
)

// Themes lists them, from those that a beginner needs first.
func Themes() []Theme {
	return []Theme{Quad, Dig, TSpinDouble, Combo, Survive, PerfectClear, TSpinTriple, AllSpin}
}

// ParseTheme reads a theme's name as typed by hand.
func ParseTheme(text string) (Theme, error) {
	var names []string
	for _, t := range Themes() {
		names = append(names, string(t))
	}
	i, err := datafile.Match("theme", text, names)
	if err != nil {
		return "", err
	}
	return Themes()[i], nil
}

var titles = map[Theme]string{
	TSpinDouble: "T-spin double", TSpinTriple: "T-spin triple", PerfectClear: "Perfect clear", Dig: "Dig",
	Combo: "Combo", Quad: "Quad", Survive: "Survive", AllSpin: "All-spin",
}

// Title is the theme's name on a screen.
func (t Theme) Title() string { return titles[t] }

var advice = map[Theme]string{
	Quad:         "Fill four rows but for one column, keep that column open, and drop the I in last.",
	Dig:          "Clear the rows that cover the top hole, and put nothing over the next one.",
	TSpinDouble:  "Leave a gap in the shape of a T, roof one of its sides, and turn the T in under the roof.",
	Combo:        "Clear one line at a time, and leave a place for the next piece to clear another.",
	Survive:      "Garbage waits while every piece clears a line, and an attack cancels some of it.",
	PerfectClear: "Fill the awkward corners first, and leave no space whose cells are not a multiple of four.",
	TSpinTriple:  "Leave a well three deep with a notch halfway, roof it two rows up, and turn the T in from the side.",
	AllSpin:      "Turn a piece into a place from which it can move neither sideways nor up.",
}

// Advice is the idea behind the theme's puzzles, in a sentence.
func (t Theme) Advice() string { return advice[t] }

// ThemesUnder lists those that the league's rules have, or else the guideline's.
func ThemesUnder(league bool) []Theme {
	return slices.DeleteFunc(Themes(), func(t Theme) bool { return t == AllSpin && !league })
}
