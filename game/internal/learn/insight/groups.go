package insight

import (
	"slices"
	"time"

	"ghostdrop/game/internal/learn/catalogue"
)

// groups is matches in order of time, in the parts that are taken as independent of each other.
type groups [][]Match

// sittingsOf parts matches, which are in order, wherever the player took a long break.
func sittingsOf(matches []Match) (sittings groups) {
	const longBreak = 3 * time.Hour
	first := 0
	for i := range matches {
		if i+1 == len(matches) || matches[i+1].Played.Sub(matches[i].Played) > longBreak {
			sittings, first = append(sittings, matches[first:i+1]), i+1
		}
	}
	return sittings
}

// leastSittings is how many it takes to tell the noise by them. With fewer, each match is a group.
const leastSittings = 10

// caveat is for a change that was found with each match as a group. It is "" if the sittings are enough.
func caveat(matches []Match) string {
	if sittings := len(sittingsOf(matches)); sittings < leastSittings {
		return say(catalogue.FewSittings, values{Count: sittings})
	}
	return ""
}

func groupsOf(matches []Match) groups {
	if sittings := sittingsOf(matches); len(sittings) >= leastSittings {
		return sittings
	}
	return slices.Collect(slices.Chunk(matches, 1))
}

// sample tallies each group's rounds.
func (g groups) sample(of func(m *Match, r *Round) tally) sample {
	s := make(sample, len(g))
	for i, matches := range g {
		for j := range matches {
			m := &matches[j]
			for k := range m.Rounds {
				s[i] = s[i].plus(of(m, &m.Rounds[k]))
			}
		}
	}
	return s
}

// own tallies the player's side of each round.
func (g groups) own(of func(*Summary) tally) sample {
	return g.sample(func(_ *Match, r *Round) tally { return of(r.Own) })
}

// rivals tallies the other side, where there was one.
func (g groups) rivals(of func(*Summary) tally) sample {
	return g.sample(func(_ *Match, r *Round) tally {
		if r.Rival == nil {
			return tally{}
		}
		return of(r.Rival)
	})
}

// eachRound visits the rounds of some matches.
func eachRound(matches []Match, visit func(m *Match, r *Round)) {
	for i := range matches {
		for j := range matches[i].Rounds {
			visit(&matches[i], &matches[i].Rounds[j])
		}
	}
}

// keepRounds is the matches with only the wanted rounds, less those that have none left.
func keepRounds(matches []Match, wanted func(*Summary) bool) (kept []Match) {
	unwanted := func(r Round) bool { return !wanted(r.Own) }
	for _, m := range matches {
		if slices.ContainsFunc(m.Rounds, unwanted) {
			m.Rounds = slices.DeleteFunc(slices.Clone(m.Rounds), unwanted)
		}
		if len(m.Rounds) > 0 {
			kept = append(kept, m)
		}
	}
	return kept
}

func countRounds(matches []Match) (rounds int) {
	for i := range matches {
		rounds += len(matches[i].Rounds)
	}
	return rounds
}

// commonest is the key that most of the player's pieces have. Of equals, it is the one that got there first.
func commonest[K comparable](matches []Match, keyOf func(*Summary) K) (best K) {
	pieces := map[K]int64{}
	eachRound(matches, func(_ *Match, r *Round) {
		key := keyOf(r.Own)
		if pieces[key] += int64(r.Own.Whole().Pieces); pieces[key] > pieces[best] {
			best = key
		}
	})
	return best
}

func latest(matches []Match, count int) []Match { return matches[max(len(matches)-count, 0):] }
