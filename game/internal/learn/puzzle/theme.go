package puzzle

import "ghostdrop/assets/datafile"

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
