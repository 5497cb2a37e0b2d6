package puzzle

import "time"

// The limits of a rush.
const (
	RushTime   = 3 * time.Minute
	RushMisses = 3
)

// RushOrder is a rush's puzzle, counted from 0. Each is harder than the last, whoever plays, and
// the themes take turns. The rarer spins come in once it is under way.
func RushOrder(seed uint64, number int, league bool) Order {
	const perPuzzle, plainOnes = 40, 6
	themes := ThemesUnder(league)
	if number < plainOnes {
		themes = themes[:plainOnes]
	}
	theme := themes[(int(seed%plainOnes)+number)%len(themes)]
	return Order{Theme: theme, League: league, Rating: MinRating + perPuzzle*number, Seed: seed + uint64(number)}
}
