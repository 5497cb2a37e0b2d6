package match

import "ghostdrop/game/internal/learn/skill"

// Rank is the people of one rank under the league rules, and the rival that plays like them. Its
// Speed is theirs.
type Rank struct {
	Rival
	Attack float64 // their mean a piece, with garbage in play
}

// Ranks lists the ranks, lowest first. A rank's search must attack somewhat more than its people do;
// its temperature, which the command calibrate finds, takes off the rest.
func Ranks() []Rank {
	rank := func(name string, level skill.Level, speed, attack float64, depth, width int) Rank {
		return Rank{Rival{
			Name: name, Bot: steadyBot, Level: level, Speed: speed,
			Depth: depth, Width: width, Temperature: temperatures[name],
		}, attack}
	}
	return []Rank{
		rank("Rank D", skill.Beginner, 0.71, 0.16, 1, 0),
		rank("Rank A", skill.Intermediate, 1.27, 0.38, 2, 8),
		rank("Rank S", skill.Advanced, 1.60, 0.49, 3, 8),
		rank("Rank SS", skill.Expert, 1.98, 0.61, 2, 8),
		rank("Rank U", skill.Expert, 2.36, 0.70, 3, 8),
		rank("Rank X", skill.Expert, 2.92, 0.79, 4, 12),
		rank("Rank X+", skill.Expert, 3.50, 0.87, 5, 16),
	}
}
