package insight

import (
	"cmp"
	"slices"

	"ghostdrop/game/internal/learn/skill"
	"ghostdrop/game/rules"
)

// byDate is a copy of matches, the oldest first. The order of those of one date depends only on their IDs.
func byDate(matches []Match) []Match {
	sorted := slices.Clone(matches)
	slices.SortFunc(sorted, func(a, b Match) int { return cmp.Or(a.Played.Compare(b.Played), cmp.Compare(a.ID, b.ID)) })
	return sorted
}

// unassisted leaves out the games that are not all the player's own work, unless there are no others.
func unassisted(matches []Match) []Match {
	if own := slices.DeleteFunc(slices.Clone(matches), func(m Match) bool { return m.Assisted }); len(own) > 0 {
		return own
	}
	return matches
}

// LevelFor is the one level at which all of a player's games are to be reviewed, since accuracies and
// costs compare only at one level. It is that of their latest rounds against rivals. It stays that of
// their newest review until they are clearly past its bounds, as a change has every game reviewed again.
func LevelFor(matches []Match) skill.Level {
	const latest, margin = 200, 10 // rounds; per cent of attack
	var versus, solo skill.Record
	rounds, reviewed := 0, skill.Engine
	for _, m := range slices.Backward(byDate(unassisted(matches))) {
		for _, r := range m.Rounds {
			switch s := r.Own; {
			case s.isRace():
				continue
			case s.Goal != rules.WinGoal:
				solo = solo.Plus(s.Record())
			case rounds < latest:
				versus, rounds = versus.Plus(s.Record()), rounds+1
			}
			if reviewed == skill.Engine && r.Own.Reviewed {
				reviewed = r.Own.Level
			}
		}
	}
	record := cmp.Or(versus, solo)
	less, more := record, record
	less.Attack, more.Attack = record.Attack*(100-margin)/100, record.Attack*(100+margin)/100
	if reviewed >= less.Level() && reviewed <= more.Level() {
		return reviewed
	}
	return record.Level()
}
