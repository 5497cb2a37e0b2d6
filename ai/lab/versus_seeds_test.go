package lab

import (
	"testing"

	"ghostdrop/game/rules"
)

func TestVersusDealsBothBotsAlikeUnderLeague(t *testing.T) {
	m := match{versusCommand: &versusCommand{Game: gameFlags{Seed: 10}}}
	for ruleset, want := range map[rules.Ruleset][2][2]uint64{
		rules.League():    {{12, 12}, {13, 13}},
		rules.Guideline(): {{12, 13}, {13, 12}},
	} {
		m.conditions.Rules = ruleset
		if got := [2][2]uint64{m.seeds(2), m.seeds(3)}; got != want {
			t.Errorf("%s: games 2 and 3 have the seeds %v, want %v", ruleset.Name, got, want)
		}
	}
}
