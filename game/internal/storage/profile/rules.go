package profile

import (
	"cmp"

	"ghostdrop/assets/datafile"
	"ghostdrop/game/engine"
	"ghostdrop/game/rules"
)

// Rules names a rule set that a person can choose to play. The others are for research on bots.
type Rules string

// The choices of rule set.
const (
	Guideline Rules = "guideline"
	League    Rules = "league"
)

// RulesChoices lists the choices, the default first.
func RulesChoices() []Rules { return []Rules{Guideline, League} }

// ParseRules reads a choice as typed by hand. "" is the default.
func ParseRules(text string) (Rules, error) {
	var names []string
	for _, choice := range RulesChoices() {
		names = append(names, string(choice))
	}
	i, err := datafile.Match("playable rule set", cmp.Or(text, names[0]), names)
	return RulesChoices()[i], err
}

// UnmarshalText is ParseRules for a stored file.
func (r *Rules) UnmarshalText(text []byte) (err error) {
	*r, err = ParseRules(string(text))
	return err
}

// Ruleset is the built-in rules of that name, or else the default.
func (r Rules) Ruleset() rules.Ruleset {
	ruleset, err := rules.RulesetNamed(string(r))
	if err != nil {
		return rules.Guideline()
	}
	return ruleset
}

// RulesOf names the rule set of a game. An imported game's may be none of the choices.
func RulesOf(c *engine.Config) Rules {
	if c.Start != nil {
		return Rules(c.Start.Position.Rules.Name)
	}
	return cmp.Or(Rules(c.Rules.Name), Guideline)
}

// Suffix is what to put after a mode's name: nothing for the default, so that only the exception is marked.
func (r Rules) Suffix() string {
	if r == Guideline || r == "" {
		return ""
	}
	return " · " + string(r)
}
