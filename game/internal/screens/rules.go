package screens

import (
	"fmt"
	"slices"

	"ghostdrop/game/internal/display/paint"
	"ghostdrop/game/internal/display/ui"
	"ghostdrop/game/internal/display/view"
	"ghostdrop/game/internal/display/wording"
	"ghostdrop/game/internal/storage/profile"
)

// RulesSwitchWidth is the width that RulesSwitch needs.
const RulesSwitchWidth = 196

// RulesSwitch draws a button for each rule set, and reports whether the player chose another one.
func RulesSwitch(u *ui.UI, r paint.Rect, chosen *profile.Rules) bool {
	former, choices := *chosen, profile.RulesChoices()
	for i, choice := range choices {
		place := r.Column(i, len(choices), 4)
		u.Explain(place, view.RulesMeaning(choice))
		if u.Option(place, wording.Capital(string(choice)), choice == former) {
			*chosen = choice
		}
	}
	return *chosen != former
}

// WinsSwitch steps through the usual lengths of a match, and reports a change. A flag or a link can ask for others.
func WinsSwitch(u *ui.UI, r paint.Rect, wins *int) bool {
	u.Explain(r, "How many rounds a side must win to take the match.")
	return StepThrough(u, r, ui.Pick(*wins == 1, "One round", fmt.Sprint("First to ", *wins)), wins, []int{1, 2, 3, 5, 7})
}

// StepThrough lets a setting go through its choices, which are in rising order, and reports a change.
func StepThrough(u *ui.UI, r paint.Rect, shown string, setting *int, choices []int) bool {
	step := u.Cycler(r, "", shown)
	if step == 0 {
		return false
	}
	i, exact := slices.BinarySearch(choices, *setting)
	if !exact && step > 0 {
		i--
	}
	*setting = choices[ui.Cycle(i, step, len(choices))]
	return true
}
