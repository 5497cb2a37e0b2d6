package records

import (
	"cmp"
	"slices"
	"strings"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/storage/profile"
)

func sortBests(bests []profile.Game) {
	slices.SortStableFunc(bests, func(a, b profile.Game) int {
		return cmp.Or(cmp.Compare(a.Mode, b.Mode), cmp.Compare(a.Category().Rows(), b.Category().Rows()))
	})
}

// drawBests gives each rule set that has personal bests a list of its own.
func (s *Screen) drawBests(rows *paint.Rect) {
	if len(s.records.Best) == 0 {
		const none = "Finish a game without help, and your best shows here, with your top ten and your progress."
		drawHeading(s.UI, rows, "PERSONAL BESTS", none)
	}
	for _, rules := range profile.RulesChoices() {
		bests := slices.DeleteFunc(slices.Clone(s.records.Best), func(g profile.Game) bool { return g.Rules != rules })
		if len(bests) == 0 {
			continue
		}
		drawHeading(s.UI, rows, "PERSONAL BESTS"+strings.ToUpper(rules.Suffix()), "")
		for _, g := range bests {
			details := date(g.Time) + " · top ten and progress"
			best := row{view.CategoryName(&g), details, view.Headline(&g), "›", ui.Gold}
			if best.draw(s.UI, rows.CutTop(gameHeight, ui.Gap)) {
				s.Nav.Push(newCategory(s.Needs, g))
			}
		}
		rows.CutTop(ui.Gap, 0)
	}
}
