package setup

import (
	"slices"
	"strings"

	"ghostdrop/game/internal/storage/profile"
)

const rulesParameter = "&rules="

// LinkWithRules adds a rule set to a link to a position, since a fumen has no place for one.
func LinkWithRules(link string, r profile.Rules) string {
	if r == profile.Guideline || !slices.Contains(profile.RulesChoices(), r) {
		return link
	}
	return link + rulesParameter + string(r)
}

// RulesInLink finds the rule set that LinkWithRules added.
func RulesInLink(link string) (profile.Rules, bool) {
	_, rest, found := strings.Cut(link, rulesParameter)
	name, _, _ := strings.Cut(rest, "&")
	r, err := profile.ParseRules(name)
	return r, found && err == nil
}
