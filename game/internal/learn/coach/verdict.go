// Package coach judges placements by the game's goal, and gives reasons that are true of the lines
// that come with them. It draws nothing, so that screens and commands say the same. docs/maintainers/coach.md
// has the method.
package coach

import (
	"cmp"
	"math"
	"slices"

	"ghostdrop/game/internal/learn/catalogue"
)

// Label is a verdict in one word.
type Label uint8

// The labels, from best to worst.
const (
	Best Label = iota
	Good
	Inaccuracy
	Mistake
	Blunder
)

func (l Label) String() string {
	return name([...]catalogue.Kind{
		catalogue.NameBest, catalogue.NameGood, catalogue.NameInaccuracy, catalogue.NameMistake, catalogue.NameBlunder,
	}[l])
}

// MarshalText writes the label in one word.
func (l Label) MarshalText() ([]byte, error) {
	return []byte([...]string{"best", "good", "inaccuracy", "mistake", "blunder"}[l]), nil
}

// Blamed reports whether the move should not have been played.
func (l Label) Blamed() bool { return l >= Inaccuracy }

// labelOf sorts a loss by its severity: its size in least inaccuracies.
func labelOf(severity float64) Label {
	switch {
	case severity >= 5:
		return Blunder
	case severity >= 2.5:
		return Mistake
	case severity >= 1:
		return Inaccuracy
	}
	return Good
}

// The indices of a verdict's lines.
const (
	Played = iota
	Better
)

// Verdict is the judgement of one placement.
type Verdict struct {
	Label Label
	Unit  Unit
	Loss  float64
	// Accuracy is 100 with no loss, 70 at the least inaccuracy, and falls towards 0.
	Accuracy float64
	// Chance is that of winning this round after the move, from 0 to 1, if Unit is Chances. The Loss
	// is as between equals, so that the moves of a player who is far behind still count.
	Chance float64
	// Lines start with the played move and the better one. They are the same if the label is Best.
	Lines   [2]Line
	Reasons []Reason
	// Idea is what the first reason of a blame teaches. Its Kind is empty if there is none.
	Idea catalogue.Message
	// Misdrop is nil unless the move is blamed, and its keys tell that another was meant.
	Misdrop *Misdrop
	// Drill tells that the move was a mistake, and that one move was clearly better than all the others.
	Drill bool
	// Book names the opener whose move this is. Such a move is not compared with others: it is Best.
	Book string
	// BookNote is what the book says of that move, or of the one that leaves an opener. Most have none.
	BookNote catalogue.Message
	Nodes    int // searched for it

	scale   scale
	options [2]*option // the two moves, at a level below the engine's
}

// Name is the verdict in a word or two.
func (v *Verdict) Name() string {
	if v.Book != "" {
		return name(catalogue.NameBook)
	}
	return v.Label.String()
}

func accuracyOf(severity float64) float64 { return 100 * math.Pow(0.7, severity) }

// Accuracy is the mean over the verdicts that are not nil, from 0 to 100.
func Accuracy(verdicts []*Verdict) float64 {
	sum, count := 0.0, 0
	for _, v := range verdicts {
		if v != nil {
			sum, count = sum+v.Accuracy, count+1
		}
	}
	return sum / float64(max(count, 1))
}

// ShownAccuracy is Accuracy, rounded to some decimals for a person to read. It stays below 100 if
// any move is blamed.
func ShownAccuracy(verdicts []*Verdict, decimals int) float64 {
	unit := math.Pow10(decimals)
	units := math.Round(Accuracy(verdicts) * unit)
	if len(Worst(verdicts, 1)) > 0 {
		units = min(units, 100*unit-1)
	}
	return units / unit
}

// Worst returns the indices of the blamed moves, at most count of them, the worst first.
func Worst(verdicts []*Verdict, count int) (worst []int) {
	for i, v := range verdicts {
		if v != nil && v.Label.Blamed() {
			worst = append(worst, i)
		}
	}
	slices.SortStableFunc(worst, func(a, b int) int { return cmp.Compare(verdicts[a].Accuracy, verdicts[b].Accuracy) })
	return worst[:min(len(worst), count)]
}
