package insight

import (
	"cmp"
	"fmt"
	"slices"

	"ghostdrop/game/internal/learn/lesson"
	"ghostdrop/game/rules"
)

// Case is one of the player's own placements that shows a habit.
type Case struct {
	Place
	Caption string  `json:"caption"`
	Cost    float64 `json:"cost"`
	// Played and Better are pictures of equal height, top row first: G for the stack, the piece's letter,
	// and x for a cell that it spoilt. Better is empty for a habit that costs seconds.
	Played []string `json:"played"`
	Better []string `json:"better,omitempty"`
	// BetterName is "better", or "meant" for a misdrop.
	BetterName string `json:"-"`
}

// mostCases is as many as make one sitting of drills.
const mostCases = 12

// casesOf picks the clearest examples, from the latest matches if those have enough, and each from
// another match as far as that goes.
func casesOf(h Habit, matches []Match) []Case {
	const latestMatches = 20
	type found struct {
		*Example
		match       *Match
		round       *Round
		old, repeat int
	}
	var all []found
	for i := range matches {
		first := len(all)
		eachRound(matches[i:i+1], func(m *Match, r *Round) {
			if j := slices.IndexFunc(r.Own.Examples, func(e Example) bool { return e.Habit == h }); j >= 0 {
				all = append(all, found{&r.Own.Examples[j], m, r, oneIf(i < len(matches)-latestMatches), 0})
			}
		})
		slices.SortStableFunc(all[first:], func(a, b found) int { return clearer(b.Example, a.Example) })
		for j := range all[first:] {
			all[first+j].repeat = j
		}
	}
	slices.SortStableFunc(all, func(a, b found) int {
		return cmp.Or(cmp.Compare(b.Clarity, a.Clarity), a.old-b.old, a.repeat-b.repeat, clearer(b.Example, a.Example))
	})
	cases := []Case{}
	for _, f := range all[:min(len(all), mostCases)] {
		cases = append(cases, newCase(f.Example, f.match, f.round))
	}
	return cases
}

// clearer is above 0 if one example teaches more than another.
func clearer(a, b *Example) int {
	return cmp.Or(cmp.Compare(a.Clarity, b.Clarity), cmp.Compare(a.Cost, b.Cost))
}

func newCase(e *Example, m *Match, r *Round) Case {
	c := Case{Place: Place{m.ID, r.Index + 1, int(e.Piece) + 1}, Cost: float64(e.Cost) / costScale, BetterName: "better"}
	c.Played, c.Better = e.pictures()
	switch {
	case e.Habit == Misdrops:
		c.BetterName = "meant"
	case e.Habit.costsSeconds():
		c.Better = nil
	}
	c.Caption = fmt.Sprint("piece ", c.Piece)
	if r.Own.Goal == rules.WinGoal {
		c.Caption = fmt.Sprint("round ", c.Round, ", ", c.Caption)
	}
	if !m.Played.IsZero() {
		c.Caption = m.Played.Local().Format("2 Jan") + ", " + c.Caption
	}
	return c
}

// MarkedCell is the letter of a cell that the played move spoilt.
const MarkedCell = 'x'

func (e *Example) pictures() (played, better []string) {
	of := func(b rules.Board) (played, better []string) {
		return lesson.Pictures(&b, e.Marked, rules.Move{Placement: e.Played}, rules.Move{Placement: e.Better})
	}
	played, better = of(e.Board)
	// The marked cells lie under the stack or the piece, so filling them shows where they are in the same rows.
	filled := e.Board
	for x := range filled {
		filled[x] |= e.Marked[x] & (1<<max(e.Board.Top(), int(e.Played.Cells()[3].Y)) - 1)
	}
	marked, _ := of(filled)
	for y := range min(len(played), len(marked)) {
		row := []byte(played[y])
		for x := range row {
			if row[x] != marked[y][x] {
				row[x] = MarkedCell
			}
		}
		played[y] = string(row)
	}
	return played, better
}
