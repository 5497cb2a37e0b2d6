package finesse

import "math/rand/v2"

// Played is how a target went in a player's own games.
type Played struct{ Placed, Faults int }

// The shares of the asking, while the player has faults of each kind that are not yet mended. The
// rest goes to every target alike.
const (
	ownGamesShare = 0.65
	practiceShare = 0.2
)

// mended is how much of its weight a target keeps. Each clean answer in a row halves it, down to an
// eighth: only the player's next games can show that the fault has gone.
func mended(r Record) float64 { return 1 / float64(int(1)<<min(r.Streak, 3)) }

// weights is how likely each target is to be asked. A target's faults in games count as they are,
// and not as a share of its placements, since each of them cost time.
func weights(all []Target, games map[Target]Played, records Records) []float64 {
	var faults, misses float64
	for _, t := range all {
		faults, misses = faults+float64(games[t].Faults), misses+float64(records[t].Missed)
	}
	weights := make([]float64, len(all))
	for i, t := range all {
		wrong := ownGamesShare*float64(games[t].Faults)/max(faults, 1) +
			practiceShare*float64(records[t].Missed)/max(misses, 1)
		weights[i] = wrong*mended(records[t]) + (1-ownGamesShare-practiceShare)/float64(len(all))
	}
	return weights
}

// Choose draws so many targets. None comes twice running, and each is less likely once it has been drawn.
func Choose(count int, games map[Target]Played, records Records, seed uint64) (chosen []Target) {
	const afterDrawn = 0.5
	all, random := Targets(), rand.New(rand.NewPCG(seed, 0))
	weights := weights(all, games, records)
	for len(chosen) < count {
		// The first of exponential clocks to ring is drawn in proportion to its rate.
		best, soonest := -1, 0.0
		for i, weight := range weights {
			repeats := len(chosen) > 0 && all[i] == chosen[len(chosen)-1]
			if ring := random.ExpFloat64() / weight; !repeats && (best < 0 || ring < soonest) {
				best, soonest = i, ring
			}
		}
		chosen, weights[best] = append(chosen, all[best]), weights[best]*afterDrawn
	}
	return chosen
}
