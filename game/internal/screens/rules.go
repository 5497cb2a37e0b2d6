package screens

import (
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
